! Snake. Steer with the arrow keys, eat the stars, and leave with Q.
!   lilac run --std=hopper3 snake.bas
! The best score is kept in SNAKE.DAT.

CONST width = 30, height = 15, cells = width * height
CONST escape = CHR(27)
BIT taken[cells]
INT body[cells], saved[0]
INT head, length, food, heading, score, best

! The next key from the board's ring, or CHR(0) if none is waiting.
FUNC Key()
    VAR at = PEEK(0x0B)
    IF PEEK(0x0A) = at THEN RETURN CHR(0) ENDIF
    POKE(0x0B, (at + 1) & 0xFF)
    RETURN CHR(PEEK(0x0200 + at))
ENDFUNC

FUNC MoveTo(row, column)
    PRINT escape; "["; row + 1; ";"; column + 1; "H";
ENDFUNC

FUNC Draw(cell, look)
    MoveTo(cell / width, cell MOD width)
    PRINT look;
ENDFUNC

FUNC Say(text)
    MoveTo(height, 0)
    PRINT text; " Score: "; score; "  Best: "; best; escape; "[K";
ENDFUNC

FUNC Grow(cell)
    head = (head + 1) MOD cells
    body[head] = cell
    taken[cell] = TRUE
    Draw(cell, 'O')
ENDFUNC

FUNC DropFood()
    DO
        food = RND(cells) - 1
    UNTIL NOT taken[food]
    Draw(food, '*')
ENDFUNC

! Takes keys up to the first turn, and tells whether to go on. An arrow key sends
! an escape, a bracket and a letter from A to D.
FUNC Steer()
    WHILE TRUE
        CHAR c = Key()
        IF c = CHR(0) OR c = 'q' OR c = 'Q' THEN RETURN c = CHR(0) ENDIF
        VAR way = heading
        IF c = 'A' THEN way = -width ENDIF
        IF c = 'B' THEN way = width ENDIF
        IF c = 'C' THEN way = 1 ENDIF
        IF c = 'D' THEN way = -1 ENDIF
        IF way <> heading AND way <> -heading THEN
            heading = way
            RETURN TRUE
        ENDIF
    WEND
ENDFUNC

BEGIN
    IF IMPORT(saved, "snake") > 0 THEN best = saved[0] ENDIF
    CLS
    FOR cell = 0 TO cells - 1
        VAR column = cell MOD width
        taken[cell] = cell < width OR cell >= cells - width OR column = 0 OR column = width - 1
        IF taken[cell] THEN Draw(cell, '#') ENDIF
    NEXT
    Grow(height / 2 * width + width / 2)
    length = 1
    DropFood()
    Say("Press an arrow key.")
    WHILE Steer()
        DELAY(120)
        IF heading = 0 THEN CONTINUE ENDIF
        VAR ahead = body[head] + heading
        IF taken[ahead] THEN BREAK ENDIF
        Grow(ahead)
        IF ahead = food THEN
            length = length + 1
            score = score + 1
            IF length = (width - 2) * (height - 2) THEN BREAK ENDIF
            DropFood()
        ELSE
            VAR tail = body[(head - length + cells) MOD cells]
            taken[tail] = FALSE
            Draw(tail, ' ')
        ENDIF
        Say("Q leaves.")
    WEND
    IF score > best THEN
        INT record[1]
        record[0] = score
        EXPORT(record, "snake")
    ENDIF
    Say("Game over.")
    PRINT
END
