// Habits that span many tokens. No correct program has them. Each is reported
// once, and its tokens are mended so that the parser keeps quiet.

#include "Lexer.h"

#include "llvm/ADT/StringSet.h"

using namespace llvm;

namespace lilac::script {

constexpr StringRef Builtins[] = {
#define BUILTIN(Name, Spelling, ...) Spelling,
#include "Builtins.def"
};

static size_t endOfLine(ArrayRef<Token> Tokens, size_t From) {
  while (Tokens[From].Kind != Tok::Newline &&
         Tokens[From].Kind != Tok::EndOfFile)
    ++From;
  return From;
}

/// The tokens to drop have been made `EndOfFile`.
static void dropMarked(std::vector<Token> &Tokens) {
  const Token Last = Tokens.back();
  erase_if(Tokens, [](const Token &T) { return T.Kind == Tok::EndOfFile; });
  Tokens.push_back(Last);
}

static void mark(MutableArrayRef<Token> Tokens) {
  for (Token &T : Tokens)
    T.Kind = Tok::EndOfFile;
}

/// In lower case: the names that occur outside `print`. The statement that sets
/// one may itself be in another language's way.
static StringSet<> variablesOf(const SourceFile &File, ArrayRef<Token> Tokens) {
  StringSet<> Names;
  bool InPrint = false;
  for (const Token &T : Tokens) {
    InPrint =
        T.Kind == Tok::Print || (InPrint && T.Kind != Tok::Newline &&
                                 T.Kind != Tok::Set && T.Kind != Tok::Read);
    if (!InPrint && T.Kind == Tok::Name)
      Names.insert(File.text(T.Loc).lower());
  }
  return Names;
}

void mendUnquotedText(const SourceFile &File, std::vector<Token> &Tokens,
                      Diagnostics &Diags) {
  std::optional<StringSet<>> Variables;
  for (size_t I = 0; I + 3 < Tokens.size(); ++I) {
    const Token First = Tokens[I + 1];
    const Token Second = Tokens[I + 2];
    if (Tokens[I].Kind != Tok::Print || First.Kind != Tok::Name ||
        !(is_contained({Tok::Name, Tok::Number, Tok::Comma, Tok::Colon,
                        Tok::Invalid, Tok::Not, Tok::To, Tok::In},
                       Second.Kind)))
      continue;
    if (!Variables)
      Variables = variablesOf(File, Tokens);
    const size_t End = endOfLine(Tokens, I);
    const Location Words = First.Loc.through(Tokens[End - 1].Loc);
    if (Variables->contains(File.text(First.Loc).lower()) ||
        File.text(Words).find_first_of("\"\\{}") != StringRef::npos)
      continue;
    const ArrayRef<Token> Line = ArrayRef(Tokens).slice(I + 1, End - I - 1);
    const bool IsAllProse = none_of(Line, [&](const Token &T) {
      return T.Kind == Tok::End || T.Kind == Tok::Else ||
             Variables->contains(File.text(T.Loc).lower());
    });
    Diags.retract(Words);
    Diags.report(Words, diag::UnquotedText)
        .fix(Words, ("\"" + File.text(Words) + "\"").str())
        .certain(IsAllProse &&
                 !is_contained(Builtins, File.text(First.Loc).lower()));
    Tokens[I + 1] = {Tok::Invalid, Words};
    mark(MutableArrayRef(Tokens).slice(I + 2, End - I - 2));
    I = End - 1;
  }
  if (Variables)
    dropMarked(Tokens);
}

/// The tokens from the `}`, `while` or `until` that ends the loop at `Start`
/// through its condition. There are none if it is not that sort of loop.
static MutableArrayRef<Token> testOfLoop(const SourceFile &File, Dialect Spoken,
                                         MutableArrayRef<Token> Tokens,
                                         size_t Start) {
  constexpr size_t LongestBody = 2000;
  const unsigned Column = File.position(Tokens[Start].Loc).Column;
  for (size_t I = Start + 1;
       I + 1 < std::min(Tokens.size(), Start + LongestBody); ++I) {
    const size_t First = I - (Tokens[I - 1].Kind == Tok::RightBrace);
    if ((Tokens[I].Kind != Tok::While &&
         !File.text(Tokens[I].Loc).equals_insensitive("until")) ||
        File.position(Tokens[First].Loc).Column > Column)
      continue;
    size_t End = I + 1;
    while (!precedesStatement(Tokens[End].Kind) &&
           Tokens[End].Kind != Tok::EndOfFile)
      ++End;
    const bool HasBody =
        is_contained({Tok::Do, Tok::LeftBrace}, Tokens[End].Kind) ||
        (Tokens[End].Kind == Tok::Newline && Tokens[End + 1].Kind == Tok::Do);
    if (HasBody || End == I + 1 ||
        (Tokens[I].Kind != Tok::While && Tokens[I + 1].Kind == Tok::LeftParen))
      return {};
    End += Spoken == Dialect::Alien && Tokens[End].Kind == Tok::Semicolon;
    return Tokens.slice(First, End - First);
  }
  return {};
}

void mendDoWhile(const SourceFile &File, Dialect Spoken,
                 std::vector<Token> &Tokens, Diagnostics &Diags) {
  const bool IsAlien = Spoken == Dialect::Alien;
  bool HasMended = false;
  bool InHeader = false;
  for (size_t I = 0; I + 1 < Tokens.size(); ++I) {
    const Tok Kind = Tokens[I].Kind;
    const bool IsBraced = Tokens[I + 1].Kind == Tok::LeftBrace;
    const bool MayOpen =
        Kind == Tok::Do
            ? !InHeader
            : Kind == Tok::Name &&
                  (IsBraced || Tokens[I + 1].Kind == Tok::Newline) &&
                  File.text(Tokens[I].Loc)
                      .equals_insensitive(IsAlien ? "do" : "repeat");
    if (is_contained({Tok::While, Tok::For, Tok::Do, Tok::LeftBrace}, Kind))
      InHeader = Kind == Tok::While || Kind == Tok::For;
    if (!MayOpen || (I > 0 && !precedesStatement(Tokens[I - 1].Kind)))
      continue;
    const MutableArrayRef<Token> Test = testOfLoop(File, Spoken, Tokens, I);
    if (Test.empty() || IsBraced != (Test.front().Kind == Tok::RightBrace) ||
        (Kind == Tok::Name && !IsAlien && Test[IsBraced].Kind == Tok::While))
      continue;
    Diags.report(Tokens[I].Loc, diag::NoDoWhile)
        .note(diag::Write,
              IsAlien ? "again = 1; while (again) { ... again = condition; }"
                      : "while 1 do ... if not condition then break end end");
    mark(Test);
    mark(MutableArrayRef(Tokens).slice(I, 1 + IsBraced));
    HasMended = true;
  }
  if (HasMended)
    dropMarked(Tokens);
}

} // namespace lilac::script
