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

core::Type lowerType(Type Ty) {
  switch (Ty) {
  case Type::Void:
    return core::Type::none();
  case Type::Int:
    return core::Type::integer();
  case Type::Bool:
    return core::Type::boolean();
  case Type::Array:
    return core::Type::array();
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

/// An array of the arguments from number `First` on.
static Value *remainingArguments(Builder &B, Value *First, Value *Usage) {
  Value *Left = B.arithmetic(Opcode::Sub, B.runtime(Service::argumentCount),
                             First, Overflow::Never);
  Value *Count = B.binary(Opcode::Max, Left, B.integer(0));
  Value *Array = B.newArray(Count);
  B.loop(B.integer(0), [&](core::Op *Loop) {
    Value *Index = Loop->Carried.front();
    B.leaveUnless(B.compare(core::Comparison::Less, Index, Count), Loop);
    Value *Number = B.arithmetic(Opcode::Add, Index, First, Overflow::Never);
    B.store(Array, Index, B.runtime(Service::argumentInt, {Number, Usage}));
    B.repeat(Loop,
             B.arithmetic(Opcode::Add, Index, B.integer(1), Overflow::Never));
  });
  return Array;
}

static core::Values mainArguments(Builder &B, const Function &Main) {
  Value *Usage = B.text(usage(Main));
  core::Values Arguments;
  auto Next = [&] { return B.integer(static_cast<int64_t>(Arguments.size())); };
  for (const Variable &Parameter : Main.Parameters) {
    if (Parameter.Ty == Type::Array) {
      Arguments.push_back(remainingArguments(B, Next(), Usage));
      return Arguments;
    }
    Arguments.push_back(B.runtime(Parameter.Ty == Type::Int
                                      ? Service::argumentInt
                                      : Service::argumentBool,
                                  {Next(), Usage}));
  }
  B.runtime(Service::limitArguments, {Next(), Usage});
  return Arguments;
}

static void addEntry(core::Module &M, const Function &Main,
                     core::Function *Lowered) {
  M.Entry = M.addFunction("entry", core::Type::integer(), Main.Loc);
  core::define(M, *M.Entry, [&](Builder &B) {
    Value *Result = B.call(Lowered, mainArguments(B, Main));
    if (Main.Result == Type::Bool)
      Result = B.convert(B.invert(Result), core::Type::integer());
    B.ret(Result ? Result : B.integer(0));
  });
}

std::unique_ptr<core::Module> lower(const Program &Tree,
                                    const LanguageOptions &Options) {
  auto M = std::make_unique<core::Module>();
  FunctionMap Functions;
  for (const Function *F : Tree.Functions) {
    core::Function *Lowered =
        M->addFunction(F->Name, lowerType(F->Result), F->Loc);
    for (const Variable &Parameter : F->Parameters)
      M->addParameter(*Lowered, Parameter.Name, lowerType(Parameter.Ty));
    Functions[F] = Lowered;
  }
  const Overflow Mode = Options.WrapOverflow ? Overflow::Wrap : Overflow::Trap;
  for (const Function *F : Tree.Functions)
    core::define(*M, *Functions[F], [&](Builder &B) {
      FunctionLowering(B, Functions, Mode).function(*F);
    });
  const Function *Main =
      *find_if(Tree.Functions, std::mem_fn(&Function::isMain));
  addEntry(*M, *Main, Functions[Main]);
  return M;
}

} // namespace lilac::little
