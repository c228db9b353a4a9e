! Counts in binary on three lamps, at pins 0 to 2. To watch the pins:
!   LILAC_TRACE_PINS=1 lilac run counter.bas

CONST BYTE lamps = 3

FUNC Show(n)
    FOR pin = 0 TO lamps - 1
        WRITE(pin, n & 1)
        n = n / 2
    NEXT pin
    FOR pin = lamps - 1 TO 0 STEP -1
        IF READ(pin) THEN PRINT "*"; ELSE PRINT "."; ENDIF
    NEXT pin
    PRINT
ENDFUNC

BEGIN
    FOR pin = 0 TO lamps - 1 : PINMODE(pin, 1) : NEXT pin
    FOR n = 0 TO 7
        Show(n)
        DELAY(50)
    NEXT n
END
