// Versions the whole program, for inputs that are small and not negative:
//
//   read n; <rest>   =>   read n; if (0 <= n < 2^31) <copy> else <rest>
//
// A program typically reads a few sizes and seeds, and all else follows from
// them. If they may be any int, range analysis proves little. So once they are
// read, one test chooses between two copies of the rest of the program, each
// with functions and globals of its own. Both copies mean the same; in the
// guarded one, the analysis knows more. The other is the fallback copy.
//
// If the first inputs only count test cases, the split is in the loop over
// those, after the inputs of each.
//
// Likewise, a tagged input that the program computes with is tested once to be
// a number, and in that copy it needs no tag.

#include "lilac/Analysis/CallGraph.h"
#include "lilac/Analysis/Kinds.h"
#include "lilac/Core/Builder.h"
#include "lilac/Core/Cloner.h"
#include "lilac/Core/Flows.h"
#include "lilac/Core/Folding.h"
#include "lilac/Transform/Pass.h"

#include "llvm/ADT/EquivalenceClasses.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
namespace {

constexpr Range Small = Range::ofUnsignedBits(thresholds::InputBits);

class Splitter {
public:
  explicit Splitter(Context &C) : C(C), M(C.M) { expectNumbers(); }
  /// Returns whether it found a point at which to split, and did so.
  bool search(Region &R);

private:
  void expectNumbers();
  bool searchCases(Op &Loop);
  void split(Region &R, size_t At);
  Value *precompute(Builder &B, Value *V, unsigned Depth = 0);
  void guard(Builder &B, Op *Otherwise, ArrayRef<Op *> Rest);
  Region copyProgram(Builder &B, ArrayRef<Op *> Rest);

  Context &C;
  Module &M;
  Values Inputs;
  /// The kind that a tagged value most likely has.
  DenseMap<const Value *, unsigned> Expected;
  /// What is computed ahead of the test, and its range if the test passes.
  DenseMap<Value *, std::pair<Value *, Range>> Precomputed;
};

struct Survey {
  bool Reads = false;
  bool Works = false;
  bool Loops = false;
};

} // namespace

/// What is done on the way to a trap does not count.
static void survey(const Op &O, Survey &Found) {
  Found.Reads |=
      O.is(Opcode::Runtime) && !O.Results.empty() && infoOf(O.Routine).acts();
  Found.Works |=
      O.is(Opcode::NewArray) || O.is(Opcode::Store) || O.is(Opcode::Call);
  Found.Loops |= O.is(Opcode::Loop);
  for (const Region &Inner :
       ArrayRef(O.Regions).drop_front(!O.TrapMessage.empty()))
    for (const Op *Nested : Inner)
      survey(*Nested, Found);
}

/// Whether `If` dispatches on the kinds of values, and neither arm traps.
static bool choosesByKinds(const Op &If) {
  return If.is(Opcode::If) && analysis::testsKinds(If.operand(0)) &&
         none_of(If.Regions, isDeadEnd);
}

/// Finds the `Unbox`es that feed arithmetic on reals. Inside a dispatch on
/// kinds, an operation whose operands are all unboxed is no evidence: it is
/// just the numeric case of, say, a `+` that also joins strings.
static void findNumbers(const Region &R, bool InChoice,
                        SmallVectorImpl<const Op *> &Unboxed) {
  auto IsUnboxed = [](Value *V) { return V->definedBy(Opcode::Unbox); };
  for (const Op *O : R) {
    if (O->involvesReals() && !(InChoice && all_of(O->Operands, IsUnboxed)))
      for (Value *V : make_filter_range(O->Operands, IsUnboxed))
        Unboxed.push_back(V->Def);
    bool Chooses = InChoice || choosesByKinds(*O);
    for (const Region &Inner : O->Regions)
      findNumbers(Inner, Chooses, Unboxed);
  }
}

/// A tagged value is expected to be a number if copies connect it to such an
/// `Unbox`.
void Splitter::expectNumbers() {
  EquivalenceClasses<const Value *> Related;
  SmallVector<const Op *> Unboxed;
  for (const Function *F : M.Functions) {
    forEachFlow(*F, [&](Value *From, Value *To) {
      if (To->Ty == Type::any() && !From->IsConstant)
        Related.unionSets(From, To);
    });
    findNumbers(F->Body, false, Unboxed);
  }
  for (const Op *Unbox : Unboxed) {
    Related.insert(Unbox->operand(0));
    if (!Expected.contains(Unbox->operand(0)))
      for (const Value *V : Related.members(Unbox->operand(0)))
        Expected[V] = Unbox->operand(1)->Bits;
  }
}

