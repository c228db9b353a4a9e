// Gives a diagnostic to a program, such as an editor.

#ifndef LILAC_SOURCE_JSONRENDERER_H
#define LILAC_SOURCE_JSONRENDERER_H

#include "lilac/Source/Diagnostics.h"

namespace lilac {

/// One line that holds a JSON object, whatever bytes the source holds.
std::string renderJson(const Diagnostic &D, const Sources &Files);

/// The same for a note that counts the errors which are not shown.
std::string renderHiddenAsJson(unsigned Count, llvm::StringRef Message);

} // namespace lilac

#endif // LILAC_SOURCE_JSONRENDERER_H
