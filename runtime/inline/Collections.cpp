// The fast paths of collections: their elements, and their counts of
// references.

#include "../collections/Bigs.h"
#include "../collections/Collection.h"

namespace lilac::runtime {

static Real &realAt(Collection In, Int Index) {
  return reinterpret_cast<Real *>(listOf(In).Values.Cells)[Index];
}

/// Reals are stored as reals, so LLVM knows that they replace no other payload.
static void store(Collection Into, Int Index, OwnedTagged Value) {
  if (Value.Is == RealKind)
    realAt(Into, Index) = realIn(Value);
  else
    listOf(Into).Values.Cells[Index].Payload = Value.Payload;
}

void lilac_retainCollection(Collection C) { retain(C); }
void lilac_releaseCollection(Collection C) { release(C); }
void lilac_retainTagged(Tagged V) { retain(V); }
void lilac_releaseTagged(OwnedTagged V) { release(V); }

/// The assumption reads the row's address where the count is read. So when the
/// count has moved out of a loop, LLVM reuses that address inside it.
Int lilac_countElements(Collection In) {
  const Row &Values = listOf(In).Values;
  __builtin_assume(Values.Cells || Values.Size == 0);
  return Values.Size;
}

Int lilac_countKeys(Collection In) { return mapOf(In).Count; }

Real lilac_realElement(Collection In, Int Index) { return realAt(In, Index); }

Int lilac_wordElement(Collection In, Int Index) {
  return static_cast<Int>(listOf(In).Values.Cells[Index].Payload);
}

Tagged lilac_taggedElement(Collection In, Int Index) {
  return listOf(In).Values[Index];
}

void lilac_setRealElement(Collection Into, Int Index, Real Value) {
  realAt(Into, Index) = Value;
}

void lilac_setWordElement(Collection Into, Int Index, Int Value) {
  listOf(Into).Values.Cells[Index].Payload = Value;
}

void lilac_setTaggedElement(Site Where, Collection Into, Int Index,
                            OwnedTagged Value) {
  if (listOf(Into).Values.Uniform != Value.Is) [[unlikely]] {
    lilac_setAnyElement(Where, Into, Index, Value);
    return;
  }
  const Tagged Old = {listOf(Into).Values[Index].Payload, Value.Is};
  store(Into, Index, Value);
  release(Old);
}

void lilac_pushElement(Site Where, Collection Into, OwnedTagged Value) {
  Row &Values = listOf(Into).Values;
  if (Values.Size == Values.Capacity || Values.Uniform != Value.Is) [[unlikely]]
    lilac_pushAnyElement(Where, Into, Value);
  else
    store(Into, Values.Size++, Value);
}

void lilac_removeElement(Collection From, Int Index) {
  Row &Values = listOf(From).Values;
  const Tagged Old = Values[Index];
  if (Index != --Values.Size)
    lilac_closeGap(From, Index);
  release(Old);
}

Real lilac_realOfBig(Big Value) {
  const Tagged Held = {static_cast<uint64_t>(Value), BigKind};
  if (holdsLargeBig(Held)) [[unlikely]]
    return lilac_realOfLargeBig(Value);
  return static_cast<Real>(static_cast<Int>(Value));
}

} // namespace lilac::runtime
