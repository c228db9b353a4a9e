! Thinks of a number, and has you find it.

BEGIN
    BYTE secret = RND(100)
    INT guess, tries
    PRINT "I am thinking of a number from 1 to 100."
    DO
        INPUT "Your guess? "; guess
        tries = tries + 1
        IF guess < secret THEN PRINT "Higher." ENDIF
        IF guess > secret THEN PRINT "Lower." ENDIF
    UNTIL guess = secret
    PRINT "Yes, "; secret; ". Guesses: "; tries
END
