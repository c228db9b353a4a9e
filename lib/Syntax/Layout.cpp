// Lays source text out, from its concrete tree.
//
// A line is indented by the blocks around it, and further if it continues a
// statement. Tokens get one space between them, unless the tree says that they
// belong together. Comments after the code of neighbouring lines are aligned.

#include "lilac/Syntax/Layout.h"

#include "lilac/Source/Encoding.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace lilac::syntax {
namespace {

struct Line {
  ArrayRef<Token> Tokens;
  unsigned Number;
};

class Layout {
public:
  explicit Layout(const Tree &Parsed) : Parsed(Parsed) {
    for (const Node &N : Parsed.nodes()) {
      Nesting Own = N.Parent ? of(*N.Parent) : Nesting();
      if (N.Kind == NodeKind::Block)
        Own = {Own.Blocks + 1};
      if (N.Kind == NodeKind::Collection && lineOf(N.Range) != Own.LastOpened)
        Own = {Own.Blocks, Own.Literals + 1, lineOf(N.Range)};
      Depths.push_back(Own);
    }
    for (const Token &T : Parsed.tokens()) {
      if (Lines.empty() || Lines.back().Number != lineOf(T.Loc))
        Lines.push_back({{&T, size_t{0}}, lineOf(T.Loc)});
      Lines.back().Tokens = {Lines.back().Tokens.data(), &T + 1};
    }
  }

  std::string format() const;
  std::string indent() const;

private:
  struct Nesting {
    unsigned Blocks = 0;
    /// The lines that open the lists and maps around it, and the last of those.
    unsigned Literals = 0;
    unsigned LastOpened = 0;
  };

  unsigned lineOf(Location Loc) const {
    return Parsed.file().position(Loc).Line;
  }
  Nesting of(const Node &N) const { return Depths[&N - Parsed.nodes().data()]; }
  std::string margin(unsigned Depth) const {
    return std::string(size_t{Depth} * Parsed.conventions().Indent, ' ');
  }
  unsigned depthOf(const Token &First) const;
  bool areApart(const Token &Left, const Token &Right) const;
  std::string code(ArrayRef<Token> Tokens) const;

  const Tree &Parsed;
  std::vector<Nesting> Depths;
  std::vector<Line> Lines;
};

} // namespace

unsigned Layout::depthOf(const Token &First) const {
  const Node *Around = First.Parent;
  while (Around->Parent && Around->Kind != NodeKind::Block &&
         Around->Range.Begin == First.Loc.Begin)
    Around = Around->Parent;
  const auto [Blocks, Literals, LastOpened] = of(*Around);
  if (Literals > 0)
    return Blocks + Literals -
           (First.Is == TokenClass::Close &&
            Around->Kind == NodeKind::Collection);
  if (Around->Kind == NodeKind::File || Around->Kind == NodeKind::Block ||
      First.Is == TokenClass::Close)
    return Blocks;
  // As `else` and `end` do.
  const bool Punctuates = (Around->Kind == NodeKind::Statement ||
                           Around->Kind == NodeKind::Function) &&
                          is_contained({TokenClass::Keyword, TokenClass::Brace,
                                        TokenClass::Comment},
                                       First.Is);
  return Blocks + (Punctuates ? 0 : 2);
}

bool Layout::areApart(const Token &Left, const Token &Right) const {
  const StringRef Before = Parsed.text(Left);
  const StringRef After = Parsed.text(Right);
  // In EasyLang a dot that touches a number may be a part of it.
  if (After == "." && Left.Is == TokenClass::Number)
    return Left.Loc.End != Right.Loc.Begin;
  if (Right.Is == TokenClass::Comment)
    return false;
  if (Right.Is == TokenClass::Separator)
    return Before.equals_insensitive("PRINT");
  if (Right.Is == TokenClass::Continuation)
    return true;
  if (Left.Is == TokenClass::Open || Right.Is == TokenClass::Close ||
      (After == ":" && Right.Parent->Kind == NodeKind::Collection) ||
      (Before == "{" && After == "}"))
    return false;
  if (Left.Is == TokenClass::Operator && Left.Parent->Kind == NodeKind::Unary)
    return Before == After && (Before == "-" || Before == "+");
  if (Right.Is != TokenClass::Open || Right.Parent->Kind == NodeKind::Group ||
      Right.Parent->Kind == NodeKind::Collection)
    return true;
  return Left.Is != TokenClass::Name && Right.Parent->Kind != NodeKind::Index;
}

