// The language server.

#ifndef LILAC_EDITOR_SERVER_H
#define LILAC_EDITOR_SERVER_H

#include "lilac/Pipeline/Compilation.h"

namespace lilac::editor {

/// Speaks the Language Server Protocol until `exit`, or the end of the open
/// file `In`. Tells whether the client asked for a shutdown first. The caller
/// provides a large stack.
bool serve(const pipeline::Options &Settings, int In, llvm::raw_ostream &Out);

} // namespace lilac::editor

#endif // LILAC_EDITOR_SERVER_H
