// Builds Core.

#include "lilac/Core/Builder.h"

#include "lilac/Core/Variables.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace lilac::core {

bool Builder::isReachable() const {
  return !Detached && (Into->empty() || !Into->back()->is(OpClass::Jump));
}

void Builder::append(Op *O) {
  if (isReachable())
    Into->push_back(O);
}

Op *Builder::emit(Opcode Code, Type Result, ArrayRef<Value *> Operands) {
  Op *O = M.makeOp(Code, Loc, Operands);
  if (!Result.is(TypeKind::Void))
    M.addResult(*O, Result);
  append(O);
  return O;
}

Value *Builder::arithmetic(Opcode Code, Value *Left, Value *Right,
                           Overflow Mode) {
  if (Code == Opcode::Div || Code == Opcode::Rem)
    emit(Opcode::CheckDivisor, {}, Right);
  Op *O = emit(Code, Left->Ty, {Left, Right});
  O->Mode = Mode;
  return O->result();
}

Value *Builder::wrapping(Opcode Code, Value *Left, Value *Right) {
  Op *O = emit(Code, Left->Ty, {Left, Right});
  O->Mode = Overflow::Wrap;
  return O->result();
}

Value *Builder::negate(Value *V, Overflow Mode) {
  Op *O = emit(Opcode::Neg, V->Ty, V);
  O->Mode = Mode;
  return O->result();
}

Value *Builder::absolute(Value *V, Overflow Mode) {
  if (V->Ty != Type::big())
    return binary(Opcode::Max, V, negate(V, Mode));
  return choose(
      test(Opcode::Less, V, zero(V->Ty)), [&] { return negate(V, Mode); },
      [&] { return V; });
}

Value *Builder::wideRemainder(ArrayRef<Value *> Operands) {
  Op *Both = block([&](Op *Done) {
    auto Tested = [&](Opcode Test, Opcode Code, Value *Left, Value *Right) {
      ifThen(test(Test, Left, Right), [&] {
        leave(Done,
              emit(Opcode::MulAddRem, Type::integer(), Operands)->result());
      })->IsRare = true;
      return arithmetic(Code, Left, Right, Overflow::Tested);
    };
    Value *Dividend =
        Tested(Opcode::MulOverflows, Opcode::Mul, Operands[0], Operands[1]);
    if (!Operands[2]->is(0))
      Dividend =
          Tested(Opcode::AddOverflows, Opcode::Add, Dividend, Operands[2]);
    leave(Done, wrapping(Opcode::Rem, Dividend, Operands[3]));
  });
  return Both->result();
}

Value *Builder::binary(Opcode Code, Value *Left, Value *Right) {
  return emit(Code, Left->Ty, {Left, Right})->result();
}

Value *Builder::test(Opcode Code, Value *Left, Value *Right) {
  return emit(Code, Left->Ty.mask(), {Left, Right})->result();
}

Value *Builder::compare(Comparison How, Value *Left, Value *Right) {
  bool IsReal = Left->Ty == Type::real();
  switch (How) {
  case Comparison::Equal:
    return test(IsReal ? Opcode::RealEqual : Opcode::Equal, Left, Right);
  case Comparison::NotEqual:
    return IsReal ? invert(test(Opcode::RealEqual, Left, Right))
                  : test(Opcode::NotEqual, Left, Right);
  case Comparison::Less:
    return test(IsReal ? Opcode::RealLess : Opcode::Less, Left, Right);
  case Comparison::LessEqual:
    return test(IsReal ? Opcode::RealLessEqual : Opcode::LessEqual, Left,
                Right);
  case Comparison::Greater:
    return compare(Comparison::Less, Right, Left); // NOLINT: swapped
  case Comparison::GreaterEqual:
    return compare(Comparison::LessEqual, Right, Left); // NOLINT: swapped
  }
  llvm_unreachable("unknown comparison");
}

Value *Builder::invert(Value *V) { return unary(Opcode::Not, V); }

