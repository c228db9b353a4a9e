! Spellings from other languages are named, with this one's.
! RUN: not %lilac check %s 2>&1 | FileCheck %s --implicit-check-not=error:

INT a, b
IF a == b THEN PRINT 1 ENDIF
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: '==' is spelt differently in this BASIC
! CHECK: = write '='
IF a != b THEN PRINT 1 ENDIF
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: '!=' is spelt differently
! CHECK: = write '<>'
PRINT a != b
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: warning: '!=' starts a comment, and does not compare
PRINT a % b
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: '%' is spelt differently
! CHECK: = write 'MOD'
PRINT a ^ 2
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: there is no '^' operator
a += 2
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: there is no '+=' operator
! CHECK: = write 'a = a + ...'
IF a = b THEN
END IF
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: 'END IF' is spelt differently
! CHECK: = write 'ENDIF'
' it's a comment
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: ''' does not start a comment
! CHECK: = write '!'
name$ = "x"
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: a name cannot end in '$'
! CHECK: = declare it first, as in 'STRING name'
PRINT name$
PRINT CHR$(65)
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: a name cannot end in '$'
! CHECK: = write 'CHR'
