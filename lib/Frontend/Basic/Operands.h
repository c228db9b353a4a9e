// Builds Core for BASIC's values, whether or not their kinds are known.
//
// A value that can have only one kind is a plain Core value. Any other is of
// type `Any`, and is tested where it is used. Core removes the tests and the
// tags wherever it can infer the kind, so nothing is inferred here.

#ifndef LILAC_LIB_FRONTEND_BASIC_OPERANDS_H
#define LILAC_LIB_FRONTEND_BASIC_OPERANDS_H

#include "lilac/Core/Builder.h"
#include "lilac/Frontend/Basic/Types.h"

namespace lilac::basic {

struct Operand {
  core::Value *V = nullptr;
  KindSet Kinds = 0;
  /// What its type tells of a number.
  core::Range Bounds = core::Range::word();
  /// It comes straight from `READ`, and so may stand for a BIT.
  bool IsPin = false;

  bool isPlain() const { return isSingle(Kinds); }
};

/// The Core type of a value that may have any of these kinds.
core::Type representationOf(KindSet Kinds);

/// Gives a module BASIC's kinds, and returns a function that prints the name of
/// its argument's kind.
core::Function *addKinds(core::Module &M, Location Loc);

class OperandBuilder {
public:
  OperandBuilder(core::Builder &B, core::Function *KindNamer)
      : B(B), KindNamer(KindNamer) {}

  /// A bool: whether it has one of these kinds.
  core::Value *has(const Operand &O, KindSet Kinds);
  /// `O`, where it is known to have one of these kinds.
  Operand narrow(const Operand &O, KindSet Kinds);
  /// `O`, as it is held where any of these kinds may be.
  core::Value *widen(const Operand &O, KindSet Kinds);
  /// Traps unless `O` has one of these kinds. `What` names it in the message.
  Operand require(const Operand &O, KindSet Kinds, const llvm::Twine &What,
                  llvm::StringRef Advice = {});
  /// Traps if `Failed`, with `Message`, the kinds of `Found` and `Advice`.
  void mismatchIf(core::Value *Failed, const llvm::Twine &Message,
                  llvm::ArrayRef<Operand> Found, llvm::StringRef Advice = {});
  /// The BIT that a call of `READ` stands for.
  Operand pinAsBit(const Operand &O);

  /// Runs `Arm` for the one of `Groups` that holds the kind of `O`.
  void dispatch(const Operand &O, llvm::ArrayRef<KindSet> Groups,
                llvm::function_ref<void(const Operand &)> Arm);
  /// The same, with arms that each give one of the kinds `Result`.
  Operand dispatch(const Operand &O, llvm::ArrayRef<KindSet> Groups,
                   KindSet Result,
                   llvm::function_ref<Operand(const Operand &)> Arm);
  /// Each kind of a set as a group of its own.
  static llvm::SmallVector<KindSet, KindCount> each(KindSet Kinds);

  /// A bool: whether a number is not among `Allowed`.
  core::Value *isOutside(core::Value *Number, core::Range Allowed);
  /// Traps with `out of range` through `Trap`, unless `Number` is in `Allowed`.
  void checkRange(const Operand &Number, core::Range Allowed,
                  core::Service Trap, llvm::StringRef For);
  /// Ends the program as `checkRange` does.
  void trapRange(core::Value *Number, core::Range Allowed, core::Service Trap,
                 llvm::StringRef For);
  /// The low bits of a number, as a variable of type `Ty` holds them.
  core::Value *wrap(core::Value *Number, Type Ty);

  /// These two take a scalar.
  void print(const Operand &O);
  core::Value *toString(const Operand &O);
  void print(const llvm::Twine &Text);

protected:
  core::Builder &B;

private:
  core::Function *KindNamer;
};

} // namespace lilac::basic

#endif // LILAC_LIB_FRONTEND_BASIC_OPERANDS_H
