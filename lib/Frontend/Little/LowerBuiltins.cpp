// Translates calls of the built-in functions to Core.

#include "FunctionLowering.h"

using namespace llvm;

namespace lilac::little {

using core::Comparison;
using core::Opcode;
using core::Service;
using core::Value;

/// Gives null for a function without a result.
Value *FunctionLowering::builtin(const BuiltinInfo &Info,
                                 ArrayRef<Value *> In) {
  const core::Type Word = core::Type::integer();
  auto Wrapping = [&](Opcode Code) {
    auto LowWord = [&](Value *V) {
      return V->Ty == Word || V->IsConstant
                 ? B.convert(V, Word)
                 : B.emit(Opcode::Convert, Word, V)->result();
    };
    Value *Left = LowWord(In[0]);
    return B.convert(B.wrapping(Code, Left, LowWord(In[1])), Whole.Int);
  };
  switch (Info.Id) {
  case Builtin::Abs:
    return B.absolute(In[0], Whole.Mode);
  case Builtin::Min:
    return extreme(Opcode::Min, In[0], In[1]);
  case Builtin::Max:
    return extreme(Opcode::Max, In[0], In[1]);
  case Builtin::Xor:
    return B.binary(Opcode::Xor, In[0], In[1]);
  case Builtin::PopCount:
    return B.unary(Opcode::PopCount, within(Info, In[0]));
  case Builtin::Isqrt:
    return B.unary(Opcode::Root, within(Info, In[0]));
  case Builtin::MulMod:
    return productModulo(In);
  case Builtin::WrapAdd:
    return Wrapping(Opcode::Add);
  case Builtin::WrapMul:
    return Wrapping(Opcode::Mul);
  case Builtin::AtEnd:
    return B.runtime(Service::endsAfterSpace);
  case Builtin::ReadByte: {
    Value *Byte = B.runtime(Service::readByte);
    Byte->Known = {-1, UINT8_MAX};
    return B.convert(Byte, Whole.Int);
  }
  case Builtin::PrintByte:
    return B.runtime(Service::printByte,
                     B.convert(within(Info, In[0], UINT8_MAX), Word));
  }
  llvm_unreachable("unknown built-in function");
}

Value *FunctionLowering::extreme(Opcode Code, Value *Left, Value *Right) {
  if (Left->Ty != core::Type::big())
    return B.binary(Code, Left, Right);
  return B.select(
      B.compare(Code == Opcode::Min ? Comparison::Less : Comparison::Greater,
                Left, Right),
      Left, Right);
}

Value *FunctionLowering::productModulo(ArrayRef<Value *> In) {
  if (Whole.Int == core::Type::big())
    return B.arithmetic(Opcode::Rem,
                        B.arithmetic(Opcode::Mul, In[0], In[1], Whole.Mode),
                        In[2], Whole.Mode);
  B.emit(Opcode::CheckDivisor, {}, In[2]);
  return B.wideRemainder({In[0], In[1], B.integer(0), In[2]});
}

/// Traps unless the argument is from 0 up to any `Highest`, and gives it.
Value *FunctionLowering::within(const BuiltinInfo &Info, Value *Argument,
                                std::optional<int64_t> Highest) {
  Value *Outside = B.compare(Comparison::Less, Argument, B.zero(Whole.Int));
  if (Highest)
    Outside = B.binary(
        Opcode::Or, Outside,
        B.compare(Comparison::Greater, Argument, B.whole(Whole.Int, *Highest)));
  B.trapIf(Outside, "out of range", [&] {
    trap({B.text(("out of range: " + Info.Name + " got ").str()), Argument,
          B.text(", but takes 0" +
                 (Highest ? ".." + std::to_string(*Highest) : " or more"))});
  });
  return Argument;
}

} // namespace lilac::little
