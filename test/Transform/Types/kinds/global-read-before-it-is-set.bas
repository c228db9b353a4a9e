! RUN: %lilac run %s | FileCheck %s
FUNC Show(n)
    IF n > 0 THEN Show(n - 1) ELSE PRINT name ENDIF
ENDFUNC
Show(1)
VAR name = "first"
Show(1)
! CHECK:      {{^}}0
! CHECK-NEXT: first
