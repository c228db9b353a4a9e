! RUN: %lilac build %s -o %t
! RUN: sh -c 'ulimit -v 60000 && sh %S/Inputs/status.sh "$0"' %t | FileCheck %s
STRING s = "ab"
! CHECK: :[[@LINE+2]]:{{[0-9]+}}: runtime error: out of memory: there is no room for a string of {{[0-9]+}} bytes
! CHECK-NEXT: status 70
WHILE LEN(s) > 0 : s = s + s : WEND
