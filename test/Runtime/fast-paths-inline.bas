! RUN: %lilac build --emit=llvm %s -o - | FileCheck %s \
! RUN:   --implicit-check-not=@lilac_stringByte --implicit-check-not=@lilac_peek \
! RUN:   --implicit-check-not=@lilac_appendByte --implicit-check-not=@lilac_poke \
! RUN:   --implicit-check-not=@lilac_stringSize
! CHECK: call {{.*}} @lilac_joinLongStrings

! Only what the program needs is linked, and none of it is exported.
! RUN: %lilac build -O0 --emit=llvm %s -o - \
! RUN:   | FileCheck --check-prefix=O0 --implicit-check-not=stringPart %s
! O0: define internal {{.*}} @lilac_appendByte
STRING line, seen
INPUT line
FOR i = 0 TO LEN(line) - 1
    IF PEEK(ASC(line[i])) = 0 THEN seen = seen + line[i] ENDIF
    POKE(ASC(line[i]), 1)
NEXT
PRINT seen
