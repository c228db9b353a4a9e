// Core, the IR that all languages share: typed, structured, and in SSA form.
//
// A function is a region: a list of operations that ends in a jump. `If`,
// `Block` and `Loop` are structures: they hold regions, and end when a `Leave`
// inside them gives their results. A loop's body takes the loop-carried values
// as arguments, in place of phi nodes, and ends in the one `Repeat` that gives
// the next ones. A value is visible after its definition, in its own region and
// those nested in it.

#ifndef LILAC_CORE_IR_H
#define LILAC_CORE_IR_H

#include "lilac/Core/Range.h"
#include "lilac/Core/Type.h"
#include "lilac/Source/Location.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/BitmaskEnum.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/ADT/bit.h"
#include "llvm/Support/Allocator.h"
#include "llvm/Support/StringSaver.h"

#include <vector>

namespace lilac::core {

struct Function;
struct Op;

enum class Opcode : uint8_t {
#define LILAC_OPCODE(Name, ...) Name,
#include "lilac/Core/Opcodes.def"
};

enum class OpClass : uint8_t {
  Pure,
  Arithmetic,
  Check,
  Assertion,
  Reads,
  Acts,
  Structure,
  Jump
};

enum class Speculation : uint8_t { Anywhere, WithTest, InPlace };

OpClass classOf(Opcode Code);
llvm::StringRef spellingOf(Opcode Code);

/// What arithmetic does with a result that does not fit.
enum class Overflow : uint8_t {
  Trap,
  Wrap,
  Never, ///< Proven to fit where the operation stands, and only there.
  /// The same, by an earlier overflow test that leaves the loop. The operation
  /// stays even if its result is unused, since vector code omits that test and
  /// checks the operation itself.
  Tested,
};

/// The runtime's functions; see Runtime/Functions.def.
enum class Service : uint8_t {
#define LILAC_FUNCTION(Name, ...) Name,
#include "lilac/Runtime/Functions.def"
};

enum class ServiceEffect : uint8_t {
  Pure,
  Traps,
  Acts,
  Scans,
  Views,
  Changes,
  Memory,
  Ends
};

struct ServiceInfo {
  llvm::StringRef Name;
  ServiceEffect Effect;
  Type Result;
  bool TakesSite;
  llvm::SmallVector<Type, 4> Parameters; ///< Without the site.
  unsigned Owns; ///< A bit for each parameter whose reference it takes over.

  /// Whether it may end the program, so that its callers must be known.
  bool mayStop() const { return TakesSite || Effect == ServiceEffect::Ends; }
  /// Whether it deals with the world outside the program, and returns.
  bool acts() const {
    return Effect == ServiceEffect::Acts || Effect == ServiceEffect::Scans;
  }
};

const ServiceInfo &infoOf(Service S);

/// A constant, a parameter, a loop-carried value, or an operation's result.
struct Value {
  Type Ty;
  bool IsConstant = false;
  Op *Def = nullptr;     ///< Null for a constant or a parameter.
  int64_t Bits = 0;      ///< Of a constant number or bool, in each lane.
  llvm::StringRef Bytes; ///< A constant text or string.
  llvm::StringRef Name;  ///< The source's name for it, if any.
  Range Known;           ///< What is proven of it, wherever it is visible.
  /// Arrays of different alias classes never share storage. 0 means unknown.
  unsigned AliasClass = 0;

