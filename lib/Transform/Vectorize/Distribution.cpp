// Loop distribution, with scalar expansion into buffers:
//
//   for (j : n) { s := 0; for (k : m) { s := s + b[k*n + j] }; print(s) }
//     =>   producer: for (j : n) { s := 0; for (k : m) {...}; buffer[j] := s }
//          consumer: for (j : n) { print(buffer[j]) }
//
// The producer has no effect that the program can see, so it may be given up at
// any point. The consumer does all that the loop did, in the same order, but
// for the kernels, which the producer has shown not to trap. The two agree with
// the loop if none of its stores reaches what the producer loads; the
// footprints are for guards to test that.
//
// The producer lacks the loop's other checks. If one of those would trap, the
// producer computes garbage there, which the consumer does not live to load.

#include "Distribution.h"

#include "LaneEmitter.h"

#include "lilac/Core/Variables.h"
#include "lilac/Transform/Loop/LoopVersioning.h"
#include "lilac/Transform/Utils/Assertions.h"
#include "lilac/Transform/Utils/Speculate.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

/// It stands until the next analysis of aliases, and is above all of its
/// numbers.
static constexpr unsigned BufferClass = 1U << 30;

static bool isBig(const Value *V) { return V->Ty == Type::big(); }

Distribution::Distribution(Module &M, const Slice &Sliced, int64_t BufferLength)
    : M(M), Sliced(Sliced), Shape(Sliced.shape()), BufferLength(BufferLength),
      Copies(M) {
  buildProducer();
  for (Op *Writer : Sliced.writers()) {
    if (Writer->is(Opcode::Store) && !Shape.defines(Writer->operand(0)))
      continue;
    Writer->forEachWritten([&](Value *Array) {
      walk(Producer->body(), [&](Op &O) {
        IsValid &= !O.is(Opcode::Load) || !mayAlias(Array, O.operand(0));
      });
    });
  }
}

Value *Distribution::word(Builder &B, Value *V) {
  V = Copies[V];
  if (Op *Promote = V->definedBy(Opcode::Promote))
    return Promote->operand(0);
  // It is invariant, so a guard tests that it is small.
  return isBig(V) ? B.convert(V, Type::integer()) : V;
}

Value *Distribution::define(Value *V, Op *Def) {
  Value *Own = M.makeValue(isBig(V) ? Type::integer() : V->Ty, Def, V->Name);
  Own->Known = V->Known.meet(Own->Known);
  IsValid &= !Own->Known.isEmpty();
  Copies.map(V, Own);
  return Own;
}

Value *Distribution::loadWord(Builder &B, Value *Array, Value *Index,
                              Range Known) {
  Value *Loaded =
      B.emit(Opcode::Load, Type::integer(), {Array, Index})->result();
  bool IsRaw = Array->Ty.Of == Element::Big;
  Loaded->Known = Range::of(Array->Ty.Of).meet(IsRaw ? Known.asWords() : Known);
  if (IsRaw)
    B.ifThen(B.invert(B.isSmall(Loaded)), [&] { B.unreachable(); });
  return Loaded;
}

void Distribution::yield(Builder &B, const Op &Kernel, Value *V) {
  Value *Buffer = Builder(M, Buffers)
                      .at(Kernel.Loc)
                      .emit(Opcode::Buffer,
                            Type::array(wider(Element::I32, laneFor(V->Known))),
                            B.integer(BufferLength))
                      ->result();
  Buffer->AliasClass = BufferClass;
  Yields[&Kernel].push_back(Buffer);
  B.emit(Opcode::Store, {},
         {Buffer, Producer->Carried.back(), B.convert(V, Type::integer())});
}

