// What has been defined at the console.

#ifndef LILAC_LIB_CONSOLE_BASIC_PROGRAM_H
#define LILAC_LIB_CONSOLE_BASIC_PROGRAM_H

#include "lilac/Frontend/Basic/Checker.h"
#include "lilac/Frontend/Basic/Entry.h"

#include <list>

namespace lilac::console {

/// A variable, a constant, a function or the `BEGIN` block.
struct Definition {
  Definition() = default;
  Definition(const Definition &) = delete;
  ~Definition();

  /// Holds the nodes below, and those of the rest of its entry.
  std::shared_ptr<basic::Tree> Syntax;
  basic::Symbol *Sym = nullptr;
  basic::Stmt *Declaration = nullptr; ///< Of a variable or a constant.
  basic::Function *Func = nullptr;    ///< Of a function or `BEGIN`.
  basic::Cell Value = {};

  /// As it was typed: the lines above it, itself, and the rest of its last
  /// line.
  std::string Comments;
  std::string Text;
  std::string Remark;
  /// The declaration with the value or size that it got, in place of the names
  /// that it was computed from. Empty if there were none.
  std::string Settled;
};

class Program {
public:
  explicit Program(Standard Std) : Std(Std) {}

  using List = std::list<std::unique_ptr<Definition>>;

  /// In the order of creation.
  auto definitions() const { return llvm::make_pointee_range(All); }
  /// Ignores case. The `BEGIN` block has that name.
  Definition *find(llvm::StringRef Name) const;
  /// A new definition of a name takes the place of the old one.
  void define(std::unique_ptr<Definition> New);
  void forget(llvm::StringRef Name);
  basic::Scope &scope() { return Globals; }

  Standard Std;
  /// The comment lines that wait for the next definition.
  std::string Comments;

private:
  List All;
  llvm::StringMap<List::iterator> Places;
  basic::Scope Globals;
};

} // namespace lilac::console

#endif // LILAC_LIB_CONSOLE_BASIC_PROGRAM_H
