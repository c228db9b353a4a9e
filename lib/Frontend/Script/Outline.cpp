// Tells tools of a program's names, and of the built-in functions.

#include "Lexer.h"
#include "Passes.h"
#include "Scopes.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace lilac::script {

using syntax::SymbolKind;

static constexpr syntax::BuiltinManual AlienManual[] = {
    {"write(items...)",
     "Writes each item, with nothing between them, and then a newline."},
    {"read(name)",
     "Reads a line of input, which must be a number, into a variable."},
};

static constexpr syntax::BuiltinManual EasyLangManual[] = {
    {"length(v)", "The number of characters, elements or keys."},
    {"substr(s, start, count)",
     "Up to `count` characters from `start`, which counts from 1. Without "
     "`count`, all the rest."},
    {"find(s, t)", "The position where `t` first occurs in `s`, or 0."},
    {"trim(s)", "`s` without white space at either end."},
    {"upper(s)", "`s` with its ASCII letters in upper case."},
    {"lower(s)", "`s` with its ASCII letters in lower case."},
    {"starts_with(s, t)", "1 if `s` starts with `t`, otherwise 0."},
    {"is_space(s)", "1 if `s` is white space and not empty, otherwise 0."},
    {"number(s)",
     "The number that `s` spells. Other text is the trap `bad input`."},
    {"abs(x)", "`x` without its sign."},
    {"floor(x)", "`x` rounded down."},
    {"ceil(x)", "`x` rounded up."},
    {"round(x)", "The nearest whole number; a half goes away from 0."},
    {"sqrt(x)", "The square root."},
    {"pow(x, y)", "`x` to the power `y`."},
    {"exp(x)", "e to the power `x`."},
    {"log(x)", "The natural logarithm."},
    {"sin(x)", "The sine of an angle in radians."},
    {"cos(x)", "The cosine of an angle in radians."},
    {"tan(x)", "The tangent of an angle in radians."},
    {"atan(x)", "The angle, in radians, whose tangent is `x`."},
    {"min(x, y)", "The smaller of two numbers."},
    {"max(x, y)", "The larger of two numbers."},
    {"rand()", "A random number from 0 up to, but not including, 1."},
    {"replace(s, a, b)", "`s` with each `a` replaced by `b`."},
    {"uppercase(s)", "`s` in upper case, in any script."},
    {"lowercase(s)", "`s` in lower case, in any script."},
    {"code(s)", "The Unicode number of the first character."},
    {"char(n)", "The character with a Unicode number."},
    {"text(v)", "What `print` would write."},
    {"kind(v)", "\"number\", \"string\", \"list\" or \"map\"."},
    {"fixed(x, n)", "The text of `x` with `n` decimals, from 0 to 17."},
    {"powmod(a, e, m)",
     "The remainder of `a` to the power `e` over `m`, exactly."},
    {"write(v)", "Prints without the newline."},
    {"at_end()", "1 if `read` would find no line, otherwise 0."},
    {"read_file(path)", "A file's text."},
    {"write_file(path, s)", "Replaces a file, in one step."},
    {"append_file(path, s)", "Adds text at the end of a file."},
    {"file_exists(path)", "1 or 0."},
    {"clock()", "The seconds since the program started."},
    {"fail(s)", "Traps with the message `s`, which `try` can catch."},
    {"list(n, v)",
     "A list of `n` times `v`. A list or a map is copied for each."},
    {"copy(c)", "A new list or map with the same elements."},
    {"push(l, v)", "Adds `v` at the end of a list."},
    {"insert(l, i, v)",
     "Puts `v` at position `i`, and moves the later elements up."},
    {"pop(l)", "Removes the last element, and gives it."},
    {"remove(c, i)", "Removes a position from a list, or a key from a map."},
    {"contains(c, v)", "1 if `v` is an element of a list, a key of a map or a "
                       "part of a string, otherwise 0."},
    {"get(m, k, otherwise)",
     "The key's value, or `otherwise` if the map lacks the key."},
    {"keys(m)",
     "A new list of the keys, in the order in which they were first set."},
    {"sorted(l)",
     "A new list in ascending order, of all numbers or all strings."},
    {"split(s, t)",
     "A list of the parts between the `t`s. Without `t`, of the words."},
    {"lines(s)", "A list of the lines."},
    {"join(l, t)", "The text of the elements, with `t` between them."},
    {"match(s, pattern)", "A list of the first match of a POSIX extended "
                          "regular expression and of its groups, or `[]`."},
    {"arguments()",
     "A list of the words after the program's name on its command line."},
};

static void declareVariable(syntax::Tree &Into, const Name &Named,
                            SymbolKind Kind, Location Scope) {
  Into.declare({.Name = Named.Written,
                .Kind = Kind,
                .Loc = Named.Loc,
                .Scope = Scope,
                .Declaration = Named.Written.str(),
                .IsDynamic = true});
}

/// A variable counts as defined where it is first set. `Seen` has the names to
/// pass over.
static void declareVariables(syntax::Tree &Into, Block Body, Location Scope,
                             DenseSet<StringRef> Seen) {
  walk(Body, [&](const Stmt &S) {
    if (Seen.insert(S.Target.Key).second)
      declareVariable(Into, S.Target, SymbolKind::Variable, Scope);
  });
}

void outline(const Program &Parsed) {
  syntax::Tree &Into = *Parsed.Concrete;
  const Location Everywhere =
      Into.file().location(0, Into.file().text().size());
  const Scopes Uses(Parsed, {});
  declareVariables(Into, Parsed.Body, Everywhere, {});
  for (const Function *F : Parsed.Functions) {
    // A local that starts as a copy of the global must keep that one's name.
    DenseSet<StringRef> Seen;
    for (const StringRef Key : Uses.of(F).ReadsEarly)
      if (Uses.Top.Sets.contains(Key))
        Seen.insert(Key);
    SmallVector<StringRef> Parameters;
    for (const Name &Parameter : F->Parameters) {
      declareVariable(Into, Parameter, SymbolKind::Parameter, F->Range);
      Parameters.push_back(Parameter.Written);
      Seen.insert(Parameter.Key);
    }
    Into.declare({.Name = F->Named.Written,
                  .Kind = SymbolKind::Function,
                  .Loc = F->Named.Loc,
                  .Scope = Everywhere,
                  .Declaration = ("function " + F->Named.Written + "(" +
                                  join(Parameters, ", ") + ")")
                                     .str()});
    declareVariables(Into, F->Body, F->Range, std::move(Seen));
  }
  const bool IsAlien = Parsed.Spoken == Dialect::Alien;
  Into.finish(
      {.IgnoresCase = !IsAlien,
       .Keywords = keywordsOf(Parsed.Spoken),
       .Builtins = IsAlien ? ArrayRef(AlienManual) : ArrayRef(EasyLangManual)},
      !Parsed.IsDamaged);
}

} // namespace lilac::script
