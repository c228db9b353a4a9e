// Translates declarations and statements, other than loops, to Core.

#include "Lowering.h"

using namespace llvm;

namespace lilac::basic {

using core::Comparison;
using core::Op;
using core::Service;
using core::Value;

static bool declaresArray(Block Body) {
  return any_of(Body, [](const Stmt *S) {
    return (S->Sym && S->Sym->IsArray) || declaresArray(S->Body) ||
           declaresArray(S->Else);
  });
}

void Lowering::function(const Function &F) {
  GivesResult = F.Sym.Func != nullptr;
  const ArrayRef<Value *> Given = Globals.Functions.lookup(&F.Sym)->Parameters;
  for (const auto &[Parameter, Argument] : zip(F.Parameters, Given))
    B.set(slot(*Parameter), Argument);
  for (const auto &[Parameter, Cell] :
       zip(F.Parameters, Given.drop_front(F.Parameters.size())))
    ParameterCells[Parameter] = Cell;
  auto Body = [&](Op *Whole) {
    Exit = Whole;
    block(F.Body);
    returnValue(number(B.integer(0)));
  };
  if (!declaresArray(F.Body)) {
    Body(nullptr);
    return;
  }
  B.block(Body);
  freeArrays();
  B.ret(GivesResult ? Exit->result() : nullptr);
}

void Lowering::topLevel(const Stmt &S, bool Again, Location Extent) {
  Text = Extent;
  Repeats = Again;
  statement(S);
  freeArrays();
}

void Lowering::freeArrays() {
  for (core::Variable *Array : reverse(LocalArrays))
    B.freeArray(B.get(Array));
}

void Lowering::returnValue(const Operand &Result) {
  Value *Given = GivesResult ? widen(Result, Scalars) : nullptr;
  if (!Exit)
    B.ret(Given);
  else if (Given)
    B.leave(Exit, Given);
  else
    B.leave(Exit);
}

void Lowering::block(Block Body) {
  for (const Stmt *S : Body)
    statement(*S);
}

void Lowering::statement(const Stmt &S) {
  using Form = Stmt::Form;
  B.at(S.Loc);
  switch (S.Is) {
  case Form::Declarations:
    return block(S.Body);
  case Form::Declare:
    return S.Sym->IsArray ? arrayDeclaration(S) : declaration(S);
  case Form::Assign:
    return assignment(S);
  case Form::Call:
    expression(S.expr(0));
    return;
  case Form::Print:
    for (const Expr *Printed : S.Exprs)
      print(expect(*Printed, Scalars, "an item of PRINT"));
    return;
  case Form::Input:
    return input(S);
  case Form::If:
    B.ifThen(
        condition(S.expr(0)), [&] { block(S.Body); }, [&] { block(S.Else); });
    return;
  case Form::While:
    return whileLoop(S);
  case Form::Do:
    return doLoop(S);
  case Form::For:
    return forLoop(S);
  case Form::Break:
    return B.leave(BreakTarget);
  case Form::Continue:
    return B.leave(ContinueTarget);
  case Form::Return:
    return returnValue(S.Exprs.empty()
                           ? number(B.integer(0))
                           : expect(S.expr(0), Scalars, "a result"));
  case Form::ClearScreen:
    B.runtime(Service::clearScreen);
    return;
  }
}

core::Variable *Lowering::slot(const Symbol &Sym) {
  if (Sym.IsGlobal)
    return Globals.Variables.lookup(&Sym);
  core::Variable *&Local = Locals[&Sym];
  if (Local)
    return Local;
  Local = B.functionVariable(B.module().save(Sym.Name),
                             representationOf(Sym.kinds()));
  Local->Shown = lookOf(Sym.Ty);
  Local->Scope = Text;
  return Local;
}

void Lowering::declaration(const Stmt &S) {
  const Symbol &Sym = *S.Sym;
  core::Variable *Var = slot(Sym);
  if (S.Exprs.empty()) {
    B.set(Var, B.zero(Var->type()));
    return;
  }
  const Operand Initial = expression(S.expr(0));
  B.at(S.Loc);
  Value *Stored = fit(Initial, Sym.Ty, "the value of '" + Sym.Name + "'");
  B.set(Var, Stored);
  if (Sym.IsConstant && Sym.IsGlobal && Stored->IsConstant &&
      !Globals.HasCalled && rangeOf(Sym.Ty).contains(Stored->Bits))
    Globals.Constants[&Sym] = Stored;
}

void Lowering::arrayDeclaration(const Stmt &S) {
  core::Variable *Var = slot(*S.Sym);
  if (!S.Sym->IsGlobal)
    LocalArrays.push_back(Var);
  Value *Size = expect(S.expr(0), Numbers, "the size of an array").V;
  B.at(S.Loc);
  if (Repeats)
    B.freeArray(B.get(Var));
  B.set(Var, B.newArray(Size, Var->type().Of));
}

/// What a variable of type `Ty` holds once `O` is stored in it.
Value *Lowering::fit(const Operand &O, Type Ty, const Twine &What) {
  const KindSet Held = kindsOf(Ty);
  const Operand Checked = require(O, Held, What);
  if (Held != Numbers ||
      Checked.Bounds.meet(Globals.numbersOf(Type::Number)).within(rangeOf(Ty)))
    return widen(Checked, Held);
  if (Globals.Mode == core::Overflow::Wrap)
    return wrap(Checked.V, Ty);
  checkRange(Checked, rangeOf(Ty), Service::trapStore, spelling(Ty));
  return Checked.V;
}

void Lowering::store(const Symbol &Sym, const Operand &O) {
  B.set(slot(Sym), fit(O, Sym.Ty, "the value of '" + Sym.Name + "'"));
}

void Lowering::storeElement(const Operand &Array, Value *Index,
                            const Operand &O, StringRef Name) {
  const Type Ty = elementOf(firstOf(Array.Kinds));
  B.checkIndex(Array.V, Index);
  Value *Stored = fit(O, Ty, "an element of '" + Name + "'");
  B.emit(core::Opcode::Store, {},
         {Array.V, Index, B.convert(Stored, Array.V->Ty.element())});
}

/// The kinds of array that can hold `O`.
static KindSet arraysFor(const Operand &O) {
  const KindSet Given = O.IsPin ? Numbers | Bits : O.Kinds;
  KindSet Result = 0;
  for (const KindSet Array : OperandBuilder::each(Arrays))
    if (kindsOf(elementOf(firstOf(Array))) & Given)
      Result |= Array;
  return Result;
}

void Lowering::assignment(const Stmt &S) {
  const Expr &Target = S.expr(0);
  if (Target.Is == Expr::Form::Name) {
    const Operand Stored = expression(S.expr(1));
    B.at(Target.Loc);
    store(*Target.Sym, Stored);
    return;
  }
  const SmallVector<Operand, 3> Operands =
      expressions({&Target.operand(0), &Target.operand(1), &S.expr(1)});
  const Operand &Stored = Operands[2];
  B.at(Target.Loc);
  Operand Array = require(Operands[0], Arrays, "what has its element assigned");
  Value *Index = require(Operands[1], Numbers, "an index").V;
  if (const KindSet Suitable = arraysFor(Stored);
      !Array.isPlain() && Suitable != Arrays) {
    mismatchIf(B.invert(has(Array, Suitable)),
               "an array and its element must agree, but these are ",
               {Array, Stored});
    Array = narrow(Array, Suitable ? Suitable : Arrays);
  }
  dispatch(Array, each(Arrays), [&](const Operand &Known) {
    storeElement(Known, Index, Stored, Target.Text);
  });
}

void Lowering::input(const Stmt &S) {
  const StringRef Prompt = S.expr(0).Text;
  const Expr &Target = S.expr(1);
  if (Target.Is == Expr::Form::Name) {
    store(*Target.Sym, ask(Prompt, Target.Sym->Ty));
    return;
  }
  Operand Array = expect(Target.operand(0), Arrays, "what INPUT indexes");
  Value *Index = expect(Target.operand(1), Numbers, "an index").V;
  if (Globals.HasImport && Target.operand(0).Is == Expr::Form::Name)
    Array = narrow(load(*Target.operand(0).Sym), Arrays);
  dispatch(Array, each(Arrays), [&](const Operand &Known) {
    B.at(S.Loc);
    const Operand Answer = ask(Prompt, elementOf(firstOf(Known.Kinds)));
    B.at(Target.Loc);
    storeElement(Known, Index, Answer, Target.Text);
  });
}

static std::string describeAnswer(Type Ty) {
  if (Ty == Type::Bit)
    return "TRUE or FALSE";
  if (Ty == Type::Char)
    return "a character";
  return formatv("{0} {1} ({2}..{3})", Ty == Type::Int ? "an" : "a",
                 spelling(Ty), static_cast<int64_t>(rangeOf(Ty).Low),
                 static_cast<int64_t>(rangeOf(Ty).High));
}

/// Reads lines until one suits `Ty`, and gives its value.
Operand Lowering::ask(StringRef Prompt, Type Ty) {
  auto ReadLine = [&] {
    print({B.string(Prompt), Strings});
    return B.runtime(Service::readLine);
  };
  if (Ty == Type::String)
    return {ReadLine(), Strings};
  if (Ty == Type::Var) {
    Value *Line = ReadLine();
    auto AsNumber = [&] {
      return widen(number(B.runtime(Service::parseInt, Line)), Scalars);
    };
    auto AsString = [&] { return widen({Line, Strings}, Scalars); };
    Value *IsNumber = B.runtime(Service::spellsInt, Line);
    if (Globals.IsHopper3)
      IsNumber = B.choose(
          IsNumber,
          [&] {
            return B.invert(isOutside(B.runtime(Service::parseInt, Line),
                                      rangeOf(Type::Long)));
          },
          [&] { return IsNumber; });
    return {B.choose(IsNumber, AsNumber, AsString), Numbers | Strings};
  }
  const Op *Asking = B.loop([&](Op *Loop) {
    Value *Line = ReadLine();
    leaveIfSuits(Line, Ty, Loop);
    B.runtime(Service::rejectLine, {Line, B.text(describeAnswer(Ty))});
  });
  return {Asking->result(), kindsOf(Ty), rangeOf(Ty)};
}

void Lowering::leaveIfSuits(Value *Line, Type Ty, Op *Loop) {
  if (Ty == Type::Bit) {
    for (const bool Truth : {true, false})
      B.leaveIf(B.runtime(Service::spellsWord,
                          {Line, B.text(Truth ? "TRUE" : "FALSE")}),
                Loop, B.boolean(Truth));
  } else if (Ty == Type::Char) {
    Value *Size = B.runtime(Service::stringSize, Line);
    Value *First = B.runtime(Service::stringByte, {Line, B.integer(0)});
    B.leaveIf(B.compare(Comparison::Greater, Size, B.integer(0)), Loop, First);
  } else {
    B.ifThen(B.runtime(Service::spellsInt, Line), [&] {
      Value *Number = B.runtime(Service::parseInt, Line);
      B.leaveUnless(isOutside(Number, rangeOf(Ty)), Loop, Number);
    });
  }
}

} // namespace lilac::basic
