" Vim syntax for EasyLang.

if exists("b:current_syntax")
  finish
endif

syntax case ignore
syntax keyword easylangConditional if then else
syntax keyword easylangRepeat do for from step while
syntax keyword easylangStatement end function print read return set to
syntax keyword easylangOperator and not or
syntax keyword easylangFunction abs atan ceil cos exp find floor is_space length
syntax keyword easylangFunction log lower max min number pow rand round sin sqrt
syntax keyword easylangFunction starts_with substr tan trim upper

syntax match easylangNumber "\<\d\+\%(\.\d\+\)\=\|\.\d\+"
syntax match easylangSpecial +\\[nt"\\]+ contained
syntax region easylangString start=+"+ skip=+\\.+ end=+"\|$+ contains=easylangSpecial
syntax match easylangComment "#.*"

highlight default link easylangConditional Conditional
highlight default link easylangRepeat Repeat
highlight default link easylangStatement Statement
highlight default link easylangOperator Operator
highlight default link easylangFunction Function
highlight default link easylangNumber Number
highlight default link easylangString String
highlight default link easylangSpecial Special
highlight default link easylangComment Comment

let b:current_syntax = "easylang"
