// Translates a program to a Core module, and adds the entry: a function that
// turns the command line into the arguments of `main`, and its result into the
// exit status.

#include "FunctionLowering.h"
#include "Passes.h"
#include "lilac/Source/LanguageOptions.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace lilac::little {

using core::Builder;
using core::Opcode;
using core::Overflow;
using core::Service;
using core::Value;

core::Type ProgramLowering::lowerType(Type Ty) const {
  switch (Ty) {
  case Type::Void:
    return core::Type::none();
  case Type::Int:
    return Int;
  case Type::Bool:
    return core::Type::boolean();
  case Type::Array:
    return core::Type::array(Int == core::Type::big() ? core::Element::Big
                                                      : core::Element::I64);
  case Type::Invalid:
    break;
  }
  llvm_unreachable("a program with errors is not lowered");
}

/// The parameters as a usage message shows them: `[n] [rest...]`.
static std::string usage(const Function &Main) {
  SmallVector<std::string> Words;
  for (const Variable &Parameter : Main.Parameters)
    Words.push_back(
        ("[" + Parameter.Name + (Parameter.Ty == Type::Array ? "...]" : "]"))
            .str());
  return join(Words, " ");
}

static Service intArgument(const Builder &B) {
  return B.module().HasBigs ? Service::argumentBig : Service::argumentInt;
}

/// An array of the arguments from number `First` on.
static Value *remainingArguments(Builder &B, core::Type Ty, Value *First,
                                 Value *Usage) {
  Value *Left = B.arithmetic(Opcode::Sub, B.runtime(Service::argumentCount),
                             First, Overflow::Never);
  Value *Count = B.binary(Opcode::Max, Left, B.integer(0));
  Value *Array = B.newArray(Count, Ty.Of);
  B.loop(B.integer(0), [&](core::Op *Loop) {
    Value *Index = Loop->Carried.front();
    B.leaveUnless(B.compare(core::Comparison::Less, Index, Count), Loop);
    Value *Number = B.arithmetic(Opcode::Add, Index, First, Overflow::Never);
    B.store(Array, Index, B.runtime(intArgument(B), {Number, Usage}));
    B.repeat(Loop,
             B.arithmetic(Opcode::Add, Index, B.integer(1), Overflow::Never));
  });
  return Array;
}

static core::Values mainArguments(Builder &B, const ProgramLowering &Whole,
                                  const Function &Main) {
  Value *Usage = B.text(usage(Main));
  core::Values Arguments;
  auto Next = [&] { return B.integer(static_cast<int64_t>(Arguments.size())); };
  for (const Variable &Parameter : Main.Parameters) {
    if (Parameter.Ty == Type::Array) {
      Arguments.push_back(
          remainingArguments(B, Whole.lowerType(Type::Array), Next(), Usage));
      return Arguments;
    }
    Arguments.push_back(B.runtime(
        Parameter.Ty == Type::Int ? intArgument(B) : Service::argumentBool,
        {Next(), Usage}));
  }
  B.runtime(Service::limitArguments, {Next(), Usage});
  return Arguments;
}

static Value *exitStatus(Builder &B, Value *Result) {
  if (!Result)
    return B.integer(0);
  if (Result->Ty == core::Type::boolean())
    Result = B.invert(Result);
  else if (Result->Ty == core::Type::big())
    Result = B.binary(Opcode::And, Result, B.whole(Result->Ty, UINT8_MAX));
  return B.convert(Result, core::Type::integer());
}

static void addEntry(core::Module &M, const ProgramLowering &Whole,
                     const Function &Main) {
  M.Entry = M.addFunction("entry", core::Type::integer(), Main.Loc);
  M.Entry->IsHidden = true;
  core::define(M, *M.Entry, [&](Builder &B) {
    for (auto [Digits, Home] : Whole.Literals)
      B.set(Home, B.at(Home->Loc).runtime(Service::parseBig, B.text(Digits)));
    core::Values Arguments = mainArguments(B.at(Main.Loc), Whole, Main);
    Value *Result = B.at({}).call(Whole.Functions.lookup(&Main), Arguments);
    B.at(Main.Loc);
    // No unbounded int outlives the program, so a test can count them.
    for (Value *V : Arguments)
      if (V->Ty == core::Type::array(core::Element::Big))
        B.freeArray(V);
    for (core::Variable *Home : make_second_range(Whole.Literals))
      B.set(Home, B.zero(Whole.Int));
    B.ret(exitStatus(B, Result));
  });
}

std::unique_ptr<core::Module> lower(const Program &Tree,
                                    const LanguageOptions &Options) {
  auto M = std::make_unique<core::Module>();
  M->KeepsVariables = Options.KeepsVariables;
  M->HasBigs = Options.BigInts;
  M->OffersBigs = true;
  ProgramLowering Whole;
  Whole.Int = Options.BigInts ? core::Type::big() : core::Type::integer();
  Whole.Mode = Options.BigInts        ? Overflow::Never
               : Options.WrapOverflow ? Overflow::Wrap
                                      : Overflow::Trap;
  for (const Function *F : Tree.Functions) {
    core::Function *Lowered =
        M->addFunction(F->Name, Whole.lowerType(F->Result), F->Loc);
    for (const Variable &Parameter : F->Parameters)
      M->addParameter(*Lowered, Parameter.Name, Whole.lowerType(Parameter.Ty));
    Whole.Functions[F] = Lowered;
  }
  for (const Function *F : Tree.Functions)
    core::define(*M, *Whole.Functions[F],
                 [&](Builder &B) { FunctionLowering(B, Whole).function(*F); });
  addEntry(*M, Whole,
           **find_if(Tree.Functions, std::mem_fn(&Function::isMain)));
  return M;
}

} // namespace lilac::little
