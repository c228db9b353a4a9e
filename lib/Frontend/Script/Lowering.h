// Lowers a function, or the top level, to Core.
//
// Every variable is tagged, and each use tests the tag. Nothing is inferred
// here: the analysis of kinds removes the tags and the tests that it can.

#ifndef LILAC_LIB_FRONTEND_SCRIPT_LOWERING_H
#define LILAC_LIB_FRONTEND_SCRIPT_LOWERING_H

#include "Operands.h"
#include "Scopes.h"

namespace lilac::script {

struct ProgramLowering : Shared {
  ProgramLowering(const SourceFile &File, const Program &Checked,
                  core::Module &M)
      : Shared(M, Checked.Spoken), File(File), Uses(Checked) {}

  const SourceFile &File;
  const Scopes Uses;
  llvm::DenseMap<const Function *, core::Function *> Functions;
  llvm::DenseMap<llvm::StringRef, core::Variable *> InMemory;
};

class Lowering : OperandBuilder {
public:
  Lowering(const ProgramLowering &Whole, core::Builder &B)
      : OperandBuilder(Whole, B), Whole(Whole), B(B) {}

  void topLevel(Block Body);
  void function(const Function &F, llvm::ArrayRef<core::Value *> Parameters);

private:
  // Lower.cpp
  core::Variable *variable(llvm::StringRef Key);
  core::Value *global(llvm::StringRef Key);
  void set(const Name &Target, core::Value *V);
  void block(Block Body);
  void statement(const Stmt &S);
  void print(core::Value *V);
  void endLine();
  core::Value *read();
  void evaluate(const Expr &E);
  void branches(const Stmt &S);
  void countedLoop(const Stmt &S);

  // LowerExpressions.cpp
  core::Value *expression(const Expr &E);
  core::Values operands(const Expr &E);
  core::Value *condition(const Expr &E);
  core::Value *use(const Expr &E);
  /// Its result may be `Unset`.
  core::Value *call(const Expr &E);
  core::Value *callAsOperand(const Expr &E);
  core::Value *unary(const Expr &E);
  core::Value *binary(const Expr &E);
  core::Value *sum(core::Value *Left, core::Value *Right);
  core::Value *arithmetic(Operator Op, core::Value *Left, core::Value *Right);
  core::Value *comparison(Operator Op, core::Value *Left, core::Value *Right);

  // LowerBuiltins.cpp
  core::Value *character(core::Value *Of, core::Value *Position);
  core::Value *substring(llvm::ArrayRef<core::Value *> Arguments);
  core::Value *builtin(Builtin Which, llvm::ArrayRef<core::Value *> Arguments);

  const ProgramLowering &Whole;
  core::Builder &B;
  llvm::DenseMap<llvm::StringRef, core::Variable *> Variables;
  /// The globals that this function was passed. The top level has none.
  llvm::DenseMap<llvm::StringRef, core::Value *> Passed;
};

} // namespace lilac::script

#endif // LILAC_LIB_FRONTEND_SCRIPT_LOWERING_H
