// Finds the code that a `;` has turned into a comment, as it does for those
// who come from C:
//
//   t := a; a := b; b := t
//
// A comment counts as code if the parser takes it. Prose hardly ever parses.

#include "Parser.h"
#include "Passes.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace lilac::little {

/// Visits each comment that follows code on its line.
static void
forEachRemark(const SourceFile &File, ArrayRef<Token> Tokens,
              function_ref<void(Location Comment, bool Touches)> Visit) {
  for (size_t I = 1; I < Tokens.size(); ++I) {
    if (Tokens[I].Kind != Tok::Newline && Tokens[I].Kind != Tok::EndOfFile)
      continue;
    const Location Gap = {Tokens[I - 1].Loc.End, Tokens[I].Loc.Begin};
    if (const size_t Mark = File.text(Gap).find(';');
        Mark != StringRef::npos && Tokens[I - 1].Kind != Tok::Newline)
      Visit({Gap.Begin + static_cast<uint32_t>(Mark), Gap.End}, Mark == 0);
  }
}

static ptrdiff_t bracesOpenedBy(StringRef Text) {
  return static_cast<ptrdiff_t>(Text.count('{') - Text.count('}'));
}

/// Whether the text parses as statements, all of which satisfy `Fits`.
static bool isCode(StringRef Text, function_ref<bool(const Stmt &)> Fits) {
  // Each block that it closes is opened ahead of it, in a way that takes
  // `else`.
  std::string Whole = "void f() {";
  size_t Open = 0;
  for (const char C : Text)
    if (C == '}' && Open == 0)
      Whole += "if (true) {";
    else
      Open += (C == '{') - (C == '}');
  Whole += join(split(Text, ';'), "\n") + "\n";
  Whole.append(Open + 1, '}');
  Sources Scratch;
  Diagnostics Unseen(Scratch);
  const SourceFile &File = Scratch.add("", Whole);
  Program Tree;
  const std::vector<Token> Tokens = lex(File, Unseen);
  return Parser(File, Tokens, Tree, Unseen).program() && !Unseen.hasErrors() &&
         all_of(Tree.Functions.front()->Body->Children,
                [&](const Stmt *S) { return Fits(*S); });
}

/// The comment as code, with each statement on a line of its own.
static std::string revealed(const SourceFile &File, Location Comment) {
  const StringRef Line = File.line(File.position(Comment).Line);
  const StringRef Margin = Line.take_front(Line.size() - Line.ltrim().size());
  std::string Text;
  for (StringRef Part : split(File.text(Comment), ';'))
    if (Part = Part.trim(); Part.starts_with("}"))
      Text += (" " + Part).str();
    else if (!Part.empty())
      Text += ("\n" + Margin + Part).str();
  return Text;
}

static Location markOf(Location Comment) {
  return {Comment.Begin, Comment.Begin + 1};
}

std::vector<Location> findHiddenBraces(const SourceFile &File,
                                       ArrayRef<Token> Tokens,
                                       Diagnostics &Diags) {
  ptrdiff_t Unclosed = 0;
  for (const Token &T : Tokens)
    Unclosed += (T.Kind == Tok::LeftBrace) - (T.Kind == Tok::RightBrace);
  std::vector<Location> Found;
  if (Unclosed == 0)
    return Found;
  forEachRemark(File, Tokens, [&](Location Comment, bool Touches) {
    const ptrdiff_t Opened = bracesOpenedBy(File.text(Comment));
    if (Opened * Unclosed >= 0 ||
        !isCode(File.text(Comment), [](const Stmt &) { return true; }))
      return;
    Unclosed += Opened;
    Found.push_back(Comment);
    const std::string Mended = revealed(File, Comment);
    Diags.report(markOf(Comment), diag::CommentHidesBrace)
        .fix(Comment, Mended,
             StringRef(Mended).contains('\n') ? diag::OneStatementALine
                                              : diag::RemoveIt)
        .certain(Touches);
  });
  return Found;
}

/// Prose may well be a call, as `gcd(a, b)`, or like `return value`. So after a
/// space only an assignment counts.
void lintComments(const SourceFile &File, ArrayRef<Token> Tokens,
                  Diagnostics &Diags) {
  forEachRemark(File, Tokens, [&](Location Comment, bool Touches) {
    const StringRef First =
        File.text(Comment).drop_front().split(';').first.trim();
    auto Acts = [&](const Stmt &S) {
      const auto *Bare = dyn_cast<EvaluateStmt>(&S);
      return isa<AssignStmt>(S) ||
             (Touches && (!Bare || isa<CallExpr>(Bare->value()) ||
                          First == "break" || First == "continue"));
    };
    const StringRef All = File.text(Comment);
    // A brace that is left over has an error of its own.
    if (All.find_first_of("{}") != StringRef::npos && Touches
            ? bracesOpenedBy(All) == 0 && isCode(All, Acts)
            : !First.empty() && (Touches || First.contains(":=")) &&
                  bracesOpenedBy(First) == 0 && isCode(First, Acts))
      Diags.report(markOf(Comment), diag::CommentHidesCode)
          .fix(Comment, revealed(File, Comment), diag::OneStatementALine);
  });
}

} // namespace lilac::little
