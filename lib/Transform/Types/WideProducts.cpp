// Takes the remainder of a product of unbounded ints in a double word:
//
//   (a * b + c) % m
//     =>   if (all four fit words) mul-add-rem a, b, c, m else <the original>
//
// The product and the sum have no other use and cannot trap, so they may move
// down to the remainder.

#include "lilac/Core/Builder.h"
#include "lilac/Transform/Pass.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
namespace {

class Fuser {
public:
  Fuser(Context &C, Function &F) : C(C) {
    walk(F.Body, [&](Op &O) {
      for (Value *V : O.Operands)
        ++Uses[V];
    });
  }
  /// Tells whether it has changed anything.
  bool region(Region &R);

private:
  void fuse(Op &Rem, Op &Product, Op *Sum);

  Context &C;
  DenseMap<const Value *, unsigned> Uses;
};

} // namespace

/// `Rem` becomes a block with both ways.
void Fuser::fuse(Op &Rem, Op &Product, Op *Sum) {
  C.Remarks.noteAs("remainder", Rem,
                   "taken in a double word, if its operands fit words");
  Values In = Product.Operands;
  In.push_back(Sum ? Sum->operand(Sum->operand(0) == Product.result())
                   : C.M.big(0));
  In.push_back(Rem.operand(1));
  Region Body;
  Builder B(C.M, Body);
  B.at(Rem.Loc).block([&](Op *Large) {
    Values Words;
    for (Value *V : In) {
      Value *Fits = B.emit(Opcode::FitsWord, Type::boolean(), V)->result();
      B.leaveIf(B.invert(Fits), Large)->IsRare = true;
      Words.push_back(B.convert(V, Type::integer()));
    }
    B.leave(&Rem, B.convert(B.wideRemainder(Words), Type::big()));
  });
  B.append(&Product);
  if (Sum)
    B.append(Sum);
  Op *Original = B.emit(Opcode::Rem, Type::big(), Rem.Operands);
  Original->Mode = std::exchange(Rem.Mode, Overflow::Never);
  Original->OperandRange = std::exchange(Rem.OperandRange, Range::all());
  B.leave(&Rem, Original->result());
  Rem.Code = Opcode::Block;
  Rem.Operands.clear();
  Rem.Regions.push_back(std::move(Body));
}

bool Fuser::region(Region &R) {
  bool Changed = false;
  DenseSet<const Op *> Earlier;
  DenseSet<const Op *> Moved;
  auto Movable = [&](Value *V, Opcode Code) {
    Op *Def = V->definedBy(Code);
    return Earlier.contains(Def) && Uses.lookup(V) == 1 ? Def : nullptr;
  };
  for (Op *O : R) {
    for (Region &Inner : O->Regions)
      Changed |= region(Inner);
    if (O->is(Opcode::Mul) || O->is(Opcode::Add))
      Earlier.insert(O);
    if (!O->is(Opcode::Rem) || !O->takesBig() ||
        O->operand(0)->Known.within(Range::word()))
      continue;
    Op *Sum = Movable(O->operand(0), Opcode::Add);
    Op *Product = nullptr;
    for (Value *V :
         Sum ? ArrayRef(Sum->Operands) : ArrayRef(O->Operands).take_front())
      Product = Product ? Product : Movable(V, Opcode::Mul);
    if (!Product)
      continue;
    Moved.insert(Product);
    Moved.insert(Sum);
    fuse(*O, *Product, Sum);
    Changed = true;
  }
  erase_if(R, [&](Op *O) { return Moved.contains(O); });
  return Changed;
}

bool fuseWideProducts(Context &C) {
  bool Changed = false;
  for (Function *F : C.M.Functions)
    Changed |= Fuser(C, *F).region(F->Body);
  return Changed;
}

} // namespace lilac::transform
