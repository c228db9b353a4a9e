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
  Values.Uniform = Each.Is;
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

Collection lilac_joinLists(Site Where, Collection Left, Collection Right) {
  const Collection Made = lilac_newList(Where, listOf(Left).Values.Size +
                                                   listOf(Right).Values.Size);
  listOf(Made).Values.appendAll(Where, listOf(Left).Values);
  listOf(Made).Values.appendAll(Where, listOf(Right).Values);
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
  Values.move(Index, Index + 1, Values.Size - Index);
}

} // namespace lilac::runtime
