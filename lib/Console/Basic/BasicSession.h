// The state of BASIC's console, and what each entry does to it.

#ifndef LILAC_LIB_CONSOLE_BASIC_BASICSESSION_H
#define LILAC_LIB_CONSOLE_BASIC_BASICSESSION_H

#include "../ExternalEditor.h"
#include "../Session.h"
#include "Uses.h"

namespace lilac::console {

class BasicSession final : public Session {
public:
  explicit BasicSession(const pipeline::Options &Settings);

  /// Replaces the program, or changes nothing.
  bool load(llvm::StringRef Path) override;
  /// In upper case.
  std::vector<std::string> words() const override;
  std::string greeting() const override { return "READY"; }
  std::string historyName() const override { return "history"; }

private:
  using Item = basic::Item;

  /// An entry that has been parsed.
  struct Parsed {
    const SourceFile &File;
    std::shared_ptr<basic::Tree> Syntax;
  };

  Standard standard() const { return Current->Std; }

  // Entries.cpp
  std::unique_ptr<Blocks> blocks() const override;
  bool enter(const SourceFile &File, bool Answers) override;
  void check(const SourceFile &File, Diagnostics &Found) override;
  bool perform(const Parsed &Entry);
  void checkText(const SourceFile &File, Diagnostics &Found);
  void adviseOnStandard(const SourceFile &File, Diagnostics &Found);
  void checkAhead(llvm::ArrayRef<Item> Items, Diagnostics &Found);
  void checkSort(const basic::Symbol &Sym, Diagnostics &Found);
  bool perform(const Parsed &Entry, const Item &I);
  bool declare(const Parsed &Entry, const Item &I, size_t Index);

  // Run.cpp
  /// Runs `E`, which needs what `Needs` has gathered.
  bool run(basic::Entry E, const Uses &Needs, bool Warns = false);
  /// The machine code of `E`, unless there are errors.
  std::optional<std::string> assembly(basic::Entry E, const Uses &Needs);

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

  std::unique_ptr<Program> Current;
  const SourceFile *LastEntry = nullptr;
  /// The code that this entry and the last one have run, as the optimiser left
  /// it.
  std::vector<std::unique_ptr<core::Module>> NewCode, LastCode;
  /// The text of each file as this console last loaded or saved it.
  llvm::StringMap<std::string> KnownFiles;
  /// Edited texts that did not compile, by the function's name in upper case.
  /// The whole program has none.
  llvm::StringMap<Draft> Drafts;
  std::string LastEdited;
  unsigned OpenFiles = 0;
};

} // namespace lilac::console

#endif // LILAC_LIB_CONSOLE_BASIC_BASICSESSION_H
