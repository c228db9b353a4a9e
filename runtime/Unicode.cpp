// Makes strings from the characters of others: codes, cases and replacements.

#include "Characters.h"
#include "libc/Library.h"

namespace lilac::runtime {

Int lilac_codeOfCharacter(String S) {
  const StringView View(S);
  return codeOf({View.Bytes, characterSize(View.text(), 0)});
}

String lilac_characterOfCode(Int Code) {
  const Int Size = 1 + (Code >= 0x80) + (Code >= 0x800) + (Code >= 0x10000);
  char Bytes[LongestCharacter];
  for (Int I = Size - 1; I > 0; --I, Code >>= 6)
    Bytes[I] = static_cast<char>(0x80 | (Code & 0x3f));
  Bytes[0] = static_cast<char>(Size == 1 ? Code : (0xf00 >> Size) | Code);
  return String{shortString(Bytes, Size)};
}

static String mapCharacters(Site Where, String S, uint32_t (*Map)(uint32_t)) {
  const StringView View(S);
  String Out{};
  Int Copied = 0;
  for (Int At = 0, Size = 0; At < View.Size; At += Size) {
    Size = characterSize(View.text(), At);
    const uint32_t Code = codeOf({View.Bytes + At, Size});
    const uint32_t Mapped = Size == 1 && Code >= 0x80 ? Code : Map(Code);
    if (Mapped == Code)
      continue;
    if (At > Copied)
      Out = appendText(Where, Out, {View.Bytes + Copied, At - Copied});
    Out = appendText(Where, Out,
                     StringView(lilac_characterOfCode(Mapped)).text());
    Copied = At + Size;
  }
  return appendText(Where, Out, {View.Bytes + Copied, View.Size - Copied});
}

String lilac_upperCharacters(Site Where, String S) {
  return mapCharacters(Where, S, lilac_libcUpper);
}

String lilac_lowerCharacters(Site Where, String S) {
  return mapCharacters(Where, S, lilac_libcLower);
}

String lilac_replaceCharacters(Site Where, String Whole, String Old,
                               String New) {
  const StringView In(Whole);
  const StringView Sought(Old);
  const StringView Replacement(New);
  String Out{};
  Int Start = 0;
  for (Int End; Sought.Size != 0 &&
                (End = findWhole(In.text(), Start, Sought.text())) >= 0;
       Start = End + Sought.Size)
    Out = appendText(Where,
                     appendText(Where, Out, {In.Bytes + Start, End - Start}),
                     Replacement.text());
  return appendText(Where, Out, {In.Bytes + Start, In.Size - Start});
}

} // namespace lilac::runtime
