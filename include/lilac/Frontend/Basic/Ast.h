// BASIC's syntax tree. The parser builds it, and the checker fills in what each
// name means.

#ifndef LILAC_FRONTEND_BASIC_AST_H
#define LILAC_FRONTEND_BASIC_AST_H

#include "lilac/Frontend/Basic/Lexer.h"
#include "lilac/Frontend/Basic/Types.h"
#include "lilac/Source/Arena.h"

#include "llvm/ADT/StringSet.h"

#include <array>

namespace lilac::basic {

struct Function;

enum class Builtin : uint8_t {
#define BUILTIN(Name, ...) Name,
#include "lilac/Frontend/Basic/Builtins.def"
};

struct BuiltinInfo {
  Builtin Id;
  llvm::StringRef Name;
  bool IsReserved;
  Kind Result;
  std::array<KindSet, 3> Parameters; ///< Unused entries are empty.

  size_t arity() const {
    return Parameters.size() - llvm::count(Parameters, KindSet(0));
  }
};

enum class Command : uint8_t {
#define COMMAND(Name, ...) Name,
#include "lilac/Frontend/Basic/Commands.def"
};

struct CommandInfo {
  enum class Takes : uint8_t {
    Nothing,
    OptionalNumber,
    OptionalName,
    Name,
    FileName
  };

  Command Id;
  llvm::StringRef Name;
  bool IsReserved;
  Takes Argument;
};

llvm::ArrayRef<BuiltinInfo> builtins();
/// These two ignore case, and give null for any other word.
const BuiltinInfo *findBuiltin(llvm::StringRef Word);
const CommandInfo *findCommand(llvm::StringRef Word);

/// What to do instead of a statement, or a function, of another BASIC. Empty
/// for any other word.
llvm::StringRef adviceOnStatement(llvm::StringRef Word);
llvm::StringRef adviceOnFunction(llvm::StringRef Word);
/// Whether another BASIC starts a block with this word.
bool opensForeignBlock(llvm::StringRef Word);

/// Each pair of operands that a binary operator takes is within one of these.
llvm::SmallVector<KindSet, 4> operandGroups(Tok Operator);
/// The same for a message, such as `two numbers or two BITs`.
llvm::StringRef describeOperands(Tok Operator);
/// The kind that it gives for operands of one of its groups.
KindSet resultOf(Tok Operator, KindSet Group);
bool isComparison(Tok Operator);

/// A variable, a constant, a parameter or a function.
struct Symbol {
  llvm::StringRef Name;
  Location Loc;
  Type Ty = Type::Var; ///< Of an array, the type of its elements.
  bool IsArray = false;
  bool IsConstant = false;
  bool IsUntyped = false; ///< A constant that has the type of its value.
  bool IsParameter = false;
  bool IsGlobal = false;
  const Function *Func = nullptr;

  KindSet kinds() const {
    if (IsArray)
      return only(arrayOf(Ty));
    return IsParameter ? Anything : kindsOf(Ty);
  }
};

struct Expr {
  enum class Form : uint8_t {
    Invalid,
    Literal, ///< `Op` is its token. `Text` for a string, else `Number`.
    Name,    ///< `Text`
    Call,    ///< `Text`, and the arguments
    Index,   ///< The string or array, and the index
    Unary,
    Binary,
  };

  Form Is = Form::Invalid;
  Tok Op = Tok::Invalid;
  unsigned Height = 0;
  Location Loc;   ///< What a trap names: the operator, or the name.
  Location Range; ///< All of it.
  int64_t Number = 0;
  llvm::StringRef Text;
  llvm::ArrayRef<Expr *> Operands;
  const Symbol *Sym = nullptr;            ///< Of a name, or of a user's call.
  const BuiltinInfo *Intrinsic = nullptr; ///< Of any other call.

  Expr &operand(size_t Index) const { return *Operands[Index]; }
  bool calls(Builtin Id) const { return Intrinsic && Intrinsic->Id == Id; }
  /// The kind of a literal.
  Kind literalKind() const;
};

struct Stmt;
using Block = llvm::ArrayRef<Stmt *>;

struct Stmt {
  enum class Form : uint8_t {
    Declarations, ///< `Body` holds a `Declare` for each name.
    Declare,      ///< `Sym`, and its size or value if it has one
    Assign,       ///< The target and the value
    Call,
    Print, ///< Spaces and the line end are among its items, as strings.
    Input, ///< The prompt and the target
    If,
    While,
    Do,
    For, ///< The counter, the first value, the limit and the step
    Break,
    Continue,
    Return,
    ClearScreen,
  };

  Form Is = Form::Print;
  /// Of a `For`: its body may assign the counter.
  bool CounterMayChange = false;
  Location Loc;
  /// Of a `For`, the variable that it declares if its counter is unknown.
  Symbol *Sym = nullptr;
  llvm::ArrayRef<Expr *> Exprs;
  Block Body;
  Block Else;

  Expr &expr(size_t Index) const { return *Exprs[Index]; }
};

/// Visits each expression in these statements, and those nested in it.
void forEachExpr(llvm::ArrayRef<const Stmt *> Body,
                 llvm::function_ref<void(const Expr &)> Visit);

/// A `FUNC`, or a `BEGIN` block.
struct Function {
  Symbol Sym;
  llvm::ArrayRef<Symbol *> Parameters;
  Block Body;
  /// Its header has a syntax error, so calls of it are not checked.
  bool IsMalformed = false;
};

/// What stands at the top level, and is one entry at the console.
struct Item {
  enum class Form : uint8_t { Declaration, Statement, Function, Main, Command };

  Form Is = Form::Statement;
  Location Range;
  Stmt *Statement = nullptr; ///< A statement or a declaration.
  Function *Func = nullptr;  ///< A function, or the `BEGIN` block.
  const CommandInfo *Order = nullptr;
  llvm::StringRef Argument; ///< A command's, without quotes.

  bool is(Command Id) const { return Order && Order->Id == Id; }
};

struct Tree {
  Arena Nodes;
  /// If given, the parser fills this too.
  syntax::Tree *Concrete = nullptr;
  std::vector<Item> Items;
  /// The names, in upper case, in statements that did not parse. Any of them
  /// may have been meant as a declaration.
  llvm::StringSet<> Doubtful;

  /// The items between one `NEW` and the next. There is at least one program.
  llvm::SmallVector<llvm::ArrayRef<Item>> programs() const;
};

/// Returns false if the tree is not fit to be checked.
bool parse(const SourceFile &File, Standard Std, Diagnostics &Diags,
           Tree &Into);

void printAst(const SourceFile &File, const Tree &Parsed,
              llvm::raw_ostream &OS);

} // namespace lilac::basic

#endif // LILAC_FRONTEND_BASIC_AST_H
