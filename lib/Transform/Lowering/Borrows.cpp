// Which counted values need no reference of their own:
//
//   %row = load-element %table, %i; store-element %row, %j, 0.0
//
// `%table` keeps `%row` alive, as long as it lives itself and no element is
// replaced or removed. So `%row` is borrowed if nothing of that sort can happen
// before its last use, and no use keeps it.

#include "Borrows.h"

#include "lilac/Core/Flows.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

bool takes(const Op &O, unsigned Index, const Function &F) {
  switch (O.Code) {
  case Opcode::Store:
  case Opcode::Box:
    return true;
  case Opcode::StoreElement:
    return Index == 2;
  case Opcode::Unbox:
    return O.result()->Ty.isCounted();
  case Opcode::Runtime:
    return infoOf(O.Routine).Owns >> Index & 1;
  default:
    return !destinationsOf(O, F).empty();
  }
}

namespace {

bool mayDropElement(const Op &O) {
  if (O.is(Opcode::StoreElement))
    return O.operand(2)->Ty.isCounted();
  if (O.is(Opcode::Runtime))
    return infoOf(O.Routine).Effect == ServiceEffect::Changes &&
           O.Routine != Service::pushElement &&
           O.Routine != Service::insertElement;
  return O.Callee && O.Callee->Effects.may(Effect::WritesArrays);
}

/// Walks backwards, so that it meets all the uses of a value before its
/// definition. A moment is the number of operations that come later in the
/// text.
class BorrowFinder {
public:
  explicit BorrowFinder(const Function &F) : F(F) {}

  void region(const Region &R) {
    // The moment at which each of this region's operations ends.
    SmallVector<unsigned> Ends;
    for (Op *O : reverse(R)) {
      Ends.push_back(Now);
      for (const Region &Inner : reverse(O->Regions))
        region(Inner);
      const bool IsBorrowed = borrow(*O, Ends);
      for (auto [Index, V] : enumerate(O->Operands)) {
        LastUses.try_emplace(V, Now);
        if (!IsBorrowed && takes(*O, Index, F))
          Kept.insert(V);
      }
      if (mayDropElement(*O))
        NextDrop = Now;
      ++Now;
    }
  }

  DenseMap<const Value *, Value *> Holders;

private:
  bool borrow(const Op &O, ArrayRef<unsigned> Ends) {
    const bool Unboxes =
        O.is(Opcode::Unbox) && O.result()->Ty == Type::collection();
    if ((!Unboxes && !O.is(Opcode::LoadElement)) ||
        !O.result()->Ty.isCounted() || Kept.contains(O.result()) ||
        !LastUses.contains(O.result()))
      return false;
    // A use inside a structure may be in a loop, so it lasts to the end.
    const unsigned Last = *std::prev(upper_bound(Ends, LastUses[O.result()]));
    if (!Unboxes && NextDrop && *NextDrop >= Last)
      return false;
    Holders[O.result()] = O.operand(0);
    unsigned &OfHolder = LastUses.try_emplace(O.operand(0), Last).first->second;
    OfHolder = std::min(OfHolder, Last);
    return true;
  }

  const Function &F;
  unsigned Now = 0;
  std::optional<unsigned> NextDrop;
  DenseMap<const Value *, unsigned> LastUses;
  DenseSet<const Value *> Kept;
};

} // namespace

DenseMap<const Value *, Value *> findBorrows(const Function &F) {
  BorrowFinder Finder(F);
  Finder.region(F.Body);
  return std::move(Finder.Holders);
}

} // namespace lilac::transform
