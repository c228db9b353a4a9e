! Copying the string in each iteration would run out of CPU time.
! RUN: %lilac build %s -o %t
! RUN: sh -c 'ulimit -t 10 && "$0"' %t | FileCheck %s
! CHECK: 2000000 2000000 ace bdf
STRING cells[2]
FOR i = 0 TO 3999999
    cells[i & 1] = cells[i & 1] + CHR(97 + i MOD 26)
NEXT
PRINT LEN(cells[0]), LEN(cells[1]), MID(cells[0], 0, 3), MID(cells[1], 0, 3)
