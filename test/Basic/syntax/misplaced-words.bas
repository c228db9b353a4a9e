! A surplus or wrong word does not disturb the blocks around it.
! RUN: not %lilac check %s 2>&1 | FileCheck %s --implicit-check-not=error:

FOR i = 1 TO 2
  ENDIF
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: this ENDIF has no IF before it
  RUN
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: RUN can only stand at the top level, outside any block
NEXT j
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: NEXT names 'j', but this loop counts with 'i'
! CHECK: note: the FOR is here
IF TRUE THEN
ELSE
ELSE
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: this IF already has an ELSE
ENDIF
WHILE FALSE
UNTIL TRUE
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: 'UNTIL' does not close WHILE
! CHECK: note: the WHILE is here
