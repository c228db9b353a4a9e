// Numbers and strings as Core values: their conversions, and their traps.

#ifndef LILAC_LIB_FRONTEND_SCRIPT_OPERANDS_H
#define LILAC_LIB_FRONTEND_SCRIPT_OPERANDS_H

#include "Ast.h"

#include "lilac/Core/Builder.h"

#include <variant>

namespace lilac::script {

/// The module's kinds. A call that ends without a value gives `Unset` too.
enum Kind : uint8_t { Unset, Number, String };

/// What all functions of a program share.
struct Shared {
  Shared(core::Module &M, Dialect Spoken);

  core::Module &M;
  Dialect Spoken;
  /// Prints a tagged value as the source would spell it.
  core::Function *Show;
};

/// An operand is a tagged number or string. Where the source shows its kind, it
/// is a bare string or real, or a bool that stands for 1 or 0.
class OperandBuilder {
public:
  /// Words, or an operand to show.
  using Piece = std::variant<llvm::StringRef, core::Value *>;

  OperandBuilder(const Shared &Program, core::Builder &B)
      : Program(Program), B(B) {}

  core::Value *tagged(core::Value *V);
  core::Value *is(core::Value *V, Kind K);
  core::Value *areBoth(core::Value *Left, core::Value *Right, Kind K);
  core::Value *either(core::Value *First, core::Value *Second);
  core::Value *isZero(core::Value *Real);
  core::Value *opposite(core::Value *Truth);
  /// The payload of an operand that is known to have that kind here.
  core::Value *as(core::Value *V, Kind K);
  /// A string as it is, and a number as the language writes it.
  core::Value *textOf(core::Value *V);
  /// Traps unless `V` is a number, which `User` needs.
  core::Value *numberOf(core::Value *V, const llvm::Twine &User);
  /// Like `Builder::choose`, but builds only one arm if the source decides.
  core::Value *choose(core::Value *Condition, core::Builder::Arm Then,
                      core::Builder::Arm Else);
  /// The message is `Trap`, a colon, and the details.
  void trap(llvm::StringRef Trap, llvm::ArrayRef<Piece> Details);
  void trapIf(core::Value *Failed, llvm::StringRef Trap,
              llvm::ArrayRef<Piece> Details, bool IsInvariantOrAffine = true);
  void trapUnless(core::Value *Holds, llvm::StringRef Trap,
                  llvm::ArrayRef<Piece> Details);

private:
  const Shared &Program;
  core::Builder &B;
};

} // namespace lilac::script

#endif // LILAC_LIB_FRONTEND_SCRIPT_OPERANDS_H
