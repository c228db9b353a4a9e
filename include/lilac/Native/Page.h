// Wraps a WebAssembly module in the web page that runs it.

#ifndef LILAC_NATIVE_PAGE_H
#define LILAC_NATIVE_PAGE_H

#include "lilac/Target/Platform.h"

#include <string>

namespace lilac::native {

struct PageContents {
  llvm::StringRef Module;
  llvm::StringRef Name;
  llvm::StringRef Source; ///< Empty if it is not at hand.
  bool TakesArguments;
};

std::string makePage(const target::Platform &For, const PageContents &Contents);

} // namespace lilac::native

#endif // LILAC_NATIVE_PAGE_H
