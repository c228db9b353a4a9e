! RUN: %lilac build --emit=core %s -o - | FileCheck %s
! RUN: echo 3 | %lilac run %s | FileCheck %s --check-prefix=OUT
INT turns
VAR v = 1
INPUT "", turns
FOR i = 1 TO turns
    PRINT v + v,
    IF i = 2 THEN v = "text" ENDIF
NEXT
! CHECK: loop {{.*}}%v{{.*}}: any
! OUT: 2 2 texttext
