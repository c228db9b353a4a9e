// Which variables each body of code sets, and which it may read before that.

#include "Scopes.h"

#include "llvm/ADT/MapVector.h"

using namespace llvm;

namespace lilac::script {
namespace {

class Surveyor {
public:
  Surveyor(Scope &Found, DenseSet<const Expr *> &EarlyReads)
      : Found(Found), EarlyReads(EarlyReads) {}

  void set(const Name &Target) {
    Found.Sets.insert(Target.Key);
    Sure.insert(Target.Key);
  }
  /// Tells whether control may reach the end of the block.
  bool block(Block Body);

private:
  void expression(const Expr &E);
  bool statement(const Stmt &S);
  bool branches(const Stmt &S);
  /// Forgets all but the first `Count` definitely assigned names.
  void forget(size_t Count) {
    while (Sure.size() > Count)
      Sure.pop_back();
  }

  Scope &Found;
  DenseSet<const Expr *> &EarlyReads;
  /// What every path to here has set.
  Names Sure;
};

} // namespace

void Surveyor::expression(const Expr &E) {
  if (E.Is == Expr::Form::Variable && !Sure.contains(E.Named.Key)) {
    EarlyReads.insert(&E);
    Found.ReadsEarly.insert(E.Named.Key);
  }
  if (E.Callee)
    Found.Calls.insert(E.Callee);
  for (const Expr *Operand : E.Operands)
    expression(*Operand);
}

/// A name is definitely assigned after an `if` when each arm that falls through
/// has set it.
bool Surveyor::branches(const Stmt &S) {
  const size_t Before = Sure.size();
  MapVector<StringRef, unsigned> Setters;
  unsigned Arms = 0;
  auto Arm = [&](Block Body) {
    if (block(Body)) {
      ++Arms;
      for (StringRef Key : drop_begin(Sure, Before))
        ++Setters[Key];
    }
    forget(Before);
  };
  for (const Branch &Next : S.Branches) {
    expression(*Next.Condition);
    Arm(Next.Body);
  }
  Arm(S.Body);
  for (auto [Key, Count] : Setters)
    if (Count == Arms)
      Sure.insert(Key);
  return Arms != 0;
}

bool Surveyor::statement(const Stmt &S) {
  for (const Expr *E : S.Values)
    expression(*E);
  const size_t Before = Sure.size();
  switch (S.Is) {
  case Stmt::Form::Set:
  case Stmt::Form::Read:
    set(S.Target);
    return true;
  case Stmt::Form::If:
    return branches(S);
  case Stmt::Form::For:
    set(S.Target);
    [[fallthrough]];
  case Stmt::Form::While:
    block(S.Body);
    forget(Before);
    return true;
  case Stmt::Form::Return:
    Found.MayGiveNothing |= S.Values.empty();
    return false;
  default:
    return block(S.Body);
  }
}

bool Surveyor::block(Block Body) {
  bool GoesOn = true;
  for (const Stmt *S : Body)
    GoesOn &= statement(*S);
  return GoesOn;
}

Scopes::Scopes(const Program &Checked) {
  constexpr size_t MostPassed = 6;
  Surveyor(Top, EarlyReads).block(Checked.Body);
  SetAnywhere.insert_range(Top.Sets);
  DenseMap<const Function *, SmallVector<const Function *, 2>> Callers;
  for (const Function *F : Checked.Functions) {
    Scope &Own = OfFunction[F];
    Surveyor Walk(Own, EarlyReads);
    for (const Name &Parameter : F->Parameters)
      Walk.set(Parameter);
    Own.MayGiveNothing |= Walk.block(F->Body);
    SetAnywhere.insert_range(Own.Sets);
    for (const Function *Callee : Own.Calls)
      Callers[Callee].push_back(F);
  }

  Names Passed;
  for (const Function *F : Checked.Functions) {
    for (StringRef Key : OfFunction[F].ReadsEarly) {
      if (!Top.Sets.contains(Key))
        continue;
      if (Passed.size() == MostPassed && !Passed.contains(Key)) {
        InMemory.insert(Key);
        continue;
      }
      Passed.insert(Key);
      for (SmallVector<const Function *> Pending = {F}; !Pending.empty();)
        if (const Function *Next = Pending.pop_back_val();
            OfFunction[Next].Passed.insert(Key))
          append_range(Pending, Callers[Next]);
    }
  }
}

} // namespace lilac::script
