// Writes Core as text, which `parse` reads back. docs/core.md gives the form.

#ifndef LILAC_CORE_PRINTER_H
#define LILAC_CORE_PRINTER_H

#include "lilac/Core/IR.h"
#include "lilac/Source/Sources.h"

#include "llvm/Support/raw_ostream.h"

namespace lilac::core {

/// Without `Files`, places are left out. So are the addresses and the first
/// values of a resident module's globals, which mean nothing elsewhere.
void print(const Module &M, const Sources *Files, llvm::raw_ostream &Out);
/// One function of `M`, without places.
void print(const Module &M, const Function &F, llvm::raw_ostream &Out);

} // namespace lilac::core

#endif // LILAC_CORE_PRINTER_H
