// Which variables each body of code sets, and which it may read before that.

#include "Scopes.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace lilac::script {
namespace {

class Surveyor {
public:
  Surveyor(Scope &Found, Scopes &All) : Found(Found), All(All) {}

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
  Scopes &All;
  const Stmt *Loop = nullptr;
  bool IsGuarded = false;
  /// What every path to here has set.
  Names Sure;
};

} // namespace

void Surveyor::expression(const Expr &E) {
  if (E.Is == Expr::Form::Variable && !Sure.contains(E.Named.Key)) {
    All.EarlyReads.insert(&E);
    Found.ReadsEarly.insert(E.Named.Key);
  }
  if (E.Callee)
    (IsGuarded ? Found.GuardedCalls : Found.Calls).insert(E.Callee);
  const bool IsBuiltin = E.Is == Expr::Form::Call && !E.Callee;
  All.NeedsAllKinds |= E.Is == Expr::Form::List || E.Is == Expr::Form::Map ||
                       (IsBuiltin && E.Routine >= Builtin::List);
  All.AsksKinds |= IsBuiltin && E.Routine == Builtin::Kind;
  All.ReadsClock |= IsBuiltin && E.Routine == Builtin::Clock;
  for (const Expr *Operand : E.Operands)
    expression(*Operand);
}

/// A name is definitely assigned after an `if` or a `try` when each arm that
/// falls through has set it.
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
  {
    const SaveAndRestore Inside(IsGuarded,
                                IsGuarded || S.Is == Stmt::Form::Try);
    Arm(S.Body);
  }
  if (S.Is == Stmt::Form::Try) {
    if (!S.Target.Key.empty())
      set(S.Target);
    Arm(S.Handler);
  }
  for (auto [Key, Count] : Setters)
    if (Count == Arms)
      Sure.insert(Key);
  return Arms != 0;
}

bool Surveyor::statement(const Stmt &S) {
  for (const Expr *E : S.Values)
    expression(*E);
  const size_t Before = Sure.size();
  All.NeedsAllKinds |= is_contained(
      {Stmt::Form::SetElement, Stmt::Form::ForIn, Stmt::Form::Try}, S.Is);
  switch (S.Is) {
  case Stmt::Form::Set:
  case Stmt::Form::Read:
    set(S.Target);
    return true;
  case Stmt::Form::If:
  case Stmt::Form::Try:
    return branches(S);
  case Stmt::Form::For:
  case Stmt::Form::ForIn:
    set(S.Target);
    [[fallthrough]];
  case Stmt::Form::While: {
    const SaveAndRestore Inside(Loop, &S);
    block(S.Body);
    forget(Before);
    return true;
  }
  case Stmt::Form::Continue:
    All.Continued.insert(Loop);
    [[fallthrough]];
  case Stmt::Form::Break:
    return false;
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

Scopes::Scopes(const Program &Checked, const Names &Earlier) {
  Surveyor(Top, *this).block(Checked.Body);
  SetAnywhere.insert_range(Top.Sets);
  SetAnywhere.insert_range(Earlier);
  for (const Function *F : Checked.Functions) {
    Scope &Own = OfFunction[F];
    Surveyor Walk(Own, *this);
    for (const Name &Parameter : F->Parameters)
      Walk.set(Parameter);
    Own.MayGiveNothing |= Walk.block(F->Body);
    SetAnywhere.insert_range(Own.Sets);
  }
  passGlobals(Checked, Earlier);
  findGuarded(Checked);
}

void Scopes::findGuarded(const Program &Checked) {
  auto Reach = [&](DenseSet<const Function *> &Reached,
                   ArrayRef<const Function *> Roots) {
    for (SmallVector<const Function *> Pending(Roots); !Pending.empty();)
      if (const Function *F = Pending.pop_back_val(); Reached.insert(F).second)
        append_range(Pending, of(F).Calls);
  };
  Reach(Guarded, Top.GuardedCalls.getArrayRef());
  for (const Function *F : Checked.Functions)
    Reach(Guarded, of(F).GuardedCalls.getArrayRef());
  Reach(Unguarded, Top.Calls.getArrayRef());
  for (const Function *F : Checked.Functions)
    if (!Guarded.contains(F))
      Reach(Unguarded, F);
}

void Scopes::passGlobals(const Program &Checked, const Names &Earlier) {
  constexpr size_t MostPassed = 6;
  DenseMap<const Function *, SmallVector<const Function *, 2>> Callers;
  for (const Function *F : Checked.Functions)
    for (const Function *Callee :
         concat<const Function *const>(of(F).Calls, of(F).GuardedCalls))
      Callers[Callee].push_back(F);

  Names Passed;
  for (const Function *F : Checked.Functions) {
    for (StringRef Key : OfFunction[F].ReadsEarly) {
      if (!Top.Sets.contains(Key) && !Earlier.contains(Key))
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
