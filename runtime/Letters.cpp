// The functions of strings that know ASCII's letters and white space.

#include "Spelling.h"
#include "Strings.h"

namespace lilac::runtime {

String lilac_trimString(Site Where, String S) {
  StringView View(S);
  Text Kept = trim(View.text());
  if (Kept.Size < View.Size)
    return copyString(Where, Kept);
  retain(S);
  return S;
}

Bool lilac_isBlank(String S) {
  return S != String{} && trim(StringView(S).text()).Size == 0;
}

/// Changes the case of each byte of a word that is among the 26 from `First`.
static uint64_t flipCase(uint64_t Word, char First) {
  constexpr uint64_t Ones = 0x0101010101010101;
  // Each sum carries into a byte's top bit if the byte has reached its bound.
  uint64_t Low = Word & (0x7f * Ones);
  uint64_t FromFirst = Low + (0x80 - First) * Ones;
  uint64_t PastLast = FromFirst - 26 * Ones;
  uint64_t Letters = FromFirst & ~PastLast & ~Word & (0x80 * Ones);
  return Word ^ (Letters >> 2);
}

static String flipCase(Site Where, String S, char First) {
  if (isShort(S))
    return String{flipCase(wordOf(S), First)};
  String Copy = copyString(Where, StringView(S).text());
  char *Bytes = bytesOf(headerOf(Copy));
  for (Int At = 0, Size = sizeOf(S); At < Size; At += 8)
    storeWord(Bytes + At, flipCase(loadWord(Bytes + At), First));
  return Copy;
}

String lilac_upperString(Site Where, String S) {
  return flipCase(Where, S, 'a');
}

String lilac_lowerString(Site Where, String S) {
  return flipCase(Where, S, 'A');
}

} // namespace lilac::runtime
