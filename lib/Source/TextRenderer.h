// Shows a diagnostic to a person.

#ifndef LILAC_SOURCE_TEXTRENDERER_H
#define LILAC_SOURCE_TEXTRENDERER_H

#include "lilac/Source/Diagnostics.h"

namespace lilac {

/// The message, the source line with a caret, and the fixes and notes. No byte
/// of the source or of a file name can act on a terminal.
std::string renderText(const Diagnostic &D, const Sources &Files, bool Color);

} // namespace lilac

#endif // LILAC_SOURCE_TEXTRENDERER_H
