! The parser goes on at the next statement.
! RUN: not %lilac check %s 2>&1 | FileCheck %s --implicit-check-not=error:

INT a(3)
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: the size of an array goes in square brackets, as in 'a[10]'
INT grid[3, 3]
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: an array has one dimension; index it as in 'a[row * width + column]'
VAR cells[3]
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: there is no array of VAR; give its elements one type
CONST limit
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: the constant 'limit' needs a value
INT x, y
INPUT x, y
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: INPUT reads one line into one variable
PRINT 1 < x < 3
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: comparisons do not chain
! CHECK: = join two comparisons with AND, or put one in parentheses
PRINT MILLIS
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: 'MILLIS' is a built-in function, and its call needs parentheses
x = 1 y = 2
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: expected ':' or the end of the line, found 'y'
IF x = 1
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: expected 'THEN', found the end of the line
ENDIF
PRNT x
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: 'PRNT' does not start a statement
! CHECK: = did you mean 'PRINT'?
Greet
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: 'Greet' does not start a statement
! CHECK: = assign it with 'Greet = ...', or call it with 'Greet(...)'
INT step
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: 'step' is a keyword and cannot be a name
