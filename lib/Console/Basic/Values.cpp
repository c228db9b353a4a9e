// The values of the console's globals, seen from outside compiled code.

#include "Values.h"

#include "lilac/Runtime/Host.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/MathExtras.h"

#include <cstring>

using namespace llvm;

namespace lilac::console {

using namespace basic;
namespace host = runtime::host;

namespace {

struct Scalar {
  Kind Is;
  int64_t Word;
};

class Elements {
public:
  Elements(const Symbol &Sym, const Cell &Value)
      : Stored(payloadOf(arrayOf(Sym.Ty)).Of), Is(firstOf(kindsOf(Sym.Ty))),
        Start(bit_cast<char *>(Value[0])), Count(Value[1]) {}

  Scalar operator[](int64_t Index) const {
    uint64_t Word = 0;
    std::memcpy(&Word, Start + (Index * width()), width());
    return {Is, isSigned(Stored) ? SignExtend64(Word, bitsOf(Stored))
                                 : static_cast<int64_t>(Word)};
  }
  int64_t width() const { return bitsOf(Stored) / CHAR_BIT; }
  int64_t bytes() const { return Count * width(); }

  core::Element Stored;
  Kind Is;
  char *Start;
  int64_t Count;
};

} // namespace

static Scalar scalarOf(const Symbol &Sym, const Cell &Value) {
  return {Sym.Ty == Type::Var ? static_cast<Kind>(Value[1])
                              : firstOf(Sym.kinds()),
          Value[0]};
}

static void forEachString(const Symbol &Sym, const Cell &Value,
                          function_ref<void(runtime::String)> Visit) {
  auto IfString = [&](Scalar S) {
    if (S.Is == Kind::String)
      Visit(static_cast<runtime::String>(S.Word));
  };
  if (!Sym.IsArray)
    IfString(scalarOf(Sym, Value));
  else if (const Elements All(Sym, Value); All.Is == Kind::String)
    for (int64_t Index = 0; Index != All.Count; ++Index)
      IfString(All[Index]);
}

static std::string byteCall(unsigned char Byte) {
  return "CHR(" + utostr(Byte) + ")";
}

/// The text in quotes, with the escapes of version 3 where it needs them.
static std::string quoted(StringRef Plain, char Quote, Standard Std) {
  std::string Text(1, Quote);
  for (const char C : Plain)
    Text.append(C == '\\' && Std == Standard::Hopper3 ? 2 : 1, C);
  return Text + Quote;
}

/// Version 2 has no escapes, so a string is joined from pieces.
static std::string stringLiteral(StringRef Bytes, Standard Std) {
  auto IsPlain = [](char C) { return C != '"' && (isPrint(C) || !isASCII(C)); };
  SmallVector<std::string> Pieces;
  while (Pieces.empty() || !Bytes.empty()) {
    StringRef Plain = Bytes.take_while(IsPlain);
    if (!Plain.empty() || Pieces.empty())
      Pieces.push_back(quoted(Plain, '"', Std));
    Bytes = Bytes.drop_front(Plain.size());
    if (!Bytes.empty())
      Pieces.push_back(byteCall(Bytes.front()));
    Bytes = Bytes.substr(1);
  }
  return join(Pieces, " + ");
}

static std::string literalOf(Scalar S, Standard Std) {
  const auto Byte = static_cast<char>(S.Word);
  switch (S.Is) {
  case Kind::Bit:
    return Byte ? "TRUE" : "FALSE";
  case Kind::Char:
    return isPrint(Byte) && Byte != '\'' ? quoted({&Byte, 1}, '\'', Std)
                                         : byteCall(Byte);
  case Kind::String:
    return stringLiteral(host::bytesOf(static_cast<runtime::String>(S.Word)),
                         Std);
  default:
    return itostr(S.Word);
  }
}

std::string literalOf(const Symbol &Sym, const Cell &Value, Standard Std) {
  return literalOf(scalarOf(Sym, Value), Std);
}

/// The type that a value shows, where its name has none of its own.
static StringRef typeOf(Scalar S) {
  if (S.Is != Kind::Number)
    return spelling(typeFor(only(S.Is)));
  for (Type Ty : {Type::Int, Type::Word})
    if (rangeOf(Ty).contains(S.Word))
      return spelling(Ty);
  return spelling(Type::Long);
}

std::string describe(const Symbol &Sym, const Cell &Value, Standard Std) {
  constexpr int64_t MostElements = 10;
  const std::string Name = Sym.Name.upper();
  if (Sym.IsArray) {
    const Elements All(Sym, Value);
    SmallVector<std::string> Shown;
    for (int64_t Index = 0; Index != std::min(All.Count, MostElements); ++Index)
      Shown.push_back(literalOf(All[Index], Std));
    if (All.Count > MostElements)
      Shown.push_back("...");
    return formatv("{0} {1}[{2}] = <{3}>", spelling(Sym.Ty), Name, All.Count,
                   join(Shown, ", "));
  }
  const Scalar S = scalarOf(Sym, Value);
  std::string Ty = spelling(Sym.Ty).str();
  if (Sym.Ty == Type::Var && !Sym.IsConstant)
    Ty += ("(" + typeOf(S) + ")").str();
  else if (Sym.Ty == Type::Var || Sym.Ty == Type::Number)
    Ty = typeOf(S);
  return formatv("{0}{1} {2} = {3}", Sym.IsConstant ? "CONST " : "", Ty, Name,
                 literalOf(S, Std));
}

std::optional<int64_t> sizeOf(const Symbol &Sym, const Cell &Value) {
  std::optional<int64_t> Size;
  if (Sym.IsArray)
    Size = Elements(Sym, Value).bytes();
  forEachString(Sym, Value, [&](runtime::String S) {
    Size = Size.value_or(0) + host::bytesOf(S).size();
  });
  return Size;
}

void clear(const Symbol &Sym, Cell &Value) {
  forEachString(Sym, Value, host::releaseString);
  if (!Sym.IsArray)
    Value = {};
  else if (const Elements All(Sym, Value); All.Count)
    std::memset(All.Start, 0, All.bytes());
}

void release(const Symbol &Sym, const Cell &Value) {
  forEachString(Sym, Value, host::releaseString);
  if (Sym.IsArray) {
    const Elements All(Sym, Value);
    runtime::lilac_freeArray(All.Start, All.bytes());
  }
}

} // namespace lilac::console
