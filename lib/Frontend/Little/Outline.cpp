// Tells tools of a program's names, and of the built-in functions.

#include "Names.h"
#include "Passes.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace lilac::little {

using syntax::SymbolKind;

static constexpr syntax::BuiltinManual Manual[] = {
    {"void print(items...)", "Writes strings, ints and bools, with nothing "
                             "between them and no newline after them."},
    {"void abort(items...)",
     "Ends the program with a failure, and these items as its message."},
    {"int input()", "Reads the next decimal int of the input."},
    {"int sizeof(array a)", "The number of elements."},
    {"int abs(int a)", "The magnitude. That of the smallest int overflows."},
    {"int min(int a, int b)", "The smaller of the two."},
    {"int max(int a, int b)", "The larger of the two."},
    {"int xor(int a, int b)",
     "The bits in which they differ, in two's complement."},
    {"int popcount(int a)",
     "How many bits are set in an int that is 0 or more."},
    {"int isqrt(int a)",
     "The square root of an int that is 0 or more, rounded down."},
    {"int mulmod(int a, int b, int m)",
     "`a * b % m`, where the product may be of any size."},
    {"int wrap_add(int a, int b)",
     "The low 64 bits of the sum, as a signed int."},
    {"int wrap_mul(int a, int b)",
     "The low 64 bits of the product, as a signed int."},
    {"bool at_end()",
     "Skips white space, and tells whether the input ends there."},
    {"int read_byte()", "The next byte of the input, or -1 at its end. Each "
                        "line end comes as one LF."},
    {"void print_byte(int b)", "Writes one byte, in 0..255."},
};

static std::string declarationOf(const Variable &Var) {
  const StringRef Ty = Var.Ty == Type::Invalid ? "array" : spelling(Var.Ty);
  return (Ty + " " + Var.Name).str();
}

/// `End` is where the innermost block around `S` ends.
static void declareLocals(syntax::Tree &Into, const Stmt &S, uint32_t End) {
  auto EndOf = [&](const Stmt &Body) {
    const auto *Block = dyn_cast<BlockStmt>(&Body);
    return Block && Block->CloseLoc.isValid() ? Block->CloseLoc.Begin : End;
  };
  auto Declare = [&](const Variable &Var, uint32_t Last, bool IsImplicit) {
    Into.declare({.Name = Var.Name,
                  .Loc = Var.Loc,
                  .Scope = {Var.Loc.End, Last},
                  .Declaration = declarationOf(Var),
                  .IsImplicit = IsImplicit});
  };
  if (const auto *Declaration = dyn_cast<DeclareStmt>(&S))
    Declare(Declaration->Var, End, /*IsImplicit=*/false);
  if (const auto *For = dyn_cast<ForStmt>(&S))
    Declare(For->Own, EndOf(For->body()), /*IsImplicit=*/true);
  // `break` is a keyword unless a variable has that name.
  if (const auto *Evaluate = dyn_cast<EvaluateStmt>(&S))
    if (const auto *Word = dyn_cast<NameExpr>(&Evaluate->value());
        Word && !Word->Var && jumpNamed(Word->Name) != LoopJump::None)
      Into.reclassify(Word->Loc, syntax::TokenClass::Keyword);
  for (const Stmt *Child : S.Children)
    declareLocals(Into, *Child, EndOf(S));
}

void outline(const Program &Tree) {
  syntax::Tree &Into = *Tree.Concrete;
  const Location Everywhere =
      Into.file().location(0, Into.file().text().size());
  for (const Function *F : Tree.Functions) {
    SmallVector<std::string> Parameters;
    for (const Variable &Parameter : F->Parameters)
      Into.declare(
          {.Name = Parameter.Name,
           .Kind = SymbolKind::Parameter,
           .Loc = Parameter.Loc,
           .Scope = F->Range,
           .Declaration = Parameters.emplace_back(declarationOf(Parameter))});
    Into.declare({.Name = F->Name,
                  .Kind = SymbolKind::Function,
                  .Loc = F->Loc,
                  .Scope = Everywhere,
                  .Declaration = declarationOf({F->Name, F->Loc, F->Result}) +
                                 "(" + join(Parameters, ", ") + ")"});
    declareLocals(Into, *F->Body, F->Range.End);
  }
  Into.finish({.Keywords =
                   {
                       "break",
                       "continue",
#define TOKEN(Name, Description)
#define KEYWORD(Name, Spelling) Spelling,
#include "Tokens.def"
                   },
               .Builtins = Manual},
              Tree.HasParsed);
}

} // namespace lilac::little
