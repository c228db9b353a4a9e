// How lists and maps are held, for the runtime's inlined and out-of-line code.
//
// A list is a row of payloads, so one of numbers is a plain array of doubles.
// While all its elements have one kind, that kind is stored once. The first
// element of another kind adds a row of tags, a byte each.

#ifndef LILAC_RUNTIME_COLLECTIONS_COLLECTION_H
#define LILAC_RUNTIME_COLLECTIONS_COLLECTION_H

#include "../Allocator.h"
#include "../Strings.h"
#include "lilac/Runtime/Big.h"

namespace lilac::runtime {

/// A type of its own, so that LLVM knows that storing one changes no header.
struct Cell {
  uint64_t Payload;
};

/// It owns its elements. All zeroes are an empty row.
struct Row {
  static constexpr int32_t Mixed = -1;

  Cell *Cells;
  Int Size;
  Int Capacity;
  int32_t Uniform; ///< The kind of every element, or `Mixed`.
  /// The storage starts so many elements earlier. So the first element of a
  /// queue is removed in constant time.
  uint32_t Skipped;
  Buffer Tags; ///< If it is mixed.

  uint8_t *tags() const { return static_cast<uint8_t *>(Tags.Start) + Skipped; }
  Kind kindAt(Int Index) const {
    return static_cast<Kind>(Uniform == Mixed ? tags()[Index] : Uniform);
  }
  Tagged operator[](Int Index) const {
    // Inlined code stores a real as a real.
    uint64_t Payload;
    __builtin_memcpy(&Payload, Cells + Index, sizeof Payload);
    return {Payload, kindAt(Index)};
  }

  /// Writes an element of a kind that has been admitted, over no reference.
  // NOLINTNEXTLINE(readability-make-member-function-const): it changes the row.
  void put(Int Index, OwnedTagged Value) {
    Cells[Index].Payload = Value.Payload;
    if (Uniform == Mixed)
      tags()[Index] = Value.Is;
  }
  void append(Site Where, OwnedTagged Value) {
    if (Size == Capacity || Uniform != Value.Is)
      prepare(Where, Value.Is);
    put(Size++, Value);
  }

  // Row.cpp. These trap before they change anything.
  void reserve(Site Where, Int Wanted);
  /// Makes room for one more element, of this kind.
  void prepare(Site Where, Kind Added);
  void admit(Site Where, Kind Stored);
  /// Appends new references to all the elements of another row.
  void appendAll(Site Where, const Row &Other);
  void move(Int To, Int From, Int Count);
  /// Frees the storage, but not the elements.
  void free();
};

struct List {
  union {
    Int References;
    List *NextToFree;
  };
  Row Values;
  /// The number of the printing that is now inside it, if one is.
  uint64_t Visitor : 63;
  bool IsMap : 1;
};

/// Its keys are beside their values, in the order in which they were first set.
/// A removed key is unset until the rows are compacted. See Maps.cpp for the
/// table.
struct Map : List {
  Row Keys;
  Int Count;
  Int LastFound;
  uint64_t *Slots;
  uint64_t SlotCount;
};

// NOLINTBEGIN(performance-no-int-to-ptr): a payload may be an address.
inline List &listOf(Collection C) { return *reinterpret_cast<List *>(C); }
inline Map &mapOf(Collection C) { return *reinterpret_cast<Map *>(C); }
inline Int &referencesOf(Big Large) {
  return *reinterpret_cast<Int *>(static_cast<Int>(Large) & BigAddressMask);
}
// NOLINTEND(performance-no-int-to-ptr)

inline Collection handleOf(List &L) {
  return Collection{reinterpret_cast<uint64_t>(&L)};
}
inline Tagged tag(String S) { return {wordOf(S), StringKind}; }
inline Real realIn(Tagged V) { return __builtin_bit_cast(Real, V.Payload); }
inline Big bigIn(Tagged V) { return static_cast<Big>(V.Payload); }
inline bool isNumber(Tagged V) { return V.Is == RealKind || V.Is == BigKind; }
inline bool isCollection(Tagged V) {
  return V.Is == ListKind || V.Is == MapKind;
}
inline bool holdsString(Tagged V) {
  return V.Is == StringKind || V.Is == FailureKind;
}
inline bool holdsLargeBig(Tagged V) {
  return V.Is == BigKind && V.Payload + SmallLimit >= 2 * uint64_t{SmallLimit};
}

// The slow paths of inline/Collections.cpp.
extern "C" {
void lilac_freeCollection(List *Dead);
void lilac_freeTaggedBig(Big Dead);
/// Moves the elements on one side together, in a list whose size has been
/// reduced.
void lilac_closeGap(Collection In, Int Index);
void lilac_pushAnyElement(Site Where, Collection Into, OwnedTagged Value);
void lilac_setAnyElement(Site Where, Collection Into, Int Index,
                         OwnedTagged Value);
}

// A variable that has no collection yet holds 0, and so does a removed value.

inline void retain(Collection C) {
  if (C != Collection{})
    ++listOf(C).References;
}

inline void release(Collection C) {
  if (C != Collection{} && --listOf(C).References == 0) [[unlikely]]
    lilac_freeCollection(&listOf(C));
}

inline void retain(Tagged V) {
  if (V.Is <= RealKind)
    return;
  if (holdsString(V))
    retain(String{V.Payload});
  else if (isCollection(V))
    retain(Collection{V.Payload});
  else if (holdsLargeBig(V))
    ++referencesOf(bigIn(V));
}

inline void release(OwnedTagged V) {
  if (V.Is <= RealKind)
    return;
  if (holdsString(V))
    release(String{V.Payload});
  else if (isCollection(V))
    release(Collection{V.Payload});
  else if (holdsLargeBig(V) && --referencesOf(bigIn(V)) == 0)
    lilac_freeTaggedBig(bigIn(V));
}

/// An empty list, or map, with one reference.
List &newCollection(Site Where, bool IsMap);
Collection copyMap(Site Where, const Map &Original);
[[noreturn]] void trapNoRoomForElements(Site Where, Int Count);

/// The sign of the true difference of two numbers, or NaN.
Real compareNumbers(Tagged Left, Tagged Right);
bool areEqual(Site Where, Tagged Left, Tagged Right);

/// Appends what `print` writes for a value.
String appendValue(Site Where, OwnedString To, Tagged Value);
/// A value as it is written inside a list, cut after so many bytes.
String describeValue(Site Where, Tagged Value, Int Limit);

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_COLLECTIONS_COLLECTION_H
