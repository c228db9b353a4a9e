// Makes lists of the parts of a string, and of the program's arguments.

#include "../Characters.h"
#include "../Process.h"
#include "../Spelling.h"
#include "Collection.h"

#include <string.h>

namespace lilac::runtime {

/// Cuts `Whole` into the parts that `Cut` passes on by their bounds.
template <typename Cutter>
static Collection partsOf(Site Where, String Whole, Cutter Cut) {
  constexpr Int FirstRoom = 12;
  const Collection Made = lilac_newList(Where, FirstRoom);
  const StringView View(Whole);
  Cut(View.text(), [&](Int Start, Int End) {
    listOf(Made).Values.append(
        Where, tag(copyString(Where, {View.Bytes + Start, End - Start})));
  });
  return Made;
}

Collection lilac_splitWords(Site Where, String Whole) {
  return partsOf(Where, Whole, [](Text In, auto Add) {
    for (Int At = 0; At < In.Size; ++At) {
      const Int Start = At;
      while (At < In.Size && !isSpace(In.Bytes[At]))
        ++At;
      if (At > Start)
        Add(Start, At);
    }
  });
}

Collection lilac_splitLines(Site Where, String Whole) {
  return partsOf(Where, Whole, [](Text In, auto Add) {
    for (Int At = 0; At < In.Size; ++At) {
      const Int Start = At;
      while (At < In.Size && In.Bytes[At] != '\n' && In.Bytes[At] != '\r')
        ++At;
      Add(Start, At);
      At +=
          At + 1 < In.Size && In.Bytes[At] == '\r' && In.Bytes[At + 1] == '\n';
    }
  });
}

Collection lilac_splitAt(Site Where, String Whole, String Between) {
  const StringView Sought(Between);
  return partsOf(Where, Whole, [&](Text In, auto Add) {
    Int Start = 0;
    if (Sought.Size == 0) {
      for (Int End = 0; Start < In.Size; Start = End)
        Add(Start, End = Start + characterSize(In, Start));
      return;
    }
    for (Int End; (End = findWhole(In, Start, Sought.text())) >= 0;
         Start = End + Sought.Size)
      Add(Start, End);
    Add(Start, In.Size);
  });
}

Collection lilac_listArguments(Site Where) {
  const auto [Count, Words] = commandLine();
  const Collection Made = lilac_newList(Where, 0);
  for (Int I = 1; I < Count; ++I)
    listOf(Made).Values.append(
        Where, tag(appendText(Where, {},
                              {Words[I], static_cast<Int>(strlen(Words[I]))})));
  return Made;
}

} // namespace lilac::runtime
