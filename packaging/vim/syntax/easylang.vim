" Vim syntax for EasyLang.

if exists("b:current_syntax")
  finish
endif

syntax case ignore
syntax keyword easylangConditional if then else
syntax keyword easylangRepeat break continue do for from in step while
syntax keyword easylangException catch try
syntax keyword easylangStatement end function print read return set to
syntax keyword easylangOperator and not or
syntax keyword easylangFunction abs append_file arguments at_end atan ceil char
syntax keyword easylangFunction clock code copy cos exp fail file_exists find
syntax keyword easylangFunction fixed floor get insert is_space join keys kind
syntax keyword easylangFunction length lines list log lower lowercase match max
syntax keyword easylangFunction min number pop pow powmod push rand read_file
syntax keyword easylangFunction remove replace round sin sorted split sqrt
syntax keyword easylangFunction starts_with substr tan text trim upper uppercase
syntax keyword easylangFunction write write_file
" Vim takes this word for an option of `syntax keyword`.
syntax match easylangFunction "\<contains\>"

syntax match easylangNumber "\<\d\+\%(\.\d\+\)\=\|\.\d\+"
syntax match easylangSpecial +\\[nt"\\]+ contained
syntax region easylangString start=+"+ skip=+\\.+ end=+"\|$+ contains=easylangSpecial
syntax match easylangComment "#.*"

highlight default link easylangConditional Conditional
highlight default link easylangRepeat Repeat
highlight default link easylangException Exception
highlight default link easylangStatement Statement
highlight default link easylangOperator Operator
highlight default link easylangFunction Function
highlight default link easylangNumber Number
highlight default link easylangString String
highlight default link easylangSpecial Special
highlight default link easylangComment Comment

let b:current_syntax = "easylang"
