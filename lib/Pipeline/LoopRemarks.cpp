// Pairs lines with loops. Where several loops share a line, the deepest has it.

#include "lilac/Pipeline/LoopRemarks.h"

#include "lilac/Core/IR.h"

#include "llvm/ADT/Twine.h"

namespace lilac::pipeline {

static void visitLoopCode(
    const core::Region &R, const core::Op *Loop, unsigned Depth,
    llvm::function_ref<void(Location, const core::Op &, unsigned)> Visit) {
  for (const core::Op *O : R) {
    const bool IsLoop = O->is(core::Opcode::Loop);
    if (const core::Op *Around = IsLoop ? O : Loop; Around && O->Loc.isValid())
      Visit(O->Loc, *Around, Depth + IsLoop);
    for (const core::Region &Inner : O->Regions)
      visitLoopCode(Inner, IsLoop ? O : Loop, Depth + IsLoop, Visit);
  }
}

void LoopRemarks::findLoops(const core::Module &Program, const Sources &Files) {
  llvm::DenseMap<unsigned, Enclosing> Found;
  for (const core::Function *F : Program.Functions)
    visitLoopCode(F->Body, nullptr, 0,
                  [&](Location Loc, const core::Op &Loop, unsigned Depth) {
                    Enclosing &Known = Found[Files.position(Loc).Line];
                    if (Depth > Known.Depth)
                      Known = {Loop.Loc.Begin, Depth};
                  });
  Loops.insert(Found.begin(), Found.end());
}

void LoopRemarks::add(Location Loop, unsigned Line, llvm::StringRef Fate) {
  Fates[Loop.Begin] = ("loop on line " + llvm::Twine(Line) + " " + Fate).str();
}

std::string LoopRemarks::of(unsigned Line) const {
  return Fates.lookup(Loops.lookup(Line).Loop);
}

} // namespace lilac::pipeline
