# Writes the table `lilac_hostSymbols` of lilac/Runtime/Host.h to `output`: each
# symbol of lilac's in `objects`, and the `others`.

execute_process(
  COMMAND "${nm}" --defined-only --extern-only --format=just-symbols ${objects}
  OUTPUT_VARIABLE listing COMMAND_ERROR_IS_FATAL ANY)
string(REPLACE "\n" ";" names "${listing}")
list(FILTER names INCLUDE REGEX "^lilac_[A-Za-z0-9]+$")
# Only compiler-rt has this one, and LLVM does not call it on Linux.
list(REMOVE_ITEM others __muloti4)

set(declarations "")
set(rows "")
foreach(name IN LISTS names others)
  string(APPEND declarations "extern char at_${name}(void) __asm__(\"${name}\");\n")
  string(APPEND rows "  {\"${name}\", (void *)at_${name}},\n")
endforeach()
file(WRITE "${output}" "${declarations}
const struct { const char *Name; void *Address; } lilac_hostSymbols[] = {
${rows}  {0, 0}};
")
