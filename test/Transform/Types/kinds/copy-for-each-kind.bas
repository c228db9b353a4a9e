! RUN: %lilac build --emit=core %s -o - | FileCheck %s --implicit-check-not=has-kind
! RUN: %lilac run %s | FileCheck %s --check-prefix=OUT
FUNC Repeated(x, times)
    IF times = 1 THEN RETURN x ENDIF
    RETURN Repeated(x, times - 1) + x
ENDFUNC
PRINT Repeated(7, 3), Repeated("ab", 3)
! CHECK-DAG: function @{{.*}}(%x: int
! CHECK-DAG: function @{{.*}}(%x: string
! OUT: 21 ababab
