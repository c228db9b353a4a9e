// The text of collections, and of the values in them.

#include "../Characters.h"
#include "../Stack.h"
#include "Bigs.h"
#include "Collection.h"

namespace lilac::runtime {
namespace {

/// Each printing has its own number, so one that a trap has ended leaves no
/// marks.
uint64_t Printings;

class Writer {
public:
  /// It stops soon after the text has `Limit` bytes.
  Writer(Site Where, OwnedString Start, Int Limit = INT64_MAX)
      : Where(Where), Out(Start), Limit(Limit), Number(++Printings) {}

  /// `IsInside` tells that a string needs its quotes.
  Writer &value(Tagged V, bool IsInside);
  String take() const { return Out; }

private:
  void add(Text Piece) { Out = appendText(Where, Out, Piece); }
  void add(const char *Piece) {
    add({Piece, static_cast<Int>(__builtin_strlen(Piece))});
  }
  void addOwned(OwnedString Piece);
  void quoted(Text In);
  void collection(List &Whole);

  Site Where;
  String Out;
  Int Limit;
  uint64_t Number;
};

} // namespace

void Writer::addOwned(OwnedString Piece) {
  add(StringView(Piece).text());
  release(Piece);
}

void Writer::quoted(Text In) {
  add("\"");
  Int Plain = 0;
  for (Int At = 0; At < In.Size; ++At) {
    const char Byte = In.Bytes[At];
    if (Byte != '\n' && Byte != '\t' && Byte != '"' && Byte != '\\')
      continue;
    const char Escape[] = {'\\',
                           Byte == '\n'   ? 'n'
                           : Byte == '\t' ? 't'
                                          : Byte,
                           0};
    add({In.Bytes + Plain, At - Plain});
    add(Escape);
    Plain = At + 1;
  }
  add({In.Bytes + Plain, In.Size - Plain});
  add("\"");
}

void Writer::collection(List &Whole) {
  if (Whole.Visitor == Number) {
    add(Whole.IsMap ? "{...}" : "[...]");
    return;
  }
  const RecursionLevel Level(Where);
  Whole.Visitor = Number;
  const Row *Keys = Whole.IsMap ? &mapOf(handleOf(Whole)).Keys : nullptr;
  const char *Separator = "";
  add(Keys ? "{" : "[");
  for (Int I = 0; I < Whole.Values.Size && sizeOf(Out) < Limit; ++I) {
    if (Keys && Keys->kindAt(I) == UnsetKind)
      continue;
    add(Separator);
    Separator = ", ";
    if (Keys)
      value((*Keys)[I], /*IsInside=*/true).add(": ");
    value(Whole.Values[I], /*IsInside=*/true);
  }
  add(Keys ? "}" : "]");
  Whole.Visitor = 0;
}

Writer &Writer::value(Tagged V, bool IsInside) {
  if (isCollection(V))
    collection(listOf(Collection{V.Payload}));
  else if (V.Is == RealKind)
    addOwned(lilac_stringOfReal(Where, realIn(V)));
  else if (V.Is == BigKind)
    addOwned(Bigs.Spell(Where, bigIn(V)));
  else if (IsInside)
    quoted(StringView(String{V.Payload}).text());
  else
    add(StringView(String{V.Payload}).text());
  return *this;
}

String appendValue(Site Where, OwnedString To, Tagged Value) {
  return Writer(Where, To).value(Value, /*IsInside=*/false).take();
}

String describeValue(Site Where, Tagged Value, Int Limit) {
  const String Whole =
      Writer(Where, {}, Limit + 1).value(Value, /*IsInside=*/true).take();
  const StringView View(Whole);
  if (View.Size <= Limit)
    return Whole;
  while (!startsCharacter(View.text(), Limit))
    --Limit;
  const String Cut =
      appendText(Where, copyString(Where, {View.Bytes, Limit}), {"...", 3});
  release(Whole);
  return Cut;
}

String lilac_stringOfCollection(Site Where, Collection Whole) {
  return appendValue(Where, {}, {static_cast<uint64_t>(Whole), ListKind});
}

String lilac_describeCollection(Site Where, Collection Whole) {
  constexpr Int Limit = 40;
  return describeValue(Where, {static_cast<uint64_t>(Whole), ListKind}, Limit);
}

String lilac_joinElements(Site Where, Collection Whole, String Between) {
  const Row &Values = listOf(Whole).Values;
  const StringView Separator(Between);
  String Out{};
  for (Int I = 0; I < Values.Size; ++I)
    Out = appendValue(Where,
                      I == 0 ? Out : appendText(Where, Out, Separator.text()),
                      Values[I]);
  return Out;
}

} // namespace lilac::runtime
