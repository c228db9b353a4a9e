// Translates `EXPORT` and `IMPORT`. The runtime moves a file as a string, and
// loops in Core turn that into elements and back. So the analyses see every
// access to an array, and the format does not depend on how one is stored.

#include "Lowering.h"

using namespace llvm;

namespace lilac::basic {
namespace {

using core::Builder;
using core::Op;
using core::Opcode;
using core::Service;
using core::Value;

/// Builds those loops for arrays of one type.
class Codec : OperandBuilder {
public:
  Codec(Builder &B, Type Ty)
      : OperandBuilder(B, nullptr), Ty(Ty),
        Width(bitsOf(payloadOf(arrayOf(Ty)).Of) / CHAR_BIT) {}

  Value *encode(Value *Array);
  Value *decode(Value *Bytes);

private:
  Value *apply(Opcode Code, Value *Left, int64_t Right) {
    return classOf(Code) == core::OpClass::Arithmetic
               ? B.wrapping(Code, Left, B.integer(Right))
               : B.binary(Code, Left, B.integer(Right));
  }
  void forEachBelow(Value *Count, function_ref<void(Value *)> Body);
  Value *packBits(Value *Array, Value *First);
  Value *elementAt(Value *Bytes, Value *Index);

  Type Ty;
  int64_t Width; ///< The bytes of an element, unless it is a BIT.
};

} // namespace

void Codec::forEachBelow(Value *Count, function_ref<void(Value *)> Body) {
  B.loop(B.integer(0), [&](Op *Loop) {
    Value *Index = Loop->Carried.front();
    B.leaveUnless(B.test(Opcode::Less, Index, Count), Loop);
    Body(Index);
    B.repeat(Loop, B.arithmetic(Opcode::Add, Index, B.integer(1),
                                core::Overflow::Never));
  });
}

Value *Codec::packBits(Value *Array, Value *First) {
  core::Variable *Byte = B.variable("", core::Type::integer());
  B.set(Byte, B.integer(0));
  Value *Left = B.wrapping(Opcode::Sub, B.length(Array), First);
  forEachBelow(apply(Opcode::Min, Left, CHAR_BIT), [&](Value *Place) {
    Value *Bit = B.load(Array, B.wrapping(Opcode::Add, First, Place));
    B.set(Byte, B.binary(Opcode::Or, B.get(Byte),
                         B.binary(Opcode::ShiftLeft, Bit, Place)));
  });
  return B.get(Byte);
}

Value *Codec::encode(Value *Array) {
  core::Variable *Bytes = B.functionVariable("", core::Type::string());
  auto Append = [&](Value *Bits) {
    B.set(Bytes, B.runtime(Service::appendByte,
                           {B.get(Bytes), wrap(Bits, Type::Byte)}));
  };
  if (Ty == Type::Bit)
    forEachBelow(apply(Opcode::Div,
                       apply(Opcode::Add, B.length(Array), CHAR_BIT - 1),
                       CHAR_BIT),
                 [&](Value *Index) {
                   Append(packBits(Array, apply(Opcode::Mul, Index, CHAR_BIT)));
                 });
  else
    forEachBelow(B.length(Array), [&](Value *Index) {
      Value *Element = B.load(Array, Index);
      for (int64_t Byte = 0; Byte != Width; ++Byte)
        Append(apply(Opcode::ShiftRight, Element, Byte * CHAR_BIT));
    });
  return B.get(Bytes);
}

Value *Codec::elementAt(Value *Bytes, Value *Index) {
  auto ByteAt = [&](Value *Position) {
    return B.runtime(Service::stringByte, {Bytes, Position});
  };
  if (Ty == Type::Bit)
    return apply(Opcode::And,
                 B.binary(Opcode::ShiftRight,
                          ByteAt(apply(Opcode::Div, Index, CHAR_BIT)),
                          apply(Opcode::Rem, Index, CHAR_BIT)),
                 1);
  Value *First = apply(Opcode::Mul, Index, Width);
  Value *Bits = ByteAt(First);
  for (int64_t Byte = 1; Byte != Width; ++Byte)
    Bits = B.binary(Opcode::Or, Bits,
                    apply(Opcode::ShiftLeft,
                          ByteAt(apply(Opcode::Add, First, Byte)),
                          Byte * CHAR_BIT));
  return wrap(Bits, Ty);
}

Value *Codec::decode(Value *Bytes) {
  Value *Size = B.runtime(Service::stringSize, Bytes);
  Value *Count = Ty == Type::Bit ? apply(Opcode::Mul, Size, CHAR_BIT)
                                 : apply(Opcode::Div, Size, Width);
  Value *Array = B.newArray(Count, payloadOf(arrayOf(Ty)).Of);
  forEachBelow(Count, [&](Value *Index) {
    B.store(Array, Index, elementAt(Bytes, Index));
  });
  return Array;
}

void Lowering::exportArray(const Operand &Array, Value *Name) {
  dispatch(Array, each(DataArrays), [&](const Operand &Known) {
    B.runtime(
        Service::writeDataFile,
        {Name, Codec(B, elementOf(firstOf(Known.Kinds))).encode(Known.V)});
  });
}

/// Gives the new length. `Array` is what `Sym` holds now.
Value *Lowering::importArray(const Symbol &Sym, const Operand &Array,
                             Value *Name) {
  auto Import = [&] {
    Value *Bytes = B.runtime(Service::readDataFile, Name);
    auto Replace = [&](const Operand &Old) {
      Value *New = Codec(B, elementOf(firstOf(Old.Kinds))).decode(Bytes);
      B.freeArray(Old.V);
      replaceArray(Sym, {New, Old.Kinds});
      return number(B.length(New));
    };
    Value *Length = dispatch(Array, each(DataArrays), Numbers, Replace).V;
    reloadParameters();
    return Length;
  };
  return B.choose(B.runtime(Service::hasDataFile, Name), Import,
                  [&] { return B.integer(0); });
}

} // namespace lilac::basic
