// Moves blocks into a function of their own.

#ifndef LILAC_NATIVE_OUTLINE_H
#define LILAC_NATIVE_OUTLINE_H

#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/Function.h"
#include "llvm/IR/Instructions.h"
#include "llvm/Transforms/Utils/CodeExtractor.h"

namespace lilac::native {

/// Gives the new function, or null. Its call is on no line of the source.
inline llvm::Function *outline(llvm::CodeExtractor &Extractor,
                               llvm::Function &From) {
  llvm::Function *Made =
      Extractor.extractCodeRegion(llvm::CodeExtractorAnalysisCache(From));
  if (Made && From.getSubprogram())
    llvm::cast<llvm::CallInst>(Made->user_back())
        ->setDebugLoc(llvm::DILocation::get(From.getContext(), 0, 0,
                                            From.getSubprogram()));
  return Made;
}

} // namespace lilac::native

#endif // LILAC_NATIVE_OUTLINE_H
