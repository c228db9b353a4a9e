// Splits a loop in two: one that runs its inner loops, and one for the rest.

#ifndef LILAC_LIB_TRANSFORM_VECTORIZE_DISTRIBUTION_H
#define LILAC_LIB_TRANSFORM_VECTORIZE_DISTRIBUTION_H

#include "Slice.h"

#include "lilac/Core/Builder.h"
#include "lilac/Core/Cloner.h"

namespace lilac::transform {

class Distribution {
public:
  /// A store of the loop. `Index` is a value of the producer, or null if it may
  /// be any.
  struct Footprint {
    core::Value *Array;
    core::Value *Index;
    /// The producer's load of the same element, which it does not disturb.
    core::Op *OwnLoad;
    /// A kernel makes it, so it must be in bounds for the consumer.
    bool IsMoved;
  };

  /// Builds the producer, which starts from the operands that the loop has now.
  Distribution(core::Module &M, const Slice &Sliced, int64_t BufferLength);

  /// A loop on words that runs the slice, and stores what the kernels give in
  /// buffers. It does nothing else, and is to build vector code from. Null if a
  /// call may write what it reads, or a value can never be a word.
  core::Op *producer() const { return IsValid ? Producer : nullptr; }
  llvm::ArrayRef<Footprint> footprints() const { return Footprints; }
  /// The operations that define the buffers.
  const core::Region &buffers() const { return Buffers; }
  /// Builds the first `Count` iterations of the loop, with loads from the
  /// buffers in place of the kernels. An audit runs those too, and compares.
  core::Op *consumer(core::Builder &B, core::Value *Count, bool Audits);

private:
  void buildProducer();
  void prologue(core::Builder &B);
  void produce(core::Builder &B, llvm::ArrayRef<core::Op *> Ops);
  void produceStructure(core::Builder &B, core::Op &O);
  void produceOperation(core::Builder &B, core::Op &O);
  core::Value *word(core::Builder &B, core::Value *V);
  core::Value *define(core::Value *V, core::Op *Def);
  core::Value *loadWord(core::Builder &B, core::Value *Array,
                        core::Value *Index, core::Range Known);
  void yield(core::Builder &B, const core::Op &Kernel, core::Value *V);
  void consume(core::Builder &B, core::Cloner &Own,
               llvm::ArrayRef<core::Op *> Ops, core::Value *Iteration,
               bool Audits);
  void replaceKernel(core::Builder &B, core::Cloner &Own, core::Op &Kernel,
                     core::Value *Iteration, bool Audits);

  core::Module &M;
  const Slice &Sliced;
  const analysis::LoopShape &Shape;
  int64_t BufferLength;
  core::Cloner Copies;
  core::Op *Producer = nullptr;
  core::Region Buffers;
  /// For each kernel: the buffers of its results, and then of its elements.
  llvm::DenseMap<const core::Op *, core::Values> Yields;
  llvm::DenseMap<const Slice::OwnElement *, core::Variable *> Variables;
  llvm::SmallVector<Footprint> Footprints;
  bool IsValid = true;
};

} // namespace lilac::transform

#endif // LILAC_LIB_TRANSFORM_VECTORIZE_DISTRIBUTION_H