std::string Layout::code(ArrayRef<Token> Tokens) const {
  std::string Text = margin(depthOf(Tokens.front()));
  for (const Token &T : Tokens) {
    if (&T != Tokens.begin() && areApart(*std::prev(&T), T))
      Text += ' ';
    Text += Parsed.text(T);
  }
  return Text;
}

static size_t widthOf(StringRef Text) {
  size_t Width = 0;
  for (; !Text.empty(); ++Width)
    Text = Text.drop_front(firstCharacter(Text).Length);
  return Width;
}

std::string Layout::format() const {
  // A `;` that touches its statement is a habit from C, and stays there.
  auto HasRemark = [&](const Line &L) {
    const Token &Last = L.Tokens.back();
    return L.Tokens.size() > 1 && Last.Is == TokenClass::Comment &&
           (std::prev(&Last)->Loc.End != Last.Loc.Begin ||
            !Parsed.text(Last).starts_with(";"));
  };
  auto ColumnOf = [&](const Line &L) {
    return Parsed.file().position(L.Tokens.back().Loc).Column;
  };
  auto Continues = [&](const Line &Above, const Line &L) {
    return L.Tokens.front().Is == TokenClass::Comment &&
           L.Number == Above.Number + 1 && ColumnOf(L) == ColumnOf(Above);
  };
  std::string Out;
  for (ArrayRef<Line> Rest = Lines; !Rest.empty();) {
    size_t Count = 1;
    while (Count < Rest.size() && HasRemark(Rest.front()) &&
           HasRemark(Rest[Count]) &&
           Rest[Count].Number == Rest.front().Number + Count)
      ++Count;
    SmallVector<std::string> Codes;
    size_t Column = 0;
    for (const Line &L : Rest.take_front(Count)) {
      Codes.push_back(code(L.Tokens.drop_back(HasRemark(L))));
      Column = std::max(Column, widthOf(Codes.back()));
    }
    for (auto [L, Code] : zip(Rest, Codes)) {
      Out += Code;
      if (HasRemark(L))
        Out.append(Column + 1 - widthOf(Code), ' ') +=
            Parsed.text(L.Tokens.back());
      Out += '\n';
    }
    // Comments that stand right under a remark go on with it.
    for (; HasRemark(Rest.front()) && Count < Rest.size() &&
           Continues(Rest[Count - 1], Rest[Count]);
         ++Count)
      (Out.append(Column + 1, ' ') +=
       Parsed.text(Rest[Count].Tokens.front())) += '\n';
    if (Count < Rest.size() && Rest[Count].Number > Rest[Count - 1].Number + 1)
      Out += '\n';
    Rest = Rest.drop_front(Count);
  }
  return Out;
}

std::string Layout::indent() const {
  std::string Out;
  ArrayRef<Line> Rest = Lines;
  unsigned Number = 0;
  for (const StringRef Text : split(Parsed.file().text(), '\n')) {
    if (++Number; !Rest.empty() && Rest.front().Number == Number) {
      unsigned Least = UINT_MAX;
      for (const Token &T : Rest.consume_front().Tokens)
        Least = std::min(Least, of(*T.Parent).Blocks);
      Out += margin(Least);
    }
    (Out += Text.trim(" \t")) += '\n';
  }
  return Out;
}

std::string format(const Tree &Parsed) { return Layout(Parsed).format(); }
std::string indent(const Tree &Parsed) { return Layout(Parsed).indent(); }

bool areAlike(const Tree &First, const Tree &Second) {
  auto Extent = [](const Tree &In, const Node &N) {
    return std::tuple(N.Kind, In.tokensBefore(N.Range.Begin).size(),
                      In.tokensBefore(N.Range.End).size());
  };
  return First.hasParsed() == Second.hasParsed() &&
         std::ranges::equal(First.tokens(), Second.tokens(),
                            [&](const Token &A, const Token &B) {
                              return A.Is == B.Is &&
                                     First.text(A) == Second.text(B);
                            }) &&
         std::ranges::equal(First.nodes(), Second.nodes(),
                            [&](const Node &A, const Node &B) {
                              return Extent(First, A) == Extent(Second, B);
                            });
}

} // namespace lilac::syntax
