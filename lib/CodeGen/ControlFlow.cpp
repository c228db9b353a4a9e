// Emits a function: its structures become blocks, their results phi nodes.

#include "Emitter.h"

#include "lilac/CodeGen/Markers.h"

#include "llvm/IR/ConstantRange.h"
#include "llvm/IR/MDBuilder.h"

using namespace llvm;

namespace lilac::codegen {

using core::Op;
using core::OpClass;
using core::Opcode;

Parts FunctionEmitter::parts(const core::Value *V) {
  return V->IsConstant ? Shared.constant(*V) : Bound.at(V);
}

Parts FunctionEmitter::allParts(ArrayRef<core::Value *> Vs) {
  Parts All;
  for (const core::Value *V : Vs)
    append_range(All, parts(V));
  return All;
}

void FunctionEmitter::bind(const core::Value *V, Parts Registers) {
  if (Shared.options().NameValues) {
    StringRef Name = V->Name.empty() && V->Def ? spellingOf(V->Def->Code) //
                                               : V->Name;
    for (auto [Index, Part] : enumerate(Registers))
      if (!isa<Constant>(Part) && !Part->hasName())
        Part->setName(Name + (Index == 0                      ? ""
                              : V->Ty.is(core::TypeKind::Any) ? ".tag"
                                                              : ".size"));
  }
  Bound[V] = std::move(Registers);
}

void FunctionEmitter::bindReturned(const Op &O, Value *Returned) {
  if (O.Results.empty())
    return;
  if (Returned->getType()->isStructTy())
    bind(O.result(), {B.CreateExtractValue(Returned, 0),
                      B.CreateExtractValue(Returned, 1)});
  else
    bind(O.result(), {Returned});
}

BasicBlock *FunctionEmitter::makeBlock(const Twine &Name) {
  return BasicBlock::Create(Shared.context(),
                            Shared.options().NameValues ? Name : "");
}

void FunctionEmitter::start(BasicBlock *Block) {
  Block->insertInto(&Out);
  B.SetInsertPoint(Block);
}

/// Whether all the counted storage that a service touches is that of unbounded
/// ints.
static bool isOnlyOnBigs(const core::ServiceInfo &Info) {
  SmallVector<core::Type, 4> Counted = Info.Parameters;
  Counted.push_back(Info.Result);
  erase_if(Counted, [](core::Type T) { return !T.isCounted(); });
  return !Counted.empty() &&
         all_of(Counted, [](core::Type T) { return T == core::Type::big(); });
}

CallInst *FunctionEmitter::callService(core::Service S, Location Loc,
                                       ArrayRef<Value *> Arguments) {
  SmallVector<Value *> All;
  const core::ServiceInfo &Info = core::infoOf(S);
  if (Info.TakesSite)
    All.push_back(Shared.site(Loc));
  append_range(All, Arguments);
  CallInst *Call = B.CreateCall(Shared.service(S), All);
  Call->setCallingConv(Call->getCalledFunction()->getCallingConv());
  if (Info.mayStop())
    Call->setDebugLoc(Shared.debugInfo().locate(Loc));
  if (Info.Effect == core::ServiceEffect::Scans) {
    if (!Info.Result.isCounted() && !Shared.isResident())
      Call->setMetadata(LLVMContext::MD_tbaa, Shared.runtimeTag());
  } else if (isOnlyOnBigs(Info))
    Call->setMetadata(LLVMContext::MD_tbaa, Shared.aliasTag("bigs"));
  return Call;
}

void FunctionEmitter::trapIf(Value *Failed, core::Service S, Location Loc,
                             ArrayRef<Value *> Arguments) {
  BasicBlock *Trap = makeBlock("trap");
  BasicBlock *Passed = makeBlock("ok");
  B.CreateCondBr(Failed, Trap, Passed);
  start(Trap);
  TrapBlocks.push_back(Trap);
  callService(S, Loc, Arguments);
  B.CreateUnreachable();
  start(Passed);
}

Value *FunctionEmitter::unlessRare(Value *IsRare, Value *Usual,
                                   function_ref<Value *()> Otherwise) {
  BasicBlock *From = B.GetInsertBlock();
  BasicBlock *Slow = makeBlock("slow");
  BasicBlock *Done = makeBlock("end");
  B.CreateCondBr(IsRare, Slow, Done,
                 MDBuilder(Shared.context()).createUnlikelyBranchWeights());
  start(Slow);
  Value *Rare = Otherwise();
  Slow = B.GetInsertBlock();
  B.CreateBr(Done);
  start(Done);
  if (!Usual)
    return nullptr;
  PHINode *Result = B.CreatePHI(Usual->getType(), 2);
  Result->addIncoming(Usual, From);
  Result->addIncoming(Rare, Slow);
  return Result;
}

FunctionEmitter::Join FunctionEmitter::makeJoin(ArrayRef<core::Value *> Merged,
                                                StringRef Name) {
  Join Made{makeBlock(Name), {}};
  for (const core::Value *V : Merged) {
    Parts Registers;
    for (Type *PartType : Shared.partTypes(V->Ty))
      Registers.push_back(
          Made.Phis.emplace_back(PHINode::Create(PartType, 2, "", Made.Block)));
    bind(V, Registers);
  }
  return Made;
}

BranchInst *FunctionEmitter::jump(const Join &To,
                                  ArrayRef<core::Value *> Passed) {
  for (auto [Phi, Part] : zip(To.Phis, allParts(Passed)))
    Phi->addIncoming(Part, B.GetInsertBlock());
  return B.CreateBr(To.Block);
}

void FunctionEmitter::repeat(const Op &O) {
  BranchInst *Back = jump(Heads[O.Target], O.Operands);
  if (!O.Target->NoTransform)
    return;
  LLVMContext &Context = Shared.context();
  auto Hint = [&](StringRef Name) {
    return MDNode::get(Context, MDString::get(Context, Name));
  };
  MDNode *Hints = MDNode::getDistinct(
      Context, {nullptr, Hint("llvm.loop.disable_nonforced")});
  Hints->replaceOperandWith(0, Hints);
  Back->setMetadata(LLVMContext::MD_loop, Hints);
}

void FunctionEmitter::branch(const Op &If) {
  BasicBlock *Arms[] = {makeBlock("then"), makeBlock("else")};
  MDNode *Weights = nullptr;
  if (If.IsRare)
    Weights = MDBuilder(Shared.context()).createUnlikelyBranchWeights();
  B.CreateCondBr(operand(If, 0), Arms[0], Arms[1], Weights);
  for (auto [Block, Arm] : zip(Arms, If.Regions)) {
    start(Block);
    region(Arm);
  }
}

void FunctionEmitter::structure(const Op &O) {
  Exits[&O] = makeJoin(O.Results, O.is(Opcode::Loop) ? "done" : "end");
  if (O.is(Opcode::Loop)) {
    const Join &Head = Heads[&O] = makeJoin(O.Carried, "loop");
    jump(Head, O.Operands);
    start(Head.Block);
    auditRanges(O.Carried, O.Loc);
  }
  if (O.is(Opcode::If))
    branch(O);
  else
    region(O.body());
  start(Exits[&O].Block);
}

void FunctionEmitter::ret(const Op &O) {
  hideLocals(O.Loc);
  Parts Result = allParts(O.Operands);
  if (Result.empty())
    B.CreateRetVoid();
  else if (Result.size() == 1)
    B.CreateRet(Result.front());
  else
    B.CreateAggregateRet(Result.data(), Result.size());
}

void FunctionEmitter::call(const Op &O) {
  CallInst *Call =
      B.CreateCall(Shared.function(O.Callee), allParts(O.Operands));
  Call->setDebugLoc(Shared.debugInfo().locate(O.Loc));
  // An endless recursion must trap unless each of its calls is a tail call in
  // the source. So any other recursive call is followed by `llvm.sideeffect`,
  // which keeps LLVM from making it a tail call. That takes no instruction, and
  // unlike `notail` it survives inlining.
  if (!O.IsTail && Shared.calls().inSameComponent(&F, O.Callee))
    B.CreateIntrinsic(Intrinsic::sideeffect, {});
  bindReturned(O, Call);
}

void FunctionEmitter::runtime(const Op &O) {
  bindReturned(O, callService(O.Routine, O.Loc, allParts(O.Operands)));
}

static bool involvesBigs(const Op &O) {
  return O.is(Opcode::Promote) || O.is(Opcode::IsSmall) ||
         ((O.is(OpClass::Arithmetic) || O.is(OpClass::Pure)) && O.takesBig() &&
          !O.is(Opcode::Select) && !O.is(Opcode::Box));
}

void FunctionEmitter::operation(const Op &O) {
  switch (O.Code) {
  case Opcode::Call:
    call(O);
    break;
  case Opcode::Runtime:
    runtime(O);
    break;
  case Opcode::Retain:
  case Opcode::Release:
    count(O);
    break;
  case Opcode::CountElements:
  case Opcode::RowAddress:
  case Opcode::LoadElement:
  case Opcode::StoreElement:
    element(O);
    break;
  case Opcode::Leave:
    jump(Exits[O.Target], O.Operands);
    break;
  case Opcode::Repeat:
    repeat(O);
    break;
  case Opcode::Return:
    ret(O);
    break;
  case Opcode::Unreachable:
    B.CreateUnreachable();
    break;
  default:
    if (O.is(OpClass::Structure))
      structure(O);
    else if (involvesBigs(O))
      bind(O.result(), {big(O)});
    else if (O.is(OpClass::Arithmetic))
      bind(O.result(), {arithmetic(O)});
    else if (O.is(OpClass::Pure))
      bind(O.result(), pure(O));
    else if (O.is(OpClass::Check))
      check(O);
    else
      memory(O);
  }
}

void FunctionEmitter::startFallback() {
  AwaitsFallback = false;
  BasicBlock *First = makeBlock("fallback");
  B.CreateBr(First)->setMetadata(FallbackMarker,
                                 MDNode::get(Shared.context(), {}));
  start(First);
}

void FunctionEmitter::region(const core::Region &R) {
  for (const Op *O : R) {
    if (AwaitsFallback && O->InFallbackCopy && !O->is(OpClass::Pure))
      startFallback();
    locate(*O);
    auditOperands(*O);
    if (!O->is(OpClass::Assertion))
      operation(*O);
    // No assertion may follow a tail call. Its callee has already asserted the
    // range of the result.
    if (!O->IsTail || !O->is(Opcode::Call))
      auditRanges(O->Results, O->Loc);
  }
}

void FunctionEmitter::emit() {
  start(makeBlock("entry"));
  Argument *Next = Out.arg_begin();
  for (const core::Value *Parameter : F.Parameters) {
    Parts Registers;
    for (Type *PartType : Shared.partTypes(Parameter->Ty)) {
      if (auto Known = constantRange(*Parameter, 64);
          Known && PartType->isIntegerTy(64) && !audits())
        Next->addAttr(
            Attribute::get(Shared.context(), Attribute::Range, *Known));
      Registers.push_back(Next++);
    }
    bind(Parameter, Registers);
  }
  Shared.debugInfo().enter(F, Out);
  if (Shared.keepsVariables())
    allocateLocals();
  if (auto File = Shared.options().ProfileFile;
      File && Out.hasExternalLinkage())
    callService(core::Service::startProfile, F.Loc, {B.getInt64(*File)});
  auditRanges(F.Parameters, F.Loc);
  region(F.Body);
  for (BasicBlock *Trap : TrapBlocks)
    Trap->moveAfter(&Out.back());
}

} // namespace lilac::codegen
