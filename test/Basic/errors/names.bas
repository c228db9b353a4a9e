! A name is declared once, before its use, and used as what it is.
! RUN: not %lilac check %s 2>&1 | FileCheck %s --implicit-check-not=error:

INT total
totl = 1
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: 'totl' is not declared
! CHECK: = did you mean 'total'?
fresh = 1
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: 'fresh' is not declared
! CHECK: = declare it first, as in 'VAR fresh'
WORD TOTAL
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: 'TOTAL' is already declared
FUNC Twice(n) RETURN n + n + later ENDFUNC
PRINT later
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: 'later' is not declared
INT later
PRINT Twice
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: 'Twice' is a function, not a variable
PRINT Twice(1, 2)
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: 'Twice' takes 1 argument, but is given 2
PRINT LEFT("ab", 1)
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: there is no function named 'LEFT'
! CHECK: = write 'MID(s, 0, count)'
CONST limit = 3
limit = 4
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: 'limit' is a constant and cannot be assigned
NEW
PRINT total
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: 'total' is not declared