void Distribution::produceStructure(Builder &B, Op &O) {
  Op *Own = M.makeOp(O.Code, O.Loc);
  Copies.map(&O, Own);
  for (Value *V : O.Operands)
    Own->Operands.push_back(word(B, V));
  for (Value *V : O.Carried)
    Own->Carried.push_back(define(V, Own));
  for (Value *V : O.Results)
    if (Sliced.contains(V))
      Own->Results.push_back(define(V, Own));
  Own->Regions.resize(O.Regions.size());
  for (auto [From, To] : zip(O.Regions, Own->Regions)) {
    Builder Inner(M, To);
    if (!Shape.escapes(From))
      produce(Inner, From);
    else if (Shape.isCountedExit(O))
      Inner.leave(Producer);
    else
      Inner.unreachable();
  }
  B.append(Own);
  if (!is_contained(Sliced.kernels(), &O))
    return;
  for (Value *V : Own->Results)
    yield(B, O, V);
  for (const Slice::OwnElement *E : Sliced.storedBy(O))
    yield(B, O, B.get(Variables.at(E)));
}

void Distribution::produceOperation(Builder &B, Op &O) {
  Values In;
  for (auto [Index, V] : enumerate(O.Operands))
    if (!O.is(Opcode::Leave) || Sliced.contains(O.Target->Results[Index]))
      In.push_back(word(B, V));
  if (const Slice::OwnElement *E = Sliced.elementOf(O)) {
    if (O.is(Opcode::Store))
      B.set(Variables.at(E), In[2]);
    else
      Copies.map(O.result(), B.get(Variables.at(E)));
  } else if (O.is(Opcode::Load)) {
    Copies.map(O.result(), loadWord(B, In[0], In[1], O.result()->Known));
  } else if (O.is(Opcode::Promote) || O.is(Opcode::Demote)) {
    Copies.map(O.result(), In[0]);
  } else {
    Op *Own = B.emit(O.Code, {}, In);
    Own->Target = Copies[O.Target];
    Own->Mode =
        O.is(OpClass::Arithmetic) && O.takesBig() ? Overflow::Trap : O.Mode;
    Own->OperandRange = O.OperandRange;
    for (Value *V : O.Results)
      Own->Results.push_back(define(V, Own));
  }
}

void Distribution::produce(Builder &B, ArrayRef<Op *> Ops) {
  for (Op *O : Ops) {
    B.at(O->Loc);
    if (O->is(OpClass::Jump) && Shape.escapes({O}))
      B.unreachable();
    else if (O->is(OpClass::Structure) && Sliced.contains(O))
      produceStructure(B, *O);
    else if (O->is(OpClass::Jump) || Sliced.contains(O))
      produceOperation(B, *O);
  }
}

/// Computes the indexes of the loop's stores, and loads its own elements.
void Distribution::prologue(Builder &B) {
  auto Recompute = [&](Value *V) {
    return recompute(B, Copies, V, [&](Value *Part) {
      return Shape.defines(Part) && Part->Def != &Shape.loop();
    });
  };
  for (const Slice::OwnElement &E : Sliced.elements()) {
    Variable *Var = Variables[&E] =
        M.makeVariable(Type::integer(), "element", B.location());
    Var->Depth = 1;
    Footprint Own{E.Array, Recompute(E.Index), nullptr,
                  any_of(Sliced.kernels(), [&](Op *Kernel) {
                    return is_contained(Sliced.storedBy(*Kernel), &E);
                  })};
    if (Sliced.readsMemory(E)) {
      Value *Loaded = loadWord(B, E.Array, Own.Index, Range::all());
      Own.OwnLoad = Loaded->Def;
      B.set(Var, Loaded);
    }
    Footprints.push_back(Own);
  }
  for (Op *O : Sliced.writers())
    if (O->is(Opcode::Store) && !Shape.defines(O->operand(0)) &&
        !Sliced.elementOf(*O))
      Footprints.push_back({O->operand(0),
                            Shape.isInvariantOrAffine(O->operand(1))
                                ? Recompute(O->operand(1))
                                : nullptr,
                            nullptr, false});
}

