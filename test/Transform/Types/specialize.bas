! A function is copied for each kind that it gets, and no copy tests kinds.
! RUN: %lilac build --emit=core %s -o - | FileCheck %s
! RUN: %lilac build --disable=specialize --emit=core %s -o - \
! RUN:   | not FileCheck %s
FUNC Twice(x, depth)
    IF depth > 0 THEN RETURN Twice(x, depth - 1) + Twice(x, 0) ENDIF
    RETURN x
ENDFUNC
LONG n
INPUT ""; n
PRINT Twice(n, 1); Twice("ab", 1);
IF n = 0 THEN PRINT Twice(TRUE, 1) ENDIF
! CHECK-NOT: has-kind
