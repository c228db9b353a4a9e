// Lends a text to the user's editor.

#ifndef LILAC_LIB_CONSOLE_EXTERNALEDITOR_H
#define LILAC_LIB_CONSOLE_EXTERNALEDITOR_H

#include "lilac/Source/Diagnostics.h"

namespace lilac::console {

/// What messages call the edited text.
constexpr llvm::StringRef EditedName = "<edit>";

/// An edited text that did not compile.
struct Draft {
  std::string Base; ///< The listing that it was made from.
  std::string Text;
};

/// Gives the text as `$VISUAL` or `$EDITOR` has left it, or reports why it
/// cannot.
std::optional<std::string>
editText(llvm::StringRef Text, llvm::StringRef Extension, Diagnostics &Diags);

} // namespace lilac::console

#endif // LILAC_LIB_CONSOLE_EXTERNALEDITOR_H
