// Reads Core from the text that `print` writes. docs/core.md gives the form.

#ifndef LILAC_CORE_PARSER_H
#define LILAC_CORE_PARSER_H

#include "lilac/Core/IR.h"
#include "lilac/Source/Diagnostics.h"
#include "lilac/Source/Sources.h"

#include <memory>

namespace lilac::core {

/// Gives a verified module, or reports the first fault and gives null. The
/// source that the text names is added to `Files`, for its places.
std::unique_ptr<Module> parse(const SourceFile &File, Sources &Files,
                              Diagnostics &Diags);

} // namespace lilac::core

#endif // LILAC_CORE_PARSER_H