/// Its last loop-carried value is the index into the buffers.
void Distribution::buildProducer() {
  Op &Loop = Shape.loop();
  Producer = M.makeOp(Opcode::Loop, Loop.Loc);
  Producer->Regions.resize(1);
  for (const analysis::InductionVariable &C : Shape.inductionVariables()) {
    Producer->Operands.push_back(Loop.operand(C.Slot));
    Producer->Carried.push_back(define(Loop.Carried[C.Slot], Producer));
  }
  Producer->Operands.push_back(M.integer(0));
  Producer->Carried.push_back(M.makeValue(Type::integer(), Producer));

  Builder B(M, Producer->body());
  prologue(B.at(Loop.Loc));
  produce(B, ArrayRef(Loop.body()).drop_back());
  Values Next;
  for (const analysis::InductionVariable &C : Shape.inductionVariables())
    Next.push_back(Copies[Shape.next(C.Slot)]);
  Next.push_back(
      B.wrapping(Opcode::Add, Producer->Carried.back(), B.integer(1)));
  B.repeat(Producer, Next);
  Function Holder;
  Holder.Body = {Producer};
  replaceVariables(M, Holder);
}

void Distribution::replaceKernel(Builder &B, Cloner &Own, Op &Kernel,
                                 Value *Iteration, bool Audits) {
  constexpr StringLiteral Fact =
      "vector code computes what the inner loop does";
  ArrayRef<Value *> Left = Yields[&Kernel];
  auto Take = [&](Type Ty, Range Known) {
    Value *Buffer = Left.consume_front();
    Value *V =
        B.emit(Opcode::Load, Type::integer(), {Buffer, Iteration})->result();
    V->Known = Range::of(Buffer->Ty.Of).meet(Known);
    return Ty == Type::boolean() ? B.test(Opcode::NotEqual, V, B.integer(0))
                                 : B.convert(V, Ty);
  };
  DenseSet<Value *> Inside;
  walk(&Kernel, [&](Op &O) { Inside.insert_range(O.Results); });
  if (Audits)
    copyAsserted(B, Shape, Own, &Kernel);
  B.at(Kernel.Loc);
  for (Value *Result : Kernel.Results) {
    Value *Taken = Take(Result->Ty, Result->Known);
    if (Audits)
      assertEqual(B, Own[Result], Taken, Fact);
    Own.map(Result, Taken);
  }
  for (const Slice::OwnElement *E : Sliced.storedBy(Kernel)) {
    // The index as this kernel has it, whose other parts are visible here.
    Op *Access = *find_if(E->Accesses,
                          [&](Op *O) { return Sliced.isInside(*O, Kernel); });
    Values Where = {E->Array,
                    recompute(B, Own, Access->operand(1),
                              [&](Value *V) { return Inside.contains(V); })};
    Type Ty = E->Array->Ty.element();
    Value *Taken = Take(Ty, Range::all());
    auto Held = [&] { return B.emit(Opcode::Load, Ty, Where)->result(); };
    auto Store = [&] {
      B.emit(Opcode::Store, {}, {Where[0], Where[1], Taken});
    };
    // A store that never ran must not touch its page.
    if (Audits)
      assertEqual(B, Held(), Taken, Fact);
    else if (Sliced.isStoredBefore(*E, Kernel))
      Store();
    else
      B.ifThen(B.test(Opcode::NotEqual, Held(), Taken), Store);
  }
}

void Distribution::consume(Builder &B, Cloner &Own, ArrayRef<Op *> Ops,
                           Value *Iteration, bool Audits) {
  for (Op *O : Ops) {
    if (is_contained(Sliced.kernels(), O)) {
      replaceKernel(B, Own, *O, Iteration, Audits);
    } else if (!Shape.isCountedExit(*O)) {
      Op *Copy = Own.cloneShell(*O);
      for (auto [From, To] : zip(O->Regions, Copy->Regions)) {
        Builder Inner(M, To);
        consume(Inner, Own, From, Iteration, Audits);
      }
      B.append(Copy);
    }
  }
}

Op *Distribution::consumer(Builder &B, Value *Count, bool Audits) {
  Cloner Own(M);
  return copyCounted(B, Own, Shape.loop(), Count, [&](Value *Iteration) {
    consume(B, Own, ArrayRef(Shape.loop().body()).drop_back(), Iteration,
            Audits);
  });
}

} // namespace lilac::transform
