! RUN: %lilac build %s -o %t
! RUN: sh -c 'for s in " +12 " -0Xff -9223372036854775808 0x7FFFFFFFFFFFFFFF \
! RUN:   9223372036854775808 0x10000000000000001 "" 0x +-1 1f "1 2"; \
! RUN:   do echo "$s" | "$0" 2>&1; done; true' %t | FileCheck %s
! CHECK: {{^}}12{{$}}
! CHECK-NEXT: -255
! CHECK-NEXT: -9223372036854775808
! CHECK-NEXT: 9223372036854775807
! CHECK-NEXT: bad input: '9223372036854775808' does not fit in 64 bits
! CHECK-NEXT: bad input: '0x10000000000000001' does not fit in 64 bits
! CHECK-NEXT: bad input: '' is not a number
! CHECK-NEXT: bad input: '0x' is not a number
! CHECK-NEXT: bad input: '+-1' is not a number
! CHECK-NEXT: bad input: '1f' is not a number
! CHECK-NEXT: bad input: '1 2' is not a number
STRING s
INPUT ""; s
PRINT STR(VAL(s))
