! Applies each string operation to the cases that strings.py writes.
LONG cases, start, count
STRING a, b
INPUT ""; cases
FOR k = 1 TO cases
    INPUT ""; a : INPUT ""; b : INPUT ""; start : INPUT ""; count
    PRINT LEN(a), a = b, a < b, a > b, INSTR(a, b), MID(a, start, count)
    STRING copy
    FOR i = 0 TO LEN(a) - 1 : copy = copy + a[i] : NEXT
    STRING kept = copy
    copy = copy + b
    copy = copy + copy
    PRINT kept = a, MID(a + b, LEN(a), LEN(b)) = b, copy
NEXT
