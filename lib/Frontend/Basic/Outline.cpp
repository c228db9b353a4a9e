// Tells tools of a file's names, and of the built-in functions.

#include "lilac/Frontend/Basic/Checker.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace lilac::basic {

using syntax::SymbolKind;

static constexpr syntax::BuiltinManual Manual[] = {
    {"ABS(n)", "The magnitude of a number."},
    {"ASC(c)", "A CHAR's code."},
    {"CHR(n)", "The CHAR with a code in 0..255."},
    {"LEN(x)", "The bytes in a STRING, or the elements in an array."},
    {"MILLIS()",
     "The milliseconds since the program started, or since the latest RUN."},
    {"SECONDS()",
     "The seconds since the program started, or since the latest RUN."},
    {"DELAY(ms)", "Writes out what was printed, and waits."},
    {"PEEK(address)", "Reads a byte of the simulated 64 KiB memory."},
    {"POKE(address, byte)", "Writes a byte of the simulated 64 KiB memory."},
    {"PINMODE(pin, mode)", "Makes pin 0..15 an input (0) or an output (1)."},
    {"READ(pin)", "An output's last level, or an input's bit of LILAC_PINS."},
    {"WRITE(pin, level)", "Sets a pin's level to a BIT, 0 or 1."},
    {"RND(n)", "A random number in 1..n."},
    {"MID(s, start, count)",
     "Up to `count` bytes of `s` from `start`, which counts from 0."},
    {"INSTR(s, t)", "Where the STRING or CHAR `t` first occurs in `s`, or -1."},
    {"STR(x)", "The text that PRINT would write."},
    {"VAL(s)", "The number that `s` spells."},
    {"EXPORT(array, name)", "Replaces a data file with the array's elements."},
    {"IMPORT(array, name)", "Gives the array the length and the elements of a "
                            "data file, and returns that length, or 0."},
    {"I2CFIND(address)", "Whether there is a device at an address in 0..127."},
    {"I2CBEGIN(address)", "Starts a write to a device."},
    {"I2CPUT(byte)", "Sends a byte, if a write is open."},
    {"I2CEND()", "Ends the write, and tells whether a device took it."},
    {"I2CGET(address, n)",
     "Fills the receive buffer with `n` bytes from a device."},
    {"I2CNEXT()", "Takes a byte from the receive buffer, or gives 0."},
};

static void declareVariable(syntax::Tree &Into, const Symbol &Sym,
                            Location Scope, bool IsImplicit = false) {
  const std::string Ty =
      Sym.IsUntyped || Sym.IsParameter ? "" : spelling(Sym.Ty).str() + " ";
  Into.declare({.Name = Sym.Name,
                .Kind = Sym.IsParameter  ? SymbolKind::Parameter
                        : Sym.IsConstant ? SymbolKind::Constant
                                         : SymbolKind::Variable,
                .Loc = Sym.Loc,
                .Scope = Scope,
                .Declaration = (Sym.IsConstant ? "CONST " : "") + Ty +
                               Sym.Name.str() + (Sym.IsArray ? "[]" : ""),
                .IsImplicit = IsImplicit,
                .IsDynamic = Sym.Ty == Type::Var});
}

/// A name is in scope after its initialiser, or after the header of its `FOR`.
static void declareLocals(syntax::Tree &Into, Block Body, uint32_t End) {
  for (const Stmt *S : Body) {
    if (S->Sym) {
      uint32_t Begin = S->Sym->Loc.End;
      for (const Expr *E : S->Exprs)
        Begin = std::max(Begin, E->Range.End);
      declareVariable(Into, *S->Sym, {Begin, End}, S->Is == Stmt::Form::For);
    }
    declareLocals(Into, S->Body, End);
    declareLocals(Into, S->Else, End);
  }
}

static void declareFunction(syntax::Tree &Into, const Item &I,
                            Location Program) {
  SmallVector<StringRef> Parameters;
  for (const Symbol *Parameter : I.Func->Parameters) {
    declareVariable(Into, *Parameter, I.Range);
    Parameters.push_back(Parameter->Name);
  }
  const Symbol &Sym = I.Func->Sym;
  Into.declare(
      {.Name = Sym.Name,
       .Kind = SymbolKind::Function,
       .Loc = Sym.Loc,
       .Scope = Program,
       .Declaration =
           ("FUNC " + Sym.Name + "(" + join(Parameters, ", ") + ")").str()});
  declareLocals(Into, I.Func->Body, I.Range.End);
}

void outline(const Tree &Parsed, bool HasParsed) {
  syntax::Tree &Into = *Parsed.Concrete;
  const Location Whole = Into.file().location(0, Into.file().text().size());
  const Item *const Last = Parsed.Items.data() + Parsed.Items.size();
  Location Scope = {Whole.Begin, Whole.Begin};
  for (const ArrayRef<Item> Program : Parsed.programs()) {
    Scope = {Scope.End,
             Program.end() == Last ? Whole.End : Program.end()->Range.Begin};
    for (const Item &I : Program) {
      if (I.Func)
        declareFunction(Into, I, Scope);
      else if (I.Is == Item::Form::Declaration)
        for (const Stmt *Each : I.Statement->Body)
          declareVariable(Into, *Each->Sym, Scope);
      else if (I.Statement)
        declareLocals(Into, I.Statement, I.Range.End);
    }
  }
  Into.finish({.Indent = 4,
               .IgnoresCase = true,
               .SeparatesFunctions = false,
               .Keywords =
                   {
                       "BREAK",
                       "CLS",
                       "CONTINUE",
                       "INPUT",
                       "LONG",
                       "REM",
#define TOKEN(Name, Description)
#define KEYWORD(Name, Spelling) Spelling,
#include "lilac/Frontend/Basic/Tokens.def"
                   },
               .Builtins = Manual},
              HasParsed);
}

} // namespace lilac::basic
