// Finds the key that a missing one was probably meant to be.

#include "../Failure.h"
#include "Collection.h"

namespace lilac::runtime {

/// Longer keys, and those of a larger map, would hold up the message.
constexpr Int LongestKey = 64;
constexpr Int MostKeysTried = 200000;

static Int least(Int Left, Int Right) { return Left < Right ? Left : Right; }

static char folded(char Byte) {
  return Byte >= 'A' && Byte <= 'Z' ? static_cast<char>(Byte | 0x20) : Byte;
}

/// The optimal string alignment distance, in which ASCII case does not count.
static Int distance(Text Left, Text Right) {
  Int Table[3][LongestKey + 1];
  for (Int I = 0; I <= Left.Size; ++I) {
    Int *Own = Table[I % 3];
    const Int *Above = Table[(I + 2) % 3];
    const Int *TwoAbove = Table[(I + 1) % 3];
    auto Same = [&](Int First, Int Second) {
      return folded(Left.Bytes[First - 1]) == folded(Right.Bytes[Second - 1]);
    };
    for (Int J = 0; J <= Right.Size; ++J) {
      Own[J] = I == 0 || J == 0 ? I + J
                                : least(least(Above[J], Own[J - 1]) + 1,
                                        Above[J - 1] + !Same(I, J));
      if (I > 1 && J > 1 && Same(I, J - 1) && Same(I - 1, J))
        Own[J] = least(Own[J], TwoAbove[J - 2] + 1);
    }
  }
  return Table[Left.Size % 3][Right.Size];
}

/// A number matches only the string that spells it, and the reverse.
String lilac_suggestKey(Site Where, Collection In, Tagged Missing) {
  const Row &Keys = mapOf(In).Keys;
  const String Wanted = appendValue(Where, {}, Missing);
  const StringView View(Wanted);
  Tagged Best = {};
  Int Bound = Missing.Is == StringKind ? (View.Size + 2) / 3 + 1 : 1;
  for (Int I = 0;
       View.Size <= LongestKey && I < least(Keys.Size, MostKeysTried); ++I) {
    if (Keys.kindAt(I) == UnsetKind || (isNumber(Keys[I]) && isNumber(Missing)))
      continue;
    const String Own = appendValue(Where, {}, Keys[I]);
    const Int Apart = sizeOf(Own) > LongestKey
                          ? Bound
                          : distance(View.text(), StringView(Own).text());
    if (Apart < (isNumber(Keys[I])
                     ? least(Bound, 1)
                     : least(Bound, View.Size + (View.Size == 0)))) {
      Bound = Apart;
      Best = Keys[I];
    }
    release(Own);
  }
  release(Wanted);
  if (Best.Is == UnsetKind)
    return {};
  const char *Sort = isNumber(Best) == isNumber(Missing) ? ""
                     : isNumber(Best)                    ? "the number "
                                                         : "the string ";
  const String Shown = appendValue(Where, {}, Best);
  const StringView Spelt(Shown);
  const String Advice =
      isNumber(Best)
          ? compose(Where, "; did you mean ", Sort, Spelt.text(), "?")
          : compose(Where, "; did you mean ", Sort, Quoted{Spelt.text()}, "?");
  release(Shown);
  return Advice;
}

} // namespace lilac::runtime