/// Computes `V` early, if it comes from the inputs by steps that cannot fail.
Value *Splitter::precompute(Builder &B, Value *V, unsigned Depth) {
  if (V->IsConstant)
    Precomputed[V] = {V, V->Known};
  if (auto Found = Precomputed.find(V); Found != Precomputed.end())
    return Found->second.first;
  Op *O = V->Def;
  if (V->definedBy(Opcode::Demote)) {
    Value *Big = precompute(B, O->operand(0), Depth);
    if (!Big || !Precomputed[O->operand(0)].second.within(Range::word()))
      return nullptr;
    Range Known = Precomputed[O->operand(0)].second;
    return (Precomputed[V] = {B.convert(Big, V->Ty), Known}).first;
  }
  if (!O || Depth == thresholds::SizeDepth ||
      !(O->is(Opcode::Add) || O->is(Opcode::Sub) || O->is(Opcode::Mul)))
    return nullptr;
  Value *Left = precompute(B, O->operand(0), Depth + 1);
  Value *Right = Left ? precompute(B, O->operand(1), Depth + 1) : nullptr;
  if (!Right)
    return nullptr;
  Outcome Found = evaluate(*O, {Precomputed[O->operand(0)].second,
                                Precomputed[O->operand(1)].second});
  if (!Found.IsSafe)
    return nullptr;
  Value *Early = B.arithmetic(O->Code, Left, Right, Overflow::Never);
  Precomputed[V] = {Early, Found.Result};
  return Early;
}

/// The sizes of arrays are tested too, so that their indexes fit 32 bits.
void Splitter::guard(Builder &B, Op *Otherwise, ArrayRef<Op *> Rest) {
  auto Require = [&](Value *V) {
    if (V->Ty == Type::big()) {
      B.leaveUnless(B.isSmall(V), Otherwise);
      V = B.convert(V, Type::integer());
    }
    Value *Limit = B.integer(static_cast<int64_t>(Small.High) + 1);
    B.leaveUnless(B.test(Opcode::Below, V, Limit), Otherwise);
  };
  for (Value *Input : Inputs) {
    if (Input->Ty == Type::any()) {
      B.leaveUnless(B.hasKind(Input, kindBit(Expected.at(Input))), Otherwise);
      continue;
    }
    Require(Input);
    Precomputed[Input] = {Input, Small};
    C.Remarks.noteAs("input", *Input->Def,
                     "tested once to be " + describe(Small) +
                         "; other remarks are on the code for that case");
  }
  for (Op *O : Rest)
    if (O->is(Opcode::NewArray))
      if (Value *Size = precompute(B, O->operand(0))) {
        Require(Size);
        Precomputed[O->operand(0)].second = Small;
      }
}

/// Copies a global. Big ints are moved: only one copy of each global is
/// released.
static void handOver(Builder &B, Variable *From, Variable *To) {
  B.set(To, B.get(From));
  if (From->type() == Type::big())
    B.set(From, B.zero(Type::big()));
}

/// The code after the guarded copy uses the original globals, so each jump out
/// of the copy first writes them back.
static void handBack(Module &M, Region &Copy,
                     const MapVector<Variable *, Variable *> &Globals) {
  DenseSet<const Op *> Inside;
  SmallVector<Region *> Regions = {&Copy};
  walk(Copy, [&](Op &O) {
    Inside.insert(&O);
    append_range(Regions, make_pointer_range(O.Regions));
  });
  for (Region *R : Regions) {
    Op *Jump = R->back();
    if (!Jump->Target || Inside.contains(Jump->Target))
      continue;
    R->pop_back();
    Builder B(M, *R);
    for (auto [Old, New] : Globals)
      handOver(B.at(Jump->Loc), New, Old);
    B.append(Jump);
  }
}

/// Clears `InFallbackCopy` in the functions that are also called before or
/// after the two copies.
static void unmarkCallees(const Region &R) {
  walk(R, [](Op &O) {
    if (O.InFallbackCopy || !O.Callee ||
        !O.Callee->Body.front()->InFallbackCopy)
      return;
    walk(O.Callee->Body, [](Op &Inner) { Inner.InFallbackCopy = false; });
    unmarkCallees(O.Callee->Body);
  });
}

