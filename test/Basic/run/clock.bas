! RUN: %lilac run %s | FileCheck %s
! CHECK: TRUE TRUE
VAR before = MILLIS()
DELAY(20)
PRINT MILLIS() - before >= 20, SECONDS() <= MILLIS() / 1000
