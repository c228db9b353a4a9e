// Lowers the program, its functions and its statements to Core.

#include "Lowering.h"
#include "Passes.h"

#include "lilac/Source/LanguageOptions.h"

using namespace llvm;

namespace lilac::script {
using core::Builder;
using core::Comparison;
using core::Op;
using core::Opcode;
using core::Service;
using core::Type;
using core::Value;

core::Variable *Lowering::variable(StringRef Key) {
  core::Variable *&Var = Variables[Key];
  if (!Var) {
    Var = B.functionVariable(Key, Type::any());
    Var->Shown = core::DebugView::Plain;
  }
  return Var;
}

Value *Lowering::global(StringRef Key) {
  Value *V = Passed.lookup(Key);
  return V ? V : B.get(variable(Key));
}

void Lowering::set(const Name &Target, Value *V) {
  B.set(variable(Target.Key), tagged(V));
}

void Lowering::print(Value *V) { B.runtime(Service::printString, textOf(V)); }

void Lowering::endLine() { B.runtime(Service::printByte, B.integer('\n')); }

Value *Lowering::read() {
  Value *Line = B.runtime(Service::readLine);
  if (Whole.Spoken == Dialect::Alien)
    return B.runtime(Service::parseReal, Line);
  return B.choose(
      B.runtime(Service::spellsReal, Line),
      [&] { return tagged(B.runtime(Service::parseReal, Line)); },
      [&] { return tagged(Line); });
}

void Lowering::evaluate(const Expr &E) {
  Value *V = E.Callee ? call(E) : expression(E);
  B.ifThen(is(V, Unset), {}, [&] {
    print(V);
    endLine();
  });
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

void Lowering::countedLoop(const Stmt &S) {
  static constexpr StringRef Roles[] = {"start", "end", "step"};
  Value *Numbers[] = {nullptr, nullptr, B.real(1)};
  for (auto [E, Role, N] : zip(S.Values, Roles, Numbers)) {
    Value *V = expression(*E);
    B.at(E->Loc);
    N = numberOf(V, "the " + Role + " of a 'for'");
  }
  auto [From, To, Step] = Numbers;
  trapIf(isZero(Step), "zero step",
         {"the loop would never get from ", From, " to ", To});

  B.at(S.Loc);
  Value *Steps =
      B.binary(Opcode::RealDiv, B.binary(Opcode::RealSub, To, From), Step);
  Value *Iterations = B.convert(
      B.binary(Opcode::RealAdd, B.unary(Opcode::RealFloor, Steps), B.real(1)),
      Type::integer());
  B.loop(B.integer(0), [&](Op *Loop) {
    Value *Iteration = Loop->Carried.front();
    B.leaveUnless(B.compare(Comparison::Less, Iteration, Iterations), Loop);
    Value *Offset =
        B.binary(Opcode::RealMul, B.convert(Iteration, Type::real()), Step);
    set(S.Target, B.binary(Opcode::RealAdd, From, Offset));
    block(S.Body);
    B.repeat(Loop, B.at(S.Loc).arithmetic(Opcode::Add, Iteration, B.integer(1),
                                          core::Overflow::Never));
  });
}

void Lowering::statement(const Stmt &S) {
  B.at(S.Loc);
  switch (S.Is) {
  case Stmt::Form::Set:
    set(S.Target, expression(*S.Values.front()));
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
      block(S.Body);
    });
    break;
  case Stmt::Form::For:
    countedLoop(S);
    break;
  case Stmt::Form::Return:
    B.ret(S.Values.empty() ? B.zero(Type::any())
                           : tagged(expression(*S.Values.front())));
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

void Lowering::topLevel(Block Body) {
  Variables = Whole.InMemory;
  block(Body);
}

/// A global cannot change during a call, so a local starts as a copy of it.
void Lowering::function(const Function &F, ArrayRef<Value *> Parameters) {
  const Scope &Own = Whole.Uses.of(&F);
  for (auto [Key, V] : zip(Own.Passed, Parameters.take_back(Own.Passed.size())))
    Passed[Key] = V;
  for (StringRef Key : Own.ReadsEarly) {
    if (Value *V = Passed.lookup(Key))
      B.set(variable(Key), V);
    else if (core::Variable *Global = Whole.InMemory.lookup(Key))
      B.set(variable(Key), B.get(Global));
  }
  for (auto [Parameter, V] : zip(F.Parameters, Parameters))
    set(Parameter, V);
  block(F.Body);
}

std::unique_ptr<core::Module> lower(const SourceFile &File,
                                    const Program &Checked,
                                    const LanguageOptions &Options) {
  auto M = std::make_unique<core::Module>();
  ProgramLowering Whole(File, Checked, *M);
  M->KeepsVariables = Options.KeepsVariables;
  for (StringRef Key : Whole.Uses.InMemory) {
    Whole.InMemory[Key] = M->addGlobal(Key, Type::any(), {});
    M->Globals.back()->Shown = core::DebugView::Plain;
  }
  for (const Function *F : Checked.Functions) {
    core::Function *Made = Whole.Functions[F] =
        M->addFunction(F->Named.Key, Type::any(), F->Named.Loc);
    for (const Name &Parameter : F->Parameters)
      M->addParameter(*Made, Parameter.Key, Type::any());
    for (StringRef Key : Whole.Uses.of(F).Passed)
      M->addParameter(*Made, Key, Type::any());
  }
  for (const Function *F : Checked.Functions) {
    core::Function &Made = *Whole.Functions[F];
    core::define(*M, Made, [&](Builder &B) {
      Lowering(Whole, B).function(*F, Made.Parameters);
    });
  }
  M->Entry = M->addFunction("main", Type::integer());
  core::define(*M, *M->Entry,
               [&](Builder &B) { Lowering(Whole, B).topLevel(Checked.Body); });
  return M;
}

} // namespace lilac::script
