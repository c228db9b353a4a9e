// The languages' values as Core values, and their conversions.

#ifndef LILAC_LIB_FRONTEND_SCRIPT_OPERANDS_H
#define LILAC_LIB_FRONTEND_SCRIPT_OPERANDS_H

#include "Ast.h"

#include "lilac/Core/Builder.h"
#include "lilac/Runtime/Interface.h"

namespace lilac::script {

using core::KindSet;

/// A call that ends without a value gives `Unset` too.
constexpr KindSet Unset = core::kindBit(runtime::UnsetKind);
constexpr KindSet Real = core::kindBit(runtime::RealKind);
constexpr KindSet String = core::kindBit(runtime::StringKind);
constexpr KindSet List = core::kindBit(runtime::ListKind);
constexpr KindSet Map = core::kindBit(runtime::MapKind);
/// An integer of `--int=big`.
constexpr KindSet Exact = core::kindBit(runtime::BigKind);
constexpr KindSet Failure = core::kindBit(runtime::FailureKind);
constexpr KindSet Number = Real | Exact;
constexpr KindSet Collection = List | Map;

/// What all functions of a program share.
struct Shared {
  Shared(core::Module &M, Dialect Spoken, bool NeedsAllKinds);

  core::Module &M;
  Dialect Spoken;
  /// The kinds that a value may have. No code is built for the others.
  KindSet Present;
  /// Gives the text of a tagged value as the source would spell it, cut short.
  core::Function *Describe;
};

/// An operand is a tagged value. Where the source shows its kind, it may be a
/// bare string or number, or a bool that stands for 1 or 0.
class OperandBuilder {
public:
  using Arm = core::Builder::Arm;

  OperandBuilder(const Shared &Program, core::Builder &B)
      : Program(Program), B(B) {}

  bool mayBe(KindSet Kinds) const { return Program.Present & Kinds; }
  core::Value *tagged(core::Value *V);
  core::Value *box(core::Value *Payload, KindSet Kind);
  /// The payload of an operand that is known to have that kind here.
  core::Value *as(core::Value *V, KindSet Kind);
  /// The number for an int, which is exact if any is.
  core::Value *whole(core::Value *Int);

  // Tests. What the source decides gives a constant.
  core::Value *is(core::Value *V, KindSet Kinds);
  core::Value *areBoth(core::Value *Left, core::Value *Right, KindSet Kinds);
  core::Value *both(core::Value *First, core::Value *Second);
  core::Value *either(core::Value *First, core::Value *Second);
  core::Value *opposite(core::Value *Truth);
  core::Value *isZero(core::Value *X);

  /// Like `Builder::choose`, but builds only one arm if the source decides.
  core::Value *choose(core::Value *Condition, Arm Then, Arm Else);
  /// The same, for arms that give operands of different kinds.
  core::Value *chooseOperand(core::Value *Condition, Arm Then, Arm Else);
  void branch(core::Value *Condition, core::Builder::Body Then,
              core::Builder::Body Else);

  /// The real that is nearest to a number.
  core::Value *realOf(core::Value *V);
  /// A number without its fraction, as the nearest int.
  core::Value *intOf(core::Value *V);
  /// A list or a map.
  core::Value *collectionOf(core::Value *V);
  /// What `print` writes for a value that has one of these kinds.
  core::Value *textOf(core::Value *V, KindSet Kinds = ~KindSet());
  /// What `kind` gives.
  core::Value *kindOf(core::Value *V);
  core::Value *describe(core::Value *V);

protected:
  const Shared &Program;
  core::Builder &B;

private:
  KindSet kindOfBare(const core::Value *V) const;
};

} // namespace lilac::script

#endif // LILAC_LIB_FRONTEND_SCRIPT_OPERANDS_H
