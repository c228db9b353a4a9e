// Builds the vector code for one chunk: its loads and stores.
//
// An access that every iteration makes has its bounds tested before the loop.
// Any other is masked. A load is also masked by its own bounds, since it runs
// before the chunk's checks are tested. Where there is no such mask, the chunk
// tests that all lanes are in bounds, and touches them all: no other thread
// exists, so a conditional store may load, blend and store every lane.

#include "VectorChunk.h"

#include "lilac/Transform/Thresholds.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

/// The lowest index that the chunk touches.
Value *VectorChunk::startOf(const Access &A) {
  Value *First = Guards.first(A.index());
  if (A.Stride > 0)
    return B.wrapping(Opcode::Add, First, Iteration);
  return B.wrapping(Opcode::Sub,
                    B.wrapping(Opcode::Sub, First, B.integer(Lanes - 1)),
                    Iteration);
}

/// Converts between the chunk's lane order and the access's order in memory.
Value *VectorChunk::inMemoryOrder(const Access &A, Value *V) {
  if ((A.Stride < 0) == Plan.isReversed())
    return V;
  return B.emit(Opcode::Reverse, V->Ty, V)->result();
}

VectorChunk::Mask VectorChunk::inBounds(const Access &A) {
  Type Words = typeOf(Element::I64);
  Value *Length = splat(B.length(Guards.first(A.array())), Words);
  Value *Start = splat(startOf(A), Words);
  Value *Offsets = B.emit(Opcode::LaneNumbers, Words, {})->result();
  return B.test(Opcode::Below,
                B.wrapping(Opcode::Add, Start, inMemoryOrder(A, Offsets)),
                Length);
}

bool VectorChunk::touchesAllLanes(const Access &A) const {
  return A.IsEager || (A.IsUnconditional && !(Own.IsMasked && Unit.HasMasks));
}

/// Tests the bounds of the lanes that the loop's guards do not cover.
void VectorChunk::testSpans(BailOut BailIf) {
  for (const Access &A : Plan.accesses()) {
    if (A.Stride == 0 || !touchesAllLanes(A) || !(A.IsEager || Own.IsMasked))
      continue;
    Value *Length = B.length(Guards.first(A.array()));
    Value *Starts = B.binary(
        Opcode::Max, B.wrapping(Opcode::Sub, Length, B.integer(Lanes - 1)),
        B.integer(0));
    BailIf(B.invert(B.test(Opcode::Below, startOf(A), Starts)));
  }
}

Value *VectorChunk::read(const Access &A, Type Ty, Mask Active) {
  Values Operands = {Guards.first(A.array()), startOf(A)};
  if (Active)
    Operands.push_back(inMemoryOrder(A, Active));
  return inMemoryOrder(A, B.emit(Opcode::LoadLanes, Ty, Operands)->result());
}

Value *VectorChunk::loadStrided(const Op &O) {
  Value *Index = O.operand(1);
  Guards.requireInBounds(Index, O.operand(0));
  Value *Stride = Guards.strideOf(Index);
  Value *Start = B.wrapping(Opcode::Add, Guards.first(Index),
                            B.wrapping(Opcode::Mul, Iteration, Stride));
  return inIterationOrder(B.emit(Opcode::LoadStrided, typeOf(O.result()),
                                 {Guards.first(O.operand(0)), Start, Stride})
                              ->result());
}

Value *VectorChunk::load(const Op &O, Mask Active) {
  if (Plan.isStrided(O))
    return loadStrided(O);
  const Access &A = Plan.accessOf(O);
  Type Ty = typeOf(O.result());
  Value *Array = Guards.first(A.array());
  if (A.IsUnconditional)
    Guards.requireInBounds(A.index(), A.array());
  Mask Touched = touchesAllLanes(A)  ? nullptr
                 : A.IsUnconditional ? Present
                                     : both(Active, inBounds(A));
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
  if (A.IsUnconditional)
    Guards.requireInBounds(A.index(), A.array());
  Value *Stored = lanesOf(O.operand(2), laneFor(Range::of(A.array()->Ty.Of)));
  Stores.push_back({&A, Stored, Active});
}

