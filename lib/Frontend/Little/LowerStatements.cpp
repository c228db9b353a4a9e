// Translates statements to Core.
//
// The optimiser relies on the shape of loops: the test comes first, and a `for`
// has a hidden induction variable that starts at 0 and steps last.

#include "FunctionLowering.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::little {

using core::Op;
using core::Service;
using core::Value;

static bool definesArrays(const Function &F) {
  bool Found = false;
  walk(*F.Body, [&](const Stmt &S) {
    const auto *Declare = dyn_cast<DeclareStmt>(&S);
    Found |= Declare && Declare->definesArray();
  });
  return Found;
}

void FunctionLowering::function(const Function &F) {
  for (const auto &[Parameter, Argument] :
       zip(F.Parameters, Whole.Functions.lookup(&F)->Parameters))
    declare(Parameter, Argument);
  if (!definesArrays(F)) {
    functionBody(F);
    return;
  }
  B.block([&](Op *Block) {
    Exit = Block;
    functionBody(F);
  });
  for (core::Variable *Slot : reverse(Storage))
    B.freeArray(B.get(Slot));
  B.ret(F.Result == Type::Void ? nullptr : Exit->result());
}

void FunctionLowering::functionBody(const Function &F) {
  statement(*F.Body);
  // Only `main` reaches its end without its result, and then it succeeds.
  B.at(F.Body->CloseLoc);
  if (F.Result == Type::Void)
    returnValue(nullptr);
  else if (F.Result == Type::Bool)
    returnValue(B.boolean(true));
  else
    returnValue(B.zero(Whole.lowerType(F.Result)));
}

void FunctionLowering::returnValue(Value *Result) {
  if (!Exit)
    B.ret(Result);
  else if (Result)
    B.leave(Exit, Result);
  else
    B.leave(Exit);
}

void FunctionLowering::statement(const Stmt &S) {
  B.at(S.Loc);
  switch (S.Is) {
  case Stmt::Kind::Block: {
    const SaveAndRestore Inside(ScopeEnd, cast<BlockStmt>(S).CloseLoc);
    for (const Stmt *Child : S.Children)
      statement(*Child);
    return;
  }
  case Stmt::Kind::Declare:
    return declaration(cast<DeclareStmt>(S));
  case Stmt::Kind::Assign:
    return assignment(cast<AssignStmt>(S));
  case Stmt::Kind::If:
    return ifStatement(cast<IfStmt>(S));
  case Stmt::Kind::While:
    return whileLoop(cast<WhileStmt>(S));
  case Stmt::Kind::For:
    return forLoop(cast<ForStmt>(S));
  case Stmt::Kind::Print:
    for (const Expr *Item : S.Exprs) {
      Value *V = expression(*Item);
      B.at(S.Loc);
      print(V);
    }
    return;
  case Stmt::Kind::Abort:
    return abort(cast<AbortStmt>(S));
  case Stmt::Kind::Return:
    return returnValue(S.Exprs.empty() ? nullptr : expression(*S.Exprs[0]));
  case Stmt::Kind::Evaluate:
    return evaluation(cast<EvaluateStmt>(S));
  }
}

void FunctionLowering::evaluation(const EvaluateStmt &S) {
  if (S.Jump == LoopJump::None)
    expression(S.value());
  else
    B.leave(S.Jump == LoopJump::Break ? BreakTarget : ContinueTarget);
}

void FunctionLowering::declare(const Variable &Var, Value *Initial) {
  core::Variable *Slot = B.at(Var.Loc).variable(B.module().save(Var.Name),
                                                Whole.lowerType(Var.Ty));
  Slot->Shown = core::DebugView::Plain;
  if (ScopeEnd.isValid())
    Slot->Scope = Var.Loc.through(ScopeEnd);
  Variables[&Var] = Slot;
  B.set(Slot, Initial);
}

void FunctionLowering::declaration(const DeclareStmt &S) {
  if (S.definesArray())
    declare(S.Var, defineArray(S));
  else if (S.value())
    declare(S.Var, expression(*S.value()));
  else
    declare(S.Var, B.zero(Whole.lowerType(S.Var.Ty)));
}

