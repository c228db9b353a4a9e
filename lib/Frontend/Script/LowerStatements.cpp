// Lowers statements to Core.

#include "Lowering.h"

using namespace llvm;

namespace lilac::script {
using core::Comparison;
using core::Op;
using core::Opcode;
using core::Overflow;
using core::Service;
using core::Type;
using core::Value;

/// Elsewhere a trap ends the program, so nothing needs the old value.
void Lowering::assign(const Name &Target, const Expr &E) {
  const std::optional<Appending> Parts =
      Catcher.Block || Whole.M.IsResident ? appending(E, Expr::Form::Variable)
                                          : std::nullopt;
  set(Target, Parts ? appended(*Parts) : expression(E));
}

void Lowering::print(Value *V) { B.runtime(Service::printString, textOf(V)); }

void Lowering::endLine() { B.runtime(Service::printByte, B.integer('\n')); }

Value *Lowering::read() {
  if (isGuarded())
    trapIf(B.runtime(Service::hasInputEnded), "bad input",
           {"the input ended where a line was expected"});
  Value *Line = B.runtime(Service::readLine);
  if (Whole.Spoken == Dialect::Alien)
    return B.runtime(Service::parseReal, Line);
  return chooseOperand(
      B.runtime(Service::spellsReal, Line), [&] { return parseNumber(Line); },
      [&] { return Line; });
}

void Lowering::evaluate(const Expr &E) {
  if (Value *V = E.Is == Expr::Form::Call ? call(E) : expression(E))
    B.ifThen(is(V, Unset), {}, [&] {
      print(V);
      endLine();
    });
}

/// A failure needs no test on its way up, so a tail call stays one.
void Lowering::returnValue(const Expr &E) {
  const bool PassesOn =
      E.Callee && !Catcher.Block && !Whole.Uses.of(E.Callee).MayGiveNothing;
  B.ret(PassesOn ? uncheckedCall(E) : tagged(expression(E)));
}

/// A chain stays flat, however long it is.
void Lowering::branches(const Stmt &S) {
  auto Last = [&] {
    const Branch &Final = S.Branches.back();
    B.ifThen(
        condition(*Final.Condition), [&] { block(Final.Body); },
        [&] { block(S.Body); });
  };
  if (S.Branches.size() == 1) {
    Last();
    return;
  }
  B.block([&](Op *Chain) {
    for (const Branch &Next : S.Branches.drop_back())
      B.ifThen(condition(*Next.Condition), [&] {
        block(Next.Body);
        B.leave(Chain);
      });
    Last();
  });
}

void Lowering::loopBody(const Stmt &S, Op *Loop) {
  auto Body = [&](Op *Iteration) {
    const SaveAndRestore Inside(Exits, LoopExits{Loop, Iteration});
    block(S.Body);
  };
  if (Whole.Uses.Continued.contains(&S))
    B.block(Body);
  else
    Body(nullptr);
}

void Lowering::iterate(const Stmt &S, Arm Count,
                       function_ref<Value *(Value *)> Item) {
  B.loop(B.integer(0), [&](Op *Loop) {
    Value *Iteration = Loop->Carried.front();
    B.leaveUnless(B.compare(Comparison::Less, Iteration, Count()), Loop);
    set(S.Target, Item(Iteration));
    loopBody(S, Loop);
    B.repeat(Loop, B.at(S.Loc).arithmetic(Opcode::Add, Iteration, B.integer(1),
                                          Overflow::Never));
  });
}

void Lowering::countedLoop(const Stmt &S) {
  static constexpr StringRef Roles[] = {"start", "end", "step"};
  Value *Given[] = {nullptr, nullptr, whole(B.integer(1))};
  Value *Reals[] = {nullptr, nullptr, B.real(1)};
  for (auto [E, Role, V, X] : zip(S.Values, Roles, Given, Reals)) {
    V = expression(*E);
    B.at(E->Loc);
    X = numberOf(V, "the " + Role + " of a 'for'");
  }
  auto [From, To, Step] = Reals;
  trapIf(isZero(Step), "zero step",
         {"the loop would never get from ", Given[0], " to ", Given[1]});

  B.at(S.Loc);
  Value *IsExact = areBoth(Given[0], Given[2], Exact);
  Value *Iterations = choose(
      IsExact,
      [&] {
        return B.runtime(
            Service::countSteps,
            {as(Given[0], Exact), tagged(Given[1]), as(Given[2], Exact)});
      },
      [&] {
        Value *Steps = B.binary(Opcode::RealDiv,
                                B.binary(Opcode::RealSub, To, From), Step);
        return B.convert(B.binary(Opcode::RealAdd,
                                  B.unary(Opcode::RealFloor, Steps), B.real(1)),
                         Type::integer());
      });
  auto Item = [&](Value *Iteration) {
    return chooseOperand(
        IsExact,
        [&] {
          Value *Offset =
              B.arithmetic(Opcode::Mul, B.convert(Iteration, Type::big()),
                           as(Given[2], Exact), Overflow::Never);
          return B.arithmetic(Opcode::Add, as(Given[0], Exact), Offset,
                              Overflow::Never);
        },
        [&] {
          Value *Offset = B.binary(Opcode::RealMul,
                                   B.convert(Iteration, Type::real()), Step);
          return B.binary(Opcode::RealAdd, From, Offset);
        });
  };
  iterate(S, [&] { return Iterations; }, Item);
}

void Lowering::loopOver(const Stmt &S) {
  Value *Subject = expression(*S.Values.front());
  B.at(S.Values.front()->Loc);
  require(Subject, Collection | String, "what follows 'in'");
  auto Made = [&] {
    return choose(
        is(Subject, Map),
        [&] { return B.runtime(Service::listKeys, as(Subject, Map)); },
        [&] {
          return B.runtime(Service::splitAt,
                           {as(Subject, String), B.string("")});
        });
  };
  Value *Items =
      choose(is(Subject, List), [&] { return as(Subject, List); }, Made);
  B.at(S.Loc);
  iterate(
      S, [&] { return countOf(Items); },
      [&](Value *Index) { return element(Items, Index); });
}

void Lowering::guard(const Stmt &S) {
  const bool TakesMessage = !S.Target.Key.empty();
  B.block([&](Op *Done) {
    Op *Failed = B.block([&](Op *Self) {
      const SaveAndRestore Inside(Catcher, Handler{Self, TakesMessage});
      block(S.Body);
      B.leave(Done);
    });
    B.at(S.Target.Loc);
    if (!Failed->Results.empty())
      set(S.Target, Failed->result());
    block(S.Handler);
  });
}

void Lowering::statement(const Stmt &S) {
  B.at(S.Loc);
  switch (S.Is) {
  case Stmt::Form::Set:
    assign(S.Target, *S.Values.front());
    break;
  case Stmt::Form::SetElement:
    setElement(S);
    break;
  case Stmt::Form::Print:
    for (const Expr *Item : S.Values)
      print(expression(*Item));
    endLine();
    break;
  case Stmt::Form::Read:
    set(S.Target, read());
    break;
  case Stmt::Form::Evaluate:
    evaluate(*S.Values.front());
    break;
  case Stmt::Form::If:
    branches(S);
    break;
  case Stmt::Form::While:
    B.loop([&](Op *Loop) {
      B.leaveUnless(condition(*S.Values.front()), Loop);
      loopBody(S, Loop);
    });
    break;
  case Stmt::Form::For:
    countedLoop(S);
    break;
  case Stmt::Form::ForIn:
    loopOver(S);
    break;
  case Stmt::Form::Break:
    B.leave(Exits.Loop);
    break;
  case Stmt::Form::Continue:
    B.leave(Exits.Iteration);
    break;
  case Stmt::Form::Try:
    guard(S);
    break;
  case Stmt::Form::Return:
    if (S.Values.empty())
      B.ret(B.zero(Type::any()));
    else
      returnValue(*S.Values.front());
    break;
  case Stmt::Form::Group:
    block(S.Body);
    break;
  }
}

void Lowering::block(Block Body) {
  for (const Stmt *S : Body)
    statement(*S);
}

} // namespace lilac::script
