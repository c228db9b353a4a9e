// Memoises a pure function that calls itself more than once:
//
//   f(n) { <body> }   =>   f(n) { if (n in table) return table[n]
//                                 r := <body>; table[n] := r; return r }
//
// A function that only computes or traps gives the same answer twice, and a
// trap ends the program, so a cached result is as good as a call. The table is
// a small direct-mapped cache. Of unbounded ints it holds only small ones.
//
// That is a loss if calls do not repeat. So each entry also holds how many
// calls it saves; a hit earns that much credit, a miss costs a little, and when
// the credit runs out, a plain copy of the function takes over for good.

#include "lilac/Core/Builder.h"
#include "lilac/Core/Cloner.h"
#include "lilac/Transform/Interprocedural/Inline.h"
#include "lilac/Transform/Pass.h"
#include "lilac/Transform/Utils/Annotate.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::transform {
using namespace core;
namespace {

/// An entry is the arguments, the result, and the count of calls (0 if empty).
class Memoizer {
public:
  Memoizer(Module &M, Function &F)
      : M(M), F(F), Width(static_cast<int64_t>(F.Parameters.size()) + 2),
        Table(M.addGlobal("memo", Type::array(), F.Loc)),
        Credit(M.addGlobal("memo.credit", Type::integer(), F.Loc)),
        Calls(M.addGlobal("memo.calls", Type::integer(), F.Loc)) {}
  void run();

private:
  void allocate();
  void findEntry(Builder &B);
  Value *field(Builder &B, int64_t Index);
  void setField(Builder &B, int64_t Index, Value *V);
  void returnIfKnown(Builder &B);

  Module &M;
  Function &F;
  int64_t Width;
  Variable *Table;
  Variable *Credit;
  Variable *Calls;
  Value *Entry = nullptr;
  Values Keys;
};

} // namespace

/// Estimates how many calls of `F` one run through a region can make.
static unsigned countCalls(const Region &R, const Function &F) {
  unsigned Most = 0;
  unsigned Count = 0;
  for (const Op *O : R) {
    unsigned Inside = O->Callee == &F;
    for (auto [Arm, Inner] : enumerate(O->Regions)) {
      unsigned Own = countCalls(Inner, F) * (O->is(Opcode::Loop) ? 2 : 1);
      if (O->is(Opcode::If) && !O->comesBackFrom(Arm))
        Most = std::max(Most, Count + Own);
      else
        Inside = std::max(Inside, Own);
    }
    Count = std::min(Count + Inside, 2U);
  }
  return std::max(Most, Count);
}

static bool isWorthRemembering(const Function &F) {
  auto IsWord = [](const Value *V) {
    return V->Ty.isWhole() || V->Ty == Type::boolean() || V->Ty == Type::real();
  };
  return F.Effects.isRepeatable() && IsWord(F.Returned) &&
         F.Parameters.size() <= thresholds::MostMemoParameters &&
         all_of(F.Parameters, IsWord) &&
         sizeOf(F.Body) <= thresholds::LargestMemoized &&
         countCalls(F.Body, F) >= 2;
}

/// To or from the int that the table holds.
static Value *recast(Builder &B, Value *V, Type To) {
  if (V->Ty != Type::real() && To != Type::real())
    return B.convert(V, To);
  return B.emit(Opcode::Reinterpret, To, V)->result();
}

void Memoizer::allocate() {
  Region Start;
  Builder B(M, Start);
  B.at(F.Loc).set(Table,
                  B.newArray(B.integer(Width << thresholds::MemoEntryBits)));
  B.set(Credit, B.integer(thresholds::FirstMemoCredit));
  M.Entry->Body.insert(M.Entry->Body.begin(), Start.begin(), Start.end());
}