/// Fails a chunk in which a store changes the element of a loop-invariant load.
void VectorChunk::guardFixedLoad(const Hazard &H) {
  const PendingStore &S = *find_if(Stores, [&](const PendingStore &Own) {
    return Own.Where->O == H.Store.O;
  });
  Value *Array = Guards.first(H.Other.array());
  Value *Index = Guards.first(H.Other.index());
  Value *Offset = B.wrapping(Opcode::Sub, Index, startOf(H.Store));
  // In lanes of any width, the offset is right if it is in the chunk.
  Type Ty = S.Stored->Ty;
  Value *IsNear =
      B.binary(Opcode::And, B.test(Opcode::Below, Offset, B.integer(Lanes)),
               B.test(Opcode::SameArray, Array, Guards.first(H.Store.array())));
  Value *Hit = B.test(
      Opcode::Equal, splat(B.select(IsNear, Offset, B.integer(-1)), Ty),
      inMemoryOrder(H.Store, B.emit(Opcode::LaneNumbers, Ty, {})->result()));
  Value *Old = B.emit(Opcode::Load, Type::integer(), {Array, Index})->result();
  failWhere(both(Hit, B.test(Opcode::NotEqual, S.Stored, splat(Old, Ty))),
            S.Lanes);
}

void VectorChunk::write(const Access &A, Value *Stored, Mask Touched) {
  Values Operands = {Guards.first(A.array()), startOf(A),
                     inMemoryOrder(A, Stored)};
  if (Touched)
    Operands.push_back(inMemoryOrder(A, Touched));
  B.emit(Opcode::StoreLanes, {}, Operands);
}

/// Writes back the old values of the lanes that do not store. In a large array,
/// which may be sparse, zeroes are not written over zeroes: that could touch
/// pages that the program never does.
void VectorChunk::blend(const PendingStore &S) {
  Value *Array = Guards.first(S.Where->array());
  Value *Old = read(*S.Where, S.Stored->Ty, nullptr);
  Value *Blended = B.select(S.Lanes, S.Stored, Old);
  Value *Limit =
      B.integer(thresholds::MostBytesToFill * 8 / bitsOf(Array->Ty.Of));
  B.block([&](Op *Skipped) {
    B.ifThen(B.test(Opcode::Less, Limit, B.length(Array)), [&] {
       Value *IsSet =
           B.test(Opcode::NotEqual, B.binary(Opcode::Or, Old, Blended),
                  B.zero(Old->Ty));
       B.leaveUnless(B.emit(Opcode::ReduceOr, Type::boolean(), IsSet)->result(),
                     Skipped);
     })->IsRare = true;
    write(*S.Where, Blended, nullptr);
  });
}

/// Successive stores to one element become one store.
void VectorChunk::writeAll() {
  SmallVector<PendingStore> Merged;
  for (const PendingStore &S : Stores) {
    if (Merged.empty() || !Merged.back().Where->sameElement(*S.Where)) {
      Merged.push_back(S);
      continue;
    }
    PendingStore &Last = Merged.back();
    Last.Stored = S.Lanes ? B.select(S.Lanes, S.Stored, Last.Stored) : S.Stored;
    Last.Lanes = S.Lanes && Last.Lanes
                     ? B.binary(Opcode::Or, S.Lanes, Last.Lanes)
                     : nullptr;
  }
  for (const PendingStore &S : Merged) {
    if (S.Lanes && !Unit.HasMasks && touchesAllLanes(*S.Where))
      blend(S);
    else
      write(*S.Where, S.Stored, S.Lanes);
  }
}

Values VectorChunk::snapshot() {
  Values Spans;
  for (const PendingStore &S : Stores)
    Spans.push_back(read(*S.Where, S.Stored->Ty, inBounds(*S.Where)));
  return Spans;
}

void VectorChunk::restore(ArrayRef<Value *> Snapshot) {
  for (auto [S, Span] : zip(Stores, Snapshot))
    write(*S.Where, Span, inBounds(*S.Where));
}

} // namespace lilac::transform
