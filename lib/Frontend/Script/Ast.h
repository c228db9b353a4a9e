// The syntax tree that EasyLang and alien share. All of it lives in an arena.

#ifndef LILAC_LIB_FRONTEND_SCRIPT_AST_H
#define LILAC_LIB_FRONTEND_SCRIPT_AST_H

#include "lilac/Frontend/Script/Nesting.h"
#include "lilac/Source/Arena.h"
#include "lilac/Source/Location.h"

#include "llvm/ADT/STLFunctionalExtras.h"

#include <vector>

namespace lilac::script {

struct Function;

enum class Builtin : uint8_t {
#define BUILTIN(Name, ...) Name,
#include "Builtins.def"
};

enum class Operator : uint8_t {
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  Equal,
  NotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  And,
  Or,
  Negate,
  Plus,
  Not,
};

llvm::StringRef spelling(Operator Which);

/// The name of a variable or a function.
struct Name {
  /// What tells names apart: in EasyLang, the spelling in lower case.
  llvm::StringRef Key;
  Location Loc;
  llvm::StringRef Written = {};
};

struct Expr {
  enum class Form : uint8_t {
    Number,
    String,
    Variable,
    Index,  ///< The string, list or map, and the position or key.
    Call,   ///< The arguments.
    Unary,  ///< One operand.
    Binary, ///< Two operands.
    Choice, ///< The condition, and the two arms of `?:`.
    List,   ///< The elements.
    Map,    ///< Each key, and then its value.
  };

  Form Is = Form::Number;
  Operator Op = Operator::Add;
  /// What a trap names: the operator, or else the whole expression.
  Location Loc;
  /// All of it, with any parentheses round it.
  Location Range;
  bool Parenthesized = false;
  unsigned Height = 0;
  double Number = 0;
  /// Of a string, or the digits of a number that has no dot.
  llvm::StringRef Bytes;
  Name Named; ///< Of a variable or a call.
  /// The name that a dot joins to `Named`, as the `x` of `x.push(1)`.
  const Name *Receiver = nullptr;
  llvm::ArrayRef<Expr *> Operands;

  /// A call has one of these, once it is checked.
  const Function *Callee = nullptr;
  Builtin Routine = {};
};

struct Stmt;
using Block = llvm::ArrayRef<Stmt *>;

struct Branch {
  Expr *Condition;
  Block Body;
};

struct Stmt {
  enum class Form : uint8_t {
    Set,      ///< `Target`, and one value.
    Print,    ///< Any number of values, and then a newline.
    Read,     ///< `Target`.
    Evaluate, ///< One value, which is printed unless it is a call with none.
    If,     ///< `Branches`, with one for each `else if`; `Body` is the `else`.
    While,  ///< One value, and `Body`.
    For,    ///< `Target`; from, to, and perhaps step; `Body`.
    Return, ///< One value or none.
    Group,  ///< `Body`.
    SetElement, ///< Two values: an `Index`, and what it gets.
    ForIn,      ///< `Target`, one value, and `Body`.
    Try,        ///< `Body`, perhaps `Target`, and `Handler`.
    Break,
    Continue,
  };

  Form Is = Form::Group;
  /// Its first token.
  Location Loc;
  /// How many levels of statements it holds.
  unsigned Height = 0;
  Name Target;
  llvm::ArrayRef<Expr *> Values;
  llvm::ArrayRef<Branch> Branches;
  Block Body;
  Block Handler;
};

struct Function {
  Location Range;
  Name Named;
  llvm::ArrayRef<Name> Parameters;
  Block Body;
  /// Whether a syntax error leaves its parameters in doubt.
  bool IsDamaged = false;
};

struct Program {
  Dialect Spoken = Dialect::EasyLang;
  Arena Memory;
  OwnWords Own;
  /// If given, the parser fills this too.
  syntax::Tree *Concrete = nullptr;
  /// The top level, without its functions.
  Block Body;
  std::vector<Function *> Functions;
  /// Whether there were syntax errors, so that statements may be missing.
  bool IsDamaged = false;
};

/// Visits each statement of a block, and then those inside it.
void walk(Block Body, llvm::function_ref<void(const Stmt &)> Visit);
/// Visits each part of a statement's own values and conditions.
void forEachExpr(const Stmt &S, llvm::function_ref<void(const Expr &)> Visit);

} // namespace lilac::script

#endif // LILAC_LIB_FRONTEND_SCRIPT_AST_H
