// Checks that Core is well formed.

#include "lilac/Core/Verifier.h"

#include "lilac/Core/Printer.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Twine.h"

using namespace llvm;

namespace lilac::core {
namespace {

class Verifier {
public:
  Verifier(const Module &M, const Function &F,
           const DenseSet<const Function *> &Functions, raw_ostream &Out)
      : M(M), F(F), Functions(Functions), Out(Out) {}

  bool run() {
    Visible.insert_range(F.Parameters);
    region(F.Body, nullptr);
    return IsSound;
  }

private:
  void require(bool Holds, const Op &O, StringRef Rule);
  void define(ArrayRef<Value *> Defined, const Op &O);
  void region(const Region &R, const Op *Owner);
  void operation(const Op &O, const Op *Owner);
  bool isWellTyped(const Op &O) const;
  Type payloadOf(const Op &O) const {
    return M.Kinds[O.operand(1)->Bits].Payload;
  }

  const Module &M;
  const Function &F;
  const DenseSet<const Function *> &Functions;
  raw_ostream &Out;
  DenseSet<const Value *> Visible;
  DenseSet<const Op *> Enclosing;
  bool IsSound = true;
};

using Types = SmallVector<Type, 4>;

} // namespace

static Types typesOf(ArrayRef<Value *> Vs) {
  return Types(map_range(Vs, [](Value *V) { return V->Ty; }));
}

static Types noneOr(Type T) {
  return T.is(TypeKind::Void) ? Types() : Types{T};
}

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
  return Moved.isVector() && (In.size() == Needed || In.back() == Moved.mask());
}

bool Verifier::isWellTyped(const Op &O) const {
  Types In = typesOf(O.Operands);
  Types Out = typesOf(O.Results);
  auto Is = [&](const Types &Takes, const Types &Gives) {
    return In == Takes && Out == Gives;
  };
  Type Int = Type::integer();
  Type Real = Type::real();
  Type First = In.empty() ? Type::none() : In.front();
  Type Result = Out.empty() ? Type::none() : Out.front();
  switch (O.Code) {
  case Opcode::Neg:
  case Opcode::Not:
  case Opcode::BitWidth:
  case Opcode::Reverse:
    return Is({First}, {First});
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
    return In.size() == 1 && First.Lanes == Result.Lanes;
  case Opcode::Equal:
  case Opcode::NotEqual:
  case Opcode::Less:
  case Opcode::LessEqual:
  case Opcode::Below:
  case Opcode::AddOverflows:
  case Opcode::SubOverflows:
  case Opcode::MulOverflows:
    return Is({First, First}, {First.mask()});
  case Opcode::SameArray:
    return In.size() == 2 && First.is(TypeKind::Array) &&
           In[1].is(TypeKind::Array) && Result == Type::boolean();
  case Opcode::Assert:
    return Is({Type::boolean(), Type::text()}, {});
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
  case Opcode::LoadStrided:
    return Is({Type::array(First.Of), Int, Int}, {Result}) && Result.isVector();
  case Opcode::Splat:
    return In.size() == 1 && !First.isVector() && Result.isVector();
  case Opcode::LaneNumbers:
    return In.empty() && Result.isVector();
  case Opcode::OrHalves:
    return Is({First}, {First.withLanes(First.Lanes / 2)});
  case Opcode::Lane:
    return Is({First, Int}, {Type{First.Kind}});
  case Opcode::ReduceAdd:
  case Opcode::ReduceMin:
  case Opcode::ReduceMax:
  case Opcode::ReduceAnd:
  case Opcode::ReduceOr:
    return First.isVector() && Is({First}, {Type{First.Kind}});
  case Opcode::Call:
    return Is(typesOf(O.Callee->Parameters), noneOr(O.Callee->result()));
  case Opcode::Runtime:
    return Is(infoOf(O.Routine).Parameters, noneOr(infoOf(O.Routine).Result));
  case Opcode::Box:
    return Is({payloadOf(O), Int}, {Type::any()});
  case Opcode::Unbox:
    return Is({Type::any(), Int}, {payloadOf(O)});
  case Opcode::HasKind:
    return Is({Type::any(), Int}, {Type::boolean()});
  case Opcode::Retain:
  case Opcode::Release:
    return Is({First}, {});
  case Opcode::Get:
    return M.isInMemory(*O.Var) && Is({}, {O.Var->type()});
  case Opcode::Set:
    return M.isInMemory(*O.Var) && Is({O.Var->type()}, {});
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
    return Is({First, First}, {First});
  }
}

void Verifier::require(bool Holds, const Op &O, StringRef Rule) {
  if (Holds)
    return;
  Out << "in @" << F.Name << ", '" << spellingOf(O.Code) << "' " << Rule
      << '\n';
  IsSound = false;
}

void Verifier::define(ArrayRef<Value *> Defined, const Op &O) {
  for (Value *V : Defined)
    require(V->Def == &O && Visible.insert(V).second, O,
            "defines a value that is not its own");
}

void Verifier::operation(const Op &O, const Op *Owner) {
  for (Value *V : O.Operands)
    require(V->IsConstant || Visible.contains(V), O,
            "uses a value that is not in scope");
  if (O.is(Opcode::Leave))
    require(Enclosing.contains(O.Target), O, "is outside its target");
  if (O.is(Opcode::Repeat))
    require(O.Target == Owner && Owner->is(Opcode::Loop), O,
            "does not end the body of its loop");
  if (O.is(Opcode::Call))
    require(Functions.contains(O.Callee), O, "calls outside the module");
  require(isWellTyped(O), O, "has the wrong types");

  define(O.Carried, O);
  Enclosing.insert(&O);
  for (const Region &Inner : O.Regions) {
    require(!Inner.empty(), O, "has an empty region");
    region(Inner, &O);
  }
  Enclosing.erase(&O);
  for (Value *V : O.Carried)
    Visible.erase(V);
  define(O.Results, O);
}

void Verifier::region(const Region &R, const Op *Owner) {
  for (const Op *O : R) {
    require(O->is(OpClass::Jump) == (O == R.back()), *O,
            "breaks the rule that one jump ends a region");
    operation(*O, Owner);
  }
  for (const Op *O : R)
    for (Value *V : O->Results)
      Visible.erase(V);
}

bool verify(const Module &M, raw_ostream &Out) {
  DenseSet<const Function *> Functions(M.Functions.begin(), M.Functions.end());
  return all_of(M.Functions, [&](const Function *F) {
    if (Verifier(M, *F, Functions, Out).run())
      return true;
    print(*F, Out);
    return false;
  });
}

} // namespace lilac::core
