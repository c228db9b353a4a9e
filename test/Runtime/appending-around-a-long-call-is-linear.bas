! Inlining Code puts many operations, checks and a branch between the first join
! and the store. Copying the string in each iteration would run out of CPU time.
! RUN: %lilac build %s -o %t
! RUN: sh -c 'ulimit -t 20 && "$0"' %t | FileCheck %s
! CHECK: 2000000 2000000 1000000
STRING text, passed, cells[2]
FUNC Code(x)
  VAR h = x
  h = (h * 31 + 0) MOD 1000003
  h = (h * 33 + 1) MOD 1000003
  h = (h * 35 + 2) MOD 1000003
  h = (h * 37 + 3) MOD 1000003
  h = (h * 39 + 4) MOD 1000003
  h = (h * 41 + 5) MOD 1000003
  h = (h * 43 + 6) MOD 1000003
  h = (h * 45 + 7) MOD 1000003
  h = (h * 47 + 8) MOD 1000003
  h = (h * 49 + 9) MOD 1000003
  h = (h * 51 + 10) MOD 1000003
  h = (h * 53 + 11) MOD 1000003
  h = (h * 55 + 12) MOD 1000003
  h = (h * 57 + 13) MOD 1000003
  h = (h * 59 + 14) MOD 1000003
  h = (h * 61 + 15) MOD 1000003
  h = (h * 63 + 16) MOD 1000003
  h = (h * 65 + 17) MOD 1000003
  h = (h * 67 + 18) MOD 1000003
  h = (h * 69 + 19) MOD 1000003
  h = (h * 71 + 20) MOD 1000003
  h = (h * 73 + 21) MOD 1000003
  h = (h * 75 + 22) MOD 1000003
  h = (h * 77 + 23) MOD 1000003
  IF h MOD 2 = 0 THEN RETURN "e" ENDIF
  RETURN CHR(65 + ABS(h) MOD 26)
ENDFUNC
FUNC Longer(s, depth)
  IF depth > 0 THEN RETURN Longer(s, depth - 1) + "" ENDIF
  RETURN s + "x"
ENDFUNC
FUNC Report(depth)
  IF depth > 0 THEN RETURN 1 + Report(depth - 1) ENDIF
  PRINT LEN(text), LEN(cells[1]), LEN(passed)
  RETURN 0
ENDFUNC
FOR i = 1 TO 1000000
  text = text + "," + Code(i)
  cells[1] = cells[1] + "," + Code(i + 1)
  passed = Longer(passed, i MOD 2)
NEXT
VAR depth = Report(MILLIS() MOD 2)
