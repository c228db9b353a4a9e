// Warns of legal code that is almost surely a mistake, or that version 3 of the
// language reads otherwise; see docs/lints.md.

#include "lilac/Frontend/Basic/Checker.h"

using namespace llvm;

namespace lilac::basic {
namespace {

using Form = Expr::Form;

void forEachStatement(Block Body, function_ref<void(const Stmt &)> Visit) {
  for (const Stmt *S : Body) {
    Visit(*S);
    forEachStatement(S->Body, Visit);
    forEachStatement(S->Else, Visit);
  }
}

bool isNumber(const Expr &E) {
  return E.Is == Form::Literal && E.Op == Tok::Number;
}

bool areOneName(const Expr &A, const Expr &B) {
  return A.Is == Form::Name && B.Is == Form::Name &&
         A.Text.equals_insensitive(B.Text);
}

bool isCallOf(const Expr &E, StringRef Name) {
  return E.Is == Form::Call && E.Text.equals_insensitive(Name) &&
         !E.Operands.empty();
}

bool mayBeBit(const Expr &E) {
  return E.Is != Form::Name || !E.Sym || (E.Sym->kinds() & only(Kind::Bit));
}

class Linter {
public:
  Linter(const SourceFile &File, Standard Std, bool HasParsed,
         Diagnostics &Diags)
      : File(File), Std(Std), HasParsed(HasParsed), Diags(Diags) {}

  void run(const Tree &Parsed) {
    for (const Item &I : Parsed.Items)
      if (I.Func || I.Statement)
        forEachStatement(I.Func ? I.Func->Body : Block(I.Statement),
                         [&](const Stmt &S) { statement(S); });
    keys();
  }

private:
  void statement(const Stmt &S) {
    if (Std == Standard::Hopper2)
      for (const Expr *E : S.Exprs)
        expression(*E);
    if (S.Is == Stmt::Form::Declare && S.Sym->IsConstant && isNumber(S.expr(0)))
      Constants[S.Sym->Name.upper()] = S.expr(0).Number;
    if (S.Is == Stmt::Form::Assign && areOneName(S.expr(0), S.expr(1)))
      Diags.report(S.Loc, diag::SelfAssignment, S.expr(0).Text);
    if (S.Is == Stmt::Form::For)
      emptyRange(S);
    if (HasParsed && (S.Is == Stmt::Form::While || S.Is == Stmt::Form::Do))
      endlessLoop(S);
  }

  void emptyRange(const Stmt &For) {
    const Expr &Limit = For.expr(2);
    const Expr &Step = For.expr(3);
    if (!isNumber(For.expr(1)) || !isNumber(Limit) || !isNumber(Step) ||
        Step.Number == 0 || For.expr(1).Number == Limit.Number ||
        (For.expr(1).Number < Limit.Number) == (Step.Number > 0))
      return;
    Diagnostic &D =
        Diags.report(For.expr(1).Range.through(Limit.Range), diag::EmptyRange,
                     Step.Number > 0 ? "it counts up" : "it counts down");
    if (Step.Loc == For.Loc)
      D.fix({Limit.Range.End, Limit.Range.End}, " STEP -1", diag::Add,
            "STEP -1");
  }

  /// A condition that is one name is taken as a way to say `TRUE`. Any call of
  /// the program's own may change a global.
  void endlessLoop(const Stmt &Loop) {
    const Expr &Condition = Loop.expr(0);
    SmallVector<const Expr *> Tested;
    for (SmallVector<const Expr *> Rest = {&Condition}; !Rest.empty();) {
      const Expr &E = *Rest.pop_back_val();
      if ((E.Is == Form::Call && !isCallOf(E, "LEN")) || E.Is == Form::Index)
        return;
      if (E.Is == Form::Name && !Constants.contains(E.Text.upper()))
        Tested.push_back(&E);
      append_range(Rest, reverse(E.Operands));
    }
    if (Condition.Is == Form::Name || Tested.empty())
      return;
    auto Tests = [&](const Expr &Target) {
      return any_of(Tested,
                    [&](const Expr *E) { return areOneName(*E, Target); });
    };
    bool MayEnd = false;
    forEachStatement(Loop.Body, [&](const Stmt &S) {
      using enum Stmt::Form;
      MayEnd |= S.Is == Break || S.Is == Return ||
                ((S.Is == Assign || S.Is == For) && Tests(S.expr(0))) ||
                (S.Is == Input && Tests(S.expr(1)));
    });
    if (!MayEnd)
      forEachExpr(Loop.Body, [&](const Expr &E) {
        MayEnd |= E.Is == Form::Call && (!E.Intrinsic || isCallOf(E, "IMPORT"));
      });
    if (!MayEnd)
      Diags.report(Condition.Range, diag::EndlessLoop, Tested.front()->Text);
  }

