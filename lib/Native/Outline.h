// Moves blocks into a function of their own.

#ifndef LILAC_NATIVE_OUTLINE_H
#define LILAC_NATIVE_OUTLINE_H

#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/Function.h"
#include "llvm/IR/Instructions.h"
#include "llvm/Transforms/Utils/CodeExtractor.h"

namespace lilac::native {

/// Gives the new function, or null. To a debugger it has the name of the old
/// one, and its call is on no line of the source.
inline llvm::Function *outline(llvm::CodeExtractor &Extractor,
                               llvm::Function &From) {
  llvm::Function *Made =
      Extractor.extractCodeRegion(llvm::CodeExtractorAnalysisCache(From));
  llvm::DISubprogram *Source = From.getSubprogram();
  if (!Made || !Source)
    return Made;
  constexpr unsigned NameOperand = 2;
  Made->getSubprogram()->replaceOperandWith(NameOperand, Source->getRawName());
  llvm::cast<llvm::CallInst>(Made->user_back())
      ->setDebugLoc(llvm::DILocation::get(From.getContext(), 0, 0, Source));
  return Made;
}

} // namespace lilac::native

#endif // LILAC_NATIVE_OUTLINE_H
