! RUN: %lilac build %s -o %t
! RUN: env LILAC_PINS=0x8004 LILAC_TRACE_PINS=1 %t 2>&1 \
! RUN:   | FileCheck --match-full-lines %s
! CHECK: 0 1 1
! CHECK-NEXT: pin 2 = 1
! CHECK-NEXT: 1
! CHECK-NEXT: pin 2 = 0
! CHECK-NEXT: 0
! RUN: %t 2>&1 | FileCheck --check-prefix=QUIET --implicit-check-not=pin %s
! QUIET: 0 0 0
! RUN: not env LILAC_PINS=high %t 2>&1 | FileCheck --check-prefix=BAD %s
! BAD: bad input: LILAC_PINS: 'high' is not a number
PRINT READ(0), READ(2), READ(15)
PINMODE(2, 1)
WRITE(2, TRUE) : WRITE(2, 1) : PRINT READ(2)
WRITE(2, 0) : PRINT READ(2)
