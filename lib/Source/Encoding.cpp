// Decodes source files.

#include "lilac/Source/Encoding.h"

#include "llvm/ADT/SmallVector.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Endian.h"

#include <array>

using namespace llvm;

namespace lilac {

static void appendUtf8(std::string &Text, uint32_t Code) {
  std::array<char, UNI_MAX_UTF8_BYTES_PER_CODE_POINT> Buffer{};
  char *End = Buffer.data();
  if (ConvertCodePointToUTF8(Code, End))
    Text.append(Buffer.data(), End);
  else
    Text += "\uFFFD";
}

/// Unlike LLVM's conversion, this goes on after half a surrogate pair.
static std::string fromUtf16(StringRef Bytes, endianness Order) {
  auto UnitAt = [&](size_t Offset) -> uint32_t {
    return support::endian::read16(Bytes.substr(Offset).bytes_begin(), Order);
  };
  std::string Text;
  for (size_t I = 0; I + 1 < Bytes.size(); I += 2) {
    uint32_t Code = UnitAt(I);
    if ((Code & 0xFC00) == 0xD800 && I + 3 < Bytes.size() &&
        (UnitAt(I + 2) & 0xFC00) == 0xDC00) {
      I += 2;
      Code = 0x10000 + ((Code & 0x3FF) << 10) + (UnitAt(I) & 0x3FF);
    }
    appendUtf8(Text, Code);
  }
  return Text;
}

static std::string withUnixLineEnds(StringRef Text) {
  std::string Result;
  Result.reserve(Text.size());
  while (!Text.empty()) {
    const StringRef Run = Text.take_front(Text.find('\r'));
    Result += Run;
    Text = Text.drop_front(Run.size());
    if (Text.consume_front("\r\n") || Text.consume_front("\r"))
      Result += '\n';
  }
  return Result;
}

std::string decodeSource(StringRef Bytes) {
  if (Bytes.consume_front("\xFF\xFE"))
    return withUnixLineEnds(fromUtf16(Bytes, endianness::little));
  if (Bytes.consume_front("\xFE\xFF"))
    return withUnixLineEnds(fromUtf16(Bytes, endianness::big));
  Bytes.consume_front("\xEF\xBB\xBF");
  return withUnixLineEnds(Bytes);
}

static std::string toUtf16(StringRef Text, endianness Order) {
  SmallVector<UTF16> Units;
  convertUTF8ToUTF16String(Text, Units);
  std::string Bytes(2 * Units.size(), '\0');
  for (size_t I = 0; I < Units.size(); ++I)
    support::endian::write16(&Bytes[2 * I], Units[I], Order);
  return Bytes;
}

/// The commonest of the three.
static StringRef lineEndOf(StringRef Text) {
  const size_t Both = Text.count("\r\n");
  const size_t Feeds = Text.count('\n') - Both;
  const size_t Returns = Text.count('\r') - Both;
  if (Feeds >= Both && Feeds >= Returns)
    return "\n";
  return Both >= Returns ? "\r\n" : "\r";
}

std::optional<std::string> encodeLike(StringRef Text, StringRef Model) {
  const bool IsLittle = Model.starts_with("\xFF\xFE");
  const bool IsWide = IsLittle || Model.starts_with("\xFE\xFF");
  const endianness Order = IsLittle ? endianness::little : endianness::big;
  const std::string Old = IsWide ? fromUtf16(Model, Order) : Model.str();
  if (IsWide && toUtf16(Old, Order) != Model)
    return std::nullopt;
  constexpr StringRef Mark = "\xEF\xBB\xBF";
  std::string New = StringRef(Old).starts_with(Mark) ? Mark.str() : "";
  const StringRef LineEnd = lineEndOf(Old);
  for (const char C : Text)
    New += C == '\n' ? LineEnd : StringRef(&C, 1);
  return IsWide ? toUtf16(New, Order) : New;
}

Character firstCharacter(StringRef Text) {
  const UTF8 *Cursor = Text.bytes_begin();
  const UTF8 First = *Cursor;
  UTF32 Code = 0;
  if (First < 0x80 || convertUTF8Sequence(&Cursor, Text.bytes_end(), &Code,
                                          strictConversion) != conversionOK)
    return {First, 1};
  return {Code, static_cast<unsigned>(Cursor - Text.bytes_begin())};
}

std::string excerpt(StringRef Line) {
  constexpr size_t LongestExcerpt = 120;
  std::string Text;
  for (Line = Line.trim(); !Line.empty() && Text.size() < LongestExcerpt;) {
    const Character Next = firstCharacter(Line);
    const bool IsControl = Next.Code < ' ' || Next.Code == 0x7f;
    Text += IsControl ? " " : Line.take_front(Next.Length);
    Line = Line.drop_front(Next.Length);
  }
  return Line.empty() ? Text : Text + " ...";
}

} // namespace lilac
