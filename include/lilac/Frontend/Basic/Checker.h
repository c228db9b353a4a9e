// Finds what each name means, and reports the mismatches of kinds that involve
// no `VAR`, parameter or function result. Those are left to run time.

#ifndef LILAC_FRONTEND_BASIC_CHECKER_H
#define LILAC_FRONTEND_BASIC_CHECKER_H

#include "lilac/Frontend/Basic/Ast.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringMap.h"

namespace lilac::basic {

/// One name space, which ignores case.
class Scope {
public:
  const Symbol *find(llvm::StringRef Name) const {
    return Symbols.lookup(Name.upper());
  }
  /// Replaces any symbol of that name.
  void add(const Symbol &Sym) { Symbols[Sym.Name.upper()] = &Sym; }
  void remove(llvm::StringRef Name) { Symbols.erase(Name.upper()); }
  auto symbols() const { return llvm::make_second_range(Symbols); }

private:
  llvm::StringMap<const Symbol *> Symbols;
};

/// Checks one function, or one statement of the top level. It knows the rest of
/// the program through `Globals` alone.
class Checker {
public:
  Checker(Standard Std, Scope &Globals, const llvm::StringSet<> &Doubtful,
          Diagnostics &Diags)
      : Std(Std), Globals(Globals), Doubtful(Doubtful), Diags(Diags) {}

  /// Adds the symbols of a declaration to the globals.
  void globalDeclarations(const Stmt &S);
  /// Adds a symbol to the globals, or reports that its name is taken.
  void declareGlobal(Symbol &Sym);
  void function(const Function &F);
  void statement(Stmt &S);
  /// Checks the size or the value of one declared name.
  void initialiser(const Stmt &S);

  /// Lets any name pass that is not declared, since it may yet be.
  Checker &allowUnknownNames() {
    AllowsUnknown = true;
    return *this;
  }
  /// The globals and functions that the checked code names.
  llvm::ArrayRef<const Symbol *> used() const { return Used.getArrayRef(); }

private:
  // Checker.cpp
  void block(Block Body);
  void loopBody(Block Body);
  void declare(const Symbol &Sym, Scope &Into);
  KindSet target(Expr &E);
  void forLoop(Stmt &S);

  // CheckExpressions.cpp. A result of several kinds is known only at run time,
  // and one of none follows an error.
  KindSet expression(Expr &E);
  KindSet expect(Expr &E, KindSet Wanted, const llvm::Twine &What);
  KindSet name(Expr &E);
  KindSet call(Expr &E);
  KindSet callOfVariable(Expr &E);
  bool checkArity(const Expr &E, size_t Arity);
  KindSet element(Expr &E, KindSet Container);
  KindSet unary(Expr &E);
  KindSet binary(Expr &E);
  const Symbol *find(llvm::StringRef Name);
  const BuiltinInfo *builtin(llvm::StringRef Name) const;
  /// Whether it is a call of version 2's `READ`, which may stand for a BIT.
  bool readsPin(const Expr &E) const {
    return Std == Standard::Hopper2 && E.calls(Builtin::Read);
  }
  void unknown(const Expr &E, bool IsAssigned = false);

  Standard Std;
  Scope &Globals;
  const llvm::StringSet<> &Doubtful;
  Diagnostics &Diags;
  Scope Locals;
  /// The unknown names, each of which is reported once.
  llvm::StringSet<> Unknown;
  /// How many assignments to each symbol, and how many calls, have been checked
  /// so far.
  llvm::DenseMap<const Symbol *, unsigned> Assignments;
  unsigned Calls = 0;
  llvm::SetVector<const Symbol *> Used;
  /// The item of `PRINT` that is being checked.
  const Expr *Printed = nullptr;
  bool AllowsUnknown = false;
  bool InFunction = false;
  bool InLoop = false;
};

/// Checks each program of a file.
void check(const Tree &Parsed, Standard Std, Diagnostics &Diags);

/// Warns of legal code that is almost surely a mistake. Names need not be
/// resolved, so this serves an entry of the console too.
void lint(const SourceFile &File, const Tree &Parsed, Standard Std,
          bool HasParsed, Diagnostics &Diags);
/// The same for what a file's commands keep from running.
void lintCommands(const Tree &Parsed, Diagnostics &Diags);

/// Declares the file's names in its concrete tree, and finishes that.
void outline(const Tree &Parsed, bool HasParsed);

/// Adds a note to each error in `File` that is on a line where `Retry`, which
/// checks it as version 3, finds none.
void adviseHopper3(const SourceFile &File, Diagnostics &Diags,
                   llvm::function_ref<void(Diagnostics &)> Retry);

} // namespace lilac::basic

#endif // LILAC_FRONTEND_BASIC_CHECKER_H
