! RUN: %lilac run %s | FileCheck %s
! CHECK: 7 0 255
POKE(0, 7) : POKE(0xFFFF, 255)
PRINT PEEK(0), PEEK(1), PEEK(0xFFFF)
