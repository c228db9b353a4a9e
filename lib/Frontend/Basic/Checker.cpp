// Checks programs and statements.

#include "lilac/Frontend/Basic/Checker.h"

using namespace llvm;

namespace lilac::basic {

void Checker::declare(const Symbol &Sym, Scope &Into) {
  const Symbol *Other = Into.find(Sym.Name);
  if (!Other) {
    Into.add(Sym);
    return;
  }
  // Functions are declared first, wherever they stand.
  const bool IsLater = Sym.Loc.Begin > Other->Loc.Begin;
  const Symbol &First = IsLater ? *Other : Sym;
  const Symbol &Second = IsLater ? Sym : *Other;
  Diags.report(Second.Loc, diag::Redeclared, Second.Name)
      .note(First.Loc, diag::DeclaredHere, First.Name);
}

void Checker::declareGlobal(Symbol &Sym) {
  Sym.IsGlobal = true;
  declare(Sym, Globals);
}

void Checker::globalDeclarations(const Stmt &S) {
  for (const Stmt *Each : S.Body) {
    initialiser(*Each);
    declareGlobal(*Each->Sym);
  }
}

void Checker::function(const Function &F) {
  InFunction = true;
  for (const Symbol *Parameter : F.Parameters)
    declare(*Parameter, Locals);
  block(F.Body);
}

void Checker::block(Block Body) {
  for (Stmt *S : Body)
    statement(*S);
}

void Checker::loopBody(Block Body) {
  const SaveAndRestore Inside(InLoop, true);
  block(Body);
}

void Checker::initialiser(const Stmt &S) {
  Symbol &Sym = *S.Sym;
  if (Sym.IsArray) {
    expect(S.expr(0), Numbers, "the size of an array");
  } else if (!S.Exprs.empty()) {
    const KindSet Given =
        expect(S.expr(0), Sym.IsUntyped ? Scalars : Sym.kinds(),
               "the value of '" + Sym.Name + "'");
    if (Sym.IsUntyped)
      Sym.Ty = typeFor(Given);
  }
}

void Checker::statement(Stmt &S) {
  using Form = Stmt::Form;
  switch (S.Is) {
  case Form::Declarations:
    return block(S.Body);
  case Form::Declare:
    initialiser(S);
    return declare(*S.Sym, Locals);
  case Form::Assign:
    if (const KindSet Wanted = target(S.expr(0)))
      expect(S.expr(1), Wanted,
             (S.expr(0).Is == Expr::Form::Name ? "the value of '"
                                               : "an element of '") +
                 S.expr(0).Text + "'");
    else
      expression(S.expr(1));
    return;
  case Form::Call:
    expression(S.expr(0));
    return;
  case Form::Print:
    for (Expr *Item : S.Exprs) {
      Printed = Item;
      expect(*Item, Scalars, "an item of PRINT");
    }
    return;
  case Form::Input:
    target(S.expr(1));
    return;
  case Form::If:
    expect(S.expr(0), Bits, "a condition");
    block(S.Body);
    return block(S.Else);
  case Form::While:
    expect(S.expr(0), Bits, "a condition");
    return loopBody(S.Body);
  case Form::Do:
    loopBody(S.Body);
    expect(S.expr(0), Bits, "a condition");
    return;
  case Form::For:
    return forLoop(S);
  case Form::Break:
  case Form::Continue:
    if (!InLoop)
      Diags.report(S.Loc, diag::OutsideLoop,
                   S.Is == Form::Break ? "BREAK" : "CONTINUE");
    return;
  case Form::Return:
    if (!InFunction)
      Diags.report(S.Loc, diag::ReturnAtTopLevel);
    for (Expr *Result : S.Exprs)
      expect(*Result, Scalars, "a result");
    return;
  case Form::ClearScreen:
    return;
  }
}

/// Gives the kinds that may be stored there, or none after an error.
KindSet Checker::target(Expr &E) {
  if (E.Is == Expr::Form::Index) {
    const KindSet Container = expression(E.operand(0));
    const KindSet Element = element(E, Container);
    if (Container != Strings)
      return Element;
    Diags.report(E.Range, diag::StringIsImmutable).note(diag::BuildNewString);
    return 0;
  }
  if (E.Is == Expr::Form::Name && !find(E.Text)) {
    unknown(E, /*IsAssigned=*/true);
    return 0;
  }
  if (!expression(E))
    return 0;
  if (E.Is != Expr::Form::Name) {
    Diags.report(E.Range, diag::NotAssignable);
    return 0;
  }
  if (E.Sym->IsConstant || E.Sym->IsArray) {
    Diags
        .report(E.Loc, diag::CannotAssign, E.Text,
                E.Sym->IsArray ? "an array" : "a constant")
        .note(E.Sym->Loc, diag::DeclaredHere, E.Sym->Name);
    return 0;
  }
  ++Assignments[E.Sym];
  return kindsOf(E.Sym->Ty);
}

void Checker::forLoop(Stmt &S) {
  Expr &Counter = S.expr(0);
  const bool IsKnown = find(Counter.Text) != nullptr;
  KindSet Wanted = Numbers | Chars;
  if (const KindSet Held = IsKnown ? target(Counter) : 0; Held & Wanted)
    Wanted &= Held;
  else if (Held)
    Diags.report(Counter.Loc, diag::WrongType, "the counter of FOR",
                 describe(Wanted), describe(Held));
  const KindSet First = expect(S.expr(1), Wanted, "the start of FOR");
  expect(S.expr(2), isSingle(First) ? First : Wanted, "the limit of FOR");
  expect(S.expr(3), Numbers, "the step of FOR");
  if (!IsKnown) {
    declare(*S.Sym, Locals);
    Counter.Sym = S.Sym;
  }
  const unsigned AssignedBefore = Assignments.lookup(Counter.Sym);
  const unsigned CallsBefore = Calls;
  loopBody(S.Body);
  S.CounterMayChange =
      Assignments.lookup(Counter.Sym) != AssignedBefore ||
      (Counter.Sym && Counter.Sym->IsGlobal && Calls != CallsBefore);
}

/// Checks the order of `BEGIN` and `RUN`, and warns of the skipped commands.
static void checkCommands(ArrayRef<Item> Program, Diagnostics &Diags) {
  const Function *NotYetRun = nullptr;
  for (const Item &I : Program) {
    if (I.Is == Item::Form::Main) {
      if (NotYetRun)
        Diags.report(I.Func->Sym.Loc, diag::SecondBegin)
            .note(NotYetRun->Sym.Loc, diag::OpenedHere, "BEGIN");
      NotYetRun = I.Func;
    } else if (I.is(Command::Run)) {
      NotYetRun = nullptr;
    } else if (I.Order && !I.is(Command::Clear) && !I.is(Command::Bye)) {
      Diags.report(I.Range, diag::CommandSkipped, I.Order->Name);
    }
  }
}

void check(const Tree &Parsed, Standard Std, Diagnostics &Diags) {
  for (const ArrayRef<Item> Program : Parsed.programs()) {
    Scope Globals;
    auto Fresh = [&] { return Checker(Std, Globals, Parsed.Doubtful, Diags); };
    for (const Item &I : Program)
      if (I.Is == Item::Form::Function)
        Fresh().declareGlobal(I.Func->Sym);
    for (const Item &I : Program) {
      if (I.Is == Item::Form::Declaration)
        Fresh().globalDeclarations(*I.Statement);
      else if (I.Is == Item::Form::Statement)
        Fresh().statement(*I.Statement);
    }
    // These come last, since they see every global.
    for (const Item &I : Program)
      if (I.Func)
        Fresh().function(*I.Func);
    checkCommands(Program, Diags);
  }
}

void adviseHopper3(const SourceFile &File, Diagnostics &Diags,
                   function_ref<void(Diagnostics &)> Retry) {
  auto LineOf = [&](const Diagnostic &D) {
    return D.Level == Severity::Error && diag::lintName(D.Id).empty() &&
                   D.Loc.isValid() && &Diags.files().file(D.Loc) == &File
               ? File.position(D.Loc).Line
               : 0;
  };
  if (none_of(Diags.pending(), LineOf))
    return;
  Diagnostics Remaining(Diags.files());
  Retry(Remaining);
  // Past the limit on errors, nothing is known of a line.
  const ArrayRef<Diagnostic> Shown = Remaining.pending();
  const bool IsComplete = count_if(Shown, LineOf) == Remaining.errorCount();
  DenseSet<unsigned> Lines(llvm::from_range, map_range(Shown, LineOf));
  for (Diagnostic &D : Diags.pending())
    if (IsComplete && LineOf(D) && Lines.insert(LineOf(D)).second)
      D.note(diag::CuredByHopper3);
}

} // namespace lilac::basic
