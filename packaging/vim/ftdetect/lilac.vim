" These override Vim's own guess, which for .bas is another BASIC.
autocmd BufNewFile,BufRead *.lil\c setlocal filetype=little
autocmd BufNewFile,BufRead *.bas\c setlocal filetype=hopperbasic
autocmd BufNewFile,BufRead *.elang\c setlocal filetype=easylang
autocmd BufNewFile,BufRead *.aln\c setlocal filetype=alien
