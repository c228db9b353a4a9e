! Squares, for a test.
CONST INT size = 4
WORD squares[size]
STRING label = "carré"
FUNC Fill(n) ! in place
    FOR i = 0 TO n - 1
        squares[i] = i * i
    NEXT i
ENDFUNC
BEGIN
    Fill(size)
    PRINT label, squares[3]
END
