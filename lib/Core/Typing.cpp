// The types that each operation takes and gives.

#include "Typing.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace lilac::core {

using Types = SmallVector<Type, 4>;

/// A frame must stay far below the room that the runtime leaves on the stack.
static constexpr int64_t LongestBuffer = 1024;

static Types typesOf(ArrayRef<Value *> Vs) {
  return Types(map_range(Vs, [](Value *V) { return V->Ty; }));
}

static Types noneOr(Type T) {
  return T.is(TypeKind::Void) ? Types() : Types{T};
}

static bool isIntLanes(Type T) { return T.isVector() && T.is(TypeKind::Int); }

/// The types of an access to an array, or to lanes of one.
static bool isWellTypedAccess(const Op &O, const Types &In, const Types &Out) {
  bool Stores = O.is(Opcode::Store) || O.is(Opcode::StoreLanes);
  unsigned Needed = Stores ? 3 : 2;
  if (In.size() < Needed || Out.size() != (Stores ? 0 : 1) ||
      !In[0].is(TypeKind::Array) || In[1] != Type::integer())
    return false;
  Type Moved = Stores ? In[2] : Out[0];
  if (O.is(Opcode::Load) || O.is(Opcode::Store))
    return In.size() == Needed &&
           (Moved == In[0].element() ||
            (Moved.isWhole() && In[0].Of == Element::Big));
  return isIntLanes(Moved) && In[0].Of != Element::String &&
         (In.size() == Needed ||
          (In.size() == Needed + 1 && In.back() == Moved.mask()));
}

/// Vector arithmetic has no checks, and its division is by a positive constant.
static bool allowsArithmetic(const Op &O, Type Ty) {
  if (!Ty.isVector())
    return Ty.isWhole();
  bool Divides = O.is(Opcode::Div) || O.is(Opcode::Rem);
  return isIntLanes(Ty) && !O.is(Opcode::Pow) &&
         O.Mode == (Divides ? Overflow::Never : Overflow::Wrap);
}

/// Whether the second operand is a constant below `Limit`.
static bool endsInConstantBelow(const Op &O, uint64_t Limit) {
  return O.Operands.size() == 2 && O.operand(1)->IsConstant &&
         static_cast<uint64_t>(O.operand(1)->Bits) < Limit;
}

