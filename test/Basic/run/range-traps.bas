! RUN: %lilac build -w %s -o %t
! RUN: sh -c 'for k in $(seq 0 16); do echo $k | "$0" 2>&1; done; true' %t \
! RUN:   | FileCheck %s
INT k, i
BYTE b
WORD w[1]
LONG l
INPUT ""; k
! CHECK: range-traps.bas:[[@LINE+1]]:{{[0-9]+}}: runtime error: out of range: 256 does not fit in BYTE (0..255)
IF k = 0 THEN b = 256 + k ENDIF
IF k = 1 THEN i = -32768 - k ENDIF ! CHECK-NEXT: -32769 does not fit in INT (-32768..32767)
IF k = 2 THEN w[0] = -k ENDIF ! CHECK-NEXT: -2 does not fit in WORD (0..65535)
IF k = 3 THEN l = k * 1000000000 ENDIF ! CHECK-NEXT: 3000000000 does not fit in LONG (-2147483648..2147483647)
IF k = 4 THEN PRINT CHR(64 * k) ENDIF ! CHECK-NEXT: out of range: CHR{{.*}} got 256, but takes 0..255
IF k = 5 THEN PRINT RND(k - 5) ENDIF ! CHECK-NEXT: RND{{.*}} got 0, but takes 1 or more
IF k = 6 THEN PRINT MID("hello", k, 1) ENDIF ! CHECK-NEXT: MID{{.*}} got 6, but takes 0..5
IF k = 7 THEN PRINT MID("hello", 0, -k) ENDIF ! CHECK-NEXT: MID{{.*}} got -7, but takes 0 or more
IF k = 8 THEN PRINT PEEK(k * 8192) ENDIF ! CHECK-NEXT: PEEK{{.*}} got 65536, but takes 0..65535
IF k = 9 THEN POKE(-k, 0) ENDIF ! CHECK-NEXT: POKE{{.*}} got -9, but takes 0..65535
IF k = 10 THEN POKE(0, 246 + k) ENDIF ! CHECK-NEXT: POKE{{.*}} got 256, but takes 0..255
IF k = 11 THEN PINMODE(k + 5, 0) ENDIF ! CHECK-NEXT: PINMODE{{.*}} got 16, but takes 0..15
IF k = 12 THEN PINMODE(0, k) ENDIF ! CHECK-NEXT: PINMODE{{.*}} got 12, but takes 0..1
IF k = 13 THEN WRITE(0, k) ENDIF ! CHECK-NEXT: WRITE{{.*}} got 13, but takes 0..1
IF k = 14 THEN PRINT READ(-k) ENDIF ! CHECK-NEXT: READ{{.*}} got -14, but takes 0..15
IF k = 15 THEN DELAY(-k) ENDIF ! CHECK-NEXT: DELAY{{.*}} got -15, but takes 0 or more
STRING s = "hello"
IF k = 16 THEN PRINT s[k] ENDIF ! CHECK-NEXT: index out of bounds: index 16, size 5
