// Compares values by their contents, and sorts lists.

#include "../Failure.h"
#include "../Stack.h"
#include "Bigs.h"
#include "Collection.h"

namespace lilac::runtime {

Real compareNumbers(Tagged Left, Tagged Right) {
  if (Left.Is == RealKind && Right.Is == RealKind)
    return realIn(Left) == realIn(Right) ? 0 : realIn(Left) - realIn(Right);
  if (Left.Is == RealKind)
    return -Bigs.CompareWithReal(bigIn(Right), realIn(Left));
  if (Right.Is == RealKind)
    return Bigs.CompareWithReal(bigIn(Left), realIn(Right));
  return static_cast<Real>(Bigs.Compare(bigIn(Left), bigIn(Right)));
}

static Int compareStrings(Tagged Left, Tagged Right) {
  if (isShort(String{Left.Payload}) && isShort(String{Right.Payload}))
    return (Left.Payload > Right.Payload) - (Left.Payload < Right.Payload);
  return lilac_compareLongStrings(String{Left.Payload}, String{Right.Payload});
}

bool areEqual(Site Where, Tagged Left, Tagged Right) {
  if (isNumber(Left) && isNumber(Right))
    return compareNumbers(Left, Right) == 0;
  if (Left.Is != Right.Is)
    return false;
  if (Left.Is == StringKind)
    return compareStrings(Left, Right) == 0;
  return lilac_equalCollections(Where, Collection{Left.Payload},
                                Collection{Right.Payload});
}

static bool areEqual(Site Where, const Map &Left, Collection Right) {
  if (Left.Count != mapOf(Right).Count)
    return false;
  for (Int I = 0; I < Left.Keys.Size; ++I) {
    if (Left.Keys.kindAt(I) == UnsetKind)
      continue;
    const Int Other = lilac_findKey(Right, Left.Keys[I]);
    if (Other < 0 ||
        !areEqual(Where, Left.Values[I], mapOf(Right).Values[Other]))
      return false;
  }
  return true;
}

Bool lilac_equalCollections(Site Where, Collection Left, Collection Right) {
  if (Left == Right)
    return true;
  const RecursionLevel Level(Where);
  if (listOf(Left).IsMap)
    return areEqual(Where, mapOf(Left), Right);
  const Row &First = listOf(Left).Values;
  const Row &Second = listOf(Right).Values;
  Int Same = 0;
  while (First.Size == Second.Size && Same < First.Size &&
         areEqual(Where, First[Same], Second[Same]))
    ++Same;
  return Same == First.Size && Same == Second.Size;
}

Bool lilac_listContains(Site Where, Collection In, Tagged Wanted) {
  const Row &Values = listOf(In).Values;
  const bool AreReals = Values.Uniform == RealKind && Wanted.Is == RealKind;
  for (Int I = 0; I < Values.Size; ++I)
    if (AreReals ? realIn(Values[I]) == realIn(Wanted)
                 : areEqual(Where, Values[I], Wanted))
      return true;
  return false;
}

/// A stable merge sort. `Spare` has room for half of the items.
template <typename Item, typename Order>
static void mergeSort(Item *Items, Int Count, Item *Spare, Order IsBefore) {
  constexpr Int LongestInsertion = 8;
  if (Count <= LongestInsertion) {
    for (Int I = 1; I < Count; ++I) {
      const Item Next = Items[I];
      Int To = I;
      for (; To > 0 && IsBefore(Next, Items[To - 1]); --To)
        Items[To] = Items[To - 1];
      Items[To] = Next;
    }
    return;
  }
  const Int Half = Count / 2;
  mergeSort(Items, Half, Spare, IsBefore);
  mergeSort(Items + Half, Count - Half, Spare, IsBefore);
  if (!IsBefore(Items[Half], Items[Half - 1]))
    return;
  __builtin_memcpy(Spare, Items, Half * sizeof(Item));
  const Item *Left = Spare;
  const Item *Right = Items + Half;
  Item *To = Items;
  while (Left != Spare + Half && Right != Items + Count) {
    const bool TakesRight = IsBefore(*Right, *Left);
    *To++ = *(TakesRight ? Right : Left);
    Right += TakesRight;
    Left += !TakesRight;
  }
  __builtin_memcpy(To, Left, (Spare + Half - Left) * sizeof(Item));
}

static bool isNan(Tagged V) {
  return V.Is == RealKind && __builtin_isnan(realIn(V));
}

static bool isBefore(Tagged Left, Tagged Right) {
  if (Left.Is == StringKind)
    return compareStrings(Left, Right) < 0;
  return isNan(Right) ? !isNan(Left) : compareNumbers(Left, Right) < 0;
}

static void sort(Site Where, Row &Values) {
  const Int Count = Values.Size;
  const bool IsMixed = Values.Uniform == Row::Mixed;
  const Buffer Room = allocateBuffer(
      (IsMixed ? 3 * sizeof(Tagged) : sizeof(Cell)) * (Count / 2 + 1));
  if (!Room.Start)
    trapNoRoomForElements(Where, Count);
  if (IsMixed) {
    auto *Items = static_cast<Tagged *>(Room.Start);
    for (Int I = 0; I < Count; ++I)
      Items[I] = Values[I];
    mergeSort(Items, Count, Items + Count, isBefore);
    for (Int I = 0; I < Count; ++I)
      Values.put(I, Items[I]);
  } else if (Values.Uniform == RealKind) {
    mergeSort(Values.Cells, Count, static_cast<Cell *>(Room.Start),
              [](Cell Left, Cell Right) {
                const Real First = realIn({Left.Payload, RealKind});
                return !(First >= realIn({Right.Payload, RealKind})) &&
                       !__builtin_isnan(First);
              });
  } else {
    mergeSort(Values.Cells, Count, static_cast<Cell *>(Room.Start),
              [Is = Values.kindAt(0)](Cell Left, Cell Right) {
                return isBefore({Left.Payload, Is}, {Right.Payload, Is});
              });
  }
  freeBuffer(Room);
}

Collection lilac_sortedList(Site Where, Collection Original) {
  const Row &Values = listOf(Original).Values;
  for (Int I = 0; I < Values.Size; ++I)
    if (isNumber(Values[0]) ? !isNumber(Values[I])
                            : Values.kindAt(I) != StringKind) {
      fail(Where,
           "type mismatch: 'sorted' needs all numbers or all strings, but "
           "element ",
           I + 1,
           isCollection(Values[I]) ? " is neither" : " differs from the first");
      return lilac_newList(Where, 0);
    }
  const Collection Made = lilac_copyCollection(Where, Original);
  if (Values.Size > 1)
    sort(Where, listOf(Made).Values);
  return Made;
}

} // namespace lilac::runtime
