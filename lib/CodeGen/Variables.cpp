// Emits the variables that live in memory: globals, and those that are kept for
// a debugger.

#include "Emitter.h"

#include "llvm/ADT/MapVector.h"

using namespace llvm;

namespace lilac::codegen {

using core::Op;
using core::Opcode;

static ArrayType *recordType(LLVMContext &Context) {
  return ArrayType::get(Type::getInt64Ty(Context), RecordWords);
}

static Parts wordsOf(IRBuilder<> &B, Value *Record) {
  Parts Words;
  for (unsigned Index = 0; Index != RecordWords; ++Index)
    Words.push_back(B.CreateConstGEP1_64(B.getInt64Ty(), Record, Index));
  return Words;
}

Parts ModuleEmitter::global(const core::Variable *Var) {
  Parts &Slots = Globals[Var];
  if (!Slots.empty())
    return Slots;
  IRBuilder<> B(context());
  auto Define = [&](Type *Ty) {
    return new GlobalVariable(Out, Ty, false, GlobalValue::InternalLinkage,
                              Constant::getNullValue(Ty),
                              "var." + Var->Held->Name);
  };
  if (KeepsVariables && Var->Shown != core::DebugView::Hidden) {
    GlobalVariable *Record = Define(recordType(context()));
    Debug.addGlobal(*Var, *Record);
    return Slots = wordsOf(B, Record);
  }
  if (Var->Address)
    Slots =
        wordsOf(B, B.CreateIntToPtr(B.getInt64(Var->Address), B.getPtrTy()));
  for (Type *Part : Var->Address ? PartTypes() : partTypes(Var->type()))
    Slots.push_back(Define(Part));
  Slots.truncate(partTypes(Var->type()).size());
  return Slots;
}

void FunctionEmitter::allocateLocals() {
  // Each local, with its position among the parameters from 1, or else 0.
  MapVector<const core::Variable *, unsigned> Found;
  bool IsStart = true;
  walk(F.Body, [&](Op &O) {
    IsStart &= isPrologue(O);
    if (!O.Var || O.Var->IsGlobal)
      return;
    unsigned &Argument = Found[O.Var];
    if (IsStart && O.is(Opcode::Set))
      Argument = find(F.Parameters, O.operand(0)) - F.Parameters.begin() + 1;
  });
  std::multimap<uint32_t, std::pair<const core::Variable *, unsigned>> InOrder;
  for (const auto &Local : Found)
    InOrder.emplace(Local.first->Scope.Begin, Local);
  Type *Words = recordType(Shared.context());
  for (auto [Var, Argument] : make_second_range(InOrder)) {
    Value *Record = B.CreateAlloca(Words, nullptr, Var->Held->Name);
    B.CreateStore(Constant::getNullValue(Words), Record);
    Shared.debugInfo().addLocal(*Var, Argument, Record, B.GetInsertBlock());
    Locals[Var] = wordsOf(B, Record);
  }
}

/// Whether `O` may belong to the prologue, which stores the arguments in their
/// variables.
bool FunctionEmitter::isPrologue(const Op &O) const {
  return O.is(Opcode::Get) || O.is(Opcode::Retain) || O.is(Opcode::Release) ||
         (O.is(Opcode::Set) && is_contained(F.Parameters, O.operand(0)));
}

/// A jump has the location of whatever came before it, which may not have run.
void FunctionEmitter::locate(const Op &O) {
  if (!Shared.options().LocatesAll)
    return;
  InPrologue &= Shared.keepsVariables() && isPrologue(O);
  // What LLVM adds to an optimised loop takes the place of its back edge.
  if (O.is(Opcode::Repeat) && !Shared.keepsVariables())
    B.SetCurrentDebugLocation(Shared.debugInfo().locate(O.Target->Loc));
  else if (InPrologue || O.is(Opcode::Leave) || O.is(Opcode::Repeat))
    B.SetCurrentDebugLocation({});
  else
    B.SetCurrentDebugLocation(Shared.debugInfo().locate(O.Loc));
}

void FunctionEmitter::variable(const Op &O) {
  Parts Slots = O.Var->IsGlobal ? Shared.global(O.Var) : Locals.lookup(O.Var);
  if (O.is(Opcode::Get)) {
    Parts Loaded;
    for (auto [Slot, Part] : zip(Slots, Shared.partTypes(O.Var->type()))) {
      LoadInst *Load = B.CreateLoad(Part, Slot);
      describeAccess(Load, O);
      Loaded.push_back(Load);
    }
    if (Loaded.back()->getType()->isIntegerTy(64))
      describeRange(*cast<LoadInst>(Loaded.back()), *O.result(), 64);
    bind(O.result(), Loaded);
    return;
  }
  for (auto [Slot, Part] : zip(Slots, parts(O.operand(0))))
    describeAccess(B.CreateStore(Part, Slot), O);
  if (Slots.size() == RecordWords)
    showVariable(O, Slots[ViewWord]);
}

} // namespace lilac::codegen
