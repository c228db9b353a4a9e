! A byte-order mark and the line's end are dropped; the last line needs no end.
! RUN: printf '\357\273\277ab\r\n\n\r\na\rb\n c ' | not %lilac run %s 2>&1 \
! RUN:   | FileCheck %s
! CHECK: 2 0 0 1 1 3 {{.*}}bad input: the input ended where a line was expected

! The CR is the last byte of one read, and what follows is the first of the next.
! RUN: %python -c "print('x' * 65535 + '\r\n' + 'y' * 65534 + '\rz')" > %t.in
! RUN: not %lilac run %s < %t.in | FileCheck --check-prefix=SPLIT %s
! SPLIT: 65535 65534 1
STRING line
WHILE TRUE : INPUT ""; line : PRINT LEN(line), : WEND
