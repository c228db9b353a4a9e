// Demotes to words the unbounded ints that range analysis proves to fit one:
//
//   %c = add %a, %b   =>   %c = promote (add (demote %a), (demote %b))
//
// An operation is demoted if its operands and its result all fit, so it cannot
// overflow. So is a variable, or an alias class of arrays, if all that it holds
// fits. Conversions are inserted wherever the two forms meet, and `simplify`
// cancels adjacent pairs.

#include "lilac/Core/Flows.h"
#include "lilac/Transform/Pass.h"
#include "lilac/Transform/Types/Retype.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
namespace {

struct Shrinker {
  void region(Region &R);

  Module &M;
  /// For each result that has become a word, its `Promote` back to the old
  /// type.
  DenseMap<Value *, Value *> Promoted;
};

} // namespace

static bool isBig(const Value *V) { return V->Ty == Type::big(); }

static bool fits(Range R) { return !R.isEmpty() && R.within(Range::word()); }

static Value *demote(Builder &B, Value *V, Range Known) {
  Value *Word = B.convert(V, Type::integer());
  if (Range Both = Word->Known.meet(Known); !Word->IsConstant && fits(Both))
    Word->Known = Both;
  return Word;
}

static bool worksOnWords(const Op &O) {
  if (O.is(Opcode::Load) || O.is(Opcode::Store))
    return O.operand(0)->Ty.Of != Element::Big;
  if (!O.isRepeatable() || O.Callee || O.is(Opcode::Demote) ||
      O.is(Opcode::FitsWord) || O.is(Opcode::Box) || O.is(Opcode::Runtime) ||
      !O.takesBig())
    return false;
  return fits(O.OperandRange) && all_of(O.Results, [](Value *V) {
           return !isBig(V) || fits(V->Known);
         });
}

void Shrinker::region(Region &R) {
  Region Out;
  Builder B(M, Out);
  for (Op *O : R) {
    B.at(O->Loc);
    for (Value *&V : O->Operands)
      V = Promoted.lookup_or(V, V);
    for (Region &Inner : O->Regions)
      region(Inner);
    if (!worksOnWords(*O)) {
      B.append(O);
      continue;
    }
    // INT64_MIN % -1 is 0, which fits, but the machine's division faults on it.
    if (O->is(Opcode::Rem))
      O->Mode = Overflow::Trap;
    for (Value *&V : make_filter_range(O->Operands, isBig))
      V = demote(B, V, O->OperandRange);
    B.append(O);
    for (Value *V : make_filter_range(O->Results, isBig)) {
      V->Ty = Type::integer();
      V->Known = V->Known.meet(Range::word());
      Promoted[V] = B.convert(V, Type::big());
    }
  }
  R = std::move(Out);
}

bool shrinkBigs(Context &C) {
  const analysis::RangeFacts &Facts = C.Results.ranges();
  retypeArrays(C.M, [&](Value *V) {
    bool Fits = V->Ty.Of == Element::Big &&
                fits(Facts.OfElements.lookup_or(V->AliasClass, Range::all()));
    return Fits ? Element::I64 : V->Ty.Of;
  });
  for (Function *F : C.M.Functions)
    Shrinker{C.M, DenseMap<Value *, Value *>()}.region(F->Body);

  DenseMap<Value *, Type> NewTypes;
  forEachValue(C.M, [&](Value *V) {
    bool IsPlace = !V->Def || V->Def->is(OpClass::Structure);
    if (IsPlace && isBig(V) && fits(Facts.OfPlaces.lookup_or(V, V->Known)))
      NewTypes[V] = Type::integer();
  });
  retype(
      C.M, NewTypes,
      [](Builder &B, Value *V, const Value *Place) {
        return demote(B, V, Place->Known);
      },
      [](Builder &B, Value *V, const Value *) {
        return B.convert(V, Type::big());
      });
  return true;
}

} // namespace lilac::transform