Value *Builder::select(Value *Condition, Value *IfTrue, Value *IfFalse) {
  return emit(Opcode::Select, IfTrue->Ty, {Condition, IfTrue, IfFalse})
      ->result();
}

Value *Builder::convert(Value *V, Type To) {
  if (V->Ty == To)
    return V;
  if (To == Type::big() || V->Ty == Type::big()) {
    if (V->IsConstant && Range::small().contains(V->Bits))
      return M.constant(To, V->Bits);
    Value *Same =
        emit(To == Type::big() ? Opcode::Promote : Opcode::Demote, To, V)
            ->result();
    if (Range Both = Same->Known.meet(V->Known); !Both.isEmpty())
      Same->Known = Both;
    Same->Name = V->Name;
    return Same;
  }
  Opcode Code = To == Type::real()      ? Opcode::ToReal
                : V->Ty == Type::real() ? Opcode::Truncate
                                        : Opcode::Convert;
  return emit(Code, To, V)->result();
}

Value *Builder::isSmall(Value *V) {
  return emit(Opcode::IsSmall, Type::boolean(), V)->result();
}

void Builder::checkSize(Value *Size) { emit(Opcode::CheckSize, {}, Size); }

Value *Builder::newArray(Value *Size, Element Of) {
  checkSize(Size);
  if (Size->Ty == Type::big())
    trapIf(invert(isSmall(Size)), "out of memory",
           [&] { runtime(Service::trapBigSize, Size); });
  return emit(Opcode::NewArray, Type::array(Of), convert(Size, Type::integer()))
      ->result();
}

void Builder::clearArray(Value *Array) { emit(Opcode::ClearArray, {}, Array); }

void Builder::freeArray(Value *Array) { emit(Opcode::FreeArray, {}, Array); }

Value *Builder::length(Value *Array) {
  return emit(Opcode::Length, Type::integer(), Array)->result();
}

void Builder::checkIndex(Value *Array, Value *Index) {
  emit(Opcode::CheckIndex, {}, {Index, length(Array)});
}

Value *Builder::load(Value *Array, Value *Index) {
  checkIndex(Array, Index);
  Index = convert(Index, Type::integer());
  Value *Loaded =
      emit(Opcode::Load, Array->Ty.element(), {Array, Index})->result();
  if (Loaded->Ty == Type::integer())
    Loaded->Known = Range::of(Array->Ty.Of);
  return Loaded;
}

void Builder::store(Value *Array, Value *Index, Value *V) {
  checkIndex(Array, Index);
  Index = convert(Index, Type::integer());
  emit(Opcode::Store, {}, {Array, Index, V});
}

Value *Builder::box(Value *Payload, unsigned Kind) {
  return emit(Opcode::Box, Type::any(), {Payload, integer(Kind)})->result();
}

Value *Builder::unbox(Value *Any, unsigned Kind) {
  return emit(Opcode::Unbox, M.Kinds[Kind].Payload, {Any, integer(Kind)})
      ->result();
}

Value *Builder::hasKind(Value *Any, KindSet Kinds) {
  return emit(Opcode::HasKind, Type::boolean(), {Any, integer(Kinds)})
      ->result();
}

static Value *resultOrNull(Op *O) {
  return O->Results.empty() ? nullptr : O->result();
}

Value *Builder::call(Function *Callee, ArrayRef<Value *> Arguments) {
  Op *O = emit(Opcode::Call, Callee->result(), Arguments);
  O->Callee = Callee;
  return resultOrNull(O);
}

Value *Builder::runtime(Service Routine, ArrayRef<Value *> Arguments) {
  const ServiceInfo &Info = infoOf(Routine);
  Op *O = emit(Opcode::Runtime, Info.Result, Arguments);
  O->Routine = Routine;
  if (Info.Effect == ServiceEffect::Ends)
    unreachable();
  return resultOrNull(O);
}

Variable *Builder::variable(StringRef Name, Type Ty) {
  Variable *Var = functionVariable(Name, Ty);
  Var->Depth = Depth;
  return Var;
}

