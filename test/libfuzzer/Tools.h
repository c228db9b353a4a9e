// The fuzz targets for the editor's tools.

#ifndef LILAC_TEST_LIBFUZZER_TOOLS_H
#define LILAC_TEST_LIBFUZZER_TOOLS_H

#include "lilac/Pipeline/Languages.h"

#include "llvm/Support/ErrorHandling.h"

namespace lilac::fuzzing {

inline void require(bool Holds, const char *Fault) {
  if (!Holds)
    llvm::reportFatalInternalError(Fault);
}

using Tool = void(const pipeline::Language &Lang, llvm::StringRef Bytes);

/// What parses is formatted, and a second run changes nothing. Fixes end.
void rewrite(const pipeline::Language &Lang, llvm::StringRef Bytes);
/// Opens the bytes as a document, and sends edits and requests, some of them
/// damaged. The server must live to answer the last.
void serve(const pipeline::Language &Lang, llvm::StringRef Bytes);

} // namespace lilac::fuzzing

#endif // LILAC_TEST_LIBFUZZER_TOOLS_H
