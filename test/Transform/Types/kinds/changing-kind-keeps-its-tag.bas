! RUN: %lilac build --emit=core %s -o - | FileCheck %s
! RUN: echo 3 | %lilac run %s | FileCheck %s --check-prefix=OUT
INT iterations
VAR v = 1
INPUT "", iterations
FOR i = 1 TO iterations
    PRINT v + v,
    IF i = 2 THEN v = "text" ENDIF
NEXT
! CHECK: loop {{.*}}%v{{.*}}: any
! OUT: 2 2 texttext
