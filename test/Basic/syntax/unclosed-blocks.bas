! An unclosed block is reported where it opened.
! RUN: not %lilac check %s 2>&1 | FileCheck %s --implicit-check-not=error:

FUNC First(n)
  WHILE n > 0
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: this WHILE has no WEND
    IF n = 3 THEN
      IF n = 2 THEN PRINT n
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: this IF has no ENDIF
! CHECK: = an IF on one line also ends with ENDIF
    ENDIF
ENDFUNC
FUNC Second(n)
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: this FUNC has no ENDFUNC
  IF n = 1 THEN
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: this IF has no ENDIF
! CHECK: = each IF needs its own ENDIF, also one that follows ELSE
  ELSE IF n = 2 THEN
  ENDIF
BEGIN
  FOR i = 1 TO 3
! CHECK: :[[@LINE-1]]:{{[0-9]+}}: error: this FOR has no NEXT
END
