// Writes Core as text, for people and for tests.

#ifndef LILAC_CORE_PRINTER_H
#define LILAC_CORE_PRINTER_H

#include "lilac/Core/IR.h"

#include "llvm/Support/raw_ostream.h"

namespace lilac::core {

void print(const Module &M, llvm::raw_ostream &Out);
void print(const Function &F, llvm::raw_ostream &Out);

} // namespace lilac::core

#endif // LILAC_CORE_PRINTER_H
