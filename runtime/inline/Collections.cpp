// The fast paths of collections: their elements, and their counts of
// references.

#include "../collections/Bigs.h"
#include "../collections/Collection.h"

namespace lilac::runtime {

template <typename T> static T &at(Int Row, Int Index) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): Core has no type for an address.
  return reinterpret_cast<T *>(Row)[Index];
}

/// Reals are stored as reals, so LLVM knows that they replace no other payload.
static void store(Collection Into, Int Index, OwnedTagged Value) {
  if (Value.Is == RealKind)
    reinterpret_cast<Real *>(listOf(Into).Values.Cells)[Index] = realIn(Value);
  else
    listOf(Into).Values.Cells[Index].Payload = Value.Payload;
}

void lilac_retainCollection(Collection C) { retain(C); }
void lilac_releaseCollection(Collection C) { release(C); }
void lilac_retainTagged(Tagged V) { retain(V); }
void lilac_releaseTagged(OwnedTagged V) { release(V); }

Int lilac_countElements(Collection In) { return listOf(In).Values.Size; }
Int lilac_countKeys(Collection In) { return mapOf(In).Count; }

Int lilac_rowAddress(Collection In) {
  return reinterpret_cast<Int>(listOf(In).Values.Cells);
}

Real lilac_realElement(Int Row, Int Index) { return at<Real>(Row, Index); }

Int lilac_wordElement(Int Row, Int Index) {
  return static_cast<Int>(at<Cell>(Row, Index).Payload);
}

void lilac_setRealElement(Int Row, Int Index, Real Value) {
  at<Real>(Row, Index) = Value;
}

void lilac_setWordElement(Int Row, Int Index, Int Value) {
  at<Cell>(Row, Index).Payload = Value;
}

Tagged lilac_taggedElement(Collection In, Int Index) {
  return listOf(In).Values[Index];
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
