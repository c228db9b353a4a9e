// Properties of operations, and the module that owns them.

#include "lilac/Core/IR.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/ADT/Twine.h"

using namespace llvm;

namespace lilac::core {

OpClass classOf(Opcode Code) {
  static constexpr OpClass Classes[] = {
#define LILAC_OPCODE(Name, Spelling, Class, Moves) OpClass::Class,
#include "lilac/Core/Opcodes.def"
  };
  return Classes[static_cast<unsigned>(Code)];
}

StringRef spellingOf(Opcode Code) {
  static constexpr const char *Spellings[] = {
#define LILAC_OPCODE(Name, Spelling, ...) Spelling,
#include "lilac/Core/Opcodes.def"
  };
  return Spellings[static_cast<unsigned>(Code)];
}

/// The runtime's names for types, as Core sees them.
namespace signature {
struct Parameter {
  constexpr Parameter(Type Ty, bool IsOwned = false)
      : Ty(Ty), IsOwned(IsOwned) {}
  Type Ty;
  bool IsOwned;
};

constexpr Type Void = Type::none();
constexpr Type Bool = Type::boolean();
constexpr Type Int = Type::integer();
constexpr Type Big = Type::big();
constexpr Type Real = Type::real();
constexpr Type Text = Type::text();
constexpr Type String = Type::string();
constexpr Parameter OwnedString = {String, true};
constexpr Type Collection = Type::collection();
constexpr Parameter OwnedCollection = {Collection, true};
constexpr Type Tagged = Type::any();
constexpr Parameter OwnedTagged = {Tagged, true};
constexpr Type Pointer = Type::array();
constexpr Type ByteArray = Type::array(Element::U8);
constexpr Type Site = Type::none();

static ServiceInfo describe(StringRef Name, ServiceEffect Effect, Type Result,
                            std::initializer_list<Parameter> Takes) {
  ServiceInfo Info{Name, Effect, Result, false, {}, 0};
  for (const Parameter &Taken : Takes) {
    Info.Owns |= unsigned(Taken.IsOwned) << Info.Parameters.size();
    if (Taken.Ty == Site)
      Info.TakesSite = true;
    else
      Info.Parameters.push_back(Taken.Ty);
  }
  return Info;
}
} // namespace signature

const ServiceInfo &infoOf(Service S) {
  using namespace signature;
  static const ServiceInfo Table[] = {
#define LILAC_FUNCTION(Name, Effect, Result, ...)                              \
  describe(#Name, ServiceEffect::Effect, Result, {__VA_ARGS__}),
#include "lilac/Runtime/Functions.def"
  };
  return Table[static_cast<unsigned>(S)];
}

bool Op::mayTrap() const {
  switch (Code) {
  case Opcode::Rem:
    return false;
  case Opcode::Pow:
    return Mode != Overflow::Never;
  case Opcode::Call:
  case Opcode::NewArray:
    return true;
  case Opcode::Runtime:
    return infoOf(Routine).Effect != ServiceEffect::Pure;
  default:
    return is(OpClass::Check) ||
           (is(OpClass::Arithmetic) && Mode == Overflow::Trap);
  }
}

bool Op::mayOverflow() const {
  return is(OpClass::Arithmetic) && !takesBig() &&
         (mayTrap() || Mode == Overflow::Tested);
}

bool Op::takesBig() const {
  return any_of(Operands, [](Value *V) { return V->Ty == Type::big(); });
}

bool Op::computesBig() const {
  return (is(OpClass::Arithmetic) ||
          is_contained({Opcode::And, Opcode::Or, Opcode::Xor,
                        Opcode::ShiftRight, Opcode::PopCount, Opcode::Root},
                       Code)) &&
         takesBig();
}

bool Op::isRepeatable() const {
  if (is(Opcode::Call))
    return Callee->Effects.isRepeatable();
  if (is(Opcode::Runtime))
    return infoOf(Routine).Effect <= ServiceEffect::Traps;
  return is(OpClass::Pure) || is(OpClass::Arithmetic) || is(OpClass::Check);
}

Speculation Op::speculation() const {
  static constexpr Speculation Table[] = {
#define LILAC_OPCODE(Name, Spelling, Class, Moves) Speculation::Moves,
#include "lilac/Core/Opcodes.def"
  };
  // Vector operations are never speculated.
  auto IsVector = [](Value *V) { return V->Ty.isVector(); };
  if (any_of(Operands, IsVector) || any_of(Results, IsVector))
    return Speculation::InPlace;
  // An unbounded int could take memory that the program never needs.
  if (any_of(Results, [](Value *V) { return V->Ty == Type::big(); }) ||
      (is(OpClass::Check) && takesBig()))
    return Speculation::InPlace;
  return Table[static_cast<unsigned>(Code)];
}

bool Op::isRemovable() const {
  return (isRepeatable() || is(OpClass::Reads)) && !mayTrap() &&
         Mode != Overflow::Tested;
}

/// Visits the arrays on which `O` may have the effect, if it is a call.
static void forEachPassed(const Op &O, Effect E,
                          function_ref<void(Value *)> Visit) {
  if (!O.is(Opcode::Call) || !O.Callee->Effects.may(E))
    return;
  if (O.Callee->Effects.FindsArrays)
    Visit(nullptr);
  for (Value *V : O.Operands)
    if (V->Ty.mayBeArray())
      Visit(V);
}

void Op::forEachRead(function_ref<void(Value *)> Visit) const {
  if (is(OpClass::Reads) && !is(Opcode::Get))
    Visit(operand(0));
  forEachPassed(*this, Effect::ReadsArrays, Visit);
}

void Op::forEachWritten(function_ref<void(Value *)> Visit) const {
  if (is(Opcode::Store) || is(Opcode::StoreLanes) || is(Opcode::ClearArray) ||
      is(Opcode::FreeArray) || is(Opcode::StoreArray) ||
      is(Opcode::StoreElement))
    Visit(operand(0));
  forEachPassed(*this, Effect::WritesArrays, Visit);
}

bool Op::comesBackFrom(unsigned Index) const {
  bool ComesBack = Regions[Index].back()->Target == this;
  if (!ComesBack)
    walk(Regions[Index], [&](Op &O) { ComesBack |= O.Target == this; });
  return ComesBack;
}

bool Module::hasCollections() const {
  return any_of(Kinds,
                [](const Kind &K) { return K.Payload == Type::collection(); });
}

Function *Module::addFunction(StringRef Name, Type Result, Location Loc) {
  auto *F = new (FunctionArena.Allocate()) Function;
  F->Name = save(Name);
  F->Loc = Loc;
  F->Returned = makeValue(Result, nullptr);
  Functions.push_back(F);
  return F;
}

Value *Module::addParameter(Function &F, StringRef Name, Type Ty) {
  return F.Parameters.emplace_back(makeValue(Ty, nullptr, save(Name)));
}

Value *Module::constant(Type Ty, int64_t Bits) {
  unsigned Key = static_cast<unsigned>(Ty.Kind) << 16 |
                 static_cast<unsigned>(Ty.Of) << 8 | Ty.Lanes;
  Value *&V = Constants[{Key, Bits}];
  if (!V) {
    V = makeValue(Ty, nullptr);
    V->IsConstant = true;
    V->Bits = Bits;
    if (Ty != Type::real())
      V->Known = Range::exactly(Bits);
  }
  return V;
}

Value *Module::bytes(Type Ty, StringRef Bytes) {
  Bytes = Saver.save(Bytes);
  Value *&V = Texts[{Bytes.data(), Ty.Kind}];
  if (!V) {
    V = makeValue(Ty, nullptr);
    V->IsConstant = true;
    V->Bytes = Bytes;
  }
  return V;
}

Op *Module::makeOp(Opcode Code, Location Loc, ArrayRef<Value *> Operands) {
  auto *O = new (OpArena.Allocate()) Op;
  O->Code = Code;
  O->Loc = Loc;
  O->Operands.assign(Operands.begin(), Operands.end());
  return O;
}

Value *Module::makeValue(Type Ty, Op *Def, StringRef Name) {
  auto *V = new (Arena) Value;
  V->Ty = Ty;
  V->Def = Def;
  V->Name = Name;
  V->Known = Range::of(Ty);
  return V;
}

Value *Module::addResult(Op &O, Type Ty, StringRef Name) {
  return O.Results.emplace_back(makeValue(Ty, &O, Name));
}

Variable *Module::makeVariable(Type Ty, StringRef Name, Location Loc) {
  return new (Arena) Variable{makeValue(Ty, nullptr, save(Name)), Loc};
}

Variable *Module::addGlobal(StringRef Name, Type Ty, Location Loc) {
  Variable *Global = Globals.emplace_back(makeVariable(Ty, Name, Loc));
  Global->IsGlobal = true;
  return Global;
}

void walk(ArrayRef<Op *> Ops, function_ref<void(Op &)> Visit) {
  for (Op *O : Ops) {
    Visit(*O);
    for (const Region &Inner : O->Regions)
      walk(Inner, Visit);
  }
}

bool isDeadEnd(const Region &R) {
  if (!R.back()->is(Opcode::Unreachable))
    return false;
  SmallPtrSet<const Op *, 8> Inside;
  bool GetsOut = false;
  walk(R, [&](Op &O) {
    if (O.is(OpClass::Structure))
      Inside.insert(&O);
    GetsOut |= O.is(Opcode::Return) || (O.Target && !Inside.contains(O.Target));
  });
  return !GetsOut;
}

unsigned sizeOf(const Region &R) {
  unsigned Size = 0;
  walk(R, [&](Op &O) { Size += !O.is(OpClass::Assertion); });
  return Size;
}

} // namespace lilac::core
