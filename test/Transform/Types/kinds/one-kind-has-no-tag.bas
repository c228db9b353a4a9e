! A function that only ever gets numbers works on plain ints.
! RUN: %lilac build --emit=core %s -o - | FileCheck %s --implicit-check-not=': any' --implicit-check-not='box '
FUNC Gcd(a, b)
    IF b = 0 THEN RETURN a ENDIF
    RETURN Gcd(b, a MOD b) + 0 * Gcd(0, 0)
ENDFUNC
LONG n
INPUT n
PRINT Gcd(n, 12)
! CHECK: function @{{.*}}Gcd{{.*}}(%a: int{{.*}}, %b: int{{.*}}): int
