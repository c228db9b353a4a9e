// Warns of legal code that is almost surely a mistake; see docs/lints.md.

#include "Passes.h"

#include "lilac/Source/Diagnostics.h"
#include "lilac/Source/Sources.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringExtras.h"

#include <cmath>

using namespace llvm;

namespace lilac::script {
namespace {

using Form = Expr::Form;

bool orders(const Expr &E) {
  return E.Is == Form::Binary && Operator::Less <= E.Op &&
         E.Op <= Operator::GreaterEqual;
}

bool equates(const Expr &E) {
  return E.Is == Form::Binary &&
         (E.Op == Operator::Equal || E.Op == Operator::NotEqual);
}

std::optional<double> numberOf(const Expr &E) {
  if (E.Is == Form::Unary && E.Op == Operator::Negate &&
      E.Operands[0]->Is == Form::Number)
    return -E.Operands[0]->Number;
  return E.Is == Form::Number ? std::optional(E.Number) : std::nullopt;
}

bool isLiteral(const Expr &E) { return numberOf(E) || E.Is == Form::String; }

bool calls(const Expr &E, ArrayRef<StringRef> Names) {
  return E.Is == Form::Call && is_contained(Names, E.Named.Key);
}

bool isLoop(const Stmt &S) {
  return is_contained({Stmt::Form::While, Stmt::Form::For, Stmt::Form::ForIn},
                      S.Is);
}

class Linter {
public:
  Linter(const SourceFile &File, const Program &Tree, Diagnostics &Diags)
      : File(File), Tree(Tree), Diags(Diags) {}

  void run() {
    auto Note = [&](const Stmt &S) {
      if (!S.Target.Key.empty())
        (S.Is == Stmt::Form::Read ? Read : Assigned).insert(S.Target.Key);
    };
    walk(Tree.Body, Note);
    Globals = Assigned;
    Globals.insert_range(Read);
    for (const Function *F : Tree.Functions) {
      for (const Name &Parameter : F->Parameters)
        Assigned.insert(Parameter.Key);
      walk(F->Body, Note);
      Functions.insert(F->Named.Key);
      walk(F->Body, [&](const Stmt &S) {
        forEachExpr(
            S, [&](const Expr &E) { FunctionsFail |= calls(E, {"fail"}); });
      });
    }
    block(Tree.Body, /*IsGuarded=*/false);
    InFunction = true;
    for (const Function *F : Tree.Functions) {
      block(F->Body, /*IsGuarded=*/false);
      if (!Tree.IsDamaged)
        copiesOfGlobals(*F);
    }
  }

private:
  StringRef text(const Expr &E) const { return File.text(E.Range); }
  bool isOwnCall(const Expr &E) const {
    return E.Is == Form::Call && Functions.contains(E.Named.Key);
  }

  void block(Block Body, bool IsGuarded) {
    const Stmt *Before = nullptr;
    for (const Stmt *S : Body) {
      forEachExpr(*S, [&](const Expr &E) { expression(E); });
      statement(*S, std::exchange(Before, S), IsGuarded);
      for (const Branch &Arm : S->Branches)
        block(Arm.Body, IsGuarded);
      block(S->Body, IsGuarded || S->Is == Stmt::Form::Try);
      block(S->Handler, IsGuarded);
    }
  }

  void statement(const Stmt &S, const Stmt *Before, bool IsGuarded) {
    // In a function this may take a copy of the global.
    if (S.Is == Stmt::Form::Set && S.Values[0]->Is == Form::Variable &&
        S.Values[0]->Named.Key == S.Target.Key &&
        !(InFunction && Globals.contains(S.Target.Key)))
      Diags.report(S.Target.Loc, diag::SelfAssignment, S.Target.Written);
    if (S.Is == Stmt::Form::Evaluate && Before && File.text(S.Loc) == "-" &&
        File.position(S.Loc).Line > File.position(Before->Loc).Line &&
        File.position(S.Loc).Column > File.position(Before->Loc).Column)
      Diags.report(S.Values[0]->Range, diag::DroppedContinuation);
    if (S.Is == Stmt::Form::For)
      range(S);
    if (S.Is == Stmt::Form::While && !IsGuarded && !Tree.IsDamaged)
      endlessLoop(S);
  }

  void range(const Stmt &For) {
    const Expr &Last = *For.Values[1];
    const std::optional<double> From = numberOf(*For.Values[0]);
    const std::optional<double> To = numberOf(Last);
    const bool HasStep = For.Values.size() > 2;
    const std::optional<double> Step = HasStep ? numberOf(*For.Values[2]) : 1.0;
    if (!From || !To || !Step || *Step == 0 || Tree.IsDamaged)
      return;
    constexpr double Rounding = 1e-9;
    const double Steps = (*To - *From) / *Step;
    if (Steps < 0) {
      Diagnostic &D = Diags.report(
          For.Values[0]->Range.through(Last.Range), diag::EmptyRange,
          *Step > 0 ? "it counts up" : "it counts down");
      if (!HasStep)
        D.fix({Last.Range.End, Last.Range.End}, " step -1", diag::Add,
              "step -1");
    } else if (const double Short = std::ceil(Steps) - Steps;
               HasStep && Short > 0 && Short < Rounding) {
      Diags
          .report(For.Values[2]->Range, diag::InexactStep, text(Last),
                  text(*For.Values[2]))
          .note(diag::CountInWholeSteps);
    }
  }

