! Ten million strings of some forty bytes pass through 16 MB of address space.
! RUN: %lilac build %s -o %t
! RUN: sh -c 'ulimit -v 16000 && "$0"' %t | FileCheck %s
! CHECK: 378888897 a string that is too long: 10000000...
STRING latest[4]
FUNC Label(n) RETURN "a string that is too long: " + STR(n) ENDFUNC
BEGIN
    LONG total
    FOR i = 1 TO 10000000
        VAR label = Label(i)
        latest[i & 3] = label + "..."
        total = total + LEN(latest[i & 3]) + 1
    NEXT
    PRINT total, latest[0]
END
