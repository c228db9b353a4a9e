// The state of the console, and what each entry does to it.

#ifndef LILAC_LIB_CONSOLE_SESSION_H
#define LILAC_LIB_CONSOLE_SESSION_H

#include "Runner.h"

#include "lilac/Frontend/Basic/Nesting.h"

namespace lilac::console {

/// Gathers the lines of one input until they make a whole entry.
struct EntryReader {
  explicit EntryReader(llvm::StringRef Name) : Name(Name) {}

  bool isOpen() const { return Blocks.isOpen(); }
  void drop() {
    Text.clear();
    Blocks = {};
    FirstLine = NextLine;
  }

  llvm::StringRef Name;
  std::string Text;
  basic::Nesting Blocks;
  unsigned FirstLine = 1;
  unsigned NextLine = 1;
};

/// Each function that gives a bool tells whether all went well. If not, it has
/// said why.
class Session {
public:
  explicit Session(const pipeline::Options &Settings)
      : Diags(Files, Settings.Messages), Machine(Settings, Files) {}

  /// Adds a line, and carries out the entry if that completes it.
  bool take(EntryReader &Reader, llvm::StringRef Line, bool Answers);
  /// Carries out the lines that have been gathered.
  bool finish(EntryReader &Reader, bool Answers);
  /// Replaces the program, or changes nothing.
  bool load(llvm::StringRef Path);

  bool isOver() const { return IsOver; }
  /// The keywords, and the program's names, in upper case.
  std::vector<std::string> words() const;

private:
  using Item = basic::Item;

  /// An entry that has been parsed.
  struct Parsed {
    const SourceFile &File;
    std::shared_ptr<basic::Tree> Syntax;
  };

  // Session.cpp
  bool enter(const SourceFile &File, bool Answers);
  bool perform(const Parsed &Entry);
  bool checkAhead(llvm::ArrayRef<Item> Items);
  void checkSort(const basic::Symbol &Sym);
  bool perform(const Parsed &Entry, const Item &I);
  bool declare(const Parsed &Entry, const Item &I, size_t Index);
  bool report();

  // Commands.cpp
  bool command(const Item &I);
  bool runProgram(const Item &I);
  bool forget(const Item &I);
  std::string list();

  // Inspect.cpp
  void showVariables() const;
  void showFunctions() const;
  void showHeap() const;
  void showBuffers();
  bool showMemory(const Item &I);
  bool showCode(const Item &I);
  static void showHelp();

  // Files.cpp
  /// Empty after an error.
  std::string pathOf(const Item &I);
  bool save(llvm::StringRef Path);
  bool remove(llvm::StringRef Path);
  bool showFiles();

  Sources Files;
  Diagnostics Diags;
  Runner Machine;
  std::unique_ptr<Program> Current = std::make_unique<Program>();
  const SourceFile *LastEntry = nullptr;
  std::vector<std::unique_ptr<core::Module>> LastCode;
  unsigned ErrorsReported = 0;
  unsigned OpenFiles = 0;
  bool IsOver = false;
};

} // namespace lilac::console

#endif // LILAC_LIB_CONSOLE_SESSION_H
