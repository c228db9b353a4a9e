! The loop in which INPUT asks again, and the checks of guards, are not the source's.
! RUN: %lilac build --remarks %s -o %t 2>&1 \
! RUN:   | FileCheck %s --implicit-check-not='bas:{{[0-9:]+}} remark: loop' \
! RUN:     --implicit-check-not='bas:{{[0-9:]+}} remark: check for zero'
BYTE n, b
INPUT n        ! CHECK: :[[@LINE]]:1: remark: input tested once
LONG a[n]
FOR i = 1 TO n ! CHECK: bas:[[@LINE]]:1: remark: loop
    a[i] = i
NEXT
b = n + 1      ! CHECK: :[[@LINE]]:1: remark: check for 'out of range' kept
b = n / 2      ! CHECK: :[[@LINE]]:1: remark: check for 'out of range' removed
! CHECK: bas:[[@LINE-1]]:7: remark: check for zero removed: the divisor is never 0
