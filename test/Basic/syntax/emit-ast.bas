! RUN: %lilac build --emit=ast -o - %s | FileCheck %s --strict-whitespace

LONG long[2]
FUNC Mask(n) RETURN n | 1 & -n ENDFUNC
SAVE "kept"
! CHECK:{{^}}  declare LONG long[] <3:6>
! CHECK:{{^}}function Mask <4:6>
! CHECK-NEXT:{{^}}  parameter n
! CHECK-NEXT:{{^}}  return
! CHECK-NEXT:{{^}}    |
! CHECK-NEXT:{{^}}      name n
! CHECK-NEXT:{{^}}      &
! CHECK-NEXT:{{^}}        1
! CHECK-NEXT:{{^}}        -
! CHECK-NEXT:{{^}}          name n
! CHECK-NEXT:{{^}}command SAVE kept <5:1>
