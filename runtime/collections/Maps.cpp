// Maps, as hash tables that keep the order of their keys.
//
// The table is open-addressed with linear probing, and at most half full. A
// slot is 0, or holds the upper half of a key's hash and its index in the rows,
// plus one. The hash folds a full product, so every bit of a key reaches those
// of the slot, and it is seeded, so no set of keys is slow in every run.

#include "../Reals.h"
#include "../platform/Random.h"
#include "Bigs.h"
#include "Collection.h"

namespace lilac::runtime {

constexpr uint64_t LeastSlots = 8;
constexpr uint64_t CachedSlots = 32768;
constexpr Int MostKeys = Int{1} << 31;

static uint64_t Seed;

static uint64_t fold(uint64_t Left, uint64_t Right) {
  const auto Product = static_cast<unsigned __int128>(Left) * Right;
  return static_cast<uint64_t>(Product) ^ static_cast<uint64_t>(Product >> 64);
}

static uint64_t mix(uint64_t State, uint64_t Word) {
  constexpr uint64_t GoldenRatio = 0x9e3779b97f4a7c15;
  return fold(State ^ Word, GoldenRatio);
}

/// A whole word must be readable at each of the bytes.
static uint64_t hashOf(Text In) {
  uint64_t State = Seed + In.Size;
  for (Int At = 0; At < In.Size; At += 8) {
    const Int Unused = At + 8 > In.Size ? At + 8 - In.Size : 0;
    State = mix(State, loadWord(In.Bytes + At) >> (8 * Unused));
  }
  return State;
}

/// Numbers of one value have one hash, whatever their kinds.
[[gnu::always_inline]] static inline uint32_t hashOf(Tagged Key) {
  uint64_t Word = Key.Payload;
  if (Key.Is == RealKind) {
    Word = bitsOf(realIn(Key) + 0.0);
  } else if (Key.Is == StringKind) {
    if (!isShort(String{Word}))
      Word = hashOf({bytesOf(headerOf(String{Word})), sizeOf(String{Word})});
  } else if (const Real Near = Bigs.Nearest(bigIn(Key));
             isBelow(Near, ExactLimit) ||
             Bigs.CompareWithReal(bigIn(Key), Near) == 0) {
    Word = bitsOf(Near);
  } else if (holdsLargeBig(Key)) {
    Word = hashOf(Bigs.Magnitude(bigIn(Key)));
  }
  return mix(mix(Seed, Word), 0) >> 32;
}

[[gnu::always_inline]] static inline bool isSameKey(Tagged Own, Tagged Key) {
  if (Own.Is == Key.Is && Own.Payload == Key.Payload)
    return true;
  if (Own.Is != StringKind || Key.Is != StringKind)
    return isNumber(Own) && isNumber(Key) && compareNumbers(Own, Key) == 0;
  const String Left{Own.Payload};
  const String Right{Key.Payload};
  return !isShort(Left) && !isShort(Right) && sizeOf(Left) == sizeOf(Right) &&
         lilac_compareLongStrings(Left, Right) == 0;
}

static uint64_t slotFor(uint32_t Hash, Int Index) {
  return uint64_t{Hash} << 32 | (Index + 1);
}
static uint32_t hashIn(uint64_t Slot) { return Slot >> 32; }
static Int indexIn(uint64_t Slot) {
  return Int{static_cast<uint32_t>(Slot)} - 1;
}

/// The slot that has the key, or else the empty one where it belongs.
[[gnu::always_inline]] static inline uint64_t &probe(const Map &M, Tagged Key,
                                                     uint32_t Hash) {
  for (uint64_t At = Hash;; ++At) {
    uint64_t &Slot = M.Slots[At & (M.SlotCount - 1)];
    if (Slot == 0 ||
        (hashIn(Slot) == Hash && isSameKey(M.Keys[indexIn(Slot)], Key)))
      return Slot;
  }
}

static void insertSlot(Map &M, uint64_t Slot) {
  uint64_t At = hashIn(Slot);
  while (M.Slots[At & (M.SlotCount - 1)] != 0)
    ++At;
  M.Slots[At & (M.SlotCount - 1)] = Slot;
}

/// Gives false if memory cannot hold the new table.
static bool resizeTable(Map &M, uint64_t SlotCount) {
  uint64_t *const Old = M.Slots;
  const uint64_t OldCount = M.SlotCount;
  auto *New = static_cast<uint64_t *>(allocate(SlotCount * sizeof(uint64_t)));
  if (!New)
    return false;
  M.Slots = New;
  M.SlotCount = SlotCount;
  for (uint64_t At = 0; At < OldCount; ++At)
    if (Old[At] != 0)
      insertSlot(M, Old[At]);
  if (Old)
    deallocate(Old, OldCount * sizeof(uint64_t));
  return true;
}

Collection lilac_newMap(Site Where) {
  if (Seed == 0)
    Seed = platform::freshSeed() | 1;
  return handleOf(newCollection(Where, /*IsMap=*/true));
}

/// A program often tests a key, reads it and sets it, so the last one comes
/// first.
[[gnu::always_inline]] static inline bool isLastFound(const Map &M,
                                                      Tagged Key) {
  return M.LastFound < M.Keys.Size && isSameKey(M.Keys[M.LastFound], Key);
}

Int lilac_findKey(Collection In, Tagged Key) {
  Map &M = mapOf(In);
  if (isLastFound(M, Key))
    return M.LastFound;
  // A walk over the keys in their order need not visit a table that the cache
  // cannot hold.
  if (M.SlotCount > CachedSlots && M.LastFound + 1 < M.Keys.Size &&
      isSameKey(M.Keys[M.LastFound + 1], Key))
    return ++M.LastFound;
  const Int Index = M.Count == 0 ? -1 : indexIn(probe(M, Key, hashOf(Key)));
  if (Index >= 0)
    M.LastFound = Index;
  return Index;
}

void lilac_setKey(Site Where, Collection Into, Tagged Key, OwnedTagged Value) {
  Map &M = mapOf(Into);
  if (isLastFound(M, Key)) {
    lilac_setAnyElement(Where, Into, M.LastFound, Value);
    return;
  }
  if (2 * static_cast<uint64_t>(M.Count) >= M.SlotCount &&
      (M.Keys.Size >= MostKeys ||
       !resizeTable(M, M.Slots ? 2 * M.SlotCount : LeastSlots)))
    trapNoRoomForElements(Where, M.Count + 1);
  const uint32_t Hash = hashOf(Key);
  uint64_t &Slot = probe(M, Key, Hash);
  if (Slot != 0) {
    lilac_setAnyElement(Where, Into, M.LastFound = indexIn(Slot), Value);
    return;
  }
  if (Key.Is == RealKind)
    Key.Payload = bitsOf(realIn(Key) + 0.0); // -0 is 0.
  M.Keys.prepare(Where, Key.Is);
  M.Values.append(Where, Value);
  retain(Key);
  M.LastFound = M.Keys.Size++;
  M.Keys.put(M.LastFound, Key);
  Slot = slotFor(Hash, M.LastFound);
  ++M.Count;
}

/// Empties a slot, and moves back each later one that its probe would then
/// miss.
static void removeSlot(Map &M, uint64_t Hole) {
  const uint64_t Mask = M.SlotCount - 1;
  for (uint64_t At = (Hole + 1) & Mask; M.Slots[At] != 0; At = (At + 1) & Mask)
    if (((At - hashIn(M.Slots[At])) & Mask) >= ((At - Hole) & Mask)) {
      M.Slots[Hole] = M.Slots[At];
      Hole = At;
    }
  M.Slots[Hole] = 0;
}

/// Closes the gaps that removed keys have left.
static void compact(Map &M) {
  Int Kept = 0;
  for (Int I = 0; I < M.Keys.Size; ++I) {
    const Tagged Key = M.Keys[I];
    if (Key.Is == UnsetKind)
      continue;
    const uint32_t Hash = hashOf(Key);
    probe(M, Key, Hash) = slotFor(Hash, Kept);
    M.Keys.put(Kept, Key);
    M.Values.put(Kept++, M.Values[I]);
  }
  M.Keys.Size = M.Values.Size = Kept;
}

void lilac_removeKey(Site Where, Collection From, Int Index) {
  Map &M = mapOf(From);
  const Tagged Key = M.Keys[Index];
  const Tagged Value = M.Values[Index];
  M.Keys.admit(Where, UnsetKind);
  removeSlot(M, &probe(M, Key, hashOf(Key)) - M.Slots);
  M.Keys.put(Index, {});
  M.Values.put(Index, {0, Value.Is});
  if (2 * --M.Count < M.Keys.Size)
    compact(M);
  release(Key);
  release(Value);
}

Collection lilac_listKeys(Site Where, Collection Of) {
  const Map &M = mapOf(Of);
  const Collection Made = lilac_newList(Where, M.Count);
  for (Int I = 0; I < M.Keys.Size; ++I)
    if (const Tagged Key = M.Keys[I]; Key.Is != UnsetKind) {
      retain(Key);
      listOf(Made).Values.append(Where, Key);
    }
  return Made;
}

Collection copyMap(Site Where, const Map &Original) {
  const Collection Made = lilac_newMap(Where);
  for (Int I = 0; I < Original.Keys.Size; ++I)
    if (Original.Keys.kindAt(I) != UnsetKind) {
      retain(Original.Values[I]);
      lilac_setKey(Where, Made, Original.Keys[I], Original.Values[I]);
    }
  return Made;
}

} // namespace lilac::runtime
