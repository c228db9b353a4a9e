// Builds the vector code for one chunk: the checks of its sum reductions.
//
// A reduction's lanes hold partial sums, and not the running total. So its
// terms are required to be so small that no total can overflow. If they are
// not, the exact tier bounds each running total in turn.

#include "VectorChunk.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;

static constexpr int64_t Half = int64_t(1) << 62;

/// Guards that a sum reduction cannot overflow. Half of a word's range is
/// allowed for its initial value, and half is shared among all its terms.
void VectorChunk::guardTerm(Value *Term, Range Bound, unsigned Slot,
                            Mask Active) {
  Builder &Ahead = Guards.builder();
  assume(isWithin(Ahead, Shape.loop().operand(Slot), {1 - Half, Half - 1}));

  int64_t Share = Half / Plan.roleOf(Slot).Terms;
  Wide Size = std::max<Wide>(1, Bound.magnitude());
  if (Size <= Wide(1) << (Own.IsExact ? 32 : thresholds::UntestedTermBits)) {
    assume(Ahead.test(Opcode::Less, Guards.iterations(),
                      Ahead.integer(Share / static_cast<int64_t>(Size))));
    return;
  }
  // `Limit` is a power of two, and less than a share for each iteration.
  Value *TripCountBits =
      Ahead.emit(Opcode::BitWidth, Type::integer(), Guards.iterations())
          ->result();
  Value *Limit = Ahead.binary(
      Opcode::ShiftRight,
      Ahead.integer(static_cast<int64_t>(bit_floor<uint64_t>(Share))),
      TripCountBits);
  Type Words = typeOf(Element::I64);
  Value *Span = Limit;
  if (!Bound.isNatural()) {
    Term = B.wrapping(Opcode::Add, Term, splat(Limit, Words));
    Span = Ahead.wrapping(Opcode::Add, Limit, Limit);
  }
  assume(Ahead.test(Opcode::NotEqual, Limit, Ahead.integer(0)));
  Value *High = splat(Ahead.negate(Span, Overflow::Wrap), Words);
  failUnlessFits(B.binary(Opcode::And, Term, High), 0, Active);
}

/// One step of a reduction. For `s := (s + x) % m`, the remainder is taken of
/// each term instead, and of the total after the loop.
Value *VectorChunk::partialSum(const Op &O, unsigned Slot, Mask Active) {
  if (O.is(Opcode::Rem))
    return lanesOf(O.operand(0));
  unsigned Side = Plan.reductionOf(O.operand(0)) ? 1 : 0;
  Value *Term = O.operand(Side);
  Range Bound = boundOf(Term);
  Value *Modulus = Plan.roleOf(Slot).Modulus;
  if (!Modulus) {
    // A step that is proven to fit needs the guard too: it adds to the total
    // that the checked steps see.
    if (Plan.roleOf(Slot).MayOverflow && !Own.scans(Slot))
      guardTerm(lanesOf(Term, Element::I64), Bound, Slot, Active);
    return unchecked(O);
  }
  Builder &Ahead = Guards.builder();
  Guards.require(Ahead.test(Opcode::LessEqual, Ahead.integer(0),
                            Shape.loop().operand(Slot)));
  Guards.require(Ahead.test(Opcode::Less, Shape.loop().operand(Slot),
                            Guards.first(Modulus)));
  Value *Added = lanesOf(Term, Element::I64);
  if (!Bound.within(Range::ofUnsignedBits(32))) {
    Added = divideThroughReals(Opcode::Rem, Term, Modulus, Active);
    Bound = Bound % Modulus->Known;
  }
  guardTerm(Added, Bound, Slot, Active);
  return B.wrapping(Opcode::Add, lanesOf(O.operand(1 - Side)), Added);
}

/// Gives the running total after the chunk. Its terms are summed in groups of
/// consecutive ones, a group in each lane. No total overflows if each sum
/// within a group, and the total before each group, is from -2^62 to below
/// 2^62. With 2^62 added, that is a test of the sign, which any term that wraps
/// fails too.
Value *VectorChunk::scan(unsigned Slot, BailOut BailIf) {
  constexpr unsigned Groups = 4;
  Value *Terms = inIterationOrder(lanesOf(Shape.next(Slot), Element::I64));
  Type Ty = Terms->Ty.withLanes(Groups);
  Value *Bias = B.module().constant(Ty, Half);
  Value *Sums = Bias;
  Value *Signs = Bias;
  for (unsigned Term = 0; Term != Lanes / Groups; ++Term) {
    Sums = B.wrapping(
        Opcode::Add, Sums,
        B.emit(Opcode::StridedLanes, Ty, {Terms, B.integer(Term)})->result());
    Signs = B.binary(Opcode::Or, Signs, Sums);
  }
  BailIf(any(B.test(Opcode::Less, Signs, B.zero(Ty))));
  Sums = B.wrapping(Opcode::Sub, Sums, Bias);
  Value *Total = B.wrapping(Opcode::Add, State[Slot], B.integer(Half));
  Value *Sign = B.integer(0);
  for (unsigned Group = 0; Group != Groups; ++Group) {
    Sign = B.binary(Opcode::Or, Sign, Total);
    Total = B.wrapping(
        Opcode::Add, Total,
        B.emit(Opcode::Lane, Total->Ty, {Sums, B.integer(Group)})->result());
  }
  BailIf(B.test(Opcode::Less, Sign, B.integer(0)));
  return B.wrapping(Opcode::Sub, Total, B.integer(Half));
}

} // namespace lilac::transform
