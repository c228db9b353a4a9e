// Completes the tree from what a parser has recorded: the comments are what
// lies between the tokens, and the nodes nest by their ranges.

#include "lilac/Syntax/Tree.h"

#include "lilac/Source/StableSort.h"

#include "lilac/Syntax/Scanner.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

using namespace llvm;

namespace lilac::syntax {

TokenClass classOfSymbol(StringRef Text) {
  if (isAlpha(Text.front()))
    return TokenClass::Keyword;
  if (isDigit(Text.front()) || (Text.size() > 1 && Text.front() == '.'))
    return TokenClass::Number;
  if (Text.front() == '"' || Text.front() == '\'')
    return TokenClass::String;
  return StringSwitch<TokenClass>(Text)
      .Cases({"(", "["}, TokenClass::Open)
      .Cases({")", "]"}, TokenClass::Close)
      .Cases({"{", "}"}, TokenClass::Brace)
      .Cases({",", ";", "."}, TokenClass::Separator)
      .Default(TokenClass::Operator);
}

ArrayRef<Token> Tree::tokensBefore(uint32_t Offset) const {
  return tokens().take_front(
      partition_point(Tokens,
                      [&](const Token &T) { return T.Loc.Begin < Offset; }) -
      Tokens.begin());
}

void Tree::reclassify(Location Loc, TokenClass Is) {
  const size_t Index = tokensBefore(Loc.Begin).size();
  if (Index < Tokens.size() && Tokens[Index].Loc == Loc)
    Tokens[Index].Is = Is;
}

const Token *Tree::nameAt(uint32_t Offset) const {
  for (const Token &T : reverse(tokensBefore(Offset + 1).take_back(2)))
    if (T.Is == TokenClass::Name && Offset <= T.Loc.End)
      return &T;
  return nullptr;
}

void Tree::addComments() {
  std::vector<Token> All;
  size_t Offset = 0;
  auto FillUpTo = [&](size_t End) {
    while (Offset < End) {
      const StringRef Gap = File.text().slice(Offset, End);
      const size_t Blanks = Gap.front() == '\n' ? 1 : countBlanks(Gap);
      if (Blanks > 0) {
        Offset += Blanks;
        continue;
      }
      const StringRef Line = Gap.take_front(Gap.find('\n'));
      All.push_back(
          {File.location(Offset, Line.rtrim().size()),
           Line == "\\" ? TokenClass::Continuation : TokenClass::Comment});
      Offset += Line.size();
    }
  };
  for (const Token &T : Tokens) {
    FillUpTo(File.offset(T.Loc));
    All.push_back(T);
    Offset = File.offset({T.Loc.End, T.Loc.End});
  }
  FillUpTo(File.text().size());
  Tokens = std::move(All);
}

/// After a syntax error a range may cross the end of an outer one. It is cut
/// there.
void Tree::nest() {
  Nodes.push_back({NodeKind::File, File.location(0, File.text().size())});
  std::ranges::reverse(Nodes);
  stableSort(Nodes, [](const Node &N) {
    return std::pair(N.Range.Begin, ~N.Range.End);
  });
  const Node *Open = &Nodes.front();
  auto CloseBefore = [&](uint32_t Offset) {
    while (Open->Parent && Open->Range.End <= Offset)
      Open = Open->Parent;
  };
  MutableArrayRef<Token> Rest = Tokens;
  auto PlaceTokensBefore = [&](uint32_t Offset) {
    for (; !Rest.empty() && Rest.front().Loc.Begin < Offset;
         Rest = Rest.drop_front()) {
      CloseBefore(Rest.front().Loc.Begin);
      Rest.front().Parent = Open;
    }
  };
  for (Node &Inner : drop_begin(Nodes)) {
    PlaceTokensBefore(Inner.Range.Begin);
    CloseBefore(Inner.Range.Begin);
    Inner.Range.End = std::clamp(Inner.Range.End, Inner.Range.Begin,
                                 std::max(Open->Range.End, Inner.Range.Begin));
    Inner.Parent = std::exchange(Open, &Inner);
  }
  PlaceTokensBefore(UINT32_MAX);
}

void Tree::finish(Conventions Own, bool HasParsed) {
  Rules = std::move(Own);
  Parsed = HasParsed;
  addComments();
  nest();
  resolve();
}

} // namespace lilac::syntax
