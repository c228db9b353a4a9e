// Builds the vector code for one chunk: its loads and stores.
//
// An access that every turn makes has its bounds tested ahead of the loop. Any
// other is masked, and a load also by its own bounds, since it happens before
// the chunk is known to be good. No other thread exists, so without masks a
// conditional store may write back what was there.

#include "VectorChunk.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

/// The lowest index that the chunk touches.
Value *VectorChunk::startOf(const Access &A) {
  Value *First = Guards.first(A.index());
  if (A.Stride > 0)
    return B.wrapping(Opcode::Add, First, Turn);
  return B.wrapping(Opcode::Sub,
                    B.wrapping(Opcode::Sub, First, B.integer(Lanes - 1)), Turn);
}

/// Turns lanes to the order of the access, or back.
Value *VectorChunk::inMemoryOrder(const Access &A, Value *V) {
  if ((A.Stride < 0) == Plan.isReversed())
    return V;
  return B.emit(Opcode::Reverse, V->Ty, V)->result();
}

Value *VectorChunk::read(const Access &A, Type Ty, Mask Active) {
  Values Operands = {Guards.first(A.array()), startOf(A)};
  if (Active)
    Operands.push_back(inMemoryOrder(A, Active));
  return inMemoryOrder(A, B.emit(Opcode::LoadLanes, Ty, Operands)->result());
}

Value *VectorChunk::loadSpaced(const Op &O) {
  Value *Index = O.operand(1);
  Guards.requireInBounds(Index, O.operand(0));
  Value *Stride = Guards.strideOf(Index);
  Value *Start = B.wrapping(Opcode::Add, Guards.first(Index),
                            B.wrapping(Opcode::Mul, Turn, Stride));
  return inTurnOrder(B.emit(Opcode::LoadSpaced, typeOf(O.result()),
                            {Guards.first(O.operand(0)), Start, Stride})
                         ->result());
}

Value *VectorChunk::load(const Op &O, Mask Active) {
  if (Plan.isSpaced(O))
    return loadSpaced(O);
  const Access &A = Plan.accessOf(O);
  Type Ty = typeOf(O.result());
  Value *Array = Guards.first(A.array());
  Mask Touched = Present;
  if (A.IsCertain) {
    Guards.requireInBounds(A.index(), A.array());
  } else {
    Value *Length = splat(B.length(Array), typeOf(Element::I64));
    Value *Indexes = B.wrapping(
        Opcode::Add, splat(startOf(A), typeOf(Element::I64)),
        inMemoryOrder(A,
                      B.emit(Opcode::LaneNumbers, Length->Ty, {})->result()));
    Touched = both(Active, B.test(Opcode::Below, Indexes, Length));
  }
  if (A.Stride == 0)
    return splat(
        B.emit(Opcode::Load, O.result()->Ty, {Array, Guards.first(A.index())})
            ->result(),
        Ty);
  Value *Loaded = read(A, Ty, Touched);
  for (const PendingStore &S : Stores) {
    if (!S.Where->sameElement(A))
      continue;
    Value *Stored = B.convert(S.Stored, Ty);
    Loaded = S.Lanes ? B.select(S.Lanes, Stored, Loaded) : Stored;
  }
  return Loaded;
}

void VectorChunk::store(const Op &O, Mask Active) {
  const Access &A = Plan.accessOf(O);
  if (A.IsCertain)
    Guards.requireInBounds(A.index(), A.array());
  Value *Stored = lanesOf(O.operand(2), laneFor(Range::of(A.array()->Ty.Of)));
  if (Stores.empty() || !Stores.back().Where->sameElement(A)) {
    Stores.push_back({&A, Stored, Active});
    return;
  }
  PendingStore &Last = Stores.back();
  Last.Stored = Active ? B.select(Active, Stored, Last.Stored) : Stored;
  Last.Lanes =
      Active && Last.Lanes ? B.binary(Opcode::Or, Active, Last.Lanes) : nullptr;
}

/// Fails a chunk that changes an element which every turn loads.
void VectorChunk::guardFixedLoads() {
  for (const Access &Fixed : Plan.accesses()) {
    if (Fixed.Stride != 0)
      continue;
    for (const PendingStore &S : Stores) {
      if (!mayAlias(Fixed.array(), S.Where->array()))
        continue;
      Value *Array = Guards.first(Fixed.array());
      Value *Index = Guards.first(Fixed.index());
      Value *Offset = B.wrapping(Opcode::Sub, Index, startOf(*S.Where));
      // In lanes of any width, the offset is right if it is in the chunk.
      Type Ty = S.Stored->Ty;
      Value *IsNear = B.binary(
          Opcode::And, B.test(Opcode::Below, Offset, B.integer(Lanes)),
          B.test(Opcode::SameArray, Array, Guards.first(S.Where->array())));
      Value *Hit = B.test(
          Opcode::Equal, splat(B.select(IsNear, Offset, B.integer(-1)), Ty),
          inMemoryOrder(*S.Where,
                        B.emit(Opcode::LaneNumbers, Ty, {})->result()));
      Value *Old =
          B.emit(Opcode::Load, Type::integer(), {Array, Index})->result();
      failWhere(both(Hit, B.test(Opcode::NotEqual, S.Stored, splat(Old, Ty))),
                S.Lanes);
    }
  }
}

void VectorChunk::write(const PendingStore &S) {
  const Access &A = *S.Where;
  Value *Stored = S.Stored;
  Mask Touched = S.Lanes;
  if (Touched && A.IsCertain && !Plan.hasMasks()) {
    Stored = B.select(Touched, Stored, read(A, Stored->Ty, nullptr));
    Touched = nullptr;
  }
  Values Operands = {Guards.first(A.array()), startOf(A),
                     inMemoryOrder(A, Stored)};
  if (Touched)
    Operands.push_back(inMemoryOrder(A, Touched));
  B.emit(Opcode::StoreLanes, {}, Operands);
}

} // namespace lilac::transform
