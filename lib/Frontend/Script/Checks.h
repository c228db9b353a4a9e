// The languages' checks, and where a failed one goes.
//
// Core's traps end the program. So inside a `try` a failure is a plain jump to
// the handler, with its message as a string. A function that is called there
// has a guarded version, which returns that message as a `Failure`.

#ifndef LILAC_LIB_FRONTEND_SCRIPT_CHECKS_H
#define LILAC_LIB_FRONTEND_SCRIPT_CHECKS_H

#include "Operands.h"

#include "llvm/Support/SaveAndRestore.h"

#include <variant>

namespace lilac::script {

constexpr llvm::StringRef TypeMismatch = "type mismatch";
constexpr llvm::StringRef OutOfBounds = "index out of bounds";
constexpr llvm::StringRef OutOfRange = "out of range";

class CheckBuilder : public OperandBuilder {
public:
  /// The name of an operand's kind.
  struct KindOf {
    core::Value *Operand;
  };
  /// A string, without quotes.
  struct Verbatim {
    core::Value *Text;
  };
  /// Words, or an operand to show.
  using Piece = std::variant<llvm::StringRef, core::Value *, KindOf, Verbatim>;
  using Pieces = llvm::ArrayRef<Piece>;

  using OperandBuilder::OperandBuilder;

  /// The message is `Trap`, a colon, and the details. Without `Trap` it is the
  /// details alone.
  void trap(llvm::StringRef Trap, Pieces Details);
  void trapIf(core::Value *Failed, llvm::StringRef Trap,
              core::Builder::Body Raise);
  void trapIf(core::Value *Failed, llvm::StringRef Trap, Pieces Details);
  void trapUnless(core::Value *Holds, llvm::StringRef Trap, Pieces Details);
  /// Calls a service that may fail.
  core::Value *attempt(core::Service Routine,
                       llvm::ArrayRef<core::Value *> Arguments);
  /// Passes on the result of a guarded function, if it is a failure.
  void propagate(core::Value *Result);

  /// Traps unless `V` has one of the kinds, which `User` needs.
  void require(core::Value *V, KindSet Kinds, const llvm::Twine &User);
  core::Value *numberOf(core::Value *V, const llvm::Twine &User);
  /// Takes a number as its text.
  core::Value *stringOf(core::Value *V, const llvm::Twine &User);
  core::Value *listOf(core::Value *V, const llvm::Twine &User);

protected:
  /// Of the innermost `try` of this function.
  struct Handler {
    core::Op *Block = nullptr;
    bool TakesMessage = false;
  };

  bool isGuarded() const { return Catcher.Block || ReturnsFailures; }
  /// Builds one way of an operation that works on several kinds. The compiler
  /// does not warn of the checks there, since no value may go that way.
  [[nodiscard]] llvm::SaveAndRestore<bool> withoutWarnings() {
    return {MayWarn, false};
  }

  Handler Catcher;
  bool ReturnsFailures = false;
  bool MayWarn = true;

private:
  void spell(llvm::StringRef Trap, Pieces Details,
             llvm::function_ref<void(llvm::StringRef)> AddWords,
             llvm::function_ref<void(core::Value *)> AddString);
};

} // namespace lilac::script

#endif // LILAC_LIB_FRONTEND_SCRIPT_CHECKS_H
