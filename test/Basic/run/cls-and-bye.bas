! CLS writes nothing to a pipe, and BYE keeps what was printed.
! RUN: %lilac run -w %s | FileCheck --match-full-lines %s
! CHECK: ab
PRINT "a";
CLS
PRINT "b";
BYE
PRINT "c"
