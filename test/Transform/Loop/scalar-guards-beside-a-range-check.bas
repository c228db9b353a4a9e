! A variable's own range check is no obstacle to the test of magnitude.
! RUN: %lilac build --remarks %s -o %t 2>&1 | FileCheck %s
! RUN: echo 27 | %t | FileCheck --check-prefix=STEPS %s
! STEPS: 111
LONG n
INPUT ""; n
FUNC Steps(n)
    LONG count
    WHILE n <> 1 ! CHECK: :[[@LINE]]:5: remark: loop tests once per iteration
        IF n MOD 2 = 0 THEN n = n / 2 ELSE n = 3 * n + 1 ENDIF
        count = count + 1
    WEND
    RETURN count
ENDFUNC
PRINT Steps(n)
