// Little's syntax tree. The parser builds it in an arena, and the checker fills
// in types and what each name refers to.
//
// Every node keeps its children in arrays of its base class, in source order,
// so a pass that only visits needs no case for each kind.

#ifndef LILAC_LIB_FRONTEND_LITTLE_AST_H
#define LILAC_LIB_FRONTEND_LITTLE_AST_H

#include "Lexer.h"
#include "lilac/Source/Arena.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/Casting.h"

#include <optional>

namespace lilac::little {

struct Function;

/// `Invalid` is the type of what has been reported, and agrees with any other.
enum class Type : uint8_t { Invalid, Void, Int, Bool, Array };

llvm::StringRef spelling(Type Ty);
/// With its article, such as "an int".
llvm::StringRef describe(Type Ty);

enum class Builtin : uint8_t {
#define BUILTIN(Name, ...) Name,
#include "Builtins.def"
};

struct BuiltinInfo {
  Builtin Id;
  llvm::StringRef Name;
  llvm::StringRef Parameters; ///< Their names, with a space between.
  Type Result;
  llvm::StringRef PublishedWay;
};

llvm::ArrayRef<BuiltinInfo> builtins();

struct Variable {
  llvm::StringRef Name;
  Location Loc;
  Type Ty;
};

/// Gives a node its kind, for `isa` and `cast`.
template <typename Base, typename Base::Kind K> struct Node : Base {
  Node() : Base(K) {}
  static bool classof(const Base *N) { return N->Is == K; }
};

struct Expr {
  enum class Kind : uint8_t {
    Invalid,
    Integer,
    Boolean,
    String,
    Name,
    Index,
    Call,
    SizeOf,
    Input,
    Unary,
    Binary,
    Choice
  };
  explicit Expr(Kind Is) : Is(Is) {}

  Kind Is;
  Type Ty = Type::Invalid;
  bool Parenthesized = false;
  /// The length of the longest path to a leaf.
  unsigned Height = 0;
  /// What a trap names: the operator, or else the expression itself.
  Location Loc;
  /// All of it, with any parentheses round it.
  Location Range;
  llvm::ArrayRef<Expr *> Operands;
};

struct InvalidExpr : Node<Expr, Expr::Kind::Invalid> {};

struct IntegerExpr : Node<Expr, Expr::Kind::Integer> {
  /// As written, but for a sign: digits, or a character in quotes.
  llvm::StringRef Digits;
  bool Negative = false;

  bool isCharacter() const { return Digits.starts_with("'"); }
  bool isHexadecimal() const { return Digits.starts_with_insensitive("0x"); }
  /// With its sign, and without any `_`. A character is in decimal.
  std::string numeral() const;
  /// Nothing if it does not fit.
  std::optional<int64_t> value() const;
};

struct BooleanExpr : Node<Expr, Expr::Kind::Boolean> {
  bool Value = false;
};

struct StringExpr : Node<Expr, Expr::Kind::String> {
  llvm::StringRef Value;
};

struct NameExpr : Node<Expr, Expr::Kind::Name> {
  llvm::StringRef Name;
  const Variable *Var = nullptr;
};

struct IndexExpr : Node<Expr, Expr::Kind::Index> {
  Expr &array() const { return *Operands[0]; }
  Expr &index() const { return *Operands[1]; }
};

/// The operands are the arguments.
struct CallExpr : Node<Expr, Expr::Kind::Call> {
  llvm::StringRef Name;
  Location NameLoc;
  /// The checker sets one of these two.
  const Function *Callee = nullptr;
  const BuiltinInfo *Intrinsic = nullptr;

  bool calls(Builtin Id) const { return Intrinsic && Intrinsic->Id == Id; }
};

struct SizeOfExpr : Node<Expr, Expr::Kind::SizeOf> {
  Expr &array() const { return *Operands[0]; }
};

struct InputExpr : Node<Expr, Expr::Kind::Input> {};

struct UnaryExpr : Node<Expr, Expr::Kind::Unary> {
  Tok Op = Tok::Invalid;
  Expr &operand() const { return *Operands[0]; }
};

struct BinaryExpr : Node<Expr, Expr::Kind::Binary> {
  Tok Op = Tok::Invalid;
  /// Of a product: the way out of an overflow, unless that is `--int=big`.
  llvm::StringRef Advice;
  Expr &left() const { return *Operands[0]; }
  Expr &right() const { return *Operands[1]; }
  bool isShortCircuit() const { return Op == Tok::AmpAmp || Op == Tok::BarBar; }
};

struct ChoiceExpr : Node<Expr, Expr::Kind::Choice> {
  Expr &condition() const { return *Operands[0]; }
  Expr &ifTrue() const { return *Operands[1]; }
  Expr &ifFalse() const { return *Operands[2]; }
};

/// How tightly a binary operator binds, loosest first. `^` is apart, since it
/// binds tighter than the unary operators.
enum class Binding : uint8_t {
  None,
  Or,
  And,
  BitOr,
  BitAnd,
  Comparison,
  Shift,
  Sum,
  Product
};

Binding binding(Tok Op);

struct Stmt {
  enum class Kind : uint8_t {
    Block,
    Declare,
    Assign,
    If,
    While,
    For,
    Print,
    Abort,
    Return,
    Evaluate
  };
  explicit Stmt(Kind Is) : Is(Is) {}

