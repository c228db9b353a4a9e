// Reads a module of Core: its declarations, and the heads of its functions.

#include "TextParser.h"

#include "lilac/Core/Verifier.h"

#include <map>

using namespace llvm;

namespace lilac::core {

TextParser::TextParser(const SourceFile &File, Sources &Files,
                       Diagnostics &Diags)
    : File(File), Files(Files), Diags(Diags), Tokens(lex(File.text())) {}

void TextParser::failExpecting(StringRef What) {
  fail(peek(), diag::Expected, What,
       at(Tok::End)       ? "the end of the file"
       : at(Tok::LineEnd) ? "the end of the line"
                          : "'" + peek().Text.str() + "'");
}

void TextParser::expect(StringRef Text) {
  if (!accept(Text))
    failExpecting("'" + Text.str() + "'");
}

Token TextParser::expect(Tok Kind, StringRef What) {
  if (!at(Kind))
    failExpecting(What);
  return take();
}

// source = "source" STRING
//
// Locations must be in the order of the source, so all are made here.
void TextParser::findPlaces() {
  // No source file has more lines or columns.
  constexpr unsigned PlaceBits = 25;
  StringRef Name = string();
  std::map<std::pair<unsigned, unsigned>, SmallVector<StringRef, 1>> Found;
  for (Token T : Tokens) {
    if (T.Kind != Tok::Place || !Places.try_emplace(T.Text).second)
      continue;
    auto [LineText, ColumnText] = T.Text.drop_front().split(':');
    unsigned Line = 0;
    unsigned Column = 0;
    if (LineText.getAsInteger(10, Line) ||
        ColumnText.getAsInteger(10, Column) || !Line || !Column ||
        (Line | Column) >> PlaceBits)
      fail(T, diag::BadInCore, T.Text, "place");
    Found[{Line, Column}].push_back(T.Text);
  }
  std::vector<Position> InOrder;
  for (auto [Line, Column] : make_first_range(Found))
    InOrder.push_back({0, Line, Column});
  const SourceFile &Source = Files.addPlaces(Name, std::move(InOrder));
  for (auto [Index, Spellings] : enumerate(make_second_range(Found)))
    for (StringRef Text : Spellings)
      Places[Text] = Source.location(Index);
  HasSource = true;
}

// module-line = "module" { ATTRIBUTE }
void TextParser::moduleFlags() {
  while (at(Tok::Attribute)) {
    Token Flag = take();
    (*M).*lookUp(spelling::ModuleFlags, Flag.Text.drop_front(), Flag,
                 "attribute") = true;
  }
}

// kind = "kind" NUMBER STRING ":" type
void TextParser::kind() {
  constexpr size_t MostKinds = 31;
  Token Number = expect(Tok::Number, "the kind's number");
  if (Number.Text != std::to_string(M->Kinds.size()) ||
      M->Kinds.size() == MostKinds)
    fail(Number, diag::BadInCore, Number.Text, "number for the next kind");
  StringRef Name = string();
  expect(":");
  Token Start = peek();
  Type Payload = type();
  if (Payload.isVector() || (Payload.is(TypeKind::Big) && !M->HasBigs) ||
      is_contained({TypeKind::Void, TypeKind::Any, TypeKind::Text},
                   Payload.Kind))
    fail(Start, diag::BadInCore, Start.Text, "payload");
  M->Kinds.push_back({Name, Payload});
}

// context = "(" NUMBER ")", after "!inlined"
uint32_t TextParser::context() {
  expect("(");
  Token Number = expect(Tok::Number, "the number of an inlined call");
  uint32_t Index = 0;
  if (Number.Text.getAsInteger(10, Index) || Index == 0 ||
      Index > M->InlinedCalls.size()) {
    fail(Number, diag::UndefinedInCore, Number.Text);
    return 0;
  }
  expect(")");
  return Index;
}

// inlined = "inlined" NUMBER STRING [ PLACE ] "from" [ "!inlined" context ]
//           [ PLACE ]
void TextParser::inlinedCall() {
  Token Number = expect(Tok::Number, "the call's number");
  if (Number.Text != std::to_string(M->InlinedCalls.size() + 1))
    fail(Number, diag::BadInCore, Number.Text, "number for the next call");
  InlinedCall Call;
  Call.Callee = string();
  if (at(Tok::Place))
    Call.CalleeLoc = place();
  expect("from");
  uint32_t Outer = accept("!inlined") ? context() : 0;
  if (at(Tok::Place))
    Call.Loc = place();
  Call.Loc.InlinedAt = Outer;
  M->InlinedCalls.push_back(Call);
}

// variable = ( "global" | "local" ) VARIABLE facts [ "!shown" "(" WORD ")" ]
//            [ "!scope" "(" PLACE PLACE ")" ] [ PLACE ]
void TextParser::variable(bool IsGlobal) {
  Token Name = expect(Tok::Variable, "a variable");
  Variable *Var = IsGlobal ? M->addGlobal(nameOf(Name), Type::none(), {})
                           : M->makeVariable(Type::none(), nameOf(Name), {});
  if (!(IsGlobal ? Globals : Locals).try_emplace(Name.Text, Var).second)
    fail(Name, diag::RedefinedInCore, Name.Text);
  facts(*Var->Held);
  Type Ty = Var->type();
  if (Ty.isVector() || Ty.is(TypeKind::Void) || Ty.is(TypeKind::Text))
    fail(Name, diag::BadInCore, Ty.spelling(), "type for a variable");
  if (accept("!shown")) {
    expect("(");
    Token Shown = take();
    Var->Shown = lookUp(spelling::DebugViews, Shown.Text, Shown,
                        "way to show a variable");
    expect(")");
  }
  if (accept("!scope")) {
    expect("(");
    Location First = place();
    Var->Scope = {First.Begin, std::max(First.Begin, place().Begin)};
    expect(")");
  }
  Var->Loc = at(Tok::Place) ? place() : HasSource ? Location() : locate(Name);
}

// effects = "!effects" "(" [ WORD { "," WORD } ] ")"
void TextParser::effects(FunctionEffects &Found) {
  Found = {Effect::None, Effect::None, false};
  expect("(");
  if (accept(")"))
    return;
  do {
    if (accept(spelling::FindsArrays)) {
      Found.FindsArrays = true;
      continue;
    }
    Token Word = expect(Tok::Word, "an effect");
    StringRef Text = Word.Text;
    bool Returns = !Text.consume_back(spelling::BeforeTrap);
    Effect Which = lookUp(spelling::Effects, Text, Word, "effect");
    Found.OnAnyPath |= Which;
    if (Returns)
      Found.OnReturn |= Which;
  } while (accept(","));
  expect(")");
}

/// A function may be called before it is defined.
Function *TextParser::functionNamed(Token Name) {
  auto [Entry, IsNew] = Functions.try_emplace(Name.Text, nullptr, Name);
  if (IsNew)
    Entry->second.first = M->addFunction(nameOf(Name), Type::none());
  return Entry->second.first;
}

// function = "function" FUNCTION "(" [ definition { "," definition } ] ")"
// facts
//            [ "!entry" ] [ "!hidden" ] [ effects ] [ PLACE ]
//            "{" NL { variable NL } region
void TextParser::function() {
  Locals.clear();
  ValuesByName.clear();
  Token Name = expect(Tok::Function, "a function's name");
  Function &F = *Defined.emplace_back(functionNamed(Name));
  if (!Written.try_emplace(&F, Name).second)
    fail(Name, diag::RedefinedInCore, Name.Text);
  expect("(");
  if (at(Tok::Value))
    do
      F.Parameters.push_back(definition(nullptr));
    while (accept(","));
  expect(")");
  facts(*F.Returned);
  if (Token Mark = peek(); accept("!entry") && std::exchange(M->Entry, &F))
    fail(Mark, diag::RedefinedInCore, Mark.Text);
  F.IsHidden = accept("!hidden");
  if (accept("!effects"))
    effects(F.Effects);
  F.Loc = at(Tok::Place) ? place() : HasSource ? Location() : locate(Name);
  expect("{");
  expect(Tok::LineEnd, "the end of the line");
  while (accept("local")) {
    variable(/*IsGlobal=*/false);
    expect(Tok::LineEnd, "the end of the line");
  }
  F.Body = region();
}

/// Checks what only the whole text can tell.
void TextParser::finish() {
  for (auto [F, FirstMention] : make_second_range(Functions))
    if (!Written.contains(F))
      fail(FirstMention, diag::UndefinedInCore, FirstMention.Text);
  M->Functions = Defined;
  if (auto *Main = Functions.find("@main");
      !M->Entry && Main != Functions.end())
    M->Entry = Main->second.first;
  if (!M->Entry)
    fail(Tokens.front(), diag::NoEntry);
  if (Failed)
    return;
  if (std::optional<Fault> Found = findFault(*M)) {
    Token At = Found->O ? Written.at(Found->O) : Written.at(Found->F);
    fail(At, diag::BrokenCoreRule, At.Text, Found->Rule);
  }
}

// text = [ module-line NL ] [ source NL ]
//        { ( kind | inlined | variable | function ) NL }
std::unique_ptr<Module> TextParser::run() {
  if (accept("module")) {
    moduleFlags();
    expect(Tok::LineEnd, "the end of the line");
  }
  if (accept("source")) {
    findPlaces();
    expect(Tok::LineEnd, "the end of the line");
  }
  while (!at(Tok::End)) {
    if (accept("kind"))
      kind();
    else if (accept("inlined"))
      inlinedCall();
    else if (accept("global"))
      variable(/*IsGlobal=*/true);
    else if (accept("function"))
      function();
    else
      failExpecting("'function', 'global' or 'kind'");
    expect(Tok::LineEnd, "the end of the line");
  }
  finish();
  return Failed ? nullptr : std::move(M);
}

std::unique_ptr<Module> parse(const SourceFile &File, Sources &Files,
                              Diagnostics &Diags) {
  return TextParser(File, Files, Diags).run();
}

} // namespace lilac::core
