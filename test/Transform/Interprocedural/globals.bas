! A global that only the main program uses is a plain value.
! RUN: %lilac build --emit=core %s -o - | FileCheck %s
! RUN: %lilac build --disable=globals --emit=core %s -o - \
! RUN:   | not FileCheck %s
LONG total, n
INPUT ""; n
FOR i = 1 TO n
    total = total + i
NEXT
PRINT total;
! CHECK: function
! CHECK-NOT: {{ (get|set) }}
