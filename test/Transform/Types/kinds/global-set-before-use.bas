! A VAR starts as the number 0, but nothing can read this one that early.
! RUN: %lilac build --emit=core %s -o - | FileCheck %s
VAR name = "first"
FUNC Show(n)
    IF n > 0 THEN Show(n - 1) ENDIF
    PRINT name
ENDFUNC
Show(2)
! CHECK: global $name: string
