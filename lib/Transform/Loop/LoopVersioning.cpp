// Loop versioning: a fast version of a loop runs first, behind run-time guards.
//
//   loop { B }   =>   if (<guards>) { loop <trip count> times { fast B } }
//                     loop { B }      // resumes where the fast loop stopped
//
// An affine value lies between its values in the first iteration and the last.
// So if it fits a word on both, or is in bounds on both, it is in every
// iteration.

#include "lilac/Transform/Loop/LoopVersioning.h"

#include "lilac/Transform/Loop/InnerLoops.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
using analysis::CountedExit;
using analysis::InductionVariable;

static Op *makeBlock(Module &M, Location Loc) {
  Op *Block = M.makeOp(Opcode::Block, Loc);
  Block->Regions.resize(1);
  return Block;
}

LoopVersioning::LoopVersioning(Module &M, const analysis::LoopShape &Shape,
                               ArrayRef<Value *> Skipped)
    : M(M), Shape(Shape), Skipped(Skipped),
      Guarded(makeBlock(M, Shape.loop().Loc)), B(M, Guarded->body()) {
  B.at(Guarded->Loc);
}

void LoopVersioning::require(Value *Condition) {
  B.leaveUnless(Condition, Guarded, Skipped);
}

void LoopVersioning::skipIf(Value *Failed) {
  B.leaveIf(Failed, Guarded, Skipped)->IsRare = true;
}

Value *LoopVersioning::fitting(Opcode Code, Value *Left, Value *Right) {
  return exactArithmetic(B, Code, Left, Right,
                         [&](Value *Failed) { skipIf(Failed); });
}

Value *LoopVersioning::recompute(const Op &O, Copies &Iteration) {
  Values In;
  for (Value *V : O.Operands)
    In.push_back(valueOn(V, Shape.isInvariant(V) ? First : Iteration));
  // An invariant may wrap as it likes; only an affine value must not.
  bool MayWrap = O.Mode == Overflow::Wrap && Shape.isInvariant(O.result());
  return speculate(B, O, In, MayWrap, [&](Value *Failed) { skipIf(Failed); });
}

Value *LoopVersioning::valueOn(Value *V, Copies &Iteration) {
  if (!Shape.defines(V))
    return V;
  if (Value *Known = Iteration.lookup(V))
    return Known;
  Value *Copy = nullptr;
  if (const InductionVariable *C = Shape.inductionVariableOf(V)) {
    Copy = Shape.loop().operand(C->Slot);
    if (&Iteration == &Second)
      Copy = fitting(C->Step->Code, Copy, first(C->Amount));
    if (&Iteration == &Last) {
      Value *Steps =
          B.arithmetic(Opcode::Sub, Iterations, B.integer(1), Overflow::Never);
      Copy = fitting(C->Step->Code, Copy,
                     fitting(Opcode::Mul, Steps, first(C->Amount)));
    }
  } else if (V->Def == &Shape.loop()) {
    Copy = Shape.loop().operand(Shape.slotOf(V));
  } else {
    Copy = recompute(*V->Def, Iteration);
  }
  return Iteration[V] = Copy;
}

Value *LoopVersioning::iterationsBefore(const CountedExit &Exit) {
  constexpr int64_t MostIterations = int64_t(1) << 60;
  Value *Left = first(Exit.Left);
  Value *Right = first(Exit.Right);
  if (Exit.IsSquared) {
    // The root is off by far less than 1, and that of a negative number is 0.
    Value *Root = B.unary(Opcode::RealRoot, B.convert(Right, Type::real()));
    Right = B.wrapping(Opcode::Sub, B.convert(Root, Left->Ty), B.integer(1));
    require(B.test(Opcode::Less, B.integer(0), Left));
  }
  require(
      B.test(Exit.IsInclusive ? Opcode::LessEqual : Opcode::Less, Left, Right));
  // The distance is not negative; the test below catches one that has wrapped.
  Value *Room = B.wrapping(Opcode::Sub, B.wrapping(Opcode::Sub, Right, Left),
                           B.integer(Exit.IsInclusive ? 0 : 1));
  Room = B.select(B.test(Opcode::Below, Room, B.integer(MostIterations)), Room,
                  B.integer(MostIterations));
  Room->Known = {0, MostIterations};
  Value *Later =
      B.arithmetic(Opcode::Div, Room, B.integer(Exit.Step), Overflow::Never);
  return B.arithmetic(Opcode::Add, Later, B.integer(1), Overflow::Never);
}

Value *LoopVersioning::countIterations(int64_t Least, int64_t Strip) {
  for (const CountedExit &Exit : Shape.exits()) {
    Value *Own = iterationsBefore(Exit);
    Iterations = Iterations ? B.binary(Opcode::Min, Iterations, Own) : Own;
  }
  require(B.test(Opcode::LessEqual, B.integer(Least), Iterations));
  if (Strip)
    Iterations =
        B.select(B.test(Opcode::Less, Iterations, B.integer(Strip + Least)),
                 Iterations, B.integer(Strip));
  for (const CountedExit &Exit : Shape.exits()) {
    last(Exit.Left);
    last(Exit.Right);
  }
  return Iterations;
}

