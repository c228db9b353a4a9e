// Translates checked BASIC to Core.

#ifndef LILAC_LIB_FRONTEND_BASIC_LOWERING_H
#define LILAC_LIB_FRONTEND_BASIC_LOWERING_H

#include "Operands.h"
#include "lilac/Frontend/Basic/Ast.h"
#include "lilac/Source/LanguageOptions.h"

#include "llvm/ADT/MapVector.h"

namespace lilac::basic {

core::DebugView lookOf(Type Ty);

/// What the symbols of the top level are in Core. A function knows the rest of
/// its program through this alone.
struct GlobalTable {
  GlobalTable(core::Module &M, const LanguageOptions &Options, Location Start)
      : Mode(Options.WrapOverflow ? core::Overflow::Wrap
                                  : core::Overflow::Trap),
        IsHopper3(Options.Std == Standard::Hopper3),
        KindNamer(addKinds(M, Start)) {}

  core::Variable *declare(core::Module &M, const Symbol &Sym);
  void declare(core::Module &M, const Function &F);
  void define(core::Module &M, const Function &F);
  /// Comes before any function is declared. See LowerImports.cpp.
  void findImports(core::Builder &Entry, llvm::ArrayRef<const Function *> All,
                   llvm::ArrayRef<const Stmt *> TopLevel);
  /// The numbers that a variable of this type can hold.
  core::Range numbersOf(Type Ty) const {
    return IsHopper3 ? rangeOf(Ty).meet(rangeOf(Type::Long)) : rangeOf(Ty);
  }

  core::Overflow Mode;
  bool IsHopper3;
  core::Function *KindNamer;
  llvm::DenseMap<const Symbol *, core::Function *> Functions;
  llvm::DenseMap<const Symbol *, core::Variable *> Variables;
  /// The constants that nothing can read before they have a known value.
  llvm::DenseMap<const Symbol *, core::Value *> Constants;
  /// A function may have run, and read a global ahead of its declaration.
  bool HasCalled = false;
  bool HasImport = false;
  /// The functions that may run an `IMPORT`, perhaps through others.
  llvm::DenseSet<const Symbol *> Importers;
  /// The cell of each global array that is passed to one of them.
  llvm::MapVector<const Symbol *, core::Variable *> Cells;
};

/// Translates one function, or one item of the top level.
class Lowering : OperandBuilder {
public:
  Lowering(core::Builder &B, GlobalTable &Globals)
      : OperandBuilder(B, Globals.KindNamer), Globals(Globals) {}

  void function(const Function &F);
  /// `Again` tells that it has run before, so that its arrays must be freed.
  /// `Extent` is its text.
  void topLevel(const Stmt &S, bool Again = false, Location Extent = {});

private:
  /// A `FOR` loop, once its header is evaluated. A CHAR counts as its byte.
  struct Counting {
    const Symbol *Counter;
    Operand Start; ///< It has the kind of each value of the counter.
    core::Value *First;
    core::Value *Limit;
    core::Value *Step;
  };

  // LowerStatements.cpp
  void block(Block Body);
  void statement(const Stmt &S);
  void declaration(const Stmt &S);
  void arrayDeclaration(const Stmt &S);
  void freeArrays();
  core::Variable *slot(const Symbol &Sym);
  core::Value *fit(const Operand &O, Type Ty, const llvm::Twine &What);
  void store(const Symbol &Sym, const Operand &O);
  void storeElement(const Operand &Array, core::Value *Index, const Operand &O,
                    llvm::StringRef Name);
  void assignment(const Stmt &S);
  void input(const Stmt &S);
  Operand ask(llvm::StringRef Prompt, Type Ty);
  void leaveIfSuits(core::Value *Line, Type Ty, core::Op *Loop);
  void returnValue(const Operand &Result);

