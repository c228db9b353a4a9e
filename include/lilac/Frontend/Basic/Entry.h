// Translates what the console runs in one go.

#ifndef LILAC_FRONTEND_BASIC_ENTRY_H
#define LILAC_FRONTEND_BASIC_ENTRY_H

#include "lilac/Frontend/Basic/Ast.h"

namespace lilac::basic {

/// A global in the console's memory, as code generation holds its type: a
/// payload and then a tag or a length. Zeroes are its starting value.
using Cell = std::array<int64_t, 2>;

/// Code that has been checked, with all that it uses.
struct Entry {
  Location Loc;
  bool StartsClock = false;
  std::vector<const Stmt *> Statements;
  /// Is called after the statements, if it is not null.
  const Function *Called = nullptr;
  std::vector<const Function *> Functions;
  std::vector<std::pair<const Symbol *, Cell *>> Globals;
  /// It is compiled only to show its code, so it assumes nothing of globals and
  /// arguments.
  bool IsForReading = false;
};

/// The module is right only for as long as the cells keep their values. It
/// leaves it to the console to free an array that a declaration replaces.
std::unique_ptr<core::Module> lower(const Entry &E,
                                    const LanguageOptions &Options);

/// The bytes of the `PEEK` memory that do not start as 0, each with its
/// address.
llvm::ArrayRef<std::pair<uint16_t, uint8_t>> initialMemory(Standard Std);

} // namespace lilac::basic

#endif // LILAC_FRONTEND_BASIC_ENTRY_H
