// Parses the extent of blocks and statements, and recovers from errors in it.

#include "Parser.h"

#include "lilac/Frontend/Basic/Nesting.h"
#include "lilac/Source/Speller.h"
#include "lilac/Syntax/Listings.h"

using namespace llvm;

namespace lilac::basic {

/// The word that starts the block that `Closer` ends, or `Invalid`.
static Tok openerOf(Tok Closer) {
  for (const auto &[Start, End] : Brackets)
    if (End == Closer)
      return Start;
  return Closer == Tok::Else ? Tok::If : Tok::Invalid;
}

static bool isCloser(Tok Kind) { return openerOf(Kind) != Tok::Invalid; }

static SmallDenseMap<Tok, int, 8> countSurplus(ArrayRef<Token> Tokens) {
  SmallDenseMap<Tok, int, 8> Surplus;
  for (const Token &T : Tokens)
    for (const auto &[Start, End] : Brackets)
      if (T.Kind == Start || T.Kind == End)
        Surplus[End] += T.Kind == End ? 1 : -1;
  return Surplus;
}

Parser::Parser(const SourceFile &File, ArrayRef<Token> Tokens, Standard Std,
               Tree &Into, Diagnostics &Diags)
    : ParserBase(File, Tokens, Diags, Into.Concrete), Std(Std), Out(Into),
      Surplus(countSurplus(Tokens)) {
  if (Concrete)
    for (const Token &T : Tokens)
      if (T.Kind == Tok::Builtin)
        reclassify(T, syntax::TokenClass::Name);
}

// file := { item }
bool Parser::file() {
  for (skipSeparators(); !atEnd(); skipSeparators()) {
    if (isCloser(peek().Kind)) {
      strayCloser();
      continue;
    }
    const size_t First = cursor();
    const Location Start = peek().Loc;
    Item Parsed = item();
    Parsed.Range = since(Start);
    endStatement(First);
    if (Parsed.Statement || Parsed.Func || Parsed.Order)
      Out.Items.push_back(Parsed);
  }
  return !isAbandoned() && !BlocksInDoubt;
}

// block := { statement }
Block Parser::block() {
  const auto Level = nest();
  const Location Opener = previous().Loc;
  SmallVector<Stmt *> Statements;
  while (!endsBlock()) {
    const size_t First = cursor();
    if (Stmt *S = statement())
      Statements.push_back(S);
    endStatement(First);
  }
  recordBlock(Opener);
  return Out.Nodes.copy<Stmt *>(Statements);
}

void Parser::open(const Token &Opener, Tok Closer) {
  Open.push_back({Opener, Closer});
}

/// Skips to the next statement of the innermost block, or to that block's end.
bool Parser::endsBlock() {
  const OpenBlock Inner = Open.back();
  while (true) {
    while (accept(Tok::Colon)) {
    }
    if (Inner.EndsWithLine && at(Tok::Newline))
      return true;
    skipSeparators();
    const Tok Next = peek().Kind;
    if (atEnd() || Next == Inner.Closer)
      return true;
    if (Inner.Opener.Kind == Tok::If && (Next == Tok::Else || atElseIf()))
      return true;
    const bool LacksCloser = Surplus[Inner.Closer] < 0;
    if (Next == Tok::Func || Next == Tok::Begin || Next == Tok::Command ||
        atWord("LOOP") || atWord("ENDWHILE"))
      return LacksCloser;
    if (Next == Tok::While && Inner.Closer == Tok::Until && LacksCloser &&
        Surplus[Tok::Wend] < 0 &&
        File.position(peek().Loc).Column <=
            File.position(Inner.Opener.Loc).Column)
      return true;
    if (!isCloser(Next))
      return false;
    if (LacksCloser)
      return true;
    strayCloser();
  }
}

/// Ends the innermost block, and tells whether its closing word was there.
bool Parser::close() {
  const OpenBlock Inner = Open.pop_back_val();
  if (accept(Inner.Closer))
    return true;
  ++Surplus[Inner.Closer];
  if (isAbandoned() || (Inner.Closer == Tok::Next && MissingNextIsReported))
    return false;
  BlocksInDoubt |= !Inner.EndsWithLine;
  const Token Found = peek();
  if (Found.Kind == Tok::Name || Found.Kind == Tok::While ||
      Surplus.lookup(Found.Kind) > 0) {
    wrongCloser(Inner);
    return false;
  }
  Diagnostic &D =
      Diags.report(Inner.Opener.Loc, diag::NeverClosed,
                   text(Inner.Opener).upper(), spelling(Inner.Closer));
  if (Inner.EndsWithLine)
    D.fix({previous().Loc.End, previous().Loc.End}, " ENDIF", diag::OneLineIf);
  else if (Inner.Closer == Tok::EndIf)
    D.note(diag::EachIfIsClosed);
  return false;
}

/// Reports and skips a word that was meant to end a block, and its condition.
void Parser::wrongCloser(const OpenBlock &Inner) {
  const Token Found = take();
  if (Found.Kind != Tok::Name && Found.Kind != Tok::While)
    --Surplus[Found.Kind];
  Token Test = Found;
  if (Inner.Closer == Tok::Until && (at(Tok::While) || at(Tok::Until)))
    Test = take();
  Surplus[Tok::Wend] += Test.Kind == Tok::While;
  Surplus[Tok::Until] -= Test.Kind == Tok::Until && Found.Kind != Tok::Until;
  const Location Condition = peek().Loc;
  const bool HasCondition = !atStatementEnd();
  while (!atStatementEnd())
    take();

  const std::string Opener = text(Inner.Opener).upper();
  Diagnostic &D =
      Diags.report(Found.Loc, diag::WrongCloser, text(Found), Opener);
  if (Test.Kind == Tok::While && HasCondition)
    D.fix(since(Found.Loc),
          ("UNTIL NOT (" + File.text(since(Condition)) + ")").str())
        .certain();
  else
    D.fix(Found.Loc.through(Test.Loc), spelling(Inner.Closer))
        .certain(Test.Kind == Tok::Until && Inner.Closer == Tok::Until);
  D.note(Inner.Opener.Loc, diag::OpenedHere, Opener);
}

void Parser::strayCloser() {
  const size_t First = cursor();
  const Token Stray = take();
  if (!BlocksInDoubt) {
    Diagnostic &D =
        Diags.report(Stray.Loc, diag::StrayCloser, spelling(Stray.Kind),
                     spelling(openerOf(Stray.Kind)));
    if (Stray.Kind == Tok::End)
      D.note(diag::InsteadOfEnd);
  }
  --Surplus[Stray.Kind];
  if (Stray.Kind == Tok::Next || Stray.Kind == Tok::Until)
    recover(First);
}

/// Also skips line numbers, and reports the first.
void Parser::skipSeparators() {
  while (true) {
    if (accept(Tok::Newline) || accept(Tok::Colon))
      continue;
    if (!at(Tok::Number) || (cursor() != 0 && previous().Kind != Tok::Newline))
      return;
    if (!std::exchange(SawLineNumber, true)) {
      const std::optional<std::string> Bare = syntax::withoutLineNumbers(File);
      Diags.report(peek().Loc, diag::LineNumber)
          .fix(Bare ? File.location(0, File.text().size()) : peek().Loc,
               Bare.value_or(""), diag::RemoveLineNumbers)
          .certain(Bare && !File.text().contains_insensitive("GOTO") &&
                   !File.text().contains_insensitive("GOSUB"));
    }
    take();
  }
}

static bool endsStatement(Tok Kind) {
  return Kind == Tok::Newline || Kind == Tok::Colon || Kind == Tok::EndOfFile ||
         isCloser(Kind);
}

bool Parser::atStatementEnd() const { return endsStatement(peek().Kind); }

/// Whether a name starts a statement that neither assigns it nor calls it.
bool Parser::atFreeWord() const {
  return at(Tok::Name) &&
         !is_contained({Tok::Equal, Tok::LeftBracket, Tok::LeftParen},
                       peek(1).Kind);
}

bool Parser::atWord(StringRef Word) const {
  return atFreeWord() && text(peek()).equals_insensitive(Word);
}

bool Parser::atElseIf() const {
  if (!at(Tok::Name) ||
      !is_contained({"ELSEIF", "ELSIF", "ELIF"}, text(peek()).upper()))
    return false;
  size_t Ahead = 1;
  while (!endsStatement(peek(Ahead).Kind) && peek(Ahead).Kind != Tok::Then)
    ++Ahead;
  return peek(Ahead).Kind == Tok::Then;
}

bool Parser::lineHas(Tok Kind) const {
  for (const Token &T : tokens().drop_front(cursor()))
    if (T.Kind == Kind || T.Kind == Tok::Newline)
      return T.Kind == Kind;
  return false;
}

/// Ends the statement that began with the token at index `First`.
void Parser::endStatement(size_t First) {
  if (!atStatementEnd() &&
      (cursor() == First || !endsStatement(previous().Kind)))
    expected("':' or the end of the line");
  const bool IsBroken = isLost();
  if (IsBroken)
    recover(First);
  record(IsBroken ? syntax::NodeKind::Broken : syntax::NodeKind::Statement,
         tokens()[First].Loc);
}

/// Skips to the end of the statement, or to `Stop`.
void Parser::recover(size_t First, Tok Stop) {
  while (!atStatementEnd() && peek().Kind != Stop) {
    // A block may have begun in the skipped text.
    BlocksInDoubt |= is_contained(make_first_range(Brackets), take().Kind);
  }
  // An inner statement may have failed too, and its names are in doubt already.
  for (size_t Index = First; Index < cursor(); ++Index) {
    if (Index == LastFailure.first && Index < LastFailure.second)
      Index = LastFailure.second - 1;
    else if (const Token &T = tokens()[Index]; T.Kind == Tok::Name)
      Out.Doubtful.insert(text(T).upper());
  }
  LastFailure = {First, cursor()};
  resume();
}

/// Reports a statement that starts with a name and is no assignment or call.
void Parser::foreignStatement() {
  const StringRef Word = text(peek());
  const StringRef Advice = adviceOnStatement(Word);
  if (!Advice.empty()) {
    fail(peek().Loc, diag::NoSuchStatement, Word.upper())
        .note(diag::Instead, Advice);
    // Do not report the closing word of such a block as a second error.
    BlocksInDoubt |= opensForeignBlock(Word);
    // Nor the `FOR` of `EXIT FOR`.
    while (!atStatementEnd() && Word.equals_insensitive("EXIT"))
      take();
    return;
  }
  const Location Loc = take().Loc;
  const bool IsStep =
      (at(Tok::Plus) || at(Tok::Minus)) && peek(1).Kind == peek().Kind;
  if (IsStep || (!atStatementEnd() && peek(1).Kind == Tok::Equal &&
                 peek().Loc.End == peek(1).Loc.Begin && !at(Tok::Name))) {
    const Location Operator = peek().Loc.through(peek(1).Loc);
    fail(Operator, diag::NoSuchOperator, File.text(Operator))
        .note(diag::Write, formatv("{0} = {0} {1} {2}", Word, text(peek()),
                                   IsStep ? "1" : "...")
                               .str());
    return;
  }
  Speller Closest(Word);
#define TOKEN(Name, Description)
#define KEYWORD(Name, Spelling) Closest.consider(Spelling);
#include "lilac/Frontend/Basic/Tokens.def"
  for (const StringRef Free : {"INPUT", "LONG", "BREAK", "CONTINUE"})
    Closest.consider(Free);
  Diagnostic &D = fail(Loc, diag::NotAStatement, Word);
  if (Closest.best().empty() || Word.size() < 3)
    D.note(diag::AssignOrCall, Word);
  else
    D.suggest(Closest.best());
  BlocksInDoubt = true;
}

} // namespace lilac::basic
