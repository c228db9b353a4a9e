! RUN: not %lilac check %s 2>&1 | FileCheck %s --implicit-check-not=--std
INT n = 1
PRINT NOT n = 2
! CHECK: :[[@LINE-1]]:11: error: the operand of 'NOT' must be a BIT
! CHECK: = this is valid in version 3 of the language: use --std=hopper3
PRINT '\n'
! CHECK: :[[@LINE-1]]:7: error: single quotes hold one byte
! CHECK: = this is valid in version 3 of the language: use --std=hopper3
PRINT NOT n
! CHECK: :[[@LINE-1]]:11: error: the operand of 'NOT' must be a BIT
