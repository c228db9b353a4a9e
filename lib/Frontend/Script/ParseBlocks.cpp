// Parses the program and its blocks.
//
// Indentation means nothing in a correct program. But while the file is short
// of closers, a block ends where its indentation does, so the error names the
// block that lacks one and not the outermost.

#include "Parser.h"
#include "Passes.h"

#include "lilac/Syntax/Listings.h"

using namespace llvm;

namespace lilac::script {

bool parse(const SourceFile &File, Diagnostics &Diags, Program &Into) {
  const unsigned ErrorsBefore = Diags.errorCount();
  std::vector<Token> Tokens = lex(File, Into.Spoken, Diags);
  if (Into.Spoken == Dialect::EasyLang) {
    mendUnquotedText(File, Tokens, Diags);
    settleContext(Tokens, Into.Own);
  }
  mendDoWhile(File, Into.Spoken, Tokens, Diags);
  mendKeywords(File, Into.Spoken, Tokens, Diags);
  const bool IsFit = Into.Spoken == Dialect::Alien
                         ? parseAlien(File, Tokens, Into, Diags)
                         : parseEasyLang(File, Tokens, Into, Diags);
  Into.IsDamaged = Diags.errorCount() != ErrorsBefore;
  return !(Into.IsDamaged && syntax::explainListing(File, Diags)) && IsFit;
}

// program := {statement}
bool Parser::program() {
  using syntax::TokenClass;
  for (const Token &T : Concrete ? tokens() : ArrayRef<Token>())
    if (T.Kind == Tok::MapOpen || T.Kind == Tok::MapClose)
      reclassify(T,
                 T.Kind == Tok::MapOpen ? TokenClass::Open : TokenClass::Close);
    else if (isAlien() && (T.Kind == Tok::Write || T.Kind == Tok::Read))
      reclassify(T, TokenClass::Name);
  StmtList Statements;
  while (!atEnd())
    nextStatement(Statements);
  Tree.Body = Tree.Memory.copy<Stmt *>(Statements);
  return !isAbandoned();
}

bool Parser::startsLine() const {
  return cursor() == 0 ||
         File.text({previous().Loc.Begin, peek().Loc.Begin}).contains('\n');
}

bool Parser::atCloser() const {
  return at(Tok::End) || at(Tok::RightBrace) ||
         (!isAlien() && (at(Tok::Catch) || at(Tok::Else) || at(Tok::ElseIf)));
}

void Parser::nextStatement(StmtList &Into) {
  if (accept(Tok::Newline))
    return;
  if (startsLine())
    Indent = File.position(peek().Loc).Column;
  const Token First = peek();
  const unsigned ErrorsBefore = Diags.errorCount();
  Stmt *S = nullptr;
  if (atCloser())
    strayCloser();
  else
    S = statement();
  if (S)
    Into.push_back(S);
  const bool IsBroken =
      !S && (Diags.errorCount() != ErrorsBefore || First.Kind == Tok::Invalid);
  if (IsBroken || !isTerminator(First.Kind))
    record(IsBroken ? syntax::NodeKind::Broken : syntax::NodeKind::Statement,
           First.Loc);
}

void Parser::strayCloser() {
  const Token Stray = take();
  Diagnostic &D = Diags.report(Stray.Loc, diag::NothingToClose, text(Stray));
  if (Stray.Kind == Tok::End || Stray.Kind == Tok::RightBrace) {
    ++Unclosed.of(Stray.Kind);
    D.fix(Stray.Loc, "", diag::RemoveIt);
    if (Stray.Kind == Tok::End && Unclosed.ChainsShareEnd)
      D.note(diag::ChainSharesEnd);
    return;
  }
  D.note(Stray.Kind == Tok::Catch ? diag::TryHasCatch : diag::ElseBeforeEnd);
  if (Stray.Kind == Tok::Catch && endsStatement(peek(1).Kind))
    accept(Tok::Name);
  if (at(Tok::If) && !Unclosed.ChainsShareEnd)
    return;
  if (Stray.Kind == Tok::ElseIf || at(Tok::If))
    while (!atEnd() && !at(Tok::Newline) && !accept(Tok::Then))
      take();
  if (Unclosed.Ends < 0) {
    ++Unclosed.Ends;
    skipGuessedBlock({Stray, Indent, Tok::End});
  }
}

/// Parses the body of a header that was reported, and drops it.
void Parser::skipGuessedBlock(Opener Open) {
  Open.IsGuessed = true;
  (void)block(Open);
  closeBlock(Open);
}

bool Parser::endsBlock(const Opener &Open, bool IsIndented) {
  const bool AtElse = at(Tok::Else) || at(Tok::ElseIf);
  if (atEnd() || at(Open.Closer) || (AtElse && Open.TakesElse) ||
      (at(Tok::Catch) && Open.TakesCatch))
    return true;
  if (Unclosed.of(Open.Closer) <= 0 || at(Tok::Newline))
    return false;
  return atCloser() || (IsIndented && startsLine() &&
                        File.position(peek().Loc).Column <= Open.Indent);
}

// block := {statement}
Block Parser::block(const Opener &Open) {
  const auto Level = nest();
  const Location Last = previous().Loc;
  while (accept(Tok::Newline)) {
  }
  const bool IsIndented = File.position(peek().Loc).Column > Open.Indent;
  StmtList Statements;
  while (!endsBlock(Open, IsIndented))
    nextStatement(Statements);
  recordBlock(Last);
  return Tree.Memory.copy<Stmt *>(Statements);
}

void Parser::closeBlock(const Opener &Open) {
  ptrdiff_t &Missing = Unclosed.of(Open.Closer);
  const bool IsOuter = Missing > 0 && startsLine() &&
                       File.position(peek().Loc).Column < Open.Indent;
  if (isAbandoned() || (!IsOuter && accept(Open.Closer)))
    return;
  --Missing;
  const StringRef Closer = spelling(Open.Closer);
  if ((at(Tok::End) || at(Tok::RightBrace)) && Unclosed.of(peek().Kind) < 0) {
    const Token Wrong = take();
    ++Unclosed.of(Wrong.Kind);
    if (!Open.IsGuessed)
      Diags
          .report(Wrong.Loc, diag::WrongCloser, text(Wrong),
                  describe(Open.Word.Kind))
          .fix(Wrong.Loc, Closer);
    return;
  }
  if (Open.IsGuessed)
    return;
  const Location Here = {peek().Loc.Begin, peek().Loc.Begin};
  Diagnostic &D = Diags.report(Open.Word.Loc, diag::NeverClosed,
                               describe(Open.Word.Kind), describe(Open.Closer));
  if (atEnd())
    D.fix(Here, ("\n" + Closer).str(), diag::AddAtEnd, Closer);
  else
    D.fix(Here, (Closer + "\n").str(), diag::AddBeforeLine, Closer,
          File.position(Here).Line);
}

/// Reports that `Kind` was left out here, and goes on as if it were not.
Diagnostic &Parser::reportMissing(Tok Kind, StringRef After) {
  const StringRef Text = spelling(Kind);
  return Diags.report(afterPrevious(), diag::MissingAfter, Text, After)
      .fix(afterPrevious(), ((Kind == Tok::Semicolon ? "" : " ") + Text).str(),
           diag::Add, Text)
      .certain(Kind == Tok::Then || Kind == Tok::Do || Kind == Tok::Semicolon);
}

/// Whether the line goes on with `// 2;`, which alien takes for a comment.
bool Parser::atHiddenDivision() const {
  const StringRef Rest = File.text({previous().Loc.End, peek().Loc.Begin})
                             .split('\n')
                             .first.trim();
  return Rest.starts_with("//") && Rest.ends_with(";");
}

/// Reports and takes `x += 1`, `x++` and their like. `Format` spells the
/// assignment of {1} to {0}.
bool Parser::acceptUpdate(const char *Format) {
  const Token Target = peek();
  const Token Op = peek(1);
  const Token Second = peek(2);
  const bool Steps = (Op.Kind == Tok::Plus || Op.Kind == Tok::Minus) &&
                     Second.Kind == Op.Kind && !startsOperand(peek(3).Kind);
  if (!isName(Target.Kind) || !isBinaryOperator(Op.Kind) ||
      (!Steps && Second.Kind != Tok::Equal))
    return false;
  while (previous().Loc != Second.Loc)
    take();
  std::string Amount = "1";
  if (!Steps) {
    const Location Start = peek().Loc;
    const bool IsSimple = expression()->Operands.empty();
    Amount = File.text(since(Start));
    if (!IsSimple)
      Amount = "(" + Amount + ")";
  }
  const Location Both = Op.Loc.through(Second.Loc);
  Diagnostic &D = Diags.report(Both, diag::NoSuchOperator, File.text(Both));
  const std::string Value =
      (text(Target) + " " + text(Op) + " " + Amount).str();
  if (!isLost())
    D.fix(since(Target.Loc), formatv(Format, text(Target), Value).str())
        .certain(is_contained({Tok::Plus, Tok::Minus, Tok::Star, Tok::Slash,
                               Tok::Percent},
                              Op.Kind) &&
                 Op.Loc.End == Op.Loc.Begin + 1 && text(Op) != "^");
  return true;
}

Stmt *Parser::makeStmt(Stmt::Form Is, Location Loc, ArrayRef<Expr *> Values,
                       Block Body, ArrayRef<Branch> Branches) {
  Stmt *S = Tree.Memory.make<Stmt>();
  S->Is = Is;
  S->Loc = Loc;
  S->Values = Tree.Memory.copy(Values);
  S->Branches = Tree.Memory.copy(Branches);
  S->Body = Body;
  auto Holds = [&](Block Inner) {
    for (const Stmt *Child : Inner)
      S->Height = std::max(S->Height, Child->Height + 1);
  };
  Holds(Body);
  for (const Branch &Arm : Branches)
    Holds(Arm.Body);
  checkNesting(S->Height);
  return S;
}

Stmt *Parser::makeStmt(Stmt::Form Is, Location Loc, Name Target,
                       ArrayRef<Expr *> Values, Block Body) {
  Stmt *S = makeStmt(Is, Loc, Values, Body);
  S->Target = Target;
  return S;
}

} // namespace lilac::script
