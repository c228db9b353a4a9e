! A FOR loop with a negative step over 16-bit INTs.
! RUN: %lilac build --cpu=x86-64-v3 --emit=core %s -o - | FileCheck %s
! RUN: %lilac build --cpu=x86-64-v4 --emit=core %s -o - | FileCheck %s
! RUN: %lilac build --cpu=x86-64-v4 --disable=vectorize --emit=core %s -o - \
! RUN:   | not FileCheck %s
LONG n
INT first, less
INPUT ""; n
INPUT ""; first
INPUT ""; less
INT a[n]
a[100] = first
FOR i = n - 1 TO 1 STEP -1
    a[i] = a[i - 1] - less
NEXT
PRINT a[101]; " "; a[1];
! CHECK: load-lanes
! CHECK: store-lanes
