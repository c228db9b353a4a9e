! Statements of other BASICs get this language's way.
! RUN: not %lilac check %s 2>&1 | FileCheck %s --implicit-check-not=error:

10 INT n
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: lines have no numbers in this BASIC
! CHECK: = remove them all; loops and functions take the place of jumps
20 GOTO 10
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: this BASIC has no GOTO
! CHECK: = loop with WHILE, DO or FOR
GOSUB 100
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: this BASIC has no GOSUB
! CHECK: = define 'FUNC Name() ... ENDFUNC'
DIM cells(10)
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: this BASIC has no DIM
! CHECK: = declare with a type, as in 'INT n' or 'INT a[10]'
cells[0] = 1
LET m = 1
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: this BASIC has no LET
! CHECK: = assign with 'n = 1'
PRINT m
IF n = 1 THEN
ELSEIF n = 2 THEN
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: this BASIC has no ELSEIF
! CHECK: = write 'ELSE IF', and close each IF with its own ENDIF
ELSE
ENDIF
WHILE n < 3 DO
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: WHILE takes no DO: its body follows the condition
WEND
INT row[3]
row(1) = 2
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: 'row' is a variable, not a function
! CHECK: = an index goes in square brackets, as in 'row[i]'
FUNC Half(INT x) RETURN x / 2 ENDFUNC
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: a parameter has no type: it takes whatever is passed
END
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: this END has no BEGIN before it
! CHECK: = to stop early, RETURN from BEGIN
