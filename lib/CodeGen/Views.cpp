// Keeps the text of strings and unbounded ints where a debugger can show it,
// in a program that keeps its variables. See DebugInfo.h for the layout.

#include "Emitter.h"

using namespace llvm;

namespace lilac::codegen {

using core::Element;
using core::Op;
using core::Service;

bool FunctionEmitter::hasViews(const core::Value *Array) const {
  return Shared.keepsVariables() && codegen::hasViews(Array->Ty.Of);
}

Value *FunctionEmitter::viewOf(Value *Storage, Value *Length, Value *Index) {
  return B.CreateGEP(ArrayType::get(B.getInt8Ty(), ViewBytes),
                     B.CreateGEP(B.getInt64Ty(), Storage, Length), Index);
}

void FunctionEmitter::showVariable(const Op &Set, Value *View) {
  if (Set.takesBig()) {
    // A small value shows as its word.
    Value *Word = operand(Set, 0);
    callService(
        Service::showBig, Set.Loc,
        {B.CreateSelect(isLarge(Word, core::Range::all()), Word, B.getInt64(0)),
         View});
  } else if (Set.Var->type().isCounted()) {
    callService(Service::showString, Set.Loc, {stringIn(Set.operand(0)), View});
  }
}

void FunctionEmitter::showElement(const Op &Store) {
  const core::Value *Array = Store.operand(0);
  if (!hasViews(Array))
    return;
  Parts Whole = parts(Array);
  callService(
      Array->Ty.Of == Element::Big ? Service::showBig : Service::showString,
      Store.Loc,
      {operand(Store, 2), viewOf(Whole[0], Whole[1], operand(Store, 1))});
}

/// The view of an int that is 0 is all zeroes already.
void FunctionEmitter::showEmptyElements(const core::Value *Array,
                                        Location Loc) {
  if (!hasViews(Array) || Array->Ty.Of != Element::String)
    return;
  Parts Whole = parts(Array);
  callService(Service::showStrings, Loc,
              {viewOf(Whole[0], Whole[1], B.getInt64(0)), Whole[1]});
}

void FunctionEmitter::hideElements(const core::Value *Array, Location Loc) {
  if (!hasViews(Array) || Array->Ty.Of != Element::Big)
    return;
  Parts Whole = parts(Array);
  callService(Service::hideBigs, Loc,
              {viewOf(Whole[0], Whole[1], B.getInt64(0)), Whole[1]});
}

void FunctionEmitter::hideLocals(Location Loc) {
  for (auto &[Var, Words] : Locals)
    if (Var->type() == core::Type::big())
      callService(Service::hideBigs, Loc, {Words[ViewWord], B.getInt64(1)});
}

} // namespace lilac::codegen
