! A mismatch of kinds that are all static is a compile error.
! RUN: not %lilac check %s 2>&1 | FileCheck %s --implicit-check-not=error:

INT n : STRING s : CHAR c : BIT t : INT a[2]
t = 1
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: the value of 't' must be a BIT, but this is a number
! CHECK: = use TRUE or FALSE, or compare the number, as in 'n <> 0'
c = 65
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: the value of 'c' must be a CHAR
! CHECK: = CHR(...) turns a number into a CHAR
PRINT s + n
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: '+' takes two numbers, or STRINGs and CHARs, not a STRING and a number
PRINT n AND 3
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: 'AND' takes two BITs, not a number and a number
! CHECK: = for the bits of numbers, write '&'
PRINT NOT n = 1
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: the operand of 'NOT' must be a BIT
! CHECK: = NOT binds tighter than a comparison, so write 'NOT (a = b)'; '~' inverts a number
s[0] = 'b'
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: a character of a STRING cannot be assigned
! CHECK: = build a new one with MID and '+', or use an array of CHAR
PRINT a
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: an item of PRINT must be a number, a BIT, a CHAR or a STRING, but this is an array of INT
PRINT n[0]
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: what is indexed must be a STRING or an array, but this is a number
FOR k = 'a' TO 9 : NEXT
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: the limit of FOR must be a CHAR, but this is a number
t = READ(0) AND NOT READ(1)
VAR v
PRINT v + 1, v AND t
