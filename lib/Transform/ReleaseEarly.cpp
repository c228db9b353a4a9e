// Empties a global or an element ahead of the computation that replaces it.
//
// In `s = s + c`, the join can reuse the old string only if it has the last
// reference, but the global holds one too. If nothing can look at the global
// between the join and the store, it may as well be emptied before the join.
//
// The console can look after a trap. So there the global gives up its reference
// but keeps its word, and nothing may trap after the join. A join that fails
// leaves its operand alive, and so the global too.

#include "Passes.h"

#include "lilac/Analysis/Effects.h"
#include "lilac/Core/Builder.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallPtrSet.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
namespace {

class Releaser {
public:
  explicit Releaser(Module &M) : M(M), Effect(M) {}
  void region(Region &R);

private:
  bool blocks(Op &O, const Op &Store) const;
  std::optional<size_t> placeFor(const Region &Before, const Op &Store) const;
  Region release(Op &Store);

  Module &M;
  analysis::Effects Effect;
};

} // namespace

static bool mayReuse(Op &O) {
  bool Reuses = false;
  walk({&O}, [&](Op &Inner) { Reuses |= Inner.mayReuseOperand(); });
  return Reuses;
}

/// Whether the left operand of `Join` is what `Store` will overwrite.
static bool takesOldValue(const Region &Before, const Op &Join,
                          const Op &Store) {
  const Op *Read = Join.operand(0)->Def;
  if (!Read || !Read->is(OpClass::Reads) || Read->Var != Store.Var ||
      !equal(Read->Operands, drop_end(Store.Operands)))
    return false;
  const auto Since = reverse(Before);
  auto Stop = find_if(Since, [&](const Op *O) {
    return O == Read || !(O->onlyComputes() || O->is(OpClass::Reads));
  });
  return Stop != Since.end() && *Stop == Read;
}

/// Whether the place that `Store` writes must not be empty when `O` runs.
bool Releaser::blocks(Op &O, const Op &Store) const {
  // An element is sure to exist only after all that may have checked its index.
  if (Store.is(Opcode::Store))
    return !O.onlyComputes() || O.is(OpClass::Check) || O.is(Opcode::Call) ||
           (O.mayTrap() && !O.mayReuseOperand() && !O.is(Opcode::Runtime)) ||
           any_of(ArrayRef(Store.Operands).drop_back(),
                  [&](Value *V) { return V->Def == &O; });
  SmallPtrSet<const Op *, 4> Inside;
  bool Looks = false;
  walk({&O}, [&](Op &Inner) {
    Inside.insert(&Inner);
    Looks |= Inner.Var == Store.Var || Inner.is(Opcode::Return) ||
             (Inner.Target && !Inside.contains(Inner.Target)) ||
             (Inner.Callee && Store.Var->IsGlobal &&
              Effect.mayRead(Inner.Callee, Store.Var));
  });
  return Looks;
}

std::optional<size_t> Releaser::placeFor(const Region &Before,
                                         const Op &Store) const {
  constexpr size_t Reach = 64;
  // Small ints would pay for it too, so only an update of the element counts.
  if (Store.is(Opcode::Store) && Store.takesBig() &&
      none_of(ArrayRef(Before).take_back(Reach), [&](const Op *O) {
        return O->is(Opcode::Load) &&
               equal(O->Operands, drop_end(Store.Operands));
      }))
    return std::nullopt;
  std::optional<size_t> Place;
  for (size_t Back = 1; Back <= std::min(Reach, Before.size()); ++Back) {
    Op &O = *Before[Before.size() - Back];
    if (blocks(O, Store))
      break;
    if (M.IsResident && O.mayReuseOperand())
      return takesOldValue(Before, O, Store)
                 ? std::optional(Before.size() - Back)
                 : Place;
    if (M.IsResident && (O.mayTrap() || O.is(OpClass::Structure)))
      break;
    if (mayReuse(O))
      Place = Before.size() - Back;
  }
  return Place;
}

/// Code that drops the reference to what `Store` will overwrite.
Region Releaser::release(Op &Store) {
  Region Early;
  Builder B(M, Early);
  Type Ty = Store.Operands.back()->Ty;
  Values Place(drop_end(Store.Operands));
  if (M.IsResident) {
    Op *Old =
        B.at(Store.Loc).emit(Store.Var ? Opcode::Get : Opcode::Load, Ty, Place);
    Old->Var = Store.Var;
    B.emit(Opcode::Release, {}, Old->result());
    Store.IsReleased = true;
  } else {
    Place.push_back(M.zero(Ty));
    B.at(Store.Loc).emit(Store.Code, {}, Place)->Var = Store.Var;
  }
  return Early;
}

void Releaser::region(Region &R) {
  Region Out;
  for (Op *O : R) {
    for (Region &Inner : O->Regions)
      region(Inner);
    Value *Stored = O->is(Opcode::Set) || O->is(Opcode::Store)
                        ? O->Operands.back()
                        : nullptr;
    if (Stored && Stored->Ty.isCounted() && !Stored->IsConstant) {
      if (std::optional<size_t> Place = placeFor(Out, *O)) {
        Region Early = release(*O);
        Out.insert(Out.begin() + *Place, Early.begin(), Early.end());
      }
    }
    Out.push_back(O);
  }
  R = std::move(Out);
}

void releaseEarly(Module &M) {
  Releaser Pass(M);
  for (Function *F : M.Functions)
    Pass.region(F->Body);
}

} // namespace lilac::transform
