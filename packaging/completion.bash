# shellcheck shell=bash
# Completes lilac's commands, options and files. It needs only bash.

# _lilac_options COMMAND prints the options. One that ends in = takes a value.
_lilac_options() {
  echo -h --help -w -Werror -Werror=all --color= --diagnostics= --overflow= \
    --std= --lang= --int=
  [[ $1 =~ ^(check|opt|fmt|fix)$ ]] || echo -O0 -O1 -O2 -O3
  [[ $1 == repl ]] || echo --strict
  [[ $1 =~ ^(repl|fmt|fix|lsp)$ ]] || echo --time
  [[ ! $1 =~ ^(build|run|opt|)$ ]] || echo --target= --cpu= --remarks --disable= \
    --audit --vector-bits= --print-after=
  [[ ! $1 =~ ^(build|run|)$ ]] || echo -g
  [[ $1 != fmt ]] || echo --check
  [[ $1 != lsp ]] || echo --target= --cpu= --stdio
  [[ $1 != build && $1 ]] || echo -o --output= --emit=
  [[ $1 != run ]] || echo --profile
  [[ $1 != opt ]] || echo -o --output= --passes=
  [[ $1 ]] || echo --version
}

# _lilac_values OPTION prints its usual values, and fails if it takes none.
_lilac_values() {
  case $1 in
  -O) echo 0 1 2 3 ;;
  -W) echo error error=all ;;
  --color) echo auto always never ;;
  --cpu) echo native portable generic x86-64-v2 x86-64-v3 x86-64-v4 ;;
  --diagnostics) echo text json ;;
  --emit) echo exe obj asm llvm core ast tokens runtime ;;
  --int) echo 64 big ;;
  --lang) echo little basic easylang alien core llvm obj ;;
  --overflow) echo trap wrap ;;
  --std) echo hopper2 hopper3 ;;
  --target) echo x86_64-linux aarch64-linux wasm32-wasi html ;;
  --vector-bits) echo 128 256 512 ;;
  -o | --output | --disable | --passes | --print-after) ;;
  *) return 1 ;;
  esac
}

# _lilac_offer ARGUMENT... adds what compgen finds.
_lilac_offer() {
  mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "$@")
}

# _lilac_files PATTERN WORD offers folders, and files that match in any case.
_lilac_files() {
  local file
  compopt -o filenames 2>/dev/null
  while IFS= read -r file; do
    if [[ ${file,,} =~ $1 || -d ${file/#\~\//$HOME/} ]]; then
      COMPREPLY+=("$file")
    fi
  done < <(compgen -f -- "$2")
}

_lilac() {
  local current=${COMP_WORDS[COMP_CWORD]} command='' option='' operands=0 word
  local sources='\.(lil|bas|elang|aln|core|ll)$'
  COMPREPLY=()
  # Bash splits --emit=asm into three words.
  for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    if [[ $option ]]; then
      [[ $word == = ]] || option=''
    elif [[ $word == -?* ]]; then
      _lilac_values "$word" >/dev/null && option=$word
      [[ $word == --lang ]] && sources=.
    elif [[ ! $command && $word =~ ^(build|run|check|fmt|fix|lsp|repl|opt)$ ]]; then
      command=$word
    else
      command=${command:-build}
      operands=$((operands + 1))
    fi
    # The rest is the program's.
    if [[ $command == run ]] && ((operands > 0)); then
      _lilac_files . "$current"
      return 0
    fi
  done

  [[ $current == = ]] && current=''
  [[ $command == repl ]] && sources='\.(bas|elang|aln)$'
  if [[ $option == -o || $option == --output ]]; then
    _lilac_files . "$current"
  elif [[ $option ]]; then
    _lilac_offer -W "$(_lilac_values "$option")" -- "$current"
  elif [[ $current == -* ]]; then
    _lilac_offer -W "$(_lilac_options "$command")" -- "$current"
    [[ ${COMPREPLY[0]-} == *= ]] && compopt -o nospace 2>/dev/null
  else
    [[ $command ]] ||
      _lilac_offer -W 'build run check fmt fix lsp repl opt' -- "$current"
    _lilac_files "$sources" "$current"
  fi
  return 0
}

complete -F _lilac lilac
