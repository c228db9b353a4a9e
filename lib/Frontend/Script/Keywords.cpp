// Looks over the keywords before the parser runs: mends those that are
// misspelt, and counts the blocks that they open and close.
//
// With `whiel` turned into `while`, its loop parses and its `end` finds an
// opener, so one slip gives one error.

#include "Lexer.h"

#include "lilac/Source/Speller.h"

#include "llvm/ADT/StringSwitch.h"

using namespace llvm;

namespace lilac::script {

Balance::Balance(ArrayRef<Token> Tokens, Dialect Spoken) {
  ptrdiff_t ElseIfs = 0;
  bool InWhileHeader = false;
  Tok Last = Tok::Newline;
  for (const Token &T : Tokens) {
    Braces += (T.Kind == Tok::LeftBrace) - (T.Kind == Tok::RightBrace);
    ElseIfs += T.Kind == Tok::If && Last == Tok::Else;
    // A `while` counts in place of its `do`, which may have been forgotten.
    if (T.Kind == Tok::If || T.Kind == Tok::While || T.Kind == Tok::Try ||
        (T.Kind == Tok::Do && !InWhileHeader))
      ++Ends;
    else if (T.Kind == Tok::End)
      --Ends;
    if (is_contained({Tok::While, Tok::Do, Tok::For, Tok::End}, T.Kind))
      InWhileHeader =
          T.Kind == Tok::While ||
          (T.Kind == Tok::For && InWhileHeader && Last != Tok::Newline);
    Last = T.Kind;
  }
  ChainsShareEnd = Ends > 0;
  if (ChainsShareEnd)
    Ends -= ElseIfs;
  if (Spoken == Dialect::Alien)
    Ends = 0;
}

static Tok foreignKeyword(StringRef Word, Dialect Spoken) {
  const bool IsAlien = Spoken == Dialect::Alien;
  const Tok Meant =
      StringSwitch<Tok>(Word)
          .CasesLower({"elif", "elsif", "elseif"}, Tok::ElseIf)
          .CasesLower({"print", "println", "printf", "write", "writeln", "echo",
                       "puts", "say", "display"},
                      IsAlien ? Tok::Write : Tok::Print)
          .CasesLower({"input", "readln", "scanf"}, Tok::Read)
          .Default(Tok::Name);
  if (Meant != Tok::Name || IsAlien)
    return Meant;
  return StringSwitch<Tok>(Word)
      .CasesLower({"let", "var", "const", "int"}, Tok::Set)
      .CasesLower({"except", "rescue"}, Tok::Catch)
      .CaseLower("foreach", Tok::For)
      .CasesLower({"def", "fn", "fun", "func"}, Tok::Function)
      .CasesLower({"endif", "endwhile", "endfor", "fi", "done", "wend", "next"},
                  Tok::End)
      .Default(Tok::Name);
}

Tok meantKeyword(StringRef Word, Dialect Spoken) {
  if (const Tok Meant = foreignKeyword(Word, Spoken); Meant != Tok::Name)
    return Meant;
  Speller Spell(Word);
  for (const Tok Kind :
       {Tok::Set, Tok::Print, Tok::Write, Tok::Read, Tok::If, Tok::Else,
        Tok::End, Tok::While, Tok::For, Tok::Function, Tok::Return})
    if (wordKind(spelling(Kind), Spoken) == Kind)
      Spell.consider(spelling(Kind));
  return wordKind(Spell.best(), Spoken);
}

bool precedesStatement(Tok Kind) {
  return is_contained({Tok::Newline, Tok::Dot, Tok::Semicolon, Tok::Then,
                       Tok::Do, Tok::Else, Tok::Try, Tok::Catch, Tok::LeftBrace,
                       Tok::RightBrace},
                      Kind);
}

/// Whether no statement starts with a name and then `Next`.
static bool cannotFollowName(Tok Next, Dialect Spoken) {
  if (Spoken == Dialect::Alien)
    return is_contained({Tok::LeftParen, Tok::LeftBrace, Tok::If, Tok::String},
                        Next);
  return Next == Tok::Number || Next == Tok::String ||
         (isName(Next, Spoken) && Next != Tok::Or && Next != Tok::In);
}

bool isHeader(ArrayRef<Token> Rest, Tok Word) {
  const Token *Stop = find_if(Rest, [](const Token &T) {
    return precedesStatement(T.Kind) ||
           is_contained({Tok::If, Tok::While, Tok::End}, T.Kind);
  });
  return Stop != Rest.end() && Stop->Kind == Word;
}

void mendKeywords(const SourceFile &File, Dialect Spoken,
                  std::vector<Token> &Tokens, Diagnostics &Diags) {
  auto EndsLine = [&](size_t I) {
    return Tokens[I].Kind == Tok::Newline || Tokens[I].Kind == Tok::EndOfFile;
  };
  auto Mend = [&](function_ref<bool(size_t)> IsSuspect, bool ToEnd) {
    for (size_t I = 0; I + 1 < Tokens.size(); ++I) {
      Token &T = Tokens[I];
      if (T.Kind != Tok::Name ||
          (I != 0 && !precedesStatement(Tokens[I - 1].Kind)) || !IsSuspect(I))
        continue;
      const Tok Meant = meantKeyword(File.text(T.Loc), Spoken);
      if (Meant == Tok::Name || (Meant == Tok::End) != ToEnd)
        continue;
      Diags.report(T.Loc, diag::NotAKeyword, File.text(T.Loc))
          .suggest(spelling(Meant));
      T.Kind = Meant;
      if (ToEnd && Tokens[I + 1].Kind == Tok::Name)
        Tokens[I + 1].Kind = Tok::Semicolon;
    }
  };
  Mend([&](size_t I) { return cannotFollowName(Tokens[I + 1].Kind, Spoken); },
       /*ToEnd=*/false);

  // `whiel (x) do` starts as a call does.
  Mend(
      [&](size_t I) {
        const ArrayRef<Token> Rest = ArrayRef(Tokens).drop_front(I + 1);
        return Rest.front().Kind == Tok::LeftParen &&
               (isHeader(Rest, Tok::Then) || isHeader(Rest, Tok::Do));
      },
      /*ToEnd=*/false);
  // `next i`
  if (Spoken == Dialect::EasyLang)
    Mend(
        [&](size_t I) {
          return Tokens[I + 1].Kind == Tok::Name && EndsLine(I + 2);
        },
        /*ToEnd=*/true);

  for (size_t I = 0; I + 2 < Tokens.size(); ++I) {
    Token &Next = Tokens[I + 1];
    if (Tokens[I].Kind == Tok::End && EndsLine(I + 2) &&
        is_contained({Tok::If, Tok::While, Tok::Try}, Next.Kind)) {
      Diags.report(Next.Loc, diag::WordAfterEnd)
          .fix(Tokens[I].Loc.through(Next.Loc), "end")
          .certain();
      Next.Kind = Tok::Semicolon;
    }
  }

  // A name alone is a statement, so it is suspect only if an `end` is missing.
  if (Balance(Tokens, Spoken).Ends > 0)
    Mend([&](size_t I) { return EndsLine(I + 1); }, /*ToEnd=*/true);
}

} // namespace lilac::script