bool isWellTyped(const Module &M, const Function &F, const Op &O) {
  Types In = typesOf(O.Operands);
  Types Out = typesOf(O.Results);
  auto Is = [&](const Types &Takes, const Types &Gives) {
    return In == Takes && Out == Gives;
  };
  Type Int = Type::integer();
  Type Real = Type::real();
  Type First = In.empty() ? Type::none() : In.front();
  Type Result = Out.empty() ? Type::none() : Out.front();
  auto IsBits = [](Type T) {
    return T.is(TypeKind::Int) || T.is(TypeKind::Bool);
  };
  auto IsElement = [&](Type T) { return T == Real || T.isCounted(); };
  bool IsUnary = Is({First}, {First});
  bool IsBinary = Is({First, First}, {First});
  if (O.is(OpClass::Arithmetic))
    return (O.is(Opcode::Neg) ? IsUnary : IsBinary) &&
           allowsArithmetic(O, First);
  if (O.is(OpClass::Jump) && !Out.empty())
    return false;
  switch (O.Code) {
  case Opcode::And:
  case Opcode::Or:
  case Opcode::Xor:
    return IsBinary && (IsBits(First) || First == Type::big());
  case Opcode::Not:
    return IsUnary && IsBits(First);
  case Opcode::ShiftRight:
    return IsBinary && (First.is(TypeKind::Int) || First == Type::big());
  case Opcode::PopCount:
  case Opcode::Root:
    return IsUnary && (First.is(TypeKind::Int) || First == Type::big());
  case Opcode::SignExtend:
    return IsBinary && First.is(TypeKind::Int) && endsInConstantBelow(O, 64) &&
           !O.operand(1)->is(0);
  case Opcode::ShiftLeft:
  case Opcode::Min:
  case Opcode::Max:
    return IsBinary && First.is(TypeKind::Int);
  case Opcode::BitWidth:
    return Is({Int}, {Int});
  case Opcode::MulHigh:
  case Opcode::DivideWide:
    return Is({Int, Int}, {Int});
  case Opcode::MulAddRem:
    return Is({Int, Int, Int, Int}, {Int});
  case Opcode::DivideApproximately:
  case Opcode::DivideSmall:
  case Opcode::RemainderSmall:
    return IsBinary && First.withLanes(1) == Int;
  case Opcode::Reverse:
    return IsUnary && First.isVector();
  case Opcode::ShiftLanes:
    return IsBinary && First.isVector();
  case Opcode::RealAdd:
  case Opcode::RealSub:
  case Opcode::RealMul:
  case Opcode::RealDiv:
    return Is({Real, Real}, {Real});
  case Opcode::RealNeg:
  case Opcode::RealAbs:
  case Opcode::RealRoot:
  case Opcode::RealFloor:
  case Opcode::RealCeil:
  case Opcode::RealRound:
    return Is({Real}, {Real});
  case Opcode::RealEqual:
  case Opcode::RealLess:
  case Opcode::RealLessEqual:
    return Is({Real, Real}, {Type::boolean()});
  case Opcode::ToReal:
    return Is({Int}, {Real}) || Is({Type::boolean()}, {Real});
  case Opcode::Reinterpret:
    return Is({Real}, {Int}) || Is({Int}, {Real});
  case Opcode::Truncate:
    return Is({Real}, {Int});
  case Opcode::Select:
    return Is({Result.mask(), Result, Result}, {Result});
  case Opcode::Convert:
    return Is({Type::big()}, {Int}) ||
           (Is({First}, {Result}) && IsBits(First) && IsBits(Result) &&
            First.Lanes == Result.Lanes);
  case Opcode::Equal:
  case Opcode::NotEqual:
  case Opcode::Less:
  case Opcode::LessEqual:
    return Is({First, First}, {First.mask()}) &&
           (IsBits(First) || First == Type::big());
  case Opcode::Below:
    return Is({First, First}, {First.mask()}) && First.is(TypeKind::Int);
  case Opcode::AddOverflows:
  case Opcode::SubOverflows:
  case Opcode::MulOverflows:
    return Is({Int, Int}, {Type::boolean()});
  case Opcode::SameArray:
    return In.size() == 2 && First.is(TypeKind::Array) &&
           In[1].is(TypeKind::Array) && Out == Types{Type::boolean()};
  case Opcode::Assert:
    return Is({Type::boolean(), Type::text()}, {}) && O.operand(1)->IsConstant;
  case Opcode::AssertRange:
    return Is({First}, {});
  case Opcode::CheckIndex:
  case Opcode::AssertIndex:
    return First.isWhole() && Is({First, Int}, {});
  case Opcode::CheckDivisor:
  case Opcode::AssertDivisor:
  case Opcode::CheckSize:
    return First.isWhole() && Is({First}, {});
  case Opcode::Promote:
    return Is({Int}, {Type::big()});
  case Opcode::Demote:
    return Is({Type::big()}, {Int});
  case Opcode::IsSmall:
    return First.isWhole() && Is({First}, {Type::boolean()});
  case Opcode::FitsWord:
    return Is({Type::big()}, {Type::boolean()});
  case Opcode::Buffer:
    return Is({Int}, {Type::array(Result.Of)}) && Result.element() == Int &&
           O.operand(0)->IsConstant &&
           Range{1, LongestBuffer}.contains(O.operand(0)->Bits);
  case Opcode::NewArray:
    return Is({Int}, {Type::array(Result.Of)});
  case Opcode::ClearArray:
  case Opcode::FreeArray:
    return Is({Type::array(First.Of)}, {});
  case Opcode::Length:
    return Is({Type::array(First.Of)}, {Int});
  case Opcode::Load:
  case Opcode::Store:
  case Opcode::LoadLanes:
  case Opcode::StoreLanes:
    return isWellTypedAccess(O, In, Out);
  case Opcode::CountElements:
  case Opcode::RowAddress:
    return Is({Type::collection()}, {Int});
  case Opcode::LoadElement:
    return IsElement(Result) &&
           (Is({Type::collection(), Int}, {Result}) ||
            (Result != Type::any() &&
             Is({Type::collection(), Int, Int}, {Result})));
  case Opcode::StoreElement:
    return In.size() > 2 && IsElement(In[2]) &&
           (Is({Type::collection(), Int, In[2]}, {}) ||
            (In[2] != Type::any() &&
             Is({Type::collection(), Int, In[2], Int}, {})));
  case Opcode::LoadArray:
    return Is({Type::array()}, {Type::array(Result.Of)});
  case Opcode::StoreArray:
    return In.size() == 2 && Is({Type::array(), Type::array(In[1].Of)}, {});
  case Opcode::LoadStrided:
    return Is({Type::array(First.Of), Int, Int}, {Result}) &&
           isIntLanes(Result) && First.Of != Element::String;
  case Opcode::Splat:
    return Is({Type{Result.Kind}}, {Result}) && Result.isVector();
  case Opcode::LaneNumbers:
    return Is({}, {Result}) && isIntLanes(Result);
  case Opcode::OrHalves:
    return Is({First}, {First.withLanes(First.Lanes / 2)}) && Result.isVector();
  case Opcode::Lane:
    return First.isVector() && Is({First, Int}, {Type{First.Kind}});
  case Opcode::StridedLanes:
    return Result.isVector() &&
           Is({First, Int}, {First.withLanes(Result.Lanes)}) &&
           endsInConstantBelow(O, First.Lanes / Result.Lanes);
  case Opcode::FirstLane:
    return First.isVector() && Is({First.mask()}, {Int});
  case Opcode::ReduceAdd:
  case Opcode::ReduceMin:
  case Opcode::ReduceMax:
  case Opcode::ReduceAnd:
  case Opcode::ReduceOr:
  case Opcode::ReduceXor:
    return First.isVector() && Is({First}, {Type{First.Kind}});
  case Opcode::Call:
    return Is(typesOf(O.Callee->Parameters), noneOr(O.Callee->result()));
  case Opcode::Runtime:
    return Is(infoOf(O.Routine).Parameters, noneOr(infoOf(O.Routine).Result));
  case Opcode::Box:
    return endsInConstantBelow(O, M.Kinds.size()) &&
           Is({M.Kinds[O.operand(1)->Bits].Payload, Int}, {Type::any()});
  case Opcode::Unbox:
    return endsInConstantBelow(O, M.Kinds.size()) &&
           Is({Type::any(), Int}, {M.Kinds[O.operand(1)->Bits].Payload});
  case Opcode::HasKind:
    return endsInConstantBelow(O, kindBit(M.Kinds.size())) &&
           Is({Type::any(), Int}, {Type::boolean()});
  case Opcode::Retain:
  case Opcode::Release:
    return Is({First}, {}) && First.isCounted();
  case Opcode::Get:
    return Is({}, {O.Var->type()});
  case Opcode::Set:
    return Is({O.Var->type()}, {});
  case Opcode::If:
    return In == Types{Type::boolean()} && O.Regions.size() == 2;
  case Opcode::Block:
  case Opcode::Loop:
    return In == typesOf(O.Carried) && O.Regions.size() == 1;
  case Opcode::Leave:
    return In == typesOf(O.Target->Results);
  case Opcode::Repeat:
    return In == typesOf(O.Target->Carried);
  case Opcode::Return:
    return In == noneOr(F.result());
  case Opcode::CheckStack:
  case Opcode::Unreachable:
    return Is({}, {});
  default:
    llvm_unreachable("an operation has no typing rule");
  }
}

std::string signatureOf(const Op &O) {
  auto List = [](ArrayRef<Value *> Vs) {
    auto Spell = [](Value *V) { return V->Ty.spelling(); };
    return "(" + join(to_vector(map_range(Vs, Spell)), ", ") + ")";
  };
  return List(O.Operands) + " -> " + List(O.Results);
}

} // namespace lilac::core
