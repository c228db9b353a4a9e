// The data-flow edges along which a value is copied unchanged.

#include "lilac/Core/Flows.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace lilac::core {

ArrayRef<Value *> destinationsOf(const Op &O, const Function &F) {
  switch (O.Code) {
  case Opcode::Loop:
    return O.Carried;
  case Opcode::Repeat:
    return O.Target->Carried;
  case Opcode::Leave:
    return O.Target->Results;
  case Opcode::Call:
    return O.Callee->Parameters;
  case Opcode::Return:
    return F.Returned;
  case Opcode::Set:
    return O.Var->Held;
  default:
    return {};
  }
}

void forEachFlow(const Function &F,
                 function_ref<void(Value *&From, Value *To)> Visit) {
  walk(F.Body, [&](Op &O) {
    for (auto [From, To] : zip(O.Operands, destinationsOf(O, F)))
      Visit(From, To);
    if (O.is(Opcode::Select))
      for (Value *&Arm : drop_begin(O.Operands))
        Visit(Arm, O.result());
    if (O.is(Opcode::Call) && !O.Results.empty())
      Visit(O.Callee->Returned, O.result());
    if (O.is(Opcode::Get))
      Visit(O.Var->Held, O.result());
  });
}

void forEachValue(const Function &F, function_ref<void(Value *)> Visit) {
  for_each(F.Parameters, Visit);
  Visit(F.Returned);
  walk(F.Body, [&](Op &O) {
    for_each(O.Carried, Visit);
    for_each(O.Results, Visit);
  });
}

void forEachValue(const Module &M, function_ref<void(Value *)> Visit) {
  for (const Function *F : M.Functions)
    forEachValue(*F, Visit);
  for (const Variable *Global : M.Globals)
    Visit(Global->Held);
}

} // namespace lilac::core
