// Lowers a function, or the top level, to Core.
//
// Every variable is tagged, and each use tests the tag. Nothing is inferred
// here: the analysis of kinds removes the tags and the tests that it can.

#ifndef LILAC_LIB_FRONTEND_SCRIPT_LOWERING_H
#define LILAC_LIB_FRONTEND_SCRIPT_LOWERING_H

#include "Checks.h"
#include "Scopes.h"

namespace lilac::script {

struct ProgramLowering : Shared {
  ProgramLowering(const Scopes &Uses, Dialect Spoken, core::Module &M)
      : Shared(M, Spoken,
               Uses.NeedsAllKinds ||
                   (M.IsResident && Spoken == Dialect::EasyLang)),
        Uses(Uses) {}

  const Scopes &Uses;
  /// By whether they are guarded.
  std::array<llvm::DenseMap<const Function *, core::Function *>, 2> Functions;
  llvm::DenseMap<llvm::StringRef, core::Variable *> InMemory;
};

class Lowering : CheckBuilder {
public:
  Lowering(const ProgramLowering &Whole, core::Builder &B)
      : CheckBuilder(Whole, B), Whole(Whole) {
    // The analysis cannot follow the name of a kind through a variable or a
    // call.
    MayWarn = !Whole.Uses.AsksKinds;
  }

  void topLevel(Block Body);
  void function(const Function &F, llvm::ArrayRef<core::Value *> Parameters,
                bool IsGuarded);

private:
  using Value = core::Value;
  using Arguments = llvm::ArrayRef<Value *>;

  /// Where `break` and `continue` go.
  struct LoopExits {
    core::Op *Loop = nullptr;
    core::Op *Iteration = nullptr;
  };

  /// A sum. If `First` is a string, it is yet to be joined with `Rest`.
  /// Otherwise `Rest` is all of it.
  struct Appending {
    Value *First;
    Value *IsText;
    Value *Rest;
  };

  // Lower.cpp
  core::Variable *variable(llvm::StringRef Key);
  Value *global(llvm::StringRef Key);
  void set(const Name &Target, Value *V);

  // LowerStatements.cpp
  void block(Block Body);
  void statement(const Stmt &S);
  void assign(const Name &Target, const Expr &E);
  void print(Value *V);
  void endLine();
  Value *read();
  void evaluate(const Expr &E);
  void returnValue(const Expr &E);
  void branches(const Stmt &S);
  void loopBody(const Stmt &S, core::Op *Loop);
  /// `Item` gives the variable's value for each number, from 0, below `Count`.
  void iterate(const Stmt &S, Arm Count,
               llvm::function_ref<Value *(Value *)> Item);
  void countedLoop(const Stmt &S);
  void loopOver(const Stmt &S);
  void guard(const Stmt &S);

  // LowerExpressions.cpp
  Value *expression(const Expr &E);
  core::Values operands(const Expr &E);
  Value *condition(const Expr &E);
  Value *use(const Expr &E);
  /// Its result may be `Unset`, or a `Failure` if it is guarded.
  Value *uncheckedCall(const Expr &E);
  /// Gives null, or may give `Unset`, if the call has no value.
  Value *call(const Expr &E);
  Value *callAsOperand(const Expr &E);
  /// Null unless `E` is like `kind(v) == "list"`.
  Value *testOfKind(const Expr &E);
  Value *binary(const Expr &E);
  /// Gives nothing, and builds nothing, unless `E` is a sum that starts so.
  std::optional<Appending> appending(const Expr &E, Expr::Form Start);
  /// `Vacate` comes just before the join.
  Value *appended(const Appending &Parts, core::Builder::Body Vacate = {});
  Value *sum(Value *Left, Value *Right);
  Value *comparison(Operator Op, Value *Left, Value *Right);

  // LowerNumbers.cpp
  Value *numberLiteral(const Expr &E);
  Value *sign(const Expr &E);
  Value *arithmetic(Operator Op, Value *Left, Value *Right);
  Value *realArithmetic(Operator Op, Value *X, Value *Y, bool IsDoomed);
  Value *exactArithmetic(Operator Op, Value *X, Value *Y);
  Value *compareNumbers(core::Comparison How, Value *Left, Value *Right);
  Value *parseNumber(Value *Text);
  Value *isWhole(Value *V);
  Value *rounded(core::Opcode Code, Value *V);
  Value *power(Value *Base, Value *Exponent);
  Value *extreme(Builtin Which, Value *Left, Value *Right);
  Value *powerModulo(Arguments Given);
  Value *numericBuiltin(Builtin Which, Arguments Given);

  // LowerCollections.cpp
  Value *listLiteral(const Expr &E);
  Value *mapLiteral(const Expr &E);
  Value *countOf(Value *Elements);
  Value *element(Value *Elements, Value *Index);
  /// Positions start at 1, and the runtime's indexes at 0.
  Value *indexOf(Value *Position);
  /// The index of a position, which may be just past the end if `Inserts`.
  Value *checkedIndex(Value *Of, Value *Position, bool Inserts = false);
  Value *checkedKey(Value *Key);
  /// The index of a key's value, or -1.
  Value *lookUp(Value *In, Value *Key);
  Value *presentKey(Value *In, Value *Key);
  void refuseConstantPosition(Value *Of, Value *Position);
  Value *index(Value *Of, Value *Position);
  void setElement(const Stmt &S);
  Value *length(Value *Of);
  Value *contains(Value *In, Value *Wanted);
  void remove(Value *From, Value *Position);
  Value *collectionBuiltin(Builtin Which, Arguments Given);

  // LowerBuiltins.cpp
  Value *character(Value *Of, Value *Position);
  Value *substring(Arguments Given);
  Value *codeOf(Value *Text);
  Value *characterOf(Value *Code);
  Value *withDecimals(Value *X, Value *Count);
  /// Takes each argument as text.
  core::Values stringsOf(Builtin Which, Arguments Given);
  /// Gives null for a function that has no value.
  Value *builtin(Builtin Which, Arguments Given);

  const ProgramLowering &Whole;
  llvm::DenseMap<llvm::StringRef, core::Variable *> Variables;
  /// The globals that this function was passed. The top level has none.
  llvm::DenseMap<llvm::StringRef, Value *> Passed;
  LoopExits Exits;
};

/// As in "an argument of 'push'".
std::string argumentOf(Builtin Which);

} // namespace lilac::script

#endif // LILAC_LIB_FRONTEND_SCRIPT_LOWERING_H
