// Regular expressions, by musl's regcomp and regexec.

#include "../Utf8.h"
#include "Library.h"

#include <regex.h>
#include <stdlib.h>
#include <string.h>

/// Takes the place of musl's, which those two read their text with, and which
/// needs a locale. A stray byte becomes a surrogate, which no valid text has.
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
int mbtowc(wchar_t *Into, const char *Bytes, size_t /*Room*/) {
  using namespace lilac::runtime;
  constexpr uint32_t Surrogates = 0xdc00;
  // The zero at the end of the text stops any sequence.
  const Int Size = characterSize({Bytes, LongestCharacter}, 0);
  const uint32_t Code = codeOf({Bytes, Size});
  *Into = static_cast<wchar_t>(Size == 1 && Code >= 0x80 ? Surrogates + Code
                                                         : Code);
  return Code == 0 ? 0 : static_cast<int>(Size);
}

namespace lilac::runtime {
namespace {

struct Compiled {
  char *Pattern;
  regex_t Automaton;
  regmatch_t *Groups;
};

/// A program that matches in a loop has few patterns, so the latest are kept.
constexpr size_t KeptPatterns = 16;
Compiled Kept[KeptPatterns];
size_t Oldest;

} // namespace

static const char *describe(int Error) {
  switch (Error) {
  case REG_EBRACK:
    return "has a '[' with no ']'";
  case REG_EPAREN:
    return "has a '(' with no ')'";
  case REG_EBRACE:
  case REG_BADBR:
    return "has a faulty count in braces; a count is at most 255";
  case REG_BADRPT:
    return "has a '*', '+', '?' or '{' with nothing to repeat";
  case REG_ERANGE:
    return "has a range that goes backwards";
  case REG_ECTYPE:
    return "names an unknown class of characters";
  case REG_EESCAPE:
    return "ends in a backslash";
  case REG_ESPACE:
    return "is too large";
  default:
    return "is not a regular expression";
  }
}

static void forget(Compiled &Old) {
  if (!Old.Pattern)
    return;
  regfree(&Old.Automaton);
  free(Old.Pattern);
  free(Old.Groups);
  Old = {};
}

static int compile(const char *Pattern, Compiled *&Found) {
  for (Compiled &Each : Kept)
    if (Found = &Each; Each.Pattern && strcmp(Each.Pattern, Pattern) == 0)
      return 0;
  Found = &Kept[Oldest++ % KeptPatterns];
  forget(*Found);
  if (const int Error = regcomp(&Found->Automaton, Pattern, REG_EXTENDED))
    return Error;
  Found->Groups = static_cast<regmatch_t *>(
      calloc(Found->Automaton.re_nsub + 1, sizeof(regmatch_t)));
  Found->Pattern = Found->Groups ? strdup(Pattern) : nullptr;
  return Found->Pattern ? 0 : REG_ESPACE;
}

const char *lilac_libcMatch(const char *Subject, const char *Pattern,
                            void (*Add)(void *, Int, Int), void *Context) {
  Compiled *Own = nullptr;
  int Error = compile(Pattern, Own);
  if (Error == 0)
    Error = regexec(&Own->Automaton, Subject, Own->Automaton.re_nsub + 1,
                    Own->Groups, 0);
  if (Error != 0)
    return Error == REG_NOMATCH ? nullptr : describe(Error);
  for (size_t I = 0; I <= Own->Automaton.re_nsub; ++I) {
    const auto [Start, End] = Own->Groups[I];
    Add(Context, Start < 0 ? 0 : Start, Start < 0 ? 0 : End);
  }
  return nullptr;
}

} // namespace lilac::runtime
