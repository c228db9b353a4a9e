// What the consoles of all languages do alike: they gather lines into entries,
// and report on them. A language adds its entries and its commands.

#ifndef LILAC_LIB_CONSOLE_SESSION_H
#define LILAC_LIB_CONSOLE_SESSION_H

#include "Runner.h"

namespace lilac::console {

/// Follows the blocks that the lines of an entry open and close.
class Blocks {
public:
  virtual ~Blocks() = default;

  virtual std::unique_ptr<Blocks> clone() const = 0;
  virtual void addLine(llvm::StringRef Line) = 0;
  virtual bool isOpen() const = 0;
  /// Lines that would complete the entry, if any can be told.
  virtual std::optional<std::string> closingLines() const = 0;
};

/// For a front end's `Nesting`.
template <typename Nesting> class BlocksOf final : public Blocks {
public:
  explicit BlocksOf(Nesting Start) : State(std::move(Start)) {}

  std::unique_ptr<Blocks> clone() const override {
    return std::make_unique<BlocksOf>(*this);
  }
  void addLine(llvm::StringRef Line) override { State.addLine(Line); }
  bool isOpen() const override { return State.isOpen(); }
  std::optional<std::string> closingLines() const override {
    return State.closingLines();
  }

private:
  Nesting State;
};

/// Gathers the lines of one input until they make a whole entry.
struct EntryReader {
  explicit EntryReader(llvm::StringRef Name) : Name(Name) {}

  bool isOpen() const { return Open && Open->isOpen(); }
  void drop() {
    Text.clear();
    Open.reset();
    FirstLine = NextLine;
  }

  llvm::StringRef Name;
  std::string Text;
  /// Null before the first line.
  std::unique_ptr<Blocks> Open;
  unsigned FirstLine = 1;
  unsigned NextLine = 1;
};

/// Each function that gives a bool tells whether all went well. If not, it has
/// said why.
class Session {
public:
  explicit Session(const pipeline::Options &Settings)
      : Messages(Settings.Messages), Diags(Files, Messages),
        Machine(Settings, Files) {}
  virtual ~Session() = default;

  /// The blocks as they would be after more lines.
  std::unique_ptr<Blocks> blocksAfter(const EntryReader &Reader,
                                      llvm::StringRef Lines) const;
  /// Adds a line, and carries out the entry if that completes it.
  bool take(EntryReader &Reader, llvm::StringRef Line, bool Answers);
  /// Checks the entry with one more line, as if its blocks were closed then.
  bool admits(const EntryReader &Reader, llvm::StringRef Line);
  /// Carries out the lines that have been gathered.
  bool finish(EntryReader &Reader, bool Answers);
  bool isOver() const { return IsOver; }

  virtual bool load(llvm::StringRef Path) = 0;
  /// The keywords and the program's names, for completion.
  virtual std::vector<std::string> words() const = 0;
  /// The first line that a user at a terminal sees.
  virtual std::string greeting() const = 0;
  /// The name of the file that keeps the typed entries.
  virtual std::string historyName() const = 0;

protected:
  /// Those of an entry that has no lines yet.
  virtual std::unique_ptr<Blocks> blocks() const = 0;
  virtual bool enter(const SourceFile &File, bool Answers) = 0;
  /// Finds the mistakes of an entry, and changes nothing.
  virtual void check(const SourceFile &File, Diagnostics &Found) = 0;

  bool compiles(const SourceFile &File, llvm::raw_ostream &Errors);
  bool report();
  /// For an entry with errors. If it is a word that leaves other consoles or a
  /// bare value, this puts one helpful error in their place. A value is shown
  /// by a statement that has it between `Before` and `After`.
  void explainEntry(const SourceFile &File, llvm::StringRef Before,
                    llvm::StringRef After, llvm::StringRef Leave,
                    llvm::StringRef Help);

  Sources Files;
  DiagnosticOptions Messages;
  Diagnostics Diags;
  Runner Machine;
  bool IsOver = false;

private:
  unsigned ErrorsReported = 0;
};

/// Whether a line is `quit`, `help` or their like.
bool asksForCommand(llvm::StringRef Line);

std::unique_ptr<Session> makeBasicSession(const pipeline::Options &Settings);
std::unique_ptr<Session> makeScriptSession(const pipeline::Options &Settings,
                                           const pipeline::Language &Spoken);

} // namespace lilac::console

#endif // LILAC_LIB_CONSOLE_SESSION_H