void Memoizer::findEntry(Builder &B) {
  constexpr auto Golden = static_cast<int64_t>(0x9E3779B97F4A7C15);
  Value *Hash = B.integer(0);
  for (Value *Parameter : F.Parameters) {
    Value *Key = Keys.emplace_back(recast(B, Parameter, Type::integer()));
    // Small reals differ only in their top bits, which a product would drop.
    if (Parameter->Ty == Type::real())
      Key = B.binary(Opcode::Xor, Key,
                     B.binary(Opcode::ShiftRight, Key, B.integer(32)));
    Hash = B.wrapping(Opcode::Mul, B.wrapping(Opcode::Add, Hash, Key),
                      B.integer(Golden));
  }
  Value *Top = B.binary(Opcode::ShiftRight, Hash,
                        B.integer(64 - thresholds::MemoEntryBits));
  Entry = B.wrapping(Opcode::Mul,
                     B.binary(Opcode::And, Top,
                              B.integer((1 << thresholds::MemoEntryBits) - 1)),
                     B.integer(Width));
}

Value *Memoizer::field(Builder &B, int64_t Index) {
  return B
      .emit(Opcode::Load, Type::integer(),
            {B.get(Table), B.wrapping(Opcode::Add, Entry, B.integer(Index))})
      ->result();
}

void Memoizer::setField(Builder &B, int64_t Index, Value *V) {
  B.emit(Opcode::Store, {},
         {B.get(Table), B.wrapping(Opcode::Add, Entry, B.integer(Index)), V});
}

void Memoizer::returnIfKnown(Builder &B) {
  Value *Saved = field(B, Width - 1);
  Value *IsHit = B.test(Opcode::NotEqual, Saved, B.integer(0));
  for (auto [Index, Key] : enumerate(Keys))
    IsHit = B.binary(Opcode::And, IsHit,
                     B.test(Opcode::Equal, field(B, Index), Key));
  B.ifThen(IsHit, [&] {
    B.set(Calls, B.wrapping(Opcode::Add, B.get(Calls), Saved));
    B.set(Credit, B.binary(Opcode::Min, B.integer(thresholds::MostMemoCredit),
                           B.wrapping(Opcode::Add, B.get(Credit), Saved)));
    B.ret(recast(B, field(B, Width - 2), F.result()));
  });
}

void Memoizer::run() {
  allocate();
  Function *Plain = Cloner(M).clone(F, ".plain");
  walk(Plain->Body,
       [&](Op &O) { O.Callee = O.Callee == &F ? Plain : O.Callee; });

  Region Body;
  Builder B(M, Body);
  Value *IsFutile = B.at(F.Loc).test(Opcode::Less, B.get(Credit), B.integer(0));
  for (Value *V : F.Parameters)
    if (V->Ty == Type::big())
      IsFutile = B.binary(Opcode::Or, IsFutile, B.invert(B.isSmall(V)));
  B.ifThen(IsFutile, [&] { B.ret(B.at({}).call(Plain, F.Parameters)); });
  findEntry(B.at(F.Loc));
  returnIfKnown(B);
  Value *Before = B.get(Calls);
  B.set(Calls, B.wrapping(Opcode::Add, Before, B.integer(1)));
  B.set(Credit, B.wrapping(Opcode::Sub, B.get(Credit),
                           B.integer(thresholds::PriceOfMemoMiss)));
  Value *Result = B.call(&F, F.Parameters);
  inlineCall(M, *Result->Def, F, /*IsRecorded=*/false);
  if (Result->Ty == Type::big())
    B.ifThen(B.isSmall(Result), {}, [&] { B.ret(Result); });
  for (auto [Index, Key] : enumerate(Keys))
    setField(B, Index, Key);
  setField(B, Width - 2, recast(B, Result, Type::integer()));
  setField(B, Width - 1,
           B.binary(Opcode::Min, B.integer(thresholds::MostMemoCredit),
                    B.wrapping(Opcode::Sub, B.get(Calls), Before)));
  B.ret(Result);
  F.Body = std::move(Body);
}

bool memoize(Context &C) {
  unsigned Tables = 0;
  for (Function *F : std::vector(C.M.Functions)) {
    if (Tables == thresholds::MostMemoTables || !isWorthRemembering(*F))
      continue;
    ++Tables;
    C.Remarks.noteFunction(*F,
                           "remembers its results, for as long as that pays");
    Memoizer(C.M, *F).run();
  }
  // Whatever calls such a function now writes its table.
  if (Tables)
    annotate(C.M, analysis::Effects(C.M));
  return Tables > 0;
}

} // namespace lilac::transform
