// Makes and frees collections. Freeing does not recurse, so any depth is safe:
// the dead ones wait in a chain through their counts of references.

#include "../Leaks.h"
#include "Bigs.h"
#include "Collection.h"

namespace lilac::runtime {

List &newCollection(Site Where, bool IsMap) {
  auto *Made =
      static_cast<List *>(allocate(IsMap ? sizeof(Map) : sizeof(List)));
  if (!Made)
    trapNoRoomForElements(Where, 0);
  Made->References = 1;
  Made->IsMap = IsMap;
  ++LiveObjects.Collections;
  return *Made;
}

void lilac_freeTaggedBig(Big Dead) { Bigs.Free(Dead); }

static void freeRow(Row &Dead, List *&Waiting) {
  for (Int I = Dead.Uniform == RealKind ? Dead.Size : 0; I < Dead.Size; ++I) {
    const Tagged Element = Dead[I];
    if (!isCollection(Element) || Element.Payload == 0) {
      release(Element);
    } else if (List &Inner = listOf(Collection{Element.Payload});
               --Inner.References == 0) {
      Inner.NextToFree = Waiting;
      Waiting = &Inner;
    }
  }
  Dead.free();
}

void lilac_freeCollection(List *Dead) {
  for (Dead->NextToFree = nullptr; Dead;) {
    List *Waiting = Dead->NextToFree;
    freeRow(Dead->Values, Waiting);
    if (Dead->IsMap) {
      Map &Whole = mapOf(handleOf(*Dead));
      freeRow(Whole.Keys, Waiting);
      if (Whole.Slots)
        deallocate(Whole.Slots, Whole.SlotCount * sizeof(uint64_t));
    }
    deallocate(Dead, Dead->IsMap ? sizeof(Map) : sizeof(List));
    --LiveObjects.Collections;
    Dead = Waiting;
  }
}

} // namespace lilac::runtime
