// The state of code generation, for the module and for one function.

#ifndef LILAC_LIB_CODEGEN_EMITTER_H
#define LILAC_LIB_CODEGEN_EMITTER_H

#include "DebugInfo.h"
#include "lilac/Analysis/CallGraph.h"
#include "lilac/CodeGen/CodeGen.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/Module.h"

namespace lilac::codegen {

/// A Core value in registers. An array or a text is a pointer and a length,
/// and a tagged value is a payload and a tag; every other value has one part.
using Parts = llvm::SmallVector<llvm::Value *, 2>;
using PartTypes = llvm::SmallVector<llvm::Type *, 2>;

/// What all functions of a module share.
class ModuleEmitter {
public:
  ModuleEmitter(const core::Module &M, const Sources &Files, llvm::Module &Out,
                const Options &Opts)
      : Files(Files), Out(Out), Opts(Opts), Calls(M),
        Debug(M, Files, Out, Opts.Debug) {}

  void emit(const core::Module &M);

  llvm::LLVMContext &context() const { return Out.getContext(); }
  const Options &options() const { return Opts; }
  const analysis::CallGraph &calls() const { return Calls; }
  /// The int that is as wide as a pointer.
  llvm::Type *addressType() const {
    return llvm::Type::getIntNTy(context(), Opts.Target.PointerBits);
  }
  llvm::Type *storageType(core::Element E) const;
  PartTypes partTypes(core::Type T) const;
  /// Void, the one part, or a structure of the parts.
  llvm::Type *resultType(core::Type T) const;
  Parts constant(const core::Value &V);
  llvm::Constant *bytes(llvm::StringRef Bytes);
  llvm::Function *function(const core::Function *F) const {
    return Functions.lookup(F);
  }
  /// Where each part of a global is kept, or each word of its record.
  Parts global(const core::Variable *Var);
  DebugInfo &debugInfo() { return Debug; }
  bool keepsVariables() const { return KeepsVariables; }
  bool hasCollections() const { return HasCollections; }
  bool isResident() const { return IsResident; }
  llvm::ArrayRef<core::Kind> kinds() const { return Kinds; }
  llvm::Function *service(core::Service S);
  llvm::Constant *site(Location Loc);
  llvm::Constant *stackVariable(llvm::StringRef Name);
  /// Tells LLVM that the arrays of an alias class share no storage with
  /// anything else.
  llvm::MDNode *aliasTag(unsigned AliasClass);
  /// The same for other storage: that of unbounded ints, or of globals.
  llvm::MDNode *aliasTag(llvm::StringRef Storage);
  /// The root of clang's tags, which covers all the runtime's own storage.
  llvm::MDNode *runtimeTag() { return aliasTag("omnipotent char"); }

private:
  llvm::Function *declare(const core::Function &F, bool IsEntry);
  llvm::Constant *string(llvm::StringRef Bytes);
  void describeProgram(const core::Module &M);

  const Sources &Files;
  llvm::Module &Out;
  const Options &Opts;
  analysis::CallGraph Calls;
  DebugInfo Debug;
  llvm::DenseMap<const core::Function *, llvm::Function *> Functions;
  llvm::DenseMap<const core::Variable *, Parts> Globals;
  llvm::DenseMap<uint32_t, llvm::Constant *> Sites;
  bool KeepsVariables = false;
  llvm::ArrayRef<core::Kind> Kinds;
  bool HasCollections = false;
  bool IsResident = false;
  llvm::StringMap<llvm::Constant *> Texts;
  llvm::StringMap<llvm::Constant *> Strings;
};

class FunctionEmitter {
public:
  FunctionEmitter(ModuleEmitter &Shared, const core::Function &F)
      : Shared(Shared), F(F), Out(*Shared.function(&F)), B(Shared.context()) {}

  void emit();

private:
  /// Where a `Leave` or a `Repeat` goes.
  struct Join {
    llvm::BasicBlock *Block = nullptr;
    llvm::SmallVector<llvm::PHINode *, 4> Phis;
  };

  // ControlFlow.cpp
  void region(const core::Region &R);
  void startFallback();
  void operation(const core::Op &O);
  void structure(const core::Op &O);
  void branch(const core::Op &If);
  Join makeJoin(llvm::ArrayRef<core::Value *> Merged, llvm::StringRef Name);
  llvm::BranchInst *jump(const Join &To, llvm::ArrayRef<core::Value *> Passed);
  void repeat(const core::Op &O);
  void ret(const core::Op &O);
  void call(const core::Op &O);
  void runtime(const core::Op &O);
  void start(llvm::BasicBlock *Block);
  llvm::BasicBlock *makeBlock(const llvm::Twine &Name);
  llvm::CallInst *callService(core::Service S, Location Loc,
                              llvm::ArrayRef<llvm::Value *> Arguments);
  /// Calls the trap `S` if `Failed`, in a cold block.
  void trapIf(llvm::Value *Failed, core::Service S, Location Loc,
              llvm::ArrayRef<llvm::Value *> Arguments = {});
  /// Gives `Usual`, which may be null, or if `IsRare` the value that
  /// `Otherwise` emits in a cold block.
  llvm::Value *unlessRare(llvm::Value *IsRare, llvm::Value *Usual,
                          llvm::function_ref<llvm::Value *()> Otherwise);

