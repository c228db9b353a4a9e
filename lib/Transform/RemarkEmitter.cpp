// Keeps track of what becomes of the source's loops and checks, for remarks.

#include "lilac/Transform/RemarkEmitter.h"

#include "lilac/Analysis/CallGraph.h"
#include "lilac/Analysis/Kinds.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

bool RemarkEmitter::isCheck(const Op &O) {
  return !O.TrapMessage.empty() ||
         (O.mayTrap() && (O.is(OpClass::Check) || O.is(OpClass::Arithmetic)));
}

static std::string subjectOf(const Op &O) {
  if (!O.TrapMessage.empty())
    return "check for '" + O.TrapMessage.str() + "'";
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
    return "branch";
  default:
    return O.takesBig() ? "check of the exponent" : "overflow check";
  }
}

static StringRef proofOf(const Op &O) {
  switch (O.Code) {
  case Opcode::CheckIndex:
    return "the index is always in bounds";
  case Opcode::CheckDivisor:
    return "the divisor is never 0";
  case Opcode::CheckSize:
    return "the size is never negative";
  case Opcode::If:
    return analysis::testsKinds(O.operand(0)) ? "the kinds are always right"
                                              : "the value is always allowed";
  default:
    return "the result always fits";
  }
}

static std::string whyKept(const Op &O, ArrayRef<Range> Unproven) {
  if (O.is(Opcode::If))
    return analysis::testsKinds(O.operand(0))
               ? "a value may be of the wrong kind"
               : "the value is not shown to be allowed";
  if (Unproven.front().isEmpty())
    return "the ranges of its values were not analysed";
  auto Name = [&](unsigned Index, StringRef Otherwise) {
    StringRef Own = O.operand(Index)->Name;
    return Own.empty() ? Otherwise.str() : "'" + Own.str() + "'";
  };
  auto Operand = [&](unsigned Index, StringRef Otherwise) {
    bool IsAny = Range::word().within(Unproven[Index]);
    return Name(Index, Otherwise) + (IsAny ? " may be " : " is ") +
           describe(Unproven[Index]);
  };
  switch (O.Code) {
  case Opcode::CheckIndex:
    return Operand(0, "the index") +
           (Unproven[0].isNatural() ? ", and is not shown to be below the size"
                                    : ", so it may be negative");
  case Opcode::CheckDivisor:
    return Operand(0, "the divisor") + ", so it may be 0";
  case Opcode::CheckSize:
    return Operand(0, "the size") + ", so it may be negative";
  case Opcode::Neg:
    return Operand(0, "the operand");
  default:
    return Operand(0, "the left side") + ", and " +
           Operand(1, "the right side");
  }
}

/// Whether a loop is just an input statement's retry after bad input.
static bool asksAgain(const Op &Loop) {
  return any_of(Loop.body(), [&](const Op *O) {
    return O->is(Opcode::Runtime) && O->Loc == Loop.Loc &&
           infoOf(O->Routine).acts();
  });
}

RemarkEmitter::RemarkEmitter(const Module &M, bool IsKept) : IsKept(IsKept) {
  if (!IsKept)
    return;
  analysis::CallGraph Calls(M);
  for (const Function *F : M.Functions) {
    if (!Calls.reaches(F)) {
      noteFunction(*F, "removed: the program never calls it");
      continue;
    }
    walk(F->Body, [&](Op &O) {
      if (isCheck(O))
        entryOf(O).Proof = proofOf(O);
      else if (O.is(Opcode::Loop))
        entryOf(O).Loc = asksAgain(O) ? Location() : O.Loc;
    });
  }
}

RemarkEmitter::Entry &RemarkEmitter::entryAt(Location Loc, StringRef Subject) {
  auto [Found, IsNew] = Entries.try_emplace({Loc.Begin, Subject.str()});
  if (IsNew) {
    Found->second.Loc = Loc;
    Found->second.Subject = Subject;
  }
  return Found->second;
}

RemarkEmitter::Entry &RemarkEmitter::entryOf(const Op &O) {
  return entryAt(O.Loc, subjectOf(O));
}

