" Vim syntax for Hopper BASIC.

if exists("b:current_syntax")
  finish
endif

syntax case ignore
syntax keyword hopperbasicConditional IF THEN ELSE ENDIF
syntax keyword hopperbasicRepeat FOR TO STEP NEXT WHILE WEND DO UNTIL BREAK
syntax keyword hopperbasicRepeat CONTINUE
syntax keyword hopperbasicStatement BEGIN END FUNC ENDFUNC RETURN PRINT INPUT
syntax keyword hopperbasicStatement CLS
syntax keyword hopperbasicOperator AND MOD NOT OR
syntax keyword hopperbasicType BIT BYTE CHAR CONST INT LONG STRING VAR WORD
syntax keyword hopperbasicBoolean FALSE TRUE
syntax keyword hopperbasicFunction ABS ASC CHR DELAY INSTR LEN MID MILLIS PEEK
syntax keyword hopperbasicFunction PINMODE POKE READ RND SECONDS STR VAL WRITE
syntax keyword hopperbasicFunction EXPORT IMPORT I2CBEGIN I2CEND I2CFIND I2CGET
syntax keyword hopperbasicFunction I2CNEXT I2CPUT
syntax keyword hopperbasicPreProc BUFFERS BYE CLEAR DASM DEL DIR DUMP EDIT FORGET
syntax keyword hopperbasicPreProc FUNCS HEAP HELP LIST LOAD MEM NEW RUN SAVE
syntax keyword hopperbasicPreProc VARS

syntax match hopperbasicNumber "\<\%(0x\x\+\|\d\+\)\>"
" Only version 3 has escapes, so \" counts as one only if a quote follows on the line.
syntax region hopperbasicString start=+"+ skip=+\\\\\|\\"\ze.*"+ end=+"\|$+
syntax match hopperbasicCharacter "'\\\=.'"
syntax match hopperbasicComment "\%(!\|\<REM\>\).*"
syntax match hopperbasicComment "\%^#!.*"

highlight default link hopperbasicConditional Conditional
highlight default link hopperbasicRepeat Repeat
highlight default link hopperbasicStatement Statement
highlight default link hopperbasicOperator Operator
highlight default link hopperbasicType Type
highlight default link hopperbasicBoolean Boolean
highlight default link hopperbasicFunction Function
highlight default link hopperbasicPreProc PreProc
highlight default link hopperbasicNumber Number
highlight default link hopperbasicString String
highlight default link hopperbasicCharacter Character
highlight default link hopperbasicComment Comment

let b:current_syntax = "hopperbasic"
