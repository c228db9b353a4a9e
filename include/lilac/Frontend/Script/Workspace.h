// The variables and functions that last from one entry of a console to the
// next.

#ifndef LILAC_FRONTEND_SCRIPT_WORKSPACE_H
#define LILAC_FRONTEND_SCRIPT_WORKSPACE_H

#include "lilac/Core/IR.h"
#include "lilac/Frontend/Script/Nesting.h"
#include "lilac/Source/LanguageOptions.h"
#include "lilac/Source/Location.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringMap.h"

#include <array>
#include <deque>

namespace lilac::script {

struct Function;
struct Program;

/// A tagged value: its payload, and its kind.
using Cell = std::array<int64_t, 2>;

class Workspace {
public:
  struct Variable {
    std::string Name;
    Cell Value = {};
  };

  struct Definition {
    /// Holds the function, and the rest of its entry.
    std::shared_ptr<Program> Syntax;
    Function *Func;
    /// From the start of its first line's comments to its end.
    Location Range;
  };

  /// An entry that is ready to run.
  struct Code {
    std::unique_ptr<core::Module> Module;
    /// The names and places of the functions that it reaches.
    std::vector<std::pair<llvm::StringRef, Location>> Functions;
  };

  Workspace(Dialect Spoken, const LanguageOptions &Options)
      : Spoken(Spoken), Options(Options) {}

  Nesting nesting() const { return {Spoken, ownWords()}; }
  /// Reports what is wrong with an entry, and changes nothing.
  void check(const SourceFile &File, Diagnostics &Diags);
  /// Defines the entry's functions, and lowers its statements if it has any.
  /// After an error nothing has changed. The entry takes the place of the
  /// functions in `Replaced`. Its file must last.
  Code enter(const SourceFile &File, Diagnostics &Diags,
             llvm::ArrayRef<llvm::StringRef> Replaced = {});

  /// In the order of their first mention. Some may have no value yet.
  const std::deque<Variable> &variables() const { return Variables; }
  /// By their names in lower case, in the order of their first definition.
  const llvm::MapVector<std::string, Definition, llvm::StringMap<unsigned>> &
  functions() const {
    return Functions;
  }
  /// The keywords, and the names of all variables and functions.
  std::vector<std::string> words() const;

private:
  OwnWords ownWords() const;
  /// Gives the functions that the entry reaches, unless it has errors.
  std::optional<std::vector<Function *>>
  analyse(const SourceFile &File, Program &Entry, Diagnostics &Diags,
          llvm::ArrayRef<llvm::StringRef> Replaced);

  Dialect Spoken;
  LanguageOptions Options;
  std::deque<Variable> Variables;
  llvm::MapVector<llvm::StringRef, Cell *> Homes;
  llvm::MapVector<std::string, Definition, llvm::StringMap<unsigned>> Functions;
};

} // namespace lilac::script

#endif // LILAC_FRONTEND_SCRIPT_WORKSPACE_H
