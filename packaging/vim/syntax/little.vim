" Vim syntax for Little.

if exists("b:current_syntax")
  finish
endif

syntax case match
syntax keyword littleConditional if else
syntax keyword littleRepeat break continue for while
syntax keyword littleStatement abort print return
syntax keyword littleOperator sizeof
syntax keyword littleType array bool int void
syntax keyword littleBoolean false true
syntax keyword littleFunction abs at_end input isqrt max min mulmod popcount
syntax keyword littleFunction print_byte read_byte wrap_add wrap_mul xor

syntax match littleNumber "\<\%(0[xX]\x[0-9A-Fa-f_]*\|\d[0-9_]*\)\>"
syntax match littleCharacter "'\%([^\\']\|\\.\)'"
syntax match littleSpecial +\\[nt"\\]+ contained
syntax region littleString start=+"+ skip=+\\.+ end=+"\|$+ contains=littleSpecial
syntax match littleComment ";.*"
syntax match littleComment "\%^#!.*"

highlight default link littleConditional Conditional
highlight default link littleRepeat Repeat
highlight default link littleStatement Statement
highlight default link littleOperator Operator
highlight default link littleType Type
highlight default link littleBoolean Boolean
highlight default link littleFunction Function
highlight default link littleNumber Number
highlight default link littleCharacter Character
highlight default link littleString String
highlight default link littleSpecial Special
highlight default link littleComment Comment

let b:current_syntax = "little"
