! What follows the two copies of a branch sees the globals that either has
! changed.
! RUN: %everywhere %s \
! RUN:   '4' '-4' \
! RUN:   | FileCheck %s
LONG total, n
FUNC Work(k)
    IF k > 0 THEN Work(k - 1) ENDIF
    total = total + k
ENDFUNC
Work(2)
IF total = 3 THEN
    INPUT ""; n
    Work(n)
ENDIF
PRINT total;
! CHECK:      : 13 (status 0)
! CHECK-NEXT: : -1 (status 0)
