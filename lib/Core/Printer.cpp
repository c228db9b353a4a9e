// Writes Core as text. A value is `%name`, a structure's label is `^name`, and
// a proven range follows a value's type.

#include "lilac/Core/Printer.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Format.h"

using namespace llvm;

namespace lilac::core {
namespace {

class Printer {
public:
  explicit Printer(raw_ostream &Out) : Out(Out) {}
  void function(const Function &F);

private:
  std::string nameOf(const void *Thing, StringRef Hint);
  void use(const Value *V);
  void definition(const Value *V);
  void mnemonic(const Op &O);
  void operation(const Op &O, unsigned Depth);
  void region(const Region &R, unsigned Depth);

  raw_ostream &Out;
  DenseMap<const void *, std::string> Names;
  StringMap<unsigned> TimesUsed;
};

} // namespace

std::string Printer::nameOf(const void *Thing, StringRef Hint) {
  std::string &Name = Names[Thing];
  if (Name.empty()) {
    unsigned Number = TimesUsed[Hint]++;
    Name = Hint.empty() ? utostr(Number)
           : Number     ? (Hint + "." + Twine(Number)).str()
                        : Hint.str();
  }
  return Name;
}

void Printer::use(const Value *V) {
  if (!V->IsConstant) {
    Out << '%' << nameOf(V, V->Name);
    return;
  }
  switch (V->Ty.Kind) {
  case TypeKind::Bool:
    Out << (V->Bits ? "true" : "false");
    break;
  case TypeKind::Real:
    Out << format("%.17g", V->real());
    break;
  case TypeKind::Any:
    Out << "zero";
    break;
  case TypeKind::String:
  case TypeKind::Text:
    Out << '"';
    Out.write_escaped(V->Bytes) << '"';
    break;
  case TypeKind::Array:
    Out << "empty";
    break;
  default:
    Out << V->Bits;
  }
}

void Printer::definition(const Value *V) {
  use(V);
  Out << ": " << V->Ty.spelling();
  if (V->Known != Range::of(V->Ty))
    Out << V->Known.spelling();
}

void Printer::mnemonic(const Op &O) {
  Out << spellingOf(O.Code);
  if (O.is(OpClass::Arithmetic) && O.Mode != Overflow::Never)
    Out << (O.Mode == Overflow::Trap   ? ".checked"
            : O.Mode == Overflow::Wrap ? ".wrapping"
                                       : ".tested");
  if (O.is(Opcode::AssertRange))
    Out << O.OperandRange.spelling();
  if (O.Consumed)
    Out << ".consuming" << unsigned(O.Consumed);
  if (O.is(OpClass::Structure))
    Out << " ^" << nameOf(&O, spellingOf(O.Code));
  if (O.is(Opcode::Leave))
    Out << " ^" << nameOf(O.Target, spellingOf(O.Target->Code));
  if (O.is(Opcode::Call))
    Out << " @" << O.Callee->Name;
  if (O.is(Opcode::Runtime))
    Out << ' ' << infoOf(O.Routine).Name;
  if (O.Var)
    Out << " $" << O.Var->Held->Name;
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
  for (auto [Index, Inner] : enumerate(O.Regions)) {
    Out << (Index ? " else {\n" : " {\n");
    region(Inner, Depth + 1);
    Out.indent(Margin) << '}';
  }
  Out << '\n';
}

void Printer::region(const Region &R, unsigned Depth) {
  for (const Op *O : R)
    operation(*O, Depth);
}

void Printer::function(const Function &F) {
  Out << "function @" << F.Name << '(';
  interleaveComma(F.Parameters, Out, [&](Value *V) { definition(V); });
  Out << "): " << F.result().spelling() << " {\n";
  region(F.Body, 1);
  Out << "}\n";
}

void print(const Function &F, raw_ostream &Out) { Printer(Out).function(F); }

void print(const Module &M, raw_ostream &Out) {
  for (auto [Index, K] : enumerate(M.Kinds))
    Out << "kind " << Index << ' ' << K.Name << ": " << K.Payload.spelling()
        << '\n';
  for (const Variable *Global : M.Globals)
    Out << "global $" << Global->Held->Name << ": " << Global->type().spelling()
        << '\n';
  interleave(
      M.Functions, [&](Function *F) { print(*F, Out); }, [&] { Out << '\n'; });
}

} // namespace lilac::core
