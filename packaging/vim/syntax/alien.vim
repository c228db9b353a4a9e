" Vim syntax for alien.

if exists("b:current_syntax")
  finish
endif

syntax case ignore
syntax keyword alienConditional if else
syntax keyword alienRepeat while
syntax keyword alienStatement read write
syntax case match

syntax match alienNumber "\%(\<\d\+\.\=\d*\|\.\d\+\)\%([eE][-+]\=\d\+\)\="
syntax match alienSpecial +\\[nt"\\]+ contained
syntax region alienString start=+"+ skip=+\\.+ end=+"\|$+ contains=alienSpecial
syntax match alienComment "//.*"
syntax match alienComment "\%^#!.*"

highlight default link alienConditional Conditional
highlight default link alienRepeat Repeat
highlight default link alienStatement Statement
highlight default link alienNumber Number
highlight default link alienString String
highlight default link alienSpecial Special
highlight default link alienComment Comment

let b:current_syntax = "alien"
