! RUN: %lilac build %s -o %t
! RUN: printf '0x10\n true \nxyz\n-5\nfive\n' | %t | FileCheck %s
! CHECK: byte? ? ? ? ? 16 TRUE x -4 five!

! RUN: echo 256 | not %t 2>&1 | FileCheck --check-prefix=BYTE %s
! BYTE: runtime error: bad input: '256' is not {{.*}}BYTE
! RUN: printf '1\nyes\n' | not %t 2>&1 | FileCheck --check-prefix=BIT %s
! BIT: runtime error: bad input: 'yes' is not {{.*}}TRUE

! RUN: %python %S/Inputs/typist.py %t 256 7 no FALSE '' q 1 a \
! RUN:   | FileCheck --check-prefix=TERMINAL %s
! TERMINAL: byte? '256' is not {{.*}}; try again
! TERMINAL-NEXT: byte? ? 'no' is not {{.*}}; try again
! TERMINAL-NEXT: ? ? '' is not {{.*}}; try again
! TERMINAL-NEXT: 7 FALSE q 2 a!
BYTE b
BIT t
CHAR c
VAR n, s
INPUT "byte? "; b
INPUT t : INPUT c : INPUT n : INPUT s
PRINT b, t, c, n + 1, s + "!"