/// Gives a copy of `Rest` that uses copies of all functions and globals.
Region Splitter::copyProgram(Builder &B, ArrayRef<Op *> Rest) {
  Cloner Copies(M);
  MapVector<Variable *, Variable *> Globals;
  for (Variable *Old : std::vector(M.Globals)) {
    Globals[Old] = M.addGlobal(Old->Held->Name, Old->type(), Old->Loc);
    Globals[Old]->Address = Old->Address;
    Globals[Old]->InitialRange = Old->InitialRange;
    Globals[Old]->InitialKinds = Old->InitialKinds;
    handOver(B, Old, Globals[Old]);
  }
  DenseMap<Function *, Function *> Functions;
  for (Function *Old : std::vector(M.Functions))
    if (Old != M.Entry)
      Functions[Old] = Copies.clone(*Old, ".small");
  auto Redirect = [&](Op &O) {
    O.Callee = Functions.lookup(O.Callee);
    O.Var = Globals.lookup(O.Var);
  };
  auto MarkFallback = [](Op &O) { O.InFallbackCopy = true; };
  for (auto [Old, New] : Functions) {
    walk(New->Body, Redirect);
    walk(Old->Body, MarkFallback);
  }
  Region Copy = Copies.clone(Rest);
  walk(Copy, Redirect);
  walk(Rest, MarkFallback);
  handBack(M, Copy, Globals);
  // Reuse the sizes that the guard computed, since it bounds only those.
  for (Op *O : Rest)
    if (O->is(Opcode::NewArray) && Precomputed.contains(O->operand(0)))
      Copies[O]->Operands[0] = Precomputed[O->operand(0)].first;
  return Copy;
}

void Splitter::split(Region &R, size_t At) {
  Region Rest(R.begin() + At, R.end());
  R.resize(At);
  Builder B(M, R);
  // A loop has one back edge, so both copies leave a block to reach it.
  if (Op *Repeat = Rest.back(); Repeat->is(Opcode::Repeat)) {
    Op *Both = B.at(Repeat->Loc).block([&](Op *Self) {
      for (Op *O : drop_end(Rest))
        B.append(O);
      B.leave(Self, Repeat->Operands);
    });
    B.repeat(Repeat->Target, Both->Results);
    split(Both->body(), 0);
    return;
  }
  B.at(Rest.front()->Loc).block([&](Op *Otherwise) {
    guard(B, Otherwise, Rest);
    for (Op *O : copyProgram(B, Rest))
      B.append(O);
  });
  append_range(R, Rest);
  unmarkCallees(M.Entry->Body);
}

/// Splits within a loop over test cases: one that reads before it runs a loop
/// or a call, and in which the inputs so far only decide the exit.
bool Splitter::searchCases(Op &Loop) {
  bool IsLong = false;
  bool UsesInputs = false;
  walk(Loop.body(), [&](Op &O) {
    Survey Found;
    if (O.is(Opcode::Loop) || O.is(Opcode::Call))
      survey(O, Found);
    IsLong |= Found.Works || (Found.Loops && !Found.Reads);
    UsesInputs |= !O.is(OpClass::Pure) && any_of(O.Operands, [&](Value *V) {
      return is_contained(Inputs, V);
    });
  });
  if (!IsLong || UsesInputs)
    return false;
  Values Earlier = std::exchange(Inputs, {});
  if (search(Loop.body()))
    return true;
  Inputs = Earlier;
  return false;
}

bool Splitter::search(Region &R) {
  size_t AfterInputs = 0;
  for (auto [Index, O] : enumerate(R)) {
    Survey Found;
    survey(*O, Found);
    bool Works = Found.Works || (Found.Loops && !Found.Reads);
    if (Found.Reads && O->is(Opcode::Loop) && searchCases(*O))
      return true;
    if (Works && !Inputs.empty()) {
      split(R, AfterInputs);
      return true;
    }
    if (Works && Found.Reads && !O->is(Opcode::Loop))
      return any_of(O->Regions, [&](Region &Inner) {
        Inputs.clear();
        return search(Inner);
      });
    if (Found.Reads && !Works) {
      copy_if(O->Results, std::back_inserter(Inputs),
              [](Value *V) { return V->Ty.isWhole(); });
      AfterInputs = Index + 1;
    }
    if (Works || AfterInputs == 0)
      continue;
    for (Value *V : O->Results)
      if (O->is(OpClass::Structure) && Expected.contains(V)) {
        Inputs.push_back(V);
        AfterInputs = Index + 1;
      }
  }
  return false;
}

bool guardInputs(Context &C) {
  unsigned Size = 0;
  bool Repeats = C.M.Functions.size() > 1;
  for (const Function *F : C.M.Functions)
    walk(F->Body, [&](Op &O) {
      ++Size;
      Repeats |= O.is(Opcode::Loop);
    });
  return Repeats && Size <= thresholds::LargestSplitProgram &&
         Splitter(C).search(C.M.Entry->Body);
}

} // namespace lilac::transform