  void expression(const Expr &E) {
    for (const Expr *Operand : E.Operands)
      expression(*Operand);
    if (E.Is == Form::Binary)
      precedence(E);
    else if (E.Is == Form::Literal && E.Op == Tok::Text)
      escapes(E);
    else if (isCallOf(E, "PEEK") || isCallOf(E, "POKE"))
      Accesses.push_back(&E);
  }

  /// The range of an operand lacks its parentheses, and that of `E` has them.
  void precedence(const Expr &E) {
    for (const Expr *Side : E.Operands) {
      if (Side->Range.Begin != E.Range.Begin && Side->Range.End != E.Range.End)
        continue;
      const bool MixesBits = (E.Op == Tok::Amp || E.Op == Tok::Bar) &&
                             Side->Is == Form::Binary &&
                             (Side->Op == Tok::Plus || Side->Op == Tok::Minus);
      // Of two BITs, `NOT a = b` is the same both ways. Where `a` cannot be a
      // BIT, there is an error that says more.
      const bool Negates = isComparison(E.Op) && Side == &E.operand(0) &&
                           Side->Is == Form::Unary && Side->Op == Tok::Not &&
                           mayBeBit(Side->operand(0)) &&
                           E.operand(1).Is == Form::Literal &&
                           E.operand(1).literalKind() != Kind::Bit;
      if (!MixesBits && !Negates)
        continue;
      Diagnostic &D = Diags.report(E.Loc, diag::Hopper3Precedence);
      if (MixesBits)
        D.fix(Side->Range, ("(" + File.text(Side->Range) + ")").str());
      D.note(diag::IfForVersion3);
      return;
    }
  }

  void escapes(const Expr &Literal) {
    const StringRef Text = Literal.Text;
    for (size_t At = Text.find('\\'); At < Text.size() - 1 && !Text.empty();
         At = Text.find('\\', At + 1))
      if (StringRef("btnfr\\'").contains(Text[At + 1])) {
        Diags
            .report(File.location(File.offset(Literal.Loc) + 1 + At, 2),
                    diag::Hopper3Escape)
            .note(diag::IfForVersion3);
        return;
      }
  }

  /// A program that stores that byte itself uses it as plain memory.
  void keys() {
    constexpr int64_t WriteIndex = 0x0A;
    const Expr *Reader = nullptr;
    for (const Expr *Access : Accesses) {
      const Expr &Address = Access->operand(0);
      std::optional<int64_t> Known;
      if (isNumber(Address))
        Known = Address.Number;
      else if (auto Found = Constants.find(Address.Text.upper());
               Address.Is == Form::Name && Found != Constants.end())
        Known = Found->second;
      if (isCallOf(*Access, "POKE") && Known == WriteIndex)
        return;
      if (!Reader && Known == WriteIndex)
        Reader = Access;
    }
    if (Reader)
      Diags.report(Reader->Range, diag::Hopper3Keys).note(diag::IfForVersion3);
  }

  const SourceFile &File;
  Standard Std;
  bool HasParsed;
  Diagnostics &Diags;
  /// Those whose value is a plain number, by their names in upper case.
  StringMap<int64_t> Constants;
  SmallVector<const Expr *> Accesses;
};

} // namespace

void lint(const SourceFile &File, const Tree &Parsed, Standard Std,
          bool HasParsed, Diagnostics &Diags) {
  Linter(File, Std, HasParsed, Diags).run(Parsed);
}

void lintCommands(const Tree &Parsed, Diagnostics &Diags) {
  auto Report = [&](ArrayRef<Item> Dropped, diag::Id Why) {
    const Item *First = find_if(Dropped, [](const Item &I) {
      return I.Is == Item::Form::Statement || I.Is == Item::Form::Main;
    });
    if (First != Dropped.end())
      Diags.report(First->Func ? First->Func->Sym.Loc : First->Statement->Loc,
                   Why);
  };
  const auto Programs = Parsed.programs();
  for (const ArrayRef<Item> &Program : Programs)
    if (&Program != &Programs.back() &&
        none_of(Program, [](const Item &I) { return I.is(Command::Run); }))
      Report(Program, diag::DroppedByNew);
    else
      Report(
          Program.drop_until([](const Item &I) { return I.is(Command::Bye); }),
          diag::AfterBye);
}

} // namespace lilac::basic
