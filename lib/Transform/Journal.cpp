// Keeps track of what becomes of the source's loops and checks, for remarks.

#include "Journal.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

std::string describe(Range R) {
  auto Number = [](Wide N) { return itostr(static_cast<int64_t>(N)); };
  bool HasLow = Range::word().Low < R.Low;
  bool HasHigh = R.High < Range::word().High;
  if (HasLow && HasHigh)
    return R.isSingle() ? Number(R.Low)
                        : "in " + Number(R.Low) + ".." + Number(R.High);
  if (HasLow)
    return "at least " + Number(R.Low);
  return HasHigh ? "at most " + Number(R.High) : "any int";
}

static bool isCheck(const Op &O) {
  return !O.Forecast.empty() ||
         (O.mayTrap() && (O.is(OpClass::Check) || O.is(OpClass::Arithmetic)));
}

static std::string subjectOf(const Op &O) {
  switch (O.Code) {
  case Opcode::Loop:
    return "loop";
  case Opcode::CheckIndex:
    return "index check";
  case Opcode::CheckDivisor:
    return "check for zero";
  case Opcode::CheckSize:
    return "size check";
  case Opcode::NewArray:
    return "array";
  case Opcode::If:
    return O.Forecast.empty() ? "branch"
                              : "check for '" + O.Forecast.str() + "'";
  case Opcode::Runtime:
  case Opcode::Block:
    return "input";
  default:
    return "overflow check";
  }
}

static std::string whyKept(const Op &O) {
  auto Operand = [&](unsigned Index, StringRef Otherwise) {
    Value *V = O.operand(Index);
    std::string Name =
        V->Name.empty() ? Otherwise.str() : "'" + V->Name.str() + "'";
    return Name + (V->Known.isSingle() ? " is " : " may be ") +
           describe(V->Known);
  };
  switch (O.Code) {
  case Opcode::CheckIndex:
    return Operand(0, "the index") + ", and nothing ties it to the size";
  case Opcode::CheckDivisor:
    return Operand(0, "the divisor");
  case Opcode::CheckSize:
    return Operand(0, "the size");
  case Opcode::If:
    return "it depends on values at run time";
  case Opcode::Neg:
    return Operand(0, "the operand");
  default:
    return Operand(0, "the left side") + ", and " +
           Operand(1, "the right side");
  }
}

Journal::Journal(const Module &M, bool IsKept) : IsKept(IsKept) {
  if (!IsKept)
    return;
  for (const Function *F : M.Functions)
    walk(F->Body, [&](Op &O) {
      if (O.is(Opcode::Loop) || isCheck(O))
        entryOf(O);
    });
}

Journal::Entry &Journal::entryOf(const Op &O) {
  std::string Subject = subjectOf(O);
  Entry &E = Entries[{O.Loc.Begin, Subject}];
  E.Loc = O.Loc;
  E.Subject = Subject;
  return E;
}

void Journal::note(const Op &O, const Twine &Text) {
  if (!IsKept || O.IsSpare)
    return;
  std::vector<std::string> &Texts = entryOf(O).Texts;
  if (!is_contained(Texts, Text.str()))
    Texts.push_back(Text.str());
}

void Journal::noteChecks(const Region &R, const Twine &Text) {
  walk(R, [&](Op &O) {
    if (isCheck(O))
      note(O, Text);
  });
}

void Journal::noteProof(const Op &O, const Twine &Text) {
  if (IsKept && !O.IsSpare && isCheck(O))
    entryOf(O).Proof = Text.str();
}

void Journal::noteFunction(const Function &F, const Twine &Text) {
  if (IsKept && !F.Body.front()->IsSpare)
    Entries[{F.Loc.Begin, "function"}] = {
        F.Loc, "function", {Text.str()}, "", true};
}

/// A check in a loop that only takes over from a faster one is spoken for.
void Journal::noteRemaining(const Region &R, bool IsCovered) {
  for (const Op *O : R) {
    if (O->IsSpare)
      continue;
    bool IsLoop = O->is(Opcode::Loop);
    if (isCheck(*O) && !IsCovered)
      note(*O, "kept: " + whyKept(*O));
    if (isCheck(*O) || IsLoop)
      entryOf(*O).Remains = true;
    for (const Region &Inner : O->Regions)
      noteRemaining(Inner, IsCovered || (IsLoop && O->IsFinal));
  }
}

std::vector<Remark> Journal::close(const Module &M) {
  for (const Function *F : M.Functions)
    noteRemaining(F->Body, false);
  std::vector<Remark> Remarks;
  for (const Entry &E : make_second_range(Entries)) {
    std::string Fate = join(E.Texts, "; ");
    if (Fate.empty() && E.Remains)
      Fate =
          E.Subject == "loop" ? "left as it is" : "removed from the fast loop";
    else if (Fate.empty() && E.Subject == "loop")
      Fate = "removed: it never takes a second turn";
    else if (Fate.empty())
      Fate = "removed: " +
             (E.Proof.empty() ? "it cannot fail, or an earlier check covers it"
                              : E.Proof);
    if (E.Loc.isValid())
      Remarks.push_back({E.Loc, E.Subject, Fate});
  }
  return Remarks;
}

} // namespace lilac::transform