Value *LoopVersioning::strideOf(Value *V) {
  Value *Start = first(V);
  return B.wrapping(Opcode::Sub, valueOn(V, Second), Start);
}

void LoopVersioning::requireInBounds(Value *Index, Value *Array) {
  Value *Length = B.length(first(Array));
  for (Value *End : {first(Index), last(Index)})
    require(B.test(Opcode::Below, End, Length));
}

bool LoopVersioning::requireSafe(const Op &O) {
  if (O.speculation() == Speculation::InPlace)
    return false;
  if (O.is(Opcode::CheckIndex) && Shape.isInvariant(O.operand(1))) {
    for (Value *End : {first(O.operand(0)), last(O.operand(0))})
      require(B.test(Opcode::Below, End, first(O.operand(1))));
    return true;
  }
  if (O.is(Opcode::CheckDivisor) && Shape.isInvariant(O.operand(0))) {
    require(B.test(Opcode::NotEqual, first(O.operand(0)), B.integer(0)));
    return true;
  }
  if (!O.is(OpClass::Arithmetic) || !Shape.isInvariantOrAffine(O.result()))
    return false;
  first(O.result());
  last(O.result());
  return true;
}

Value *LoopVersioning::advanced(Builder &At, const InductionVariable &C,
                                Value *Iteration) {
  return At.wrapping(C.Step->Code, Shape.loop().operand(C.Slot),
                     At.wrapping(Opcode::Mul, Iteration, first(C.Amount)));
}

Op *copyCounted(Builder &B, Cloner &Copier, Op &Loop, Value *Count,
                function_ref<void(Value *)> Contents) {
  Values Start = Loop.Operands;
  Start.push_back(B.integer(0));
  Op *Copy = B.at(Loop.Loc).loop(Start, [&](Op *Self) {
    Copier.mapCarried(Loop, *Self);
    Value *Iteration = Self->Carried.back();
    Iteration->Name = "iteration";
    B.leaveUnless(B.test(Opcode::Less, Iteration, Count), Self,
                  ArrayRef(Self->Carried).drop_back());
    Contents(Iteration);
    Values Next = Copier.clone(*Loop.body().back())->Operands;
    Next.push_back(B.at(Loop.Loc).arithmetic(Opcode::Add, Iteration,
                                             B.integer(1), Overflow::Never));
    B.repeat(Self, Next);
  });
  Copy->inheritOrigin(Loop);
  return Copy;
}

Op *LoopVersioning::copyLoop(Builder &At, Cloner &Copier, ArrayRef<Op *> Safe) {
  return copyCounted(At, Copier, Shape.loop(), Iterations, [&](Value *) {
    for (Op *O : drop_end(Shape.loop().body())) {
      bool IsSafe = is_contained(Safe, O);
      if (Shape.isCountedExit(*O) || (IsSafe && O->is(OpClass::Check)))
        continue;
      At.append(Copier.clone(*O));
      if (IsSafe)
        Copier[O]->Mode = Overflow::Never;
    }
  });
}

Op *LoopVersioning::finish(const Region &Fast, ArrayRef<Value *> Reached) {
  append_range(Guarded->body(), Fast);
  B.leave(Guarded, Reached);
  return Guarded;
}

Op *LoopVersioning::install(const Region &Fast, ArrayRef<Value *> Reached) {
  finish(Fast, Reached);
  Op &Whole = Shape.loop();
  Whole.Operands.assign(Guarded->Results.begin(), Guarded->Results.end());
  Op *Rest = detachLoop(M, Whole);
  Whole.body().insert(Whole.body().begin(), Guarded);
  return Rest;
}

Op *versionLoop(Builder &B, Op &Loop, function_ref<void(BailOut)> Fast) {
  Module &M = B.module();
  Op *Slow = Cloner(M).clone(Loop);
  walk(Slow, [](Op &O) { O.NoTransform |= O.is(Opcode::Loop); });
  const auto Results = Loop.Results;
  for (Value *&V : Loop.Results)
    V = M.makeValue(V->Ty, &Loop, V->Name);
  Op *Both = B.at(Loop.Loc).block([&](Op *Self) {
    B.block([&](Op *Guarded) {
      Fast([&](Value *Failed) { B.leaveIf(Failed, Guarded)->IsRare = true; });
      B.at(Loop.Loc).leave(Self, Loop.Results);
    });
    B.append(Slow);
    B.leave(Self, Slow->Results);
  });
  Both->Results = Results;
  for (Value *V : Results)
    V->Def = Both;
  return Slow;
}

Value *isWithin(Builder &B, Value *V, Range Allowed) {
  Allowed = Allowed.meet(Range::word());
  if (Allowed == Range::word())
    return B.boolean(true);
  Value *Offset =
      B.wrapping(Opcode::Sub, V, B.integer(static_cast<int64_t>(Allowed.Low)));
  auto Count = static_cast<uint64_t>(Allowed.High - Allowed.Low + 1);
  return B.test(Opcode::Below, Offset, B.integer(static_cast<int64_t>(Count)));
}

} // namespace lilac::transform
