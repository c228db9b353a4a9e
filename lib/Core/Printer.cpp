// Writes Core as text, with all that steers a pass or the code generator:
//
//   %sum: int[0..99] = add.checked %a, 1 !operands[0..98] @4:12

#include "lilac/Core/Printer.h"

#include "Spellings.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Format.h"

#include <charconv>
#include <cmath>

using namespace llvm;

namespace lilac::core {
namespace {

/// Tells apart the things of one name, as `x`, `x.1` and `x.2`.
class Names {
public:
  /// A thing without a name gets a number, if that is allowed.
  const std::string &of(const void *Thing, StringRef Name,
                        bool MayBeNumber = true);

private:
  DenseMap<const void *, std::string> Given;
  StringMap<unsigned> TimesUsed;
};

class Printer {
public:
  Printer(const Module &M, const Sources *Files, raw_ostream &Out)
      : M(M), Files(Files), Out(Out) {}
  void module();
  void function(const Function &F);

private:
  void place(Location Loc);
  void context(Location Loc);
  void inlinedCalls();
  void constant(const Value &V);
  void use(const Value *V);
  void facts(const Value &V);
  void definition(const Value *V);
  void mnemonic(const Op &O);
  void attributes(const Op &O);
  void operation(const Op &O, unsigned Depth);
  void variable(const Variable &Var);
  void effects(const FunctionEffects &Found);

