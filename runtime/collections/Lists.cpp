// Makes lists, and changes their lengths.

#include "Collection.h"

namespace lilac::runtime {

Collection lilac_newList(Site Where, Int Room) {
  List &Made = newCollection(Where, /*IsMap=*/false);
  Made.Values.reserve(Where, Room);
  return handleOf(Made);
}

Collection lilac_copyCollection(Site Where, Collection Original) {
  if (listOf(Original).IsMap)
    return copyMap(Where, mapOf(Original));
  const Collection Made = lilac_newList(Where, 0);
  listOf(Made).Values.appendAll(Where, listOf(Original).Values);
  return Made;
}

Collection lilac_filledList(Site Where, Int Count, Tagged Each) {
  const Collection Made = lilac_newList(Where, Count);
  Row &Values = listOf(Made).Values;
  Values.Uniform = static_cast<int32_t>(Each.Is);
  Cell *const Cells = Values.Cells;
  if (isCollection(Each)) {
    for (Int I = 0; I < Count; ++I)
      Cells[I].Payload = static_cast<uint64_t>(
          lilac_copyCollection(Where, Collection{Each.Payload}));
  } else {
    for (Int I = 0; I < Count; ++I)
      Cells[I].Payload = Each.Payload;
    for (Int I = Each.Is == RealKind ? Count : 0; I < Count; ++I)
      retain(Each);
  }
  Values.Size = Count < 0 ? 0 : Count;
  return Made;
}

/// With the only reference to the left one, `a + [x]` is a push.
Collection lilac_joinLists(Site Where, OwnedCollection Left, Collection Right) {
  Row &First = listOf(Left).Values;
  const Row &Second = listOf(Right).Values;
  const Int Size = First.Size + Second.Size;
  if (listOf(Left).References == 1) {
    if (Size > First.Capacity)
      First.reserve(Where, Size < 2 * First.Size ? 2 * First.Size : Size);
    First.appendAll(Where, Second);
    return Left;
  }
  const Collection Made = lilac_newList(Where, Size);
  listOf(Made).Values.appendAll(Where, First);
  listOf(Made).Values.appendAll(Where, Second);
  release(Left);
  return Made;
}

void lilac_pushAnyElement(Site Where, Collection Into, OwnedTagged Value) {
  listOf(Into).Values.append(Where, Value);
}

void lilac_setAnyElement(Site Where, Collection Into, Int Index,
                         OwnedTagged Value) {
  Row &Values = listOf(Into).Values;
  const Tagged Old = Values[Index];
  Values.admit(Where, Value.Is);
  Values.put(Index, Value);
  release(Old);
}

void lilac_insertElement(Site Where, Collection Into, Int Index,
                         OwnedTagged Value) {
  Row &Values = listOf(Into).Values;
  Values.prepare(Where, Value.Is);
  Values.move(Index + 1, Index, Values.Size++ - Index);
  Values.put(Index, Value);
}

void lilac_closeGap(Collection In, Int Index) {
  Row &Values = listOf(In).Values;
  if (Index >= Values.Size / 2 || Values.Skipped == UINT32_MAX) {
    Values.move(Index, Index + 1, Values.Size - Index);
    return;
  }
  Values.move(1, 0, Index);
  ++Values.Cells;
  --Values.Capacity;
  ++Values.Skipped;
}

} // namespace lilac::runtime