  bool is(int64_t N) const { return IsConstant && Bits == N; }
  double real() const { return llvm::bit_cast<double>(Bits); }
  /// The operation that gives this value, if it has that opcode.
  Op *definedBy(Opcode Code) const;
};

/// Whether two arrays may share storage. Null stands for any array.
inline bool mayAlias(const Value *A, const Value *B) {
  return !A || !B || !A->AliasClass || !B->AliasClass ||
         A->AliasClass == B->AliasClass;
}

using Values = llvm::SmallVector<Value *, 4>;

/// A set of kinds, with a bit for each.
using KindSet = uint32_t;
constexpr KindSet kindBit(unsigned Index) { return KindSet(1) << Index; }

/// How a debugger shows a variable, or each of its elements.
enum class DebugView : uint8_t { Hidden, Plain, Character, Truth };

/// A mutable variable. It starts as the zero of its type, unless it has an
/// address.
struct Variable {
  /// A placeholder value, which has the variable's type, name and proven facts.
  Value *Held;
  Location Loc;
  bool IsGlobal = false;
  unsigned Depth = 0; ///< How many structures enclose its scope.
  /// Where a global of a resident module lives, before and after the run. There
  /// it keeps its type, and is up to date wherever the program may trap.
  uint64_t Address = 0;
  /// Its initial range, and its initial kinds if it is tagged.
  Range InitialRange = Range::exactly(0);
  KindSet InitialKinds = kindBit(0);
  DebugView Shown = DebugView::Hidden;
  /// The source text in which its name is in scope; by default, its function.
  Location Scope = {};

  Type type() const { return Held->Ty; }
};

/// One of the things that a value of type `Any` can be. A front end lists its
/// own, so two kinds may have one type, as a number and a character do.
struct Kind {
  llvm::StringRef Name;
  Type Payload; ///< Neither void nor `Any`.
};

using Region = std::vector<Op *>;

struct Op {
  Opcode Code = Opcode::Unreachable;
  Overflow Mode = Overflow::Never;
  Service Routine = {}; ///< Of a `Runtime`.
  /// A `Call` whose caller does nothing but return its result.
  bool IsTail = false;
  /// A `Loop` that stands for its function's tail calls of itself.
  bool IsFromTailCalls = false;
  /// An `If` whose first region is seldom run.
  bool IsRare = false;
  /// A `Loop` that is not worth transforming, by us or by LLVM.
  bool NoTransform = false;
  /// A `Select` whose condition predicts badly, so it must not become a branch.
  bool Unpredictable = false;
  /// Part of the fallback copy of the program, which runs when the test of
  /// `input-guards` fails.
  bool InFallbackCopy = false;
  /// A `Set` or a `Store` over a value whose reference has been released.
  bool IsReleased = false;
  /// A `Mul` by a power of two, which the source and its trap write as `<<`.
  bool IsShift = false;
  /// A bit for each unbounded operand whose reference it takes over.
  uint8_t Consumed = 0;
  Location Loc;
  /// A range that holds all the operands of arithmetic. Unlike `Value::Known`,
  /// it is valid only at this operation.
  Range OperandRange;
  Values Operands;
  llvm::SmallVector<Value *, 1> Results;
  llvm::SmallVector<Value *, 0> Carried; ///< Of a `Loop`.
  llvm::SmallVector<Region, 0> Regions;
  Op *Target = nullptr; ///< Of a `Leave` or a `Repeat`.
  /// Of a `Call`. One that the source does not have is located nowhere.
  Function *Callee = nullptr;
  /// Of an `If` whose first region traps: the start of that trap's message.
  llvm::StringRef TrapMessage;
  /// Of a checked `Mul`: the way out that its trap names, if not the usual one.
  llvm::StringRef Advice;
  Variable *Var = nullptr; ///< Of a `Get` or a `Set`.

  bool is(Opcode Other) const { return Code == Other; }
  bool is(OpClass Class) const { return classOf(Code) == Class; }
  Value *operand(unsigned Index) const { return Operands[Index]; }
  Value *result() const { return Results.front(); }
  Region &body() { return Regions.front(); }
  const Region &body() const { return Regions.front(); }

  /// Copies the flags that say where a loop came from, to a new version of it.
  void inheritOrigin(const Op &Loop) {
    InFallbackCopy = Loop.InFallbackCopy;
    IsFromTailCalls = Loop.IsFromTailCalls;
  }