  // LowerLoops.cpp
  void loopBody(Block Body, core::Op *Broken);
  void whileLoop(const Stmt &S);
  void doLoop(const Stmt &S);
  void forLoop(const Stmt &S);
  Counting forHeader(const Stmt &S);
  void forIterations(const Stmt &S, const Counting &C, core::Op *Whole);
  core::Value *passes(const Counting &C, core::Value *Count);
  core::Value *isLastThatFits(const Counting &C, core::Value *Count);
  void trapIfCounterLeavesType(const Counting &C, core::Value *Failed,
                               core::Value *Count);
  core::Value *countOf(const Operand &O);
  core::Value *getCounter(const Counting &C);
  void setCounter(const Counting &C, core::Value *Count);

  // LowerExpressions.cpp
  Operand expression(const Expr &E);
  llvm::SmallVector<Operand, 3> expressions(llvm::ArrayRef<const Expr *> List);
  Operand expect(const Expr &E, KindSet Kinds, const llvm::Twine &What);
  core::Value *condition(const Expr &E);
  static Operand number(core::Value *V);
  Operand load(const Symbol &Sym);
  Operand element(const Operand &Container, const Operand &Position);
  Operand call(const Expr &E, llvm::ArrayRef<Operand> Arguments);
  Operand unary(Tok Operator, const Operand &O);
  /// The result of arithmetic, which version 3 cuts to 32 bits.
  Operand result(core::Value *Exact);
  core::Overflow arithmeticMode() const {
    return Globals.IsHopper3 ? core::Overflow::Wrap : Globals.Mode;
  }
  Operand binary(Tok Operator, Operand Left, Operand Right);
  void checkOperands(Tok Operator, llvm::ArrayRef<KindSet> Groups,
                     const Operand &Left, const Operand &Right);
  Operand apply(Tok Operator, const Operand &Left, const Operand &Right);
  Operand arithmetic(Tok Operator, core::Value *Left, core::Value *Right);
  core::Value *compare(Tok Operator, const Operand &Left, const Operand &Right);
  Operand join(const Operand &Left, const Operand &Right);

  // LowerBuiltins.cpp
  Operand builtin(const Expr &Call, llvm::MutableArrayRef<Operand> Arguments);
  core::Value *builtinValue(const Expr &Call,
                            llvm::ArrayRef<Operand> Arguments);
  core::Value *within(const BuiltinInfo &Info, const Operand &Argument,
                      core::Range Allowed);
  core::Value *parseNumber(core::Value *Spelt);
  core::Value *length(const Operand &Container);
  core::Value *mid(llvm::ArrayRef<Operand> Arguments);

  // LowerBoard.cpp
  core::Value *boardCall(const BuiltinInfo &Info,
                         llvm::ArrayRef<Operand> Arguments);
  core::Value *peek(core::Value *Address);
  void pollKeys();
  Operand pinLevel(const Operand &O);

  // LowerDataFiles.cpp
  void exportArray(const Operand &Array, core::Value *Name);
  core::Value *importArray(const Symbol &Sym, const Operand &Array,
                           core::Value *Name);

  // LowerImports.cpp
  void replaceArray(const Symbol &Sym, const Operand &Array);
  void reloadParameters();
  core::Value *callImporter(const Expr &E, core::Values Arguments);

  GlobalTable &Globals;
  llvm::DenseMap<const Symbol *, core::Variable *> Locals;
  llvm::SmallVector<core::Variable *> LocalArrays;
  /// The cell of each parameter, in a function that may import.
  llvm::SmallMapVector<const Symbol *, core::Value *, 4> ParameterCells;
  /// What `RETURN` leaves, if arrays must be freed first.
  core::Op *Exit = nullptr;
  core::Op *BreakTarget = nullptr;
  core::Op *ContinueTarget = nullptr;
  /// Of a statement of the top level, whose locals end with it.
  Location Text;
  bool GivesResult = false;
  /// The declarations in hand may have run before.
  bool Repeats = false;
};

/// The module of a whole file, which has been checked without errors.
std::unique_ptr<core::Module> lower(const SourceFile &File, const Tree &Parsed,
                                    const LanguageOptions &Options);

} // namespace lilac::basic

#endif // LILAC_LIB_FRONTEND_BASIC_LOWERING_H
