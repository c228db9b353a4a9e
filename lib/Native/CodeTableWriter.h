// Writes the table of Runtime/CodeTable.h into an object.

#ifndef LILAC_NATIVE_CODETABLEWRITER_H
#define LILAC_NATIVE_CODETABLEWRITER_H

#include "lilac/Target/Cpu.h"

namespace llvm {
class AsmPrinter;
class Module;
} // namespace llvm

namespace lilac::native {

/// Makes sure that no call loses its frame or its place on the way to machine
/// code, but for the tail calls of a recursion.
void keepCallsApart(llvm::Module &Module);

/// Has `Printer` write the table, as it writes the code. `Target` must outlive
/// it.
void addCodeTable(llvm::AsmPrinter &Printer, const target::Cpu &Target,
                  llvm::StringRef Symbol);

} // namespace lilac::native

#endif // LILAC_NATIVE_CODETABLEWRITER_H