  /// Whether it is one of the operations from `RealAdd` through `Truncate`.
  bool involvesReals() const {
    return Opcode::RealAdd <= Code && Code <= Opcode::Truncate;
  }
  /// Whether it may trap, by itself: regions and callees are not looked at.
  bool mayTrap() const;
  /// Whether a second run on the same operands would give the same result and
  /// do nothing else. The first may trap, and a call may read and print as it
  /// does so.
  bool isRepeatable() const;
  /// Whether it may run where the program would not have run it.
  Speculation speculation() const;
  /// Whether it may be dropped when its result is unused.
  bool isRemovable() const;
  /// Whether it is arithmetic on words that needs a test for overflow.
  bool mayOverflow() const;
  bool takesBig() const;
  /// Whether it computes an unbounded int from others.
  bool computesBig() const;
  /// Whether it may build its result in the storage of an operand that dies.
  bool mayReuseOperand() const {
    return computesBig() ||
           (is(Opcode::Runtime) && infoOf(Routine).Owns && !Results.empty());
  }
  /// These two visit each array whose elements it may read, or change, even on
  /// its way to a trap. Null stands for any array.
  void forEachRead(llvm::function_ref<void(Value *)> Visit) const;
  void forEachWritten(llvm::function_ref<void(Value *)> Visit) const;
  /// Whether region `Index` holds nothing but a `Leave` of this operation.
  bool isEmptyArm(unsigned Index) const {
    return Regions[Index].size() == 1 && Regions[Index][0]->Target == this;
  }
  /// Whether any path through region `Index` reaches the code after this one.
  bool comesBackFrom(unsigned Index) const;
};

inline Op *Value::definedBy(Opcode Code) const {
  return Def && Def->is(Code) ? Def : nullptr;
}

enum class Effect : uint8_t {
  None = 0,
  /// These two count the elements and lengths of collections too.
  ReadsArrays = 1,
  WritesArrays = 2,
  ReadsGlobals = 4,
  WritesGlobals = 8,
  Allocates = 16,
  /// Prints, reads input, or otherwise deals with the outside world.
  Interacts = 32,
  All = 63,
  LLVM_MARK_AS_BITMASK_ENUM(Interacts)
};
LLVM_ENABLE_BITMASK_ENUMS_IN_NAMESPACE();

/// What a function may do, with all that it calls. The default is the worst.
struct FunctionEffects {
  /// On any path, those that end in a trap included.
  Effect OnAnyPath = Effect::All;
  /// On the paths that return, which are all that its caller can observe.
  Effect OnReturn = Effect::All;
  /// It may reach arrays other than its arguments, through globals.
  bool FindsArrays = true;

  bool may(Effect E) const { return llvm::to_underlying(OnAnyPath & E); }
  bool mayReturnAfter(Effect E) const {
    return llvm::to_underlying(OnReturn & E);
  }
  /// See `Op::isRepeatable`.
  bool isRepeatable() const { return OnReturn == Effect::None; }
};

struct Function {
  llvm::StringRef Name; ///< Any text; it need not be unique.
  Location Loc;
  Values Parameters;
  /// A placeholder value, which has the result's type and proven facts.
  Value *Returned = nullptr;
  Region Body;
  FunctionEffects Effects;
  /// The front end generated it, so a debugger steps over it.
  bool IsHidden = false;

