// Translates the body of one function to Core.

#ifndef LILAC_LIB_FRONTEND_LITTLE_FUNCTIONLOWERING_H
#define LILAC_LIB_FRONTEND_LITTLE_FUNCTIONLOWERING_H

#include "Ast.h"
#include "lilac/Core/Builder.h"

#include "llvm/ADT/MapVector.h"

namespace lilac::little {

/// What all functions of a program share.
struct ProgramLowering {
  core::Type lowerType(Type Ty) const;

  /// The type of an int: a word, or unbounded.
  core::Type Int;
  core::Overflow Mode;
  llvm::DenseMap<const Function *, core::Function *> Functions;
  /// The literals that are not small, and the globals that the entry puts them
  /// in.
  llvm::MapVector<llvm::StringRef, core::Variable *> Literals;
};

class FunctionLowering {
public:
  FunctionLowering(core::Builder &B, ProgramLowering &Whole)
      : B(B), Whole(Whole) {}

  void function(const Function &F);

private:
  using Body = core::Builder::Body;

  // LowerStatements.cpp
  void functionBody(const Function &F);
  void statement(const Stmt &S);
  void declare(const Variable &Var, core::Value *Initial);
  void declaration(const DeclareStmt &S);
  core::Value *defineArray(const DeclareStmt &S);
  void assignment(const AssignStmt &S);
  void ifStatement(const IfStmt &S);
  void whileLoop(const WhileStmt &S);
  void forLoop(const ForStmt &S);
  void loopBody(const Stmt &S, core::Op *Loop);
  void evaluation(const EvaluateStmt &S);
  void print(core::Value *Item);
  /// Ends the program, with these items as its message.
  void trap(llvm::ArrayRef<core::Value *> Items);
  void abort(const AbortStmt &S);
  /// `Result` is null in a void function.
  void returnValue(core::Value *Result);

  // LowerExpressions.cpp
  /// Null for a void call.
  core::Value *expression(const Expr &E);
  core::Values expressions(llvm::ArrayRef<Expr *> List);
  core::Value *literal(const IntegerExpr &E);
  core::Value *length(core::Value *Array);
  core::Value *unary(Tok Operator, core::Value *Operand);
  core::Value *binary(const BinaryExpr &E, core::Value *Left,
                      core::Value *Right);
  core::Value *shortCircuit(const BinaryExpr &E);
  core::Value *choice(const ChoiceExpr &E);
  /// Runs `Then` or `Else`, either of which may be empty.
  void branch(const Expr &Condition, Body Then, Body Else);
  /// Leaves `Target` if `Condition` has the value `When`.
  void leaveWhen(const Expr &Condition, bool When, core::Op *Target);

  // LowerBuiltins.cpp
  core::Value *builtin(const BuiltinInfo &Info,
                       llvm::ArrayRef<core::Value *> In);
  core::Value *extreme(core::Opcode Code, core::Value *Left,
                       core::Value *Right);
  core::Value *productModulo(llvm::ArrayRef<core::Value *> In);
  core::Value *within(const BuiltinInfo &Info, core::Value *Argument,
                      std::optional<int64_t> Highest = {});

  // LowerShifts.cpp
  core::Value *shift(Tok Operator, core::Value *Left, core::Value *Count);
  core::Value *checkedShift(core::Value *Left, core::Value *Count);
  core::Value *unboundedShift(core::Value *Left, core::Value *Count);
  core::Value *powerOfTwo(core::Value *Count);

  core::Builder &B;
  ProgramLowering &Whole;
  llvm::DenseMap<const Variable *, core::Variable *> Variables;
  /// The storage of each array definition, empty until the definition runs.
  llvm::SmallVector<core::Variable *> Storage;
  /// What a `return` leaves, in a function that has storage to free.
  core::Op *Exit = nullptr;
  /// The end of the innermost block.
  Location ScopeEnd;
  /// What `break` and `continue` leave. The first is null outside any loop.
  core::Op *BreakTarget = nullptr;
  core::Op *ContinueTarget = nullptr;
};

} // namespace lilac::little

#endif // LILAC_LIB_FRONTEND_LITTLE_FUNCTIONLOWERING_H
