// Copies Core.

#ifndef LILAC_CORE_CLONER_H
#define LILAC_CORE_CLONER_H

#include "lilac/Core/IR.h"

namespace lilac::core {

/// Copies operations. A copy uses the copies of values and structures where
/// there are some, and the originals otherwise. It keeps all that is proven,
/// so it must stand where the original's facts hold.
class Cloner {
public:
  explicit Cloner(Module &M) : M(M) {}

  void map(Value *From, Value *To) { ValueCopies[From] = To; }
  void map(Op *From, Op *To) { OpCopies[From] = To; }
  /// Maps the loop-carried values of `From` to the leading ones of `To`, and
  /// copies their proven facts.
  void mapCarried(const Op &From, Op &To);
  Value *operator[](Value *V) const { return ValueCopies.lookup_or(V, V); }
  Op *operator[](Op *O) const { return OpCopies.lookup_or(O, O); }

  Op *clone(Op &O);
  /// A copy whose regions are left empty, for the caller to fill.
  Op *cloneShell(Op &O);
  Region clone(llvm::ArrayRef<Op *> Ops);
  /// Adds a copy of `F` to the module.
  Function *clone(const Function &F, const llvm::Twine &Suffix);

private:
  Value *define(Value *Original, Op *Def);

  Module &M;
  llvm::DenseMap<Value *, Value *> ValueCopies;
  llvm::DenseMap<Op *, Op *> OpCopies;
};

} // namespace lilac::core

#endif // LILAC_CORE_CLONER_H