  /// A condition that is one name is taken as a way to say 1. Two lists may
  /// come to be equal though neither name is set.
  void endlessLoop(const Stmt &Loop) {
    SmallVector<const Name *> Tested;
    bool MayEnd = Loop.Values[0]->Is == Form::Variable;
    bool Measures = false;
    forEachExpr(Loop, [&](const Expr &E) {
      if (E.Is == Form::Variable)
        Tested.push_back(&E.Named);
      if (calls(E, {"length"}) && !isOwnCall(E))
        Measures = true;
      else
        MayEnd |= is_contained({Form::Call, Form::Index, Form::List, Form::Map},
                               E.Is) ||
                  (Tree.Spoken == Dialect::EasyLang && equates(E) &&
                   none_of(E.Operands,
                           [](const Expr *Side) { return isLiteral(*Side); }));
    });
    if (MayEnd || Tested.empty())
      return;
    walk(Loop.Body, [&](const Stmt &S) {
      MayEnd |=
          S.Is == Stmt::Form::Break || S.Is == Stmt::Form::Return ||
          (Measures && S.Is == Stmt::Form::SetElement) ||
          any_of(Tested, [&](const Name *N) { return N->Key == S.Target.Key; });
      forEachExpr(S, [&](const Expr &E) {
        MayEnd |= calls(E, {"fail"}) ||
                  (Measures && calls(E, {"push", "pop", "insert", "remove"})) ||
                  ((Measures || FunctionsFail) && isOwnCall(E));
      });
    });
    if (!MayEnd)
      Diags.report(Loop.Values[0]->Range, diag::EndlessLoop,
                   Tested.front()->Written);
  }

  void expression(const Expr &E) {
    if (E.Is != Form::Binary)
      return;
    const Expr &Left = *E.Operands[0];
    const Expr &Right = *E.Operands[1];
    if (!Left.Parenthesized &&
        ((orders(E) && orders(Left)) || (equates(E) && equates(Left))))
      chain(E);
    if (E.Op == Operator::Or || E.Op == Operator::And) {
      const Expr &Test =
          Left.Is == Form::Binary && Left.Op == E.Op ? *Left.Operands[1] : Left;
      if (equates(Test) && isLiteral(*Test.Operands[1]) && isLiteral(Right))
        Diags.report(Right.Range, diag::BareAlternative, text(Right))
            .fix(Right.Range, (text(*Test.Operands[0]) + " " +
                               spelling(Test.Op) + " " + text(Right))
                                  .str());
    }
    if (equates(E) && Tree.Spoken == Dialect::EasyLang && !Tree.IsDamaged) {
      numberAsText(Left, Right);
      numberAsText(Right, Left);
    }
  }

  void chain(const Expr &E) {
    const Expr &Left = *E.Operands[0];
    const std::string Second = (text(*Left.Operands[1]) + " " + spelling(E.Op) +
                                " " + text(*E.Operands[1]))
                                   .str();
    Diags.report(E.Loc, diag::ComparisonChain)
        .fix(Left.Range.through(E.Operands[1]->Range),
             Tree.Spoken == Dialect::Alien
                 ? ("(" + text(Left) + ") * (" + Second + ")").str()
                 : (text(Left) + " and " + Second).str());
  }

  void numberAsText(const Expr &Variable, const Expr &Text) {
    StringRef Digits = Text.Bytes;
    Digits.consume_front("-");
    if (Variable.Is == Form::Variable && Text.Is == Form::String &&
        Read.contains(Variable.Named.Key) &&
        !Assigned.contains(Variable.Named.Key) && any_of(Digits, isDigit) &&
        Digits.count('.') < 2 &&
        all_of(Digits, [](char C) { return isDigit(C) || C == '.'; }))
      Diags.report(Text.Range, diag::NumberAsText, Variable.Named.Written)
          .fix(Text.Range, Text.Bytes);
  }

  /// Finds the names of globals that a function sets, and then reads only to
  /// set them again.
  void copiesOfGlobals(const Function &F) {
    MapVector<StringRef, const Name *> FirstSets;
    // Where each name is last read, and where its first setting may have run.
    DenseMap<StringRef, uint32_t> LastReads;
    DenseMap<StringRef, uint32_t> SetFrom;
    for (Stmt *Outer : F.Body) {
      uint32_t FirstLoop = UINT32_MAX;
      walk(Outer, [&](const Stmt &S) {
        if (isLoop(S))
          FirstLoop = std::min(FirstLoop, S.Loc.Begin);
        const bool Keeps =
            S.Is == Stmt::Form::Set && !calls(*S.Values[0], {"pop", "remove"});
        if (Keeps && Globals.contains(S.Target.Key) &&
            FirstSets.try_emplace(S.Target.Key, &S.Target).second)
          SetFrom[S.Target.Key] = std::min(FirstLoop, S.Loc.Begin);
        forEachExpr(S, [&](const Expr &E) {
          if (E.Is == Form::Variable && E.Named.Key != S.Target.Key)
            LastReads[E.Named.Key] =
                std::max(LastReads[E.Named.Key], E.Loc.Begin);
        });
      });
    }
    for (const auto &[Key, Target] : FirstSets)
      if (LastReads.lookup(Key) < SetFrom[Key] &&
          none_of(F.Parameters, [&](const Name &N) { return N.Key == Key; }))
        Diags.report(Target->Loc, diag::CopyOfGlobal, Target->Written)
            .note(diag::ReturnTheValue);
  }

  const SourceFile &File;
  const Program &Tree;
  Diagnostics &Diags;
  /// The names that get a value from `read`, in another way, and at the top
  /// level.
  DenseSet<StringRef> Read, Assigned, Globals;
  DenseSet<StringRef> Functions;
  bool FunctionsFail = false;
  bool InFunction = false;
};

} // namespace

void lint(const SourceFile &File, const Program &Checked, Diagnostics &Diags) {
  Linter(File, Checked, Diags).run();
}

} // namespace lilac::script