  Kind Is;
  /// The first token, or for a declaration the name.
  Location Loc;
  llvm::ArrayRef<Expr *> Exprs;
  llvm::ArrayRef<Stmt *> Children;
};

struct BlockStmt : Node<Stmt, Stmt::Kind::Block> {
  Location CloseLoc;
};

/// Declares one variable: `int a, b` is two of these.
struct DeclareStmt : Node<Stmt, Stmt::Kind::Declare> {
  Variable Var{};
  /// The initialiser, the size of an array, or null.
  Expr *value() const { return Exprs.empty() ? nullptr : Exprs[0]; }
  bool definesArray() const { return Var.Ty == Type::Array && !Exprs.empty(); }
};

struct AssignStmt : Node<Stmt, Stmt::Kind::Assign> {
  /// A name or an element.
  Expr &target() const { return *Exprs[0]; }
  Expr &value() const { return *Exprs[1]; }
};

/// A whole chain: child N is the body for condition N, and a last child with no
/// condition is the `else`.
struct IfStmt : Node<Stmt, Stmt::Kind::If> {
  llvm::ArrayRef<Location> ElseIfLocs;
  Stmt *otherwise() const {
    return Children.size() > Exprs.size() ? Children.back() : nullptr;
  }
};

struct WhileStmt : Node<Stmt, Stmt::Kind::While> {
  Expr &condition() const { return *Exprs[0]; }
  Stmt &body() const { return *Children[0]; }
};

struct ForStmt : Node<Stmt, Stmt::Kind::For> {
  /// The variable as written, which is declared unless `Var` is another.
  Variable Own{};
  const Variable *Var = nullptr;
  /// A count or an array.
  Expr &range() const { return *Exprs[0]; }
  Stmt &body() const { return *Children[0]; }
};

struct PrintStmt : Node<Stmt, Stmt::Kind::Print> {};
struct AbortStmt : Node<Stmt, Stmt::Kind::Abort> {};

struct ReturnStmt : Node<Stmt, Stmt::Kind::Return> {
  Expr *value() const { return Exprs.empty() ? nullptr : Exprs[0]; }
};

enum class LoopJump : uint8_t { None, Break, Continue };

struct EvaluateStmt : Node<Stmt, Stmt::Kind::Evaluate> {
  /// `break` and `continue` parse as names, and are jumps if no variable has
  /// one.
  LoopJump Jump = LoopJump::None;
  Expr &value() const { return *Exprs[0]; }
};

/// How much of a function syntax errors have spoilt, least first.
enum class Damage : uint8_t {
  None,
  Statements, ///< Some were dropped, so its paths are unknown.
  Scopes,     ///< A brace is missing, so its body cannot be checked.
  Signature   ///< Neither its body nor calls of it can be checked.
};

struct Function {
  llvm::StringRef Name;
  Location Loc;
  Location Range;
  Type Result = Type::Invalid;
  Damage Damaged = Damage::None;
  llvm::ArrayRef<Variable> Parameters;
  BlockStmt *Body = nullptr;

  bool canBeChecked() const { return Damaged < Damage::Scopes; }
  bool isMain() const { return Name == "main"; }
};

struct Program {
  Arena Nodes;
  /// If given, the parser fills this too.
  syntax::Tree *Concrete = nullptr;
  /// Whether there was no syntax error.
  bool HasParsed = false;
  std::vector<Function *> Functions;
  /// Names in text that did not parse, and so may have been declared there.
  /// Each comes with its function, which is null outside any.
  llvm::DenseSet<std::pair<const Function *, llvm::StringRef>> SkippedNames;
};

/// Visits `Root` and every statement in it, in source order.
void walk(const Stmt &Root, llvm::function_ref<void(const Stmt &)> Visit);

/// Whether a loop's body holds this jump, outside any inner loop.
bool holdsJump(const Stmt &Body, LoopJump Jump);

/// Whether control may pass from `S` to the statement after it.
bool canComplete(const Stmt &S);

/// Writes one node a line, with children indented.
void printAst(const SourceFile &File, const Program &Tree,
              llvm::raw_ostream &OS);

} // namespace lilac::little

#endif // LILAC_LIB_FRONTEND_LITTLE_AST_H