Variable *Builder::functionVariable(StringRef Name, Type Ty) {
  return M.makeVariable(Ty, Name, Loc);
}

Value *Builder::get(Variable *Var) {
  Op *O = emit(Opcode::Get, Var->type(), {});
  O->Var = Var;
  return O->result();
}

void Builder::set(Variable *Var, Value *V) {
  emit(Opcode::Set, {}, V)->Var = Var;
}

Op *Builder::structure(Opcode Code, ArrayRef<Value *> Operands) {
  Op *O = M.makeOp(Code, Loc, Operands);
  O->Regions.resize(Code == Opcode::If ? 2 : 1);
  return O;
}

void Builder::fill(Op *Owner, unsigned Index, Body Contents) {
  SaveAndRestore OuterDetached(Detached, !isReachable());
  SaveAndRestore OuterRegion(Into, &Owner->Regions[Index]);
  SaveAndRestore OuterDepth(Depth, Depth + 1);
  if (Contents)
    Contents();
  if (!isReachable())
    return;
  if (Owner->is(Opcode::Loop))
    repeat(Owner, {});
  else
    leave(Owner);
}

Op *Builder::close(Op *Structure) {
  append(Structure);
  if (!Left.erase(Structure))
    unreachable();
  return Structure;
}

Op *Builder::ifThen(Value *Condition, Body Then, Body Else) {
  Op *If = structure(Opcode::If, Condition);
  fill(If, 0, Then);
  fill(If, 1, Else);
  return close(If);
}

void Builder::trapIf(Value *Failed, StringRef TrapMessage, Body Trap) {
  Op *If = ifThen(Failed, Trap);
  If->IsRare = true;
  If->TrapMessage = M.save(TrapMessage);
}

Value *Builder::choose(Value *Condition, Arm Then, Arm Else) {
  Op *If = structure(Opcode::If, Condition);
  fill(If, 0, [&] { leave(If, Then()); });
  fill(If, 1, [&] { leave(If, Else()); });
  return close(If)->result();
}

Op *Builder::block(LabelledBody Contents) {
  Op *Block = structure(Opcode::Block, {});
  fill(Block, 0, [&] { Contents(Block); });
  return close(Block);
}

Op *Builder::loop(LabelledBody Contents) { return loop({}, Contents); }

Op *Builder::loop(ArrayRef<Value *> First, LabelledBody Contents) {
  Op *Loop = structure(Opcode::Loop, First);
  for (Value *V : First)
    Loop->Carried.push_back(M.makeValue(V->Ty, Loop, V->Name));
  fill(Loop, 0, [&] { Contents(Loop); });
  return close(Loop);
}

void Builder::leave(Op *Target, ArrayRef<Value *> Results) {
  if (Target->Results.empty())
    for (Value *V : Results)
      M.addResult(*Target, V->Ty, V->Name);
  if (isReachable())
    Left.insert(Target);
  emit(Opcode::Leave, {}, Results)->Target = Target;
}

Op *Builder::leaveIf(Value *Condition, Op *Target, ArrayRef<Value *> Results) {
  return ifThen(Condition, [&] { leave(Target, Results); });
}

Op *Builder::leaveUnless(Value *Condition, Op *Target,
                         ArrayRef<Value *> Results) {
  return ifThen(Condition, {}, [&] { leave(Target, Results); });
}

void Builder::repeat(Op *Loop, ArrayRef<Value *> Next) {
  emit(Opcode::Repeat, {}, Next)->Target = Loop;
}

void Builder::ret(Value *Result) {
  emit(Opcode::Return, {}, Result ? ArrayRef(Result) : ArrayRef<Value *>());
}

void Builder::unreachable() { emit(Opcode::Unreachable, {}, {}); }

void define(Module &M, Function &F, function_ref<void(Builder &)> Contents) {
  Builder B(M, F.Body);
  Contents(B.at(F.Loc));
  B.ret(F.result().is(TypeKind::Void) ? nullptr : M.zero(F.result()));
  replaceVariables(M, F);
}

} // namespace lilac::core
