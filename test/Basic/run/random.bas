! RUN: %lilac build %s -o %t
! RUN: env LILAC_SEED=7 %t > %t.first && FileCheck %s < %t.first
! RUN: env LILAC_SEED=7 %t | cmp - %t.first
! RUN: env LILAC_SEED=8 %t | not cmp -s - %t.first
! RUN: %t > %t.unseeded && %t | not cmp -s - %t.unseeded
! CHECK: 1 TRUE TRUE TRUE TRUE TRUE TRUE
LONG seen[6]
FOR i = 1 TO 60000
    BYTE face = RND(6) - 1
    seen[face] = seen[face] + 1
NEXT
PRINT RND(1),
FOR i = 0 TO 5 : PRINT ABS(seen[i] - 10000) < 500, : NEXT
PRINT RND(0x7FFFFFFFFFFFFFFF)
