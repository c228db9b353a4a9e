! Draws a bar for each letter in a line of text.

WORD counts[26]

FUNC Repeated(c, times)
    STRING bar
    FOR i = 1 TO times : bar = bar + c : NEXT i
    RETURN bar
ENDFUNC

FUNC Count(c)
    IF c >= 'a' AND c <= 'z' THEN c = CHR(ASC(c) - 32) ENDIF
    IF c < 'A' OR c > 'Z' THEN RETURN ENDIF
    BYTE slot = ASC(c) - ASC('A')
    counts[slot] = counts[slot] + 1
ENDFUNC

BEGIN
    STRING text
    INPUT "Text? "; text
    FOR i = 0 TO LEN(text) - 1 : Count(text[i]) : NEXT i
    PRINT
    FOR letter = 'A' TO 'Z'
        WORD times = counts[ASC(letter) - ASC('A')]
        IF times > 0 THEN PRINT letter, Repeated('#', times) ENDIF
    NEXT letter
END