  const Module &M;
  const Sources *Files;
  raw_ostream &Out;
  Names Functions;
  Names Variables;
  Names Locals;
  Names Labels;
};

} // namespace

static std::string quoted(StringRef Bytes) {
  std::string Text = "\"";
  raw_string_ostream(Text).write_escaped(Bytes) << '"';
  return Text;
}

/// A name is quoted unless it is identifiers with dots between them.
static std::string spellName(StringRef Name) {
  bool IsBare = all_of(split(Name, '.'), [](StringRef Part) {
    return !Part.empty() && !isDigit(Part.front()) &&
           all_of(Part, [](char C) { return isAlnum(C) || C == '_'; });
  });
  return IsBare && !Name.empty() ? Name.str() : quoted(Name);
}

const std::string &Names::of(const void *Thing, StringRef Name,
                             bool MayBeNumber) {
  std::string &Text = Given[Thing];
  if (Text.empty()) {
    unsigned Number = TimesUsed[Name]++;
    Text = Name.empty() && MayBeNumber
               ? utostr(Number)
               : spellName(Name) + (Number ? "." + utostr(Number) : "");
  }
  return Text;
}

static std::string spellReal(double X) {
  if (std::isnan(X))
    return "0x" + utohexstr(bit_cast<uint64_t>(X)) + ":real";
  char Digits[32];
  std::string Text(Digits, std::to_chars(Digits, std::end(Digits), X).ptr);
  return Text.find_first_of(".en") == std::string::npos ? Text + ".0" : Text;
}

void Printer::place(Location Loc) {
  if (!Files || !Loc.isValid())
    return;
  Position At = Files->position(Loc);
  Out << " @" << At.Line << ':' << At.Column;
}

void Printer::constant(const Value &V) {
  switch (V.Ty.Kind) {
  case TypeKind::Bool:
    Out << (V.Bits ? "true" : "false");
    break;
  case TypeKind::Real:
    Out << spellReal(V.real());
    break;
  case TypeKind::Any:
    Out << "zero";
    break;
  case TypeKind::String:
  case TypeKind::Text:
    Out << quoted(V.Bytes);
    break;
  case TypeKind::Array:
    Out << "empty";
    break;
  default:
    Out << V.Bits;
  }
  if (!spelling::isImplied(V.Ty))
    Out << ':' << V.Ty.spelling();
}

void Printer::use(const Value *V) {
  if (V->IsConstant)
    constant(*V);
  else
    Out << '%' << Locals.of(V, V->Name);
}

void Printer::facts(const Value &V) {
  Out << ": " << V.Ty.spelling();
  if (Range Limits = Range::of(V.Ty); !Limits.within(V.Known))
    Out << V.Known.spelling(Limits);
  if (V.AliasClass && V.Ty.mayBeArray())
    Out << " #" << V.AliasClass;
}

void Printer::definition(const Value *V) {
  use(V);
  facts(*V);
}

void Printer::mnemonic(const Op &O) {
  Out << spellingOf(O.Code);
  for (auto [Text, Mode] : spelling::Modes)
    if (O.is(OpClass::Arithmetic) && O.Mode == Mode)
      Out << '.' << Text;
  if (O.is(OpClass::Structure))
    Out << " ^" << Labels.of(&O, spellingOf(O.Code));
  if (O.is(Opcode::Leave))
    Out << " ^" << Labels.of(O.Target, spellingOf(O.Target->Code));
  if (O.is(Opcode::Call))
    Out << " @" << Functions.of(O.Callee, O.Callee->Name, false);
  if (O.is(Opcode::Runtime))
    Out << ' ' << infoOf(O.Routine).Name;
  if (O.Var)
    Out << " $" << Variables.of(O.Var, O.Var->Held->Name);
}

void Printer::attributes(const Op &O) {
  for (auto [Text, Flag] : spelling::OpFlags)
    if (O.*Flag)
      Out << " !" << Text;
  if (O.Consumed)
    Out << " !consumes(" << unsigned(O.Consumed) << ')';
  if (Range Limits = spelling::operandLimits(O); !Limits.within(O.OperandRange))
    Out << " !operands" << O.OperandRange.spelling(Limits);
  if (!O.TrapMessage.empty())
    Out << " !trap(" << quoted(O.TrapMessage) << ')';
  if (!O.Advice.empty())
    Out << " !advice(" << quoted(O.Advice) << ')';
  context(O.Loc);
}

void Printer::context(Location Loc) {
  if (Files && Loc.InlinedAt)
    Out << " !inlined(" << Loc.InlinedAt << ')';
  place(Loc);
}

void Printer::inlinedCalls() {
  for (auto [Index, Call] : enumerate(M.InlinedCalls)) {
    Out << "inlined " << Index + 1 << ' ' << quoted(Call.Callee);
    place(Call.CalleeLoc);
    Out << " from";
    context(Call.Loc);
    Out << '\n';
  }
}

void Printer::operation(const Op &O, unsigned Depth) {
  // A long chain of nested arms would otherwise print in quadratic space.
  unsigned Margin = 2 * std::min(Depth, 40U);
  Out.indent(Margin);
  interleaveComma(O.Results, Out, [&](Value *V) { definition(V); });
  if (!O.Results.empty())
    Out << " = ";
  mnemonic(O);
  for (auto [Index, Operand] : enumerate(O.Operands)) {
    Out << (Index ? ", " : " ");
    if (Index < O.Carried.size()) {
      definition(O.Carried[Index]);
      Out << " = ";
    }
    use(Operand);
  }
  attributes(O);
  for (auto [Index, Inner] : enumerate(O.Regions)) {
    Out << (Index ? " else {\n" : " {\n");
    for (const Op *Nested : Inner)
      operation(*Nested, Depth + 1);
    Out.indent(Margin) << '}';
  }
  Out << '\n';
}

void Printer::variable(const Variable &Var) {
  Out << (Var.IsGlobal ? "global $" : "  local $")
      << Variables.of(&Var, Var.Held->Name);
  facts(*Var.Held);
  for (auto [Text, Shown] : spelling::DebugViews)
    if (Var.Shown == Shown)
      Out << " !shown(" << Text << ')';
  if (Files && Var.Scope.isValid()) {
    Out << " !scope(";
    place(Var.Scope);
    place({Var.Scope.End, Var.Scope.End});
    Out << " )";
  }
  place(Var.Loc);
  Out << '\n';
}

void Printer::effects(const FunctionEffects &Found) {
  if (Found.OnReturn == Effect::All && Found.FindsArrays)
    return;
  ListSeparator Comma;
  Out << " !effects(";
  for (auto [Text, Which] : spelling::Effects)
    if (Found.may(Which))
      Out << Comma << Text
          << (Found.mayReturnAfter(Which) ? "" : spelling::BeforeTrap.data());
  if (Found.FindsArrays)
    Out << Comma << spelling::FindsArrays;
  Out << ')';
}

void Printer::function(const Function &F) {
  Locals = Names();
  Labels = Names();
  Out << "\nfunction @" << Functions.of(&F, F.Name, false) << '(';
  interleaveComma(F.Parameters, Out, [&](Value *V) { definition(V); });
  Out << ')';
  facts(*F.Returned);
  Out << (&F == M.Entry ? " !entry" : "") << (F.IsHidden ? " !hidden" : "");
  effects(F.Effects);
  place(F.Loc);
  Out << " {\n";
  SetVector<const Variable *> Own;
  walk(F.Body, [&](Op &O) {
    if (O.Var && !O.Var->IsGlobal && Own.insert(O.Var))
      variable(*O.Var);
  });
  for (const Op *O : F.Body)
    operation(*O, 1);
  Out << "}\n";
}

void Printer::module() {
  Out << "module";
  for (auto [Text, Flag] : spelling::ModuleFlags)
    if (M.*Flag)
      Out << " !" << Text;
  Out << '\n';
  if (Files)
    Out << "source " << quoted(Files->names().front()) << '\n';
  for (auto [Index, K] : enumerate(M.Kinds))
    Out << "kind " << Index << ' ' << quoted(K.Name) << ": "
        << K.Payload.spelling() << '\n';
  if (Files)
    inlinedCalls();
  for (const Variable *Global : M.Globals)
    variable(*Global);
  // Names are given in the order of the definitions, not of the calls.
  for (const Function *F : M.Functions)
    Functions.of(F, F->Name, false);
  for (const Function *F : M.Functions)
    function(*F);
}

void print(const Module &M, const Sources *Files, raw_ostream &Out) {
  Printer(M, Files, Out).module();
}

void print(const Module &M, const Function &F, raw_ostream &Out) {
  Printer(M, nullptr, Out).function(F);
}

} // namespace lilac::core