  Type result() const { return Returned->Ty; }
};

/// A call that the callee's body has replaced. Traps and debuggers still show
/// it.
struct InlinedCall {
  Location Loc; ///< Nowhere, if the source does not have the call.
  llvm::StringRef Callee;
  Location CalleeLoc;
};

/// A whole program. It owns everything in it.
class Module {
public:
  std::vector<Function *> Functions;
  std::vector<Variable *> Globals;
  /// Each comes after the one that it is itself inlined by.
  std::vector<InlinedCall> InlinedCalls;
  /// At most 31. The zero of type `Any` is the zero of the first.
  llvm::SmallVector<Kind, 0> Kinds;
  /// Takes nothing, and gives the exit status as an int.
  Function *Entry = nullptr;
  bool HasBigs = false;
  /// It runs inside the compiler's process, as one entry typed at the console.
  /// So it can be interrupted, and its stores stay visible after a trap.
  bool IsResident = false;
  /// The variables that a debugger shows stay in memory, with their `Get`s and
  /// `Set`s. Such a module is not analysed or optimised.
  bool KeepsVariables = false;
  /// The language has `--int=big`, so a message about overflow may name it.
  bool OffersBigs = false;
  /// `Op::IsTail` has been set, on the program as it was written.
  bool MarksTailCalls = false;
  /// It has its `Retain`s and `Release`s, so no pass may change it any more.
  bool CountsReferences = false;

  /// Whether its kinds are those of Runtime/Interface.h, past the strings.
  bool hasCollections() const;

  Function *addFunction(llvm::StringRef Name, Type Result, Location Loc = {});
  Value *addParameter(Function &F, llvm::StringRef Name, Type Ty);
  Variable *addGlobal(llvm::StringRef Name, Type Ty, Location Loc);

  /// The call that `Loc` was inlined by. There must be one.
  const InlinedCall &inlinedCall(Location Loc) const {
    return InlinedCalls[Loc.InlinedAt - 1];
  }

  bool isInMemory(const Variable &Var) const {
    return Var.IsGlobal || (KeepsVariables && Var.Shown != DebugView::Hidden);
  }

  Value *constant(Type Ty, int64_t Bits);
  Value *integer(int64_t N) { return constant(Type::integer(), N); }
  /// `N` must be small.
  Value *big(int64_t N) { return constant(Type::big(), N); }
  Value *boolean(bool B) { return constant(Type::boolean(), B); }
  Value *real(double X) {
    return constant(Type::real(), llvm::bit_cast<int64_t>(X));
  }
  Value *text(llvm::StringRef Bytes) { return bytes(Type::text(), Bytes); }
  Value *string(llvm::StringRef Bytes) {
    return Bytes.empty() ? zero(Type::string()) : bytes(Type::string(), Bytes);
  }
  /// 0, false, or an empty array or string.
  Value *zero(Type Ty) { return constant(Ty, 0); }

  Op *makeOp(Opcode Code, Location Loc, llvm::ArrayRef<Value *> Operands = {});
  Value *makeValue(Type Ty, Op *Def, llvm::StringRef Name = {});
  Value *addResult(Op &O, Type Ty, llvm::StringRef Name = {});
  Variable *makeVariable(Type Ty, llvm::StringRef Name, Location Loc);
  /// A copy of `Text` that lives as long as the module.
  llvm::StringRef save(const llvm::Twine &Text) { return Saver.save(Text); }

private:
  Value *bytes(Type Ty, llvm::StringRef Bytes);

  llvm::BumpPtrAllocator Arena;
  llvm::UniqueStringSaver Saver{Arena};
  llvm::SpecificBumpPtrAllocator<Op> OpArena;
  llvm::SpecificBumpPtrAllocator<Function> FunctionArena;
  /// The hash of a signed word ignores its upper half, in which reals differ.
  llvm::DenseMap<std::pair<unsigned, uint64_t>, Value *> Constants;
  llvm::DenseMap<std::pair<const char *, TypeKind>, Value *> Texts;
};

/// Visits each operation of a region, and then those nested in it.
void walk(llvm::ArrayRef<Op *> Ops, llvm::function_ref<void(Op &)> Visit);
/// Whether the program ends, or runs for ever, once it enters a region.
bool isDeadEnd(const Region &R);
/// The number of operations in a region, nested ones included. Assertions do
/// not count, so that an audit meets the same budgets.
unsigned sizeOf(const Region &R);

} // namespace lilac::core

#endif // LILAC_CORE_IR_H
