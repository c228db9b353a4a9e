// The side effects of each function, including those of its callees.

#ifndef LILAC_ANALYSIS_EFFECTS_H
#define LILAC_ANALYSIS_EFFECTS_H

#include "lilac/Core/IR.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SparseBitVector.h"

namespace lilac::analysis {

class Effects {
public:
  /// Covers the functions that the entry reaches.
  explicit Effects(const core::Module &M);

  const core::FunctionEffects &of(const core::Function *F) const {
    return summaryOf(F).Own;
  }
  bool mayRead(const core::Function *F, const core::Variable *Global) const {
    return summaryOf(F).Reads.test(Numbers.at(Global));
  }
  bool mayWrite(const core::Function *F, const core::Variable *Global) const {
    return summaryOf(F).Writes.test(Numbers.at(Global));
  }
  /// The indexes in `Module::Globals` of all that `F` may read, or write.
  const llvm::SparseBitVector<> &readsOf(const core::Function *F) const {
    return summaryOf(F).Reads;
  }
  const llvm::SparseBitVector<> &writesOf(const core::Function *F) const {
    return summaryOf(F).Writes;
  }
  /// Whether a global may be read while it still holds its initial value.
  bool isReadUnset(const core::Variable *Global) const {
    return ReadUnset.test(Numbers.at(Global));
  }

private:
  struct Summary {
    llvm::SparseBitVector<> Reads;
    llvm::SparseBitVector<> Writes;
    core::FunctionEffects Own{core::Effect::None, core::Effect::None, false};
  };

  const Summary &summaryOf(const core::Function *F) const {
    return Summaries[SummaryIndexes.at(F)];
  }
  void add(const core::Op &O, Summary &To, bool CanReturn) const;
  void findUnsetReads(const core::Function &Entry);

  llvm::DenseMap<const core::Variable *, unsigned> Numbers;
  /// One for each strongly connected component of the call graph.
  std::vector<Summary> Summaries;
  llvm::DenseMap<const core::Function *, unsigned> SummaryIndexes;
  llvm::SparseBitVector<> ReadUnset;
};

} // namespace lilac::analysis

#endif // LILAC_ANALYSIS_EFFECTS_H