  Parts parts(const core::Value *V);
  Parts allParts(llvm::ArrayRef<core::Value *> Vs);
  llvm::Value *operand(const core::Op &O, unsigned Index) {
    return parts(O.operand(Index)).front();
  }
  llvm::Type *typeOf(const core::Value *V) const {
    return Shared.partTypes(V->Ty).front();
  }
  void bind(const core::Value *V, Parts Registers);
  void bindReturned(const core::Op &O, llvm::Value *Returned);

  // Arithmetic.cpp
  llvm::Value *arithmetic(const core::Op &O);
  llvm::Value *checked(const core::Op &O);
  void trapIfProductFails(const core::Op &O, llvm::Value *Failed);
  llvm::Value *power(const core::Op &O);
  Parts pure(const core::Op &O);
  llvm::Value *convert(llvm::Value *V, llvm::Type *To);
  llvm::Value *lanes(const core::Op &O);
  llvm::Value *stackPointer();
  void check(const core::Op &O);

  // Bits.cpp
  llvm::Value *shift(const core::Op &O);
  llvm::Value *signExtend(const core::Op &O);
  llvm::Value *root(llvm::Value *N);

  // Division.cpp
  llvm::Value *divide(const core::Op &O);
  llvm::Value *reciprocal(const core::Op &O);
  llvm::Value *remainderOfTwoWords(const core::Op &O);
  llvm::Value *wideRemainder(const core::Op &O);
  llvm::Value *divideThroughReals(const core::Op &O);

  // Audit.cpp
  bool audits() const { return Shared.options().Audit; }
  void require(llvm::Value *Holds, Location Loc, const llvm::Twine &Fact,
               llvm::Value *Actual = nullptr);
  void auditRange(const core::Value *V, core::Range Claimed, Location Loc);
  void auditRanges(llvm::ArrayRef<core::Value *> Defined, Location Loc);
  void auditArithmetic(const core::Op &O);
  void auditIndex(llvm::Value *Index, llvm::Value *Length, llvm::Value *Mask,
                  Location Loc);
  void auditAliasClass(const core::Op &O);
  void auditStored(const core::Op &O, llvm::Value *Mask);
  void auditAccess(const core::Op &O);
  void auditElement(const core::Op &O);
  void auditOperands(const core::Op &O);

  // Bigs.cpp
  llvm::Value *big(const core::Op &O);
  llvm::Value *isLarge(llvm::Value *Word, core::Range Known);
  std::pair<llvm::Value *, llvm::Value *>
  smallResult(const core::Op &O, llvm::Value *Left, llvm::Value *Right);
  llvm::Value *bigArithmetic(const core::Op &O);
  llvm::Value *bigComparison(const core::Op &O);
  void countBig(const core::Op &O);

  // Reals.cpp
  llvm::Value *real(const core::Op &O);
  llvm::Value *truncate(llvm::Value *X);

  // Tagged.cpp
  Parts box(const core::Op &O);
  Parts unbox(const core::Op &O);
  llvm::Value *hasKind(llvm::Value *Tag, core::KindSet Kinds);
  llvm::Value *stringIn(const core::Value *V);
  void count(const core::Op &O);
  void element(const core::Op &O);

  // Variables.cpp
  void allocateLocals();
  bool isPrologue(const core::Op &O) const;
  void locate(const core::Op &O);
  void variable(const core::Op &O);

  // Views.cpp
  bool hasViews(const core::Value *Array) const;
  llvm::Value *viewOf(llvm::Value *Storage, llvm::Value *Length,
                      llvm::Value *Index);
  void showVariable(const core::Op &Set, llvm::Value *View);
  void showElement(const core::Op &Store);
  void showEmptyElements(const core::Value *Array, Location Loc);
  void hideElements(const core::Value *Array, Location Loc);
  void hideLocals(Location Loc);

  // Memory.cpp
  void clear(const core::Op &O);
  llvm::Value *buffer(const core::Op &O);
  void memory(const core::Op &O);
  void cell(const core::Op &O);
  llvm::Value *address(const core::Op &O);
  unsigned bytesPerElement(const core::Value *Array) const;
  llvm::Value *byteCount(const core::Value *Array);
  llvm::Value *load(const core::Op &O);
  llvm::Value *loadStrided(const core::Op &O);
  void store(const core::Op &O);
  void describeAccess(llvm::Instruction *Access, const core::Op &O);
  void describeRange(llvm::Instruction &Load, const core::Value &V,
                     unsigned Bits);

  ModuleEmitter &Shared;
  const core::Function &F;
  llvm::Function &Out;
  llvm::IRBuilder<> B;
  llvm::DenseMap<const core::Value *, Parts> Bound;
  llvm::DenseMap<const core::Op *, Join> Exits;
  llvm::DenseMap<const core::Op *, Join> Heads;
  std::vector<llvm::BasicBlock *> TrapBlocks;
  llvm::MapVector<const core::Variable *, Parts> Locals;
  bool InPrologue = true;
  bool AwaitsFallback = Out.hasExternalLinkage();
};

/// The intrinsic that tells whether a sum, difference or product overflows.
llvm::Intrinsic::ID overflowIntrinsic(core::Opcode Code);

/// The range of `V` as LLVM holds it, in numbers of `Bits` bits, unless it says
/// nothing of them.
std::optional<llvm::ConstantRange> constantRange(const core::Value &V,
                                                 unsigned Bits);

} // namespace lilac::codegen

#endif // LILAC_LIB_CODEGEN_EMITTER_H