Value *FunctionLowering::defineArray(const DeclareStmt &S) {
  Value *Size = expression(*S.value());
  B.at(S.Loc);
  core::Variable *Slot = B.functionVariable(B.module().save(S.Var.Name),
                                            Whole.lowerType(Type::Array));
  Storage.push_back(Slot);
  auto Allocate = [&] { B.set(Slot, B.newArray(Size, Slot->type().Of)); };
  if (!BreakTarget) {
    Allocate();
    return B.get(Slot);
  }
  core::Variable *Passed = B.functionVariable(
      B.module().save(S.Var.Name + ".defined"), core::Type::boolean());
  auto Reuse = [&] {
    B.checkSize(Size);
    B.clearArray(B.get(Slot));
  };
  B.ifThen(B.get(Passed), Reuse, Allocate);
  B.set(Passed, B.boolean(true));
  return B.get(Slot);
}

void FunctionLowering::assignment(const AssignStmt &S) {
  if (const auto *Name = dyn_cast<NameExpr>(&S.target())) {
    B.set(Variables.lookup(Name->Var), expression(S.value()));
    return;
  }
  const auto &Element = cast<IndexExpr>(S.target());
  Value *Array = expression(Element.array());
  Value *Index = expression(Element.index());
  Value *Stored = expression(S.value());
  B.at(Element.Loc).store(Array, Index, Stored);
}

void FunctionLowering::ifStatement(const IfStmt &S) {
  auto Otherwise = [&] {
    if (S.otherwise())
      statement(*S.otherwise());
  };
  if (S.Exprs.size() == 1) {
    branch(*S.Exprs[0], [&] { statement(*S.Children[0]); }, Otherwise);
    return;
  }
  // A chain stays flat, however long it is.
  B.block([&](Op *Chain) {
    for (size_t I = 0; I < S.Exprs.size(); ++I) {
      auto Arm = [&] {
        statement(*S.Children[I]);
        B.leave(Chain);
      };
      branch(*S.Exprs[I], Arm, {});
    }
    Otherwise();
  });
}

void FunctionLowering::loopBody(const Stmt &S, Op *Loop) {
  const SaveAndRestore Inside(BreakTarget, Loop);
  if (!holdsJump(S, LoopJump::Continue)) {
    statement(S);
    return;
  }
  B.block([&](Op *Iteration) {
    const SaveAndRestore InIteration(ContinueTarget, Iteration);
    statement(S);
  });
}

void FunctionLowering::whileLoop(const WhileStmt &S) {
  B.loop([&](Op *Loop) {
    leaveWhen(S.condition(), false, Loop);
    loopBody(S.body(), Loop);
  });
}

void FunctionLowering::forLoop(const ForStmt &S) {
  Value *Range = expression(S.range());
  const bool OverArray = S.range().Ty == Type::Array;
  Value *Count = OverArray ? B.length(Range) : Range;
  B.at(S.Loc).loop(B.zero(Count->Ty), [&](Op *Loop) {
    Value *Counter = Loop->Carried.front();
    B.leaveUnless(B.compare(core::Comparison::Less, Counter, Count), Loop);
    Value *Item = OverArray ? B.load(Range, Counter) : Counter;
    const auto *Braced = dyn_cast<BlockStmt>(&S.body());
    const SaveAndRestore Inside(ScopeEnd, Braced ? Braced->CloseLoc : ScopeEnd);
    if (S.Var == &S.Own)
      declare(S.Own, Item);
    else
      B.set(Variables.lookup(S.Var), Item);
    loopBody(S.body(), Loop);
    B.repeat(Loop, B.at(S.Loc).arithmetic(core::Opcode::Add, Counter,
                                          B.whole(Count->Ty, 1),
                                          core::Overflow::Never));
  });
}

void FunctionLowering::print(Value *Item) {
  if (Item->Ty.is(core::TypeKind::Bool))
    B.ifThen(
        Item, [&] { print(B.text("true")); }, [&] { print(B.text("false")); });
  else if (Item->Ty.is(core::TypeKind::Int))
    B.runtime(Service::printInt, Item);
  else if (Item->Ty.is(core::TypeKind::Big))
    B.runtime(Service::printBig, Item);
  else if (!Item->Bytes.empty())
    B.runtime(Service::printText, Item);
}

void FunctionLowering::trap(ArrayRef<Value *> Items) {
  B.runtime(Service::beginTrap);
  for (Value *Item : Items)
    print(Item);
  B.runtime(Service::endTrap);
}

void FunctionLowering::abort(const AbortStmt &S) {
  // An item may print or trap, which must come before the message starts.
  core::Values Items = expressions(S.Exprs);
  Items.insert(Items.begin(), B.text("abort: "));
  B.at(S.Loc);
  trap(Items);
}

} // namespace lilac::little
