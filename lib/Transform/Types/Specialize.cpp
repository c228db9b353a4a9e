// Clones each function for each combination of kinds that it is called with:
//
//   f(x: any) { if (x is number) unbox(x) + 1 else trap }   f(box(2))
//     =>   f.number(x: real) { x + 1 }   f.number(2)
//
// In a clone, a test that the inferred kinds decide is folded, and a value that
// can have only one kind is unboxed. So a tag is left only where a value really
// changes kind. The same goes for the elements of collections. The inferred
// sets cover every run, so no failing test is lost.

#include "lilac/Analysis/Kinds.h"
#include "lilac/Core/Cloner.h"
#include "lilac/Transform/Pass.h"
#include "lilac/Transform/Types/Retype.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/bit.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
using analysis::Instance;
namespace {

class Specializer {
public:
  explicit Specializer(Module &M) : M(M), Facts(analysis::findKinds(M)) {}
  void run();

private:
  std::string suffixOf(const Instance &I) const;
  void settle(Value *Place, KindSet Kinds);
  void region(const Instance &I, const Region &Original, Region &Copy);
  void operation(const Instance &I, const Op &Original, Op &Copy);
  void unboxStores(Region &R);
  bool isElementKind(KindSet Kinds) const {
    return has_single_bit(Kinds) &&
           M.Kinds[countr_zero(Kinds)].Payload != Type::boolean();
  }

  Module &M;
  analysis::KindFacts Facts;
  DenseMap<const Instance *, Function *> Copies;
  DenseMap<Value *, Type> NewTypes;
  DenseMap<const Value *, unsigned> OnlyKinds;
  /// The stores to collections whose elements all have one kind, and that kind.
  DenseMap<const Op *, unsigned> BareStores;
};

} // namespace

std::string Specializer::suffixOf(const Instance &I) const {
  std::string Suffix;
  for (const Value *Parameter : I.F->Parameters) {
    KindSet Kinds = I.kindsOf(Parameter);
    if (Parameter->Ty == Type::any())
      Suffix +=
          "." + (has_single_bit(Kinds) ? M.Kinds[countr_zero(Kinds)].Name.str()
                                       : "any");
  }
  return Suffix;
}

void Specializer::settle(Value *Place, KindSet Kinds) {
  if (Place->Ty != Type::any() || !has_single_bit(Kinds))
    return;
  unsigned Kind = OnlyKinds[Place] = countr_zero(Kinds);
  NewTypes[Place] = M.Kinds[Kind].Payload;
}

void Specializer::operation(const Instance &I, const Op &Original, Op &Copy) {
  if (Copy.Callee)
    Copy.Callee = Copies.at(I.Callees.at(&Original));
  if (Copy.is(Opcode::HasKind)) {
    KindSet Answer = I.kindsOf(Original.result());
    if (has_single_bit(Answer))
      Copy.result()->Known = Range::exactly(Answer == analysis::OnlyTrue);
  }
  if (Copy.is(Opcode::LoadElement) &&
      isElementKind(I.kindsOf(Original.result())))
    settle(Copy.result(), I.kindsOf(Original.result()));
  if (const KindSet Held = I.OfElements.lookup(&Original);
      isElementKind(Held) && Copy.operand(2)->Ty == Type::any())
    BareStores[&Copy] = countr_zero(Held);
  if (!Copy.is(OpClass::Structure))
    return;
  for (auto [Old, New] :
       zip(concat<Value *const>(Original.Carried, Original.Results),
           concat<Value *>(Copy.Carried, Copy.Results)))
    settle(New, I.kindsOf(Old));
  for (auto [Old, New] : zip(Original.Regions, Copy.Regions))
    region(I, Old, New);
  if (Copy.is(Opcode::If))
    for (unsigned Arm : {0, 1})
      if (!I.Reached.contains(Original.Regions[Arm].front()))
        Copy.Operands[0] = M.boolean(Arm == 1);
}

void Specializer::region(const Instance &I, const Region &Original,
                         Region &Copy) {
  for (auto [Index, O] : enumerate(Original)) {
    if (!I.Reached.contains(O)) {
      Copy.resize(Index);
      Copy.push_back(M.makeOp(Opcode::Unreachable, O->Loc));
      return;
    }
    operation(I, *O, *Copy[Index]);
  }
}

void Specializer::unboxStores(Region &R) {
  Region Out;
  Builder B(M, Out);
  for (Op *O : R) {
    for (Region &Inner : O->Regions)
      unboxStores(Inner);
    if (auto Found = BareStores.find(O); Found != BareStores.end())
      O->Operands[2] = B.at(O->Loc).unbox(O->operand(2), Found->second);
    B.append(O);
  }
  R = std::move(Out);
}

void Specializer::run() {
  M.Functions.clear();
  for (const Instance *I : Facts.Instances)
    Copies[I] = Cloner(M).clone(*I->F, suffixOf(*I));
  M.Entry = M.Functions.front();
  for (auto [I, Copy] : zip(Facts.Instances, M.Functions)) {
    for (auto [Old, New] : zip(I->F->Parameters, Copy->Parameters))
      settle(New, I->kindsOf(Old));
    settle(Copy->Returned, I->kindsOf(I->F->Returned));
    region(*I, I->F->Body, Copy->Body);
    if (!BareStores.empty())
      unboxStores(Copy->Body);
  }
  for (const Variable *Global : M.Globals)
    if (!Global->Address)
      settle(Global->Held,
             static_cast<KindSet>(Facts.OfGlobals.lookup(Global->Held)));
  retype(
      M, NewTypes,
      [&](Builder &B, Value *V, const Value *Place) {
        return B.unbox(V, OnlyKinds.at(Place));
      },
      [&](Builder &B, Value *V, const Value *Place) {
        return B.box(V, OnlyKinds.at(Place));
      });
}

bool specialize(Context &C) {
  if (!C.M.Kinds.empty())
    Specializer(C.M).run();
  return !C.M.Kinds.empty();
}

} // namespace lilac::transform
