! A block of another BASIC is one mistake, with its closing word.
! RUN: not %lilac check %s 2>&1 | FileCheck %s --implicit-check-not=error:

SUB Greet(who)
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: this BASIC has no SUB
! CHECK: = define a function with 'FUNC Name(a, b) ... ENDFUNC'
  PRINT who
END SUB
FOR i = 1 TO 3
  IF i = 2 THEN EXIT FOR ENDIF
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: this BASIC has no EXIT
! CHECK: = BREAK leaves a loop
NEXT
DO WHILE TRUE
LOOP
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: 'LOOP' does not close DO
! CHECK: = write 'UNTIL'
FOR i = 1 TO 2 : FOR j = 1 TO 2
NEXT j, i
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: each FOR needs its own NEXT