RemarkEmitter::Entry *RemarkEmitter::checkEntry(const Op &O) {
  if (!IsKept || O.InFallbackCopy || !isCheck(O))
    return nullptr;
  auto Found = Entries.find({O.Loc.Begin, subjectOf(O)});
  return Found == Entries.end() ? nullptr : &Found->second;
}

static void addOnce(std::vector<std::string> &Texts, const Twine &Text) {
  if (!is_contained(Texts, Text.str()))
    Texts.push_back(Text.str());
}

void RemarkEmitter::note(const Op &O, const Twine &Text) {
  if (IsKept)
    noteAs(subjectOf(O), O, Text);
}

void RemarkEmitter::noteAs(StringRef Subject, const Op &O, const Twine &Text) {
  if (IsKept && !O.InFallbackCopy)
    addOnce(entryAt(O.Loc, Subject).Texts, Text);
}

void RemarkEmitter::noteFunction(const Function &F, const Twine &Text) {
  if (IsKept && !F.Body.front()->InFallbackCopy)
    addOnce(entryAt(F.Loc, "function").Texts, Text);
}

void RemarkEmitter::noteSafe(const Op &O, Range Result) {
  if (Entry *E = checkEntry(O)) {
    E->IsSafe = true;
    E->Result = E->Result.join(Result);
  }
}

void RemarkEmitter::noteUnproven(const Op &O, Range First, Range Last) {
  if (Entry *E = checkEntry(O)) {
    E->Unproven[0] = E->Unproven[0].join(First);
    E->Unproven[1] = E->Unproven[1].join(Last);
  }
}

void RemarkEmitter::noteCertain(const Op &O) {
  if (Entry *E = checkEntry(O))
    addOnce(E->Texts, "replaced by its trap where it always fails");
}

void RemarkEmitter::noteRepeat(const Op &O) {
  if (Entry *E = checkEntry(O))
    E->IsRepeat = true;
}

/// Why no transform has looked at a loop.
static StringRef whyPassedOver(const Op &Loop) {
  StringRef Why =
      "it is too large, or that needs -O2 or more and must not be disabled";
  walk(Loop.body(), [&](Op &O) {
    if (O.is(Opcode::Loop))
      Why = asksAgain(O) ? "it reads input" : "it holds another loop";
  });
  return Why;
}

/// `IsCovered` holds inside the fallback of a versioned loop, whose checks are
/// not reported as kept.
void RemarkEmitter::noteRemaining(const Region &R, bool IsCovered) {
  for (const Op *O : R) {
    if (O->InFallbackCopy)
      continue;
    bool IsLoop = O->is(Opcode::Loop);
    if (Entry *E = checkEntry(*O)) {
      E->Remains = true;
      if (!IsCovered)
        E->WhyKept = whyKept(*O, E->Unproven);
    } else if (IsLoop && !O->NoTransform && entryOf(*O).Texts.empty()) {
      note(*O, "not vectorised: " + whyPassedOver(*O));
    }
    for (const Region &Inner : O->Regions)
      noteRemaining(Inner, IsCovered || (IsLoop && O->NoTransform));
  }
}

std::string RemarkEmitter::Entry::fate() const {
  if (!Texts.empty())
    return join(Texts, "; ") +
           (WhyKept.empty() ? "" : "; in another copy, kept: " + WhyKept);
  if (!WhyKept.empty())
    return "kept: " + WhyKept;
  if (Subject == "loop")
    return "removed: it is never reached, or never takes a second iteration";
  std::string Why = Subject == "overflow check"
                        ? "it is never reached with numbers"
                        : "it is never reached";
  if (IsSafe)
    Why = Range::word().within(Result) ? Proof.str()
                                       : "the result is " + describe(Result);
  if (IsRepeat)
    Why = (IsSafe ? Why + ", or " : "") + "the same check comes before it";
  return (Remains ? "removed from the fast copy of its loop: " : "removed: ") +
         Why;
}

std::vector<Remark> RemarkEmitter::close(const Module &M) {
  for (const Function *F : M.Functions)
    noteRemaining(F->Body, false);
  std::vector<Remark> Remarks;
  for (const Entry &E : make_second_range(Entries))
    if (E.Loc.isValid())
      Remarks.push_back({E.Loc, E.Subject, E.fate()});
  return Remarks;
}

} // namespace lilac::transform
