// Help while typing: hover, completion and signatures.

#include "Features.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace llvm;

namespace lilac::editor {

using syntax::Symbol;
using syntax::SymbolKind;
using syntax::Token;
using syntax::TokenClass;

static json::Value markup(bool IsMarkdown, StringRef Text) {
  return json::Object{{"kind", IsMarkdown ? "markdown" : "plaintext"},
                      {"value", unicode(Text)}};
}

/// Our own manuals are Markdown. A user's comment stays text.
static std::string asMarkdown(const Symbol &S) {
  if (S.Kind == SymbolKind::Builtin)
    return S.Description;
  std::string Escaped;
  for (const char C : S.Description)
    (isPunct(C) ? Escaped += '\\' : Escaped) += C;
  return Escaped;
}

static json::Value documentation(const Request &R, const Symbol &S) {
  return markup(R.Client.Markdown && S.Kind == SymbolKind::Builtin,
                S.Description);
}

Answer hover(const Request &R) {
  const Token *Name = R.tree().nameAt(R.Offset);
  if (!Name || Name->Named->Kind == SymbolKind::Unknown)
    return nullptr;
  const Symbol &S = *Name->Named;
  std::string Text = S.Declaration;
  if (const std::string Kinds = S.IsDynamic ? inferredKinds(R.Doc, S) : "";
      !Kinds.empty())
    Text += ": " + Kinds;
  if (R.Client.Markdown) {
    const std::string Fence(3 + StringRef(Text).count('`'), '`');
    Text = join_items("\n", Fence, Text, Fence);
  }
  if (!S.Description.empty())
    Text += "\n\n" + (R.Client.Markdown ? asMarkdown(S) : S.Description);
  return json::Object{{"contents", markup(R.Client.Markdown, Text)},
                      {"range", R.range(Name->Loc)}};
}

static bool isInProse(const Request &R) {
  const ArrayRef<Token> Before = R.tree().tokensBefore(R.Offset);
  if (Before.empty())
    return false;
  const Token &Last = Before.back();
  const bool IsOpenEnded =
      Last.Is == TokenClass::Comment || Last.Is == TokenClass::Invalid;
  return (IsOpenEnded || Last.Is == TokenClass::String) &&
         R.Offset < Last.Loc.End + IsOpenEnded;
}

static lsp::CompletionItemKind completionKindOf(const Symbol &S) {
  using enum lsp::CompletionItemKind;
  if (S.isCallable())
    return Function;
  return S.Kind == SymbolKind::Constant ? Constant : Variable;
}

Answer completion(const Request &R) {
  json::Array Items;
  if (isInProse(R))
    return Items;
  const syntax::Tree &Parsed = R.tree();
  const Token *Typed = Parsed.nameAt(R.Offset);
  StringSet<> Offered;
  for (const Symbol &S : Parsed.symbols()) {
    if (Parsed.lookUp(S.Name, R.Offset, S.isCallable()) != &S ||
        (Typed && Typed->Loc == S.Loc))
      continue;
    Offered.insert(S.Name);
    // The program's own names come first.
    const StringRef Rank = S.Kind == SymbolKind::Builtin ? "1" : "0";
    json::Object Item{{"label", unicode(S.Name)},
                      {"kind", to_underlying(completionKindOf(S))},
                      {"detail", unicode(S.Declaration)},
                      {"sortText", unicode((Rank + S.Name).str())}};
    if (!S.Description.empty())
      Item["documentation"] = documentation(R, S);
    Items.push_back(std::move(Item));
  }
  for (const StringRef Word : Parsed.conventions().Keywords)
    if (Offered.insert(Word).second)
      Items.push_back(json::Object{
          {"label", Word},
          {"kind", to_underlying(lsp::CompletionItemKind::Keyword)},
          {"sortText", ("2" + Word).str()}});
  return Items;
}

/// The function whose call is open at the position, and how many arguments lie
/// before that. Only tokens are used, since the call is seldom whole.
static std::pair<const Symbol *, unsigned> openCall(const Request &R) {
  const syntax::Tree &Parsed = R.tree();
  const unsigned Line = Parsed.file().position({R.Offset, R.Offset}).Line;
  unsigned Depth = 0;
  unsigned Commas = 0;
  for (ArrayRef<Token> Before = Parsed.tokensBefore(R.Offset);
       Before.size() > 1; Before = Before.drop_back()) {
    const Token &T = Before.back();
    if (T.Is == TokenClass::Brace ||
        (T.Is == TokenClass::Keyword && Depth == 0 &&
         Parsed.file().position(T.Loc).Line != Line))
      break;
    Depth += T.Is == TokenClass::Close;
    Commas += Depth == 0 && Parsed.text(T) == ",";
    if (T.Is != TokenClass::Open)
      continue;
    if (Depth != 0) {
      --Depth;
      continue;
    }
    const Symbol *Called = Before.drop_back().back().Named;
    if (Called && Called->isCallable() && Parsed.text(T) == "(")
      return {Called, Commas};
    Commas = 0;
  }
  return {};
}

Answer signatureHelp(const Request &R) {
  const auto [Called, Passed] = openCall(R);
  if (!Called)
    return nullptr;
  const StringRef Label = Called->Declaration;
  SmallVector<StringRef> Names;
  Label.split('(').second.split(')').first.split(Names, ", ", -1, false);
  json::Array Parameters;
  int Start = utf16Length(Label.split('(').first) + 1;
  for (const StringRef Name : Names) {
    const int End = Start + utf16Length(Name);
    Parameters.push_back(json::Object{
        {"label", R.Client.LabelOffsets ? json::Value{Start, End}
                                        : json::Value(unicode(Name))}});
    Start = End + 2;
  }
  const bool Repeats = !Names.empty() && Names.back().ends_with("...");
  return json::Object{
      {"signatures",
       json::Array{json::Object{{"label", unicode(Label)},
                                {"documentation", documentation(R, *Called)},
                                {"parameters", std::move(Parameters)}}}},
      {"activeSignature", 0},
      {"activeParameter",
       Repeats ? std::min<size_t>(Passed, Names.size() - 1) : Passed}};
}

} // namespace lilac::editor
