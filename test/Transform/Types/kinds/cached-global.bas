! A loop keeps a global in a register, and its callees still see and change it.
! RUN: %lilac run %s | FileCheck %s
LONG total
FUNC Peek2(n)
    IF n > 0 THEN RETURN Peek2(n - 1) ENDIF
    RETURN total
ENDFUNC
FUNC Halve(n)
    IF n > 0 THEN Halve(n - 1) ELSE total = total / 2 ENDIF
ENDFUNC
FUNC Work(depth)
    IF depth > 0 THEN Work(depth - 1) ENDIF
    FOR i = 1 TO 4
        VAR before = total
        total = total + 10
        IF i = 2 THEN PRINT Peek2(1), : total = before : PRINT Peek2(1), ENDIF
        IF i = 3 THEN Halve(1) ENDIF
    NEXT
ENDFUNC
Work(1)
PRINT total
! CHECK: 20 10 40 30 30
