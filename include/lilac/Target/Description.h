// What the transforms and the code generator may ask of a target.

#ifndef LILAC_TARGET_DESCRIPTION_H
#define LILAC_TARGET_DESCRIPTION_H

#include "llvm/ADT/StringRef.h"

#include <climits>

namespace lilac::target {

/// What the target's vector unit does cheaply.
struct Vectors {
  unsigned Bits = 0;
  /// It compares and shifts lanes of 64 bits, without which vectorised checks
  /// do not pay.
  bool CanCheck = false;
  /// Any operation can take a mask of lanes, at no cost.
  bool HasMasks = false;
  /// The narrowest elements whose loads and stores can be masked, in bits.
  unsigned NarrowestMasked = UINT_MAX;
  /// It multiplies lanes of 64 bits, and not just their lower halves.
  bool MultipliesWords = false;
  /// It has instructions that convert lanes of 64 bits to reals.
  bool ConvertsWords = false;
  /// The most lanes that a comparison may have, in any number of vectors.
  unsigned MostLanes = UINT_MAX;
  /// For remarks: what a CPU needs for `CanCheck`.
  llvm::StringRef CheckFeature = {};
};

struct Description {
  llvm::StringRef Triple;
  unsigned PointerBits = 0;
  /// The register's name for `llvm.read_register`. The stack grows down.
  /// Without such a register, `lilac_stackPointer` counts the stack.
  llvm::StringRef StackPointer = {};
  /// How many words a call passes in registers.
  unsigned ArgumentRegisters = 0;
  /// The runtime's functions have Swift's calling convention.
  bool HasSwiftCalls = false;
  /// An instruction gives the upper word of a product.
  bool MultipliesWide = true;
  Vectors Vector;
};

} // namespace lilac::target

#endif // LILAC_TARGET_DESCRIPTION_H
