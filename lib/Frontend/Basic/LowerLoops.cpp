// Translates loops to Core, in the shapes that the optimiser relies on.
//
// A `FOR` tests its counter first. At the end of an iteration it leaves if the
// next value would not fit the counter's type, so the step itself cannot
// overflow. Whether that value should have trapped is asked once, after the
// loop.

#include "Lowering.h"

using namespace llvm;

namespace lilac::basic {

using core::Comparison;
using core::Op;
using core::Opcode;
using core::Service;
using core::Value;

static bool continues(Block Body) {
  return any_of(Body, [](const Stmt *S) {
    return S->Is == Stmt::Form::Continue ||
           (S->Is == Stmt::Form::If &&
            (continues(S->Body) || continues(S->Else)));
  });
}

void Lowering::loopBody(Block Body, Op *Broken) {
  const SaveAndRestore OuterBreak(BreakTarget, Broken);
  const SaveAndRestore OuterRepeats(Repeats, true);
  if (!continues(Body)) {
    block(Body);
    return;
  }
  B.block([&](Op *Iteration) {
    const SaveAndRestore OuterContinue(ContinueTarget, Iteration);
    block(Body);
  });
}

void Lowering::whileLoop(const Stmt &S) {
  B.loop([&](Op *Loop) {
    B.leaveUnless(condition(S.expr(0)), Loop);
    loopBody(S.Body, Loop);
  });
}

void Lowering::doLoop(const Stmt &S) {
  B.loop([&](Op *Loop) {
    loopBody(S.Body, Loop);
    B.leaveIf(condition(S.expr(0)), Loop);
  });
}

/// The int that a number or a CHAR counts as.
Value *Lowering::countOf(const Operand &O) {
  return dispatch(O, {Numbers, Chars}, Numbers,
                  [&](const Operand &Known) { return number(Known.V); })
      .V;
}

Lowering::Counting Lowering::forHeader(const Stmt &S) {
  const Symbol *Counter = S.expr(0).Sym;
  Operand Start = expression(S.expr(1));
  Operand Limit = expression(S.expr(2));
  const Operand Step = expression(S.expr(3));
  B.at(S.Loc);
  KindSet Wanted = kindsOf(Counter->Ty) & (Numbers | Chars);
  if (Limit.isPlain() && !Start.isPlain() && (Limit.Kinds & Wanted))
    Wanted = Limit.Kinds;
  Start = require(Start, Wanted, "the start of FOR");
  Limit = require(Limit, Start.Kinds, "the limit of FOR");
  if (!Start.isPlain())
    mismatchIf(B.binary(Opcode::Xor, has(Start, Chars), has(Limit, Chars)),
               "FOR takes two numbers or two CHARs, not ", {Start, Limit});
  Value *Stride = require(Step, Numbers, "the step of FOR").V;
  if (!Stride->IsConstant || Stride->is(0))
    B.trapIf(B.compare(Comparison::Equal, Stride, B.integer(0)), "zero step",
             [&] {
               B.runtime(Service::beginTrap);
               print("zero step: FOR would never reach its limit");
               B.runtime(Service::endTrap);
             });
  return {Counter, Start, countOf(Start), countOf(Limit), Stride};
}

Value *Lowering::passes(const Counting &C, Value *Count) {
  auto Test = [&](Comparison How) { return B.compare(How, Count, C.Limit); };
  if (C.Step->IsConstant)
    return Test(C.Step->Bits > 0 ? Comparison::LessEqual
                                 : Comparison::GreaterEqual);
  Value *Rises = B.compare(Comparison::Greater, C.Step, B.integer(0));
  Value *Up = Test(Comparison::LessEqual);
  return B.select(Rises, Up, Test(Comparison::GreaterEqual));
}

Value *Lowering::isLastThatFits(const Counting &C, Value *Count) {
  auto Test = [&](const Operand &Start) -> Operand {
    const core::Range Held =
        Globals.numbersOf(Start.Kinds == Chars ? Type::Char : C.Counter->Ty);
    const int64_t Step = C.Step->Bits;
    if (C.Step->IsConstant && Step != INT64_MIN) {
      const core::Wide Last = (Step > 0 ? Held.High : Held.Low) - Step;
      return {B.compare(Step > 0 ? Comparison::Greater : Comparison::Less,
                        Count, B.integer(static_cast<int64_t>(Last))),
              Bits};
    }
    // For a counter narrower than a word, a sum that wraps at 64 bits is still
    // outside the counter's type, so it needs no overflow test.
    return {Held == core::Range::word()
                ? B.test(Opcode::AddOverflows, Count, C.Step)
                : isOutside(B.wrapping(Opcode::Add, Count, C.Step), Held),
            Bits};
  };
  return dispatch(C.Start, {Numbers, Chars}, Bits, Test).V;
}

Value *Lowering::getCounter(const Counting &C) {
  const Operand Held =
      require(load(*C.Counter), C.Start.Kinds, "the counter of FOR");
  if (!C.Start.isPlain())
    mismatchIf(B.binary(Opcode::Xor, has(C.Start, Chars), has(Held, Chars)),
               "the start and the counter of FOR must agree, but are ",
               {C.Start, Held});
  return countOf(Held);
}

void Lowering::setCounter(const Counting &C, Value *Count) {
  dispatch(C.Start, {Numbers, Chars}, [&](const Operand &Start) {
    B.set(slot(*C.Counter), widen({Count, Start.Kinds}, C.Counter->kinds()));
  });
}

void Lowering::trapIfCounterLeavesType(const Counting &C, Value *Failed,
                                       Value *Count) {
  const Type Ty = C.Counter->Ty;
  B.trapIf(Failed, "out of range", [&] {
    trapRange(Count, rangeOf(Ty), Service::trapStore, spelling(Ty));
  });
}

/// Whether a counter of this type may be too narrow for a value that is within
/// the loop's limit.
static bool isNarrow(Type Ty) { return kindsOf(Ty) == Numbers; }

void Lowering::forLoop(const Stmt &S) {
  const Counting C = forHeader(S);
  const core::Range Held = rangeOf(C.Counter->Ty);
  B.block([&](Op *Whole) {
    if (isNarrow(C.Counter->Ty) && !C.Start.Bounds.within(Held)) {
      Value *Outside = isOutside(C.First, Held);
      trapIfCounterLeavesType(
          C, B.binary(Opcode::And, Outside, passes(C, C.First)), C.First);
      B.leaveIf(Outside, Whole);
    }
    forIterations(S, C, Whole);
  });
}

void Lowering::forIterations(const Stmt &S, const Counting &C, Op *Whole) {
  const Type Ty = C.Counter->Ty;
  const bool MayTrap = isNarrow(Ty) && !(C.Limit->IsConstant &&
                                         rangeOf(Ty).contains(C.Limit->Bits));
  core::Variable *Count =
      B.variable(B.module().save(C.Counter->Name), core::Type::integer());
  B.set(Count, C.First);
  B.loop([&](Op *Loop) {
    B.leaveUnless(passes(C, B.get(Count)), Loop);
    setCounter(C, B.get(Count));
    loopBody(S.Body, Whole);
    B.at(S.Loc);
    if (S.CounterMayChange)
      B.set(Count, getCounter(C));
    B.leaveIf(isLastThatFits(C, B.get(Count)), Loop);
    B.set(Count, B.arithmetic(Opcode::Add, B.get(Count), C.Step,
                              core::Overflow::Never));
  });
  Value *Last = B.get(Count);
  setCounter(C, Last);
  if (!MayTrap)
    return;
  // If the loop ended because `Last` is past the limit, so is `Next`, and
  // nothing traps.
  Value *Next = B.wrapping(Opcode::Add, Last, C.Step);
  Value *Exists = B.invert(B.test(Opcode::AddOverflows, Last, C.Step));
  trapIfCounterLeavesType(C, B.binary(Opcode::And, Exists, passes(C, Next)),
                          Next);
}

} // namespace lilac::basic
