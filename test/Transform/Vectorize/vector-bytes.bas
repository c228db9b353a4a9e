! A loop over BYTEs is vectorised, with the test that each value fits.
! RUN: %lilac build --cpu=x86-64-v3 --emit=core %s -o - | FileCheck %s
! RUN: %lilac build --cpu=x86-64-v4 --emit=core %s -o - | FileCheck %s
! RUN: %lilac build --cpu=x86-64-v4 --disable=vectorize --emit=core %s -o - \
! RUN:   | not FileCheck %s
LONG n, at
BYTE first, more
INPUT ""; n
INPUT ""; at
INPUT ""; first
INPUT ""; more
BYTE a[n]
a[at] = first
FOR i = 0 TO n - 1
    a[i] = a[i] + more
NEXT
PRINT a[at]; " "; a[n - 1];
! CHECK: load-lanes
! CHECK: store-lanes
