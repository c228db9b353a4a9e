// What the lexers of all languages share: a cursor over the text, white space,
// strings, and errors for the characters that word processors put into code.

#ifndef LILAC_SYNTAX_SCANNER_H
#define LILAC_SYNTAX_SCANNER_H

#include "lilac/Source/Diagnostics.h"
#include "lilac/Source/Sources.h"

namespace lilac {

/// What may follow a backslash in quotes.
enum class Escapes : uint8_t {
  No,        ///< A backslash is itself.
  Yes,       ///< `n t " \`
  Character, ///< Those and `'`.
  All,       ///< Those and `b f r`.
};

/// The bytes that a string literal stands for. `Literal` has its quotes.
std::string stringValue(llvm::StringRef Literal, Escapes Mode);

/// The bytes of white space that `Text` starts with, up to any line end.
size_t countBlanks(llvm::StringRef Text);

class Scanner {
protected:
  Scanner(const SourceFile &File, Diagnostics &Diags)
      : File(File), Diags(Diags), Text(File.text()),
        Offset(File.programStart()), Start(Offset) {}

  bool atEnd() const { return Offset == Text.size(); }
  /// The text that is not yet scanned.
  llvm::StringRef rest() const { return Text.substr(Offset); }
  /// Zero past the end.
  char peek(size_t Ahead = 0) const {
    return Offset + Ahead < Text.size() ? Text[Offset + Ahead] : '\0';
  }
  void advance(size_t Bytes = 1) {
    Offset = std::min(Offset + Bytes, Text.size());
  }
  bool accept(llvm::StringRef Expected) {
    if (!rest().starts_with(Expected))
      return false;
    Offset += Expected.size();
    return true;
  }
  template <typename Predicate> void skipWhile(Predicate Matches) {
    while (!atEnd() && Matches(Text[Offset]))
      ++Offset;
  }

  void beginToken() { Start = Offset; }
  /// The text since `beginToken`.
  llvm::StringRef tokenText() const { return Text.slice(Start, Offset); }
  Location tokenLocation() const {
    return File.location(Start, Offset - Start);
  }

  /// Skips white space, no-break spaces included, but not a line end.
  void skipBlanks();
  /// After an operand: whether `//` is Python's division, and not C's comment.
  bool atWholeDivision() const;
  /// Reports the mark that has just been scanned, which starts a comment in
  /// another language. Skips that comment.
  void skipForeignComment(llvm::StringRef OwnMark, bool FollowsOperand);
  /// Skips up to the line end, and leaves it.
  void skipRestOfLine();
  /// Skips letters, digits and underscores. Letters outside ASCII are reported
  /// once, and stay part of the word.
  void scanWord();
  /// Scans a string from its opening `"`. Reports unknown escapes. Reports and
  /// returns false if the line ends first.
  bool scanString(Escapes Mode);
  /// Scans one byte or escape in single quotes, if that is what is next.
  bool acceptCharacter(Escapes Mode);
  /// Reports and skips a dash that stands for `-`, if there is one.
  bool acceptUnicodeMinus();
  /// Reports and skips what can start no token: text in the wrong kind of
  /// quotes, or a run of one stray character.
  void skipStray();

  const SourceFile &File;
  Diagnostics &Diags;

private:
  void scanEscape(Escapes Mode);
  bool skipWronglyQuoted();

  llvm::StringRef Text;
  size_t Offset;
  size_t Start;
};

} // namespace lilac

#endif // LILAC_SYNTAX_SCANNER_H
