// The state of the console, and what each entry does to it.

#ifndef LILAC_LIB_CONSOLE_SESSION_H
#define LILAC_LIB_CONSOLE_SESSION_H

#include "Runner.h"

#include "lilac/Frontend/Basic/Nesting.h"

namespace lilac::console {

/// Gathers the lines of one input until they make a whole entry.
struct EntryReader {
  EntryReader(llvm::StringRef Name, Standard Std) : Name(Name), Blocks(Std) {}

  bool isOpen() const { return Blocks.isOpen(); }
  /// The blocks as they would be after more lines.
  basic::Nesting blocksAfter(llvm::StringRef Lines) const;
  bool isOpenAfter(llvm::StringRef Lines) const {
    return blocksAfter(Lines).isOpen();
  }
  void drop() {
    Text.clear();
    Blocks.clear();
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
  explicit Session(const pipeline::Options &Settings);

  Standard standard() const { return Current->Std; }

  /// Adds a line, and carries out the entry if that completes it.
  bool take(EntryReader &Reader, llvm::StringRef Line, bool Answers);
  /// Checks the entry with one more line, as if its blocks were closed then.
  bool admits(const EntryReader &Reader, llvm::StringRef Line);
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

  struct Draft {
    std::string Base; ///< The listing that it was made from.
    std::string Text;
  };

  // Session.cpp
  bool enter(const SourceFile &File, bool Answers);
  bool perform(const Parsed &Entry);
  bool compiles(const SourceFile &File, llvm::raw_ostream &Errors);
  void checkText(const SourceFile &File, Diagnostics &Found);
  void adviseOnStandard(const SourceFile &File, Diagnostics &Found);
  void checkAhead(llvm::ArrayRef<Item> Items, Diagnostics &Found);
  void checkSort(const basic::Symbol &Sym, Diagnostics &Found);
  bool perform(const Parsed &Entry, const Item &I);
  bool declare(const Parsed &Entry, const Item &I, size_t Index);
  bool report();

  // Commands.cpp
  bool command(const Item &I);
  bool runProgram(const Item &I);
  bool forget(const Item &I);
  std::string list();
  bool showListing(const Item &I);

  // Edit.cpp
  bool edit(const Item &I);
  std::string sourceOf(llvm::StringRef Name);
  bool takeEdited(llvm::StringRef Name, llvm::StringRef Text);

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
  bool backUp(llvm::StringRef Path, llvm::StringRef Target, unsigned Mode);
  bool takeLines(const SourceFile &File);
  bool replaceProgram(const SourceFile &File);
  bool remove(llvm::StringRef Path);
  bool showFiles();

  Sources Files;
  DiagnosticOptions Messages;
  Diagnostics Diags;
  Runner Machine;
  std::unique_ptr<Program> Current;
  const SourceFile *LastEntry = nullptr;
  std::vector<std::unique_ptr<core::Module>> LastCode;
  /// The text of each file as this console last loaded or saved it.
  llvm::StringMap<std::string> KnownFiles;
  /// Edited texts that did not compile, by the function's name in upper case.
  /// The whole program has none.
  llvm::StringMap<Draft> Drafts;
  std::string LastEdited;
  unsigned ErrorsReported = 0;
  unsigned OpenFiles = 0;
  bool IsOver = false;
};

} // namespace lilac::console

#endif // LILAC_LIB_CONSOLE_SESSION_H
