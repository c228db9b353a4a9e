! Copying the string in each iteration would move terabytes, and run out of CPU time.
! RUN: %lilac build %s -o %t && %lilac build -O0 %s -o %t.O0
! RUN: sh -c 'ulimit -t 20 && "$0"' %t | FileCheck %s
! RUN: sh -c 'ulimit -t 20 && "$0"' %t.O0 | FileCheck %s
CONST iterations = 2000000
STRING shared
FUNC Letter(i) RETURN CHR(97 + i MOD 26) ENDFUNC
FUNC Extend(c) shared = shared + c ENDFUNC
FUNC Report(s) PRINT LEN(s), MID(s, 0, 3), MID(s, iterations - 3, 3) ENDFUNC
BEGIN
    STRING own
    VAR changing = 0
    IF MILLIS() >= 0 THEN changing = "" ENDIF
    FOR i = 0 TO iterations - 1
        own = own + Letter(i)
        Extend(Letter(i))
        changing = changing + Letter(i)
    NEXT
    ! CHECK-COUNT-3: 2000000 abc zab
    Report(own) : Report(shared) : Report(changing)
END
