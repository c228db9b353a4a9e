! Each malformed token is one error.
! RUN: not %lilac check %s 2>&1 | FileCheck %s --implicit-check-not=error:

INT _hidden
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: a name must start with a letter
PRINT _hidden
PRINT 1.5
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: '1.5' is not a whole number, decimal or 0x hexadecimal
PRINT 9223372036854775807, -9223372036854775808, 0x7FFFFFFFFFFFFFFF
PRINT 9223372036854775808
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: this number does not fit in 64 bits
PRINT 'ab'
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: single quotes hold one byte, as in 'A'
! CHECK: = write '"ab"'
PRINT "open
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: this string has no closing quote
