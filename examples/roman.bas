! Writes a year in Roman numerals.

FUNC Digit(d, one, five, ten)
    IF d = 9 THEN RETURN one + ten ENDIF
    IF d = 4 THEN RETURN one + five ENDIF
    STRING text
    IF d >= 5 THEN text = text + five ENDIF
    FOR i = 1 TO d MOD 5
        text = text + one
    NEXT i
    RETURN text
ENDFUNC

FUNC Roman(n)
    CONST letters = "IVXLCDM??"
    STRING text
    FOR at = 0 TO 6 STEP 2
        text = Digit(n MOD 10, letters[at], letters[at + 1], letters[at + 2]) + text
        n = n / 10
    NEXT at
    RETURN text
ENDFUNC

BEGIN
    INT year
    DO
        INPUT "Year (1 to 3999)? "; year
    UNTIL year >= 1 AND year <= 3999
    PRINT year; " is "; Roman(year)
END
