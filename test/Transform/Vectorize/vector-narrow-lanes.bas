! Sums of 32-bit elements are tried in 32-bit lanes first.
! RUN: %lilac build --cpu=x86-64-v3 --emit=core %s -o - | FileCheck %s
! RUN: %lilac build --cpu=x86-64-v4 --emit=core %s -o - | FileCheck %s
! RUN: %lilac build --cpu=x86-64-v4 --disable=vectorize --emit=core %s -o - \
! RUN:   | not FileCheck %s
LONG n, rounds, big
INPUT ""; n
INPUT ""; rounds
INPUT ""; big
LONG a[n], b[n]
a[70] = big
FOR r = 1 TO rounds
    FOR i = 0 TO n - 1
        IF a[i] + a[i] > b[i] THEN b[i] = a[i] ENDIF
    NEXT
NEXT
PRINT b[70];
! CHECK: {{i32x[0-9]+.* = add}}
! CHECK: {{i64x[0-9]+.* = add}}
