// Reads the parts of Core's text that describe one value: names, types, facts
// and constants.

#include "TextParser.h"

#include "llvm/ADT/APInt.h"
#include "llvm/ADT/StringExtras.h"

#include <charconv>

using namespace llvm;

namespace lilac::core {

/// The name without its sigil, or the number that tells it from others.
StringRef TextParser::nameOf(Token Name) {
  StringRef Text = Name.Text.substr(1);
  if (auto [Stem, Number] = Text.rsplit('.');
      !Number.empty() && all_of(Number, isDigit))
    Text = Stem;
  std::optional<std::string> Bytes =
      Text.starts_with("\"") ? unquote(Text) : Text.str();
  if (!Bytes || Text.empty())
    fail(Name, diag::BadInCore, Name.Text, "name");
  return Failed || all_of(Text, isDigit) ? "" : M->save(*Bytes);
}

StringRef TextParser::string() {
  Token Quoted = expect(Tok::String, "a string");
  std::optional<std::string> Bytes = unquote(Quoted.Text);
  if (!Bytes)
    fail(Quoted, diag::BadInCore, Quoted.Text, "string");
  return M->save(Bytes.value_or(""));
}

/// Every type that there is, by its spelling.
static StringMap<Type> allTypes() {
  constexpr unsigned MostLanes = 64;
  StringMap<Type> Types;
  auto Add = [&](Type Ty) { Types[Ty.spelling()] = Ty; };
  for (Type Ty : {Type::none(), Type::boolean(), Type::integer(), Type::big(),
                  Type::real(), Type::text(), Type::string(),
                  Type::collection(), Type::any()})
    Add(Ty);
  for (unsigned Of = 0; Of <= to_underlying(Element::String); ++Of)
    Add(Type::array(static_cast<Element>(Of)));
  for (unsigned Lanes = 2; Lanes <= MostLanes; Lanes *= 2) {
    Add(Type::boolean().withLanes(Lanes));
    for (Element Of : {Element::I8, Element::I16, Element::I32, Element::I64})
      Add(Type{TypeKind::Int, Of}.withLanes(Lanes));
  }
  return Types;
}

// type = WORD
Type TextParser::type() {
  static const StringMap<Type> Types = allTypes();
  Token Word = expect(Tok::Word, "a type");
  if (!Types.contains(Word.Text))
    fail(Word, diag::UnknownInCore, "type", Word.Text);
  Type Ty = Types.lookup(Word.Text);
  if ((Ty == Type::big() || Ty.Of == Element::Big) && !M->HasBigs)
    fail(Word, diag::BrokenCoreRule, Word.Text, "needs 'module !bigs'");
  return Ty;
}

/// Reads a bound into `Bound`, which stays as it is if `Text` is empty.
static bool readBound(StringRef Text, Wide &Bound) {
  constexpr size_t MostDigits = 40;
  if (Text.empty())
    return true;
  bool IsNegative = Text.consume_front("-");
  APInt Size;
  if (Text.size() > MostDigits || Text.getAsInteger(10, Size) ||
      Size.getActiveBits() > 126)
    return false;
  Size = Size.zextOrTrunc(128);
  Bound =
      Wide(Size.lshr(64).getZExtValue()) << 64 | Size.trunc(64).getZExtValue();
  Bound = IsNegative ? -Bound : Bound;
  return true;
}

// RANGE = "[" [ [ NUMBER ] ".." [ NUMBER ] ] "]"
Range TextParser::range(Range Limits) {
  Token Whole = expect(Tok::Range, "a range");
  if (Whole.Text == "[]")
    return Range::none();
  StringRef Text = Whole.Text.substr(1);
  bool IsClosed = Text.consume_back("]");
  auto [Low, High] = Text.split("..");
  Range Found = Limits;
  if (!IsClosed || !Text.contains("..") || !readBound(Low, Found.Low) ||
      !readBound(High, Found.High) || Found.isEmpty() || !Found.within(Limits))
    fail(Whole, diag::BadInCore, Whole.Text, "range here");
  return Found;
}

Location TextParser::place() {
  Token At = expect(Tok::Place, "a place");
  if (!HasSource)
    fail(At, diag::BrokenCoreRule, At.Text, "needs a 'source' line");
  return Places.lookup(At.Text);
}

// facts = ":" type [ RANGE ] [ ALIAS-CLASS ]
void TextParser::facts(Value &V) {
  constexpr unsigned MostAliasClasses = 1U << 30;
  expect(":");
  V.Ty = type();
  V.Known = Range::of(V.Ty);
  if (at(Tok::Range))
    V.Known = range(V.Known);
  if (!at(Tok::AliasClass) || !V.Ty.mayBeArray())
    return;
  Token Class = take();
  if (Class.Text.drop_front().getAsInteger(10, V.AliasClass) ||
      V.AliasClass > MostAliasClasses)
    fail(Class, diag::BadInCore, Class.Text, "alias class");
}

// definition = VALUE facts
Value *TextParser::definition(Op *Def) {
  Token Name = expect(Tok::Value, "a value's name");
  Value *V = M->makeValue(Type::none(), Def, nameOf(Name));
  if (!ValuesByName.try_emplace(Name.Text, V).second)
    fail(Name, diag::RedefinedInCore, Name.Text);
  facts(*V);
  if (V->Ty.is(TypeKind::Void))
    fail(Name, diag::BadInCore, "void", "type for a value");
  return V;
}

static Type impliedType(Token Literal) {
  StringRef Text = Literal.Text;
  if (Literal.Kind == Tok::String)
    return Type::text();
  if (Text == "true" || Text == "false")
    return Type::boolean();
  if (Text == "zero" || Text == "empty")
    return Text == "zero" ? Type::any() : Type::array();
  return Text.find_first_of(".en") == StringRef::npos ? Type::integer()
                                                      : Type::real();
}

/// Null if `Literal` is no constant of that type.
Value *TextParser::constant(Token Literal, Type Ty) {
  StringRef Text = Literal.Text;
  if (Ty.is(TypeKind::Text) || Ty.is(TypeKind::String)) {
    std::optional<std::string> Bytes = unquote(Text);
    if (!Bytes)
      return nullptr;
    return Ty.is(TypeKind::Text) ? M->text(*Bytes) : M->string(*Bytes);
  }
  if (Ty.is(TypeKind::Real)) {
    // A NaN is written as its bits.
    if (uint64_t Bits = 0; Text.consume_front("0x"))
      return Text.getAsInteger(16, Bits) ? nullptr
                                         : M->real(bit_cast<double>(Bits));
    double X = 0;
    auto [End, Error] = std::from_chars(Text.begin(), Text.end(), X);
    return End == Text.end() && Error == std::errc() ? M->real(X) : nullptr;
  }
  if (Ty.is(TypeKind::Int) || Ty.is(TypeKind::Big)) {
    Range Limits = Ty.is(TypeKind::Big) ? Range::small() : Range::of(Ty);
    int64_t N = 0;
    return Text.getAsInteger(10, N) || !Limits.contains(N) ? nullptr
                                                           : M->constant(Ty, N);
  }
  // What unboxing a value of another kind folds to, where that is never
  // reached.
  if (Ty.is(TypeKind::Collection))
    return Text == "0" ? M->constant(Ty, 0) : nullptr;
  return impliedType(Literal).is(Ty.Kind) ? M->constant(Ty, Text == "true")
                                          : nullptr;
}

// operand = VALUE | ( NUMBER | STRING | WORD ) [ ":" type ]
Value *TextParser::operand() {
  if (!at(Tok::Value) && !at(Tok::Number) && !at(Tok::String) && !at(Tok::Word))
    failExpecting("an operand");
  Token First = take();
  Value *V = nullptr;
  if (First.Kind == Tok::Value) {
    if (!(V = ValuesByName.lookup(First.Text)))
      fail(First, diag::UndefinedInCore, First.Text);
  } else if (!(V = constant(First,
                            accept(":") ? type() : impliedType(First)))) {
    fail(First, diag::BadInCore, First.Text, "constant");
  }
  return V ? V : M->integer(0);
}

} // namespace lilac::core
