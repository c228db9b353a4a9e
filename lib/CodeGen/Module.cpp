// Emits what a module's functions share: types, constants and declarations.

#include "Emitter.h"

#include "llvm/IR/ConstantRange.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/Support/ModRef.h"

using namespace llvm;

namespace lilac::codegen {

using core::TypeKind;

std::optional<ConstantRange> constantRange(core::Range R, unsigned Bits) {
  if (R.isEmpty() || !R.within(core::Range::word()) ||
      R.High - R.Low >= (core::Wide(1) << Bits) - 1)
    return std::nullopt;
  auto Bound = [&](core::Wide N) {
    return APInt(64, static_cast<uint64_t>(N)).zextOrTrunc(Bits);
  };
  return ConstantRange(Bound(R.Low), Bound(R.High + 1));
}

Type *ModuleEmitter::storageType(core::Element E) const {
  return Type::getIntNTy(context(), core::bitsOf(E));
}

PartTypes ModuleEmitter::partTypes(core::Type T) const {
  auto InLanes = [&](Type *Lane) -> Type * {
    return T.isVector() ? FixedVectorType::get(Lane, T.Lanes) : Lane;
  };
  switch (T.Kind) {
  case TypeKind::Void:
    return {};
  case TypeKind::Bool:
    return {InLanes(Type::getInt1Ty(context()))};
  case TypeKind::Int:
    return {InLanes(storageType(T.Of))};
  case TypeKind::Text:
  case TypeKind::Array:
    return {PointerType::get(context(), 0), Type::getInt64Ty(context())};
  }
  llvm_unreachable("unknown type");
}

Type *ModuleEmitter::resultType(core::Type T) const {
  PartTypes Types = partTypes(T);
  if (Types.empty())
    return Type::getVoidTy(context());
  return Types.size() == 1 ? Types.front() : StructType::get(context(), Types);
}

Constant *ModuleEmitter::bytes(StringRef Bytes) {
  Constant *&Text = Texts[Bytes];
  if (!Text)
    Text = IRBuilder<>(context()).CreateGlobalString(Bytes, "text", 0, &Out);
  return Text;
}

Parts ModuleEmitter::constant(const core::Value &V) {
  PartTypes Types = partTypes(V.Ty);
  switch (V.Ty.Kind) {
  case TypeKind::Text:
    return {bytes(V.Bytes), ConstantInt::get(Types[1], V.Bytes.size())};
  case TypeKind::Array:
    return {Constant::getNullValue(Types[0]), Constant::getNullValue(Types[1])};
  default:
    return {ConstantInt::get(Types[0], V.Bits, /*IsSigned=*/true,
                             /*ImplicitTrunc=*/true)};
  }
}

/// A function that may trap writes the output, so it must not be called pure.
static void describeEffects(Function &Routine, core::ServiceEffect Effect) {
  using core::ServiceEffect;
  MemoryEffects Hidden = MemoryEffects::inaccessibleMemOnly();
  Routine.setDoesNotThrow();
  if (Effect == ServiceEffect::Pure) {
    Routine.setMemoryEffects(MemoryEffects::none());
    Routine.setWillReturn();
  } else if (Effect == ServiceEffect::Memory) {
    Routine.setMemoryEffects(Hidden | MemoryEffects::argMemOnly());
  } else {
    Routine.setMemoryEffects(Hidden |
                             MemoryEffects::argMemOnly(ModRefInfo::Ref));
  }
  if (Effect == ServiceEffect::Ends) {
    Routine.setDoesNotReturn();
    Routine.addFnAttr(Attribute::Cold);
  }
}

Function *ModuleEmitter::service(core::Service S) {
  const core::ServiceInfo &Info = core::infoOf(S);
  std::string Name = "lilac_" + Info.Name.str();
  if (Function *Declared = Out.getFunction(Name))
    return Declared;
  SmallVector<Type *> Parameters;
  if (Info.TakesSite)
    Parameters.push_back(Type::getInt64Ty(context()));
  for (core::Type T : Info.Parameters)
    append_range(Parameters, partTypes(T));
  Type *Result = resultType(Info.Result);
  if (Info.Effect == core::ServiceEffect::Memory) {
    // These take and give bare pointers, without a length.
    if (Info.Result.is(TypeKind::Array))
      Result = Result->getStructElementType(0);
    else
      Parameters.pop_back();
  }
  Function *Routine =
      Function::Create(FunctionType::get(Result, Parameters, false),
                       Function::ExternalLinkage, Name, Out);
  Routine->setDSOLocal(true);
  describeEffects(*Routine, Info.Effect);
  if (Result->isPointerTy())
    Routine->setReturnDoesNotAlias();
  for (Argument &Parameter : Routine->args())
    if (Parameter.getType()->isIntegerTy(1))
      Parameter.addAttr(Attribute::ZExt);
  return Routine;
}

/// The layout is that of `runtime::Site`.
Constant *ModuleEmitter::site(Location Loc) const {
  Position At = Files.position(Loc);
  return ConstantInt::get(Type::getInt64Ty(context()),
                          At.Column | uint64_t(At.Line) << 25 |
                              uint64_t(At.File) << 50);
}

Constant *ModuleEmitter::stackLimit() {
  GlobalVariable *Limit =
      Out.getOrInsertGlobal("lilac_stackLimit", Type::getInt64Ty(context()));
  Limit->setDSOLocal(true);
  return Limit;
}

MDNode *ModuleEmitter::aliasTag(unsigned Family) {
  MDBuilder Metadata(context());
  MDNode *Node = Metadata.createTBAAScalarTypeNode(
      "arrays", Metadata.createTBAARoot("lilac"));
  if (Family)
    Node = Metadata.createTBAAScalarTypeNode("family " + std::to_string(Family),
                                             Node);
  return Metadata.createTBAAStructTagNode(Node, Node, 0);
}

/// A user's function is named `fn.NAME`: no C symbol and no LLVM intrinsic can
/// have such a name, so none is mistaken for it.
Function *ModuleEmitter::declare(const core::Function &F, bool IsEntry) {
  SmallVector<Type *> Parameters;
  for (const core::Value *Parameter : F.Parameters)
    append_range(Parameters, partTypes(Parameter->Ty));
  Function *Declared = Function::Create(
      FunctionType::get(resultType(F.result()), Parameters, false),
      IsEntry ? Function::ExternalLinkage : Function::InternalLinkage,
      IsEntry ? Twine("lilac_main") : "fn." + F.Name, Out);
  Declared->setDoesNotThrow();
  Declared->setDSOLocal(true);
  return Declared;
}

void ModuleEmitter::listFiles() {
  SmallVector<Constant *> Names;
  for (const SourceFile &File : Files.files())
    Names.push_back(bytes(File.name()));
  auto *ListType = ArrayType::get(PointerType::get(context(), 0), Names.size());
  GlobalVariable *List = Out.getOrInsertGlobal("lilac_files", ListType);
  List->setInitializer(ConstantArray::get(ListType, Names));
  List->setConstant(true);
}

void ModuleEmitter::emit(const core::Module &M) {
  listFiles();
  for (const core::Function *F : M.Functions)
    Functions[F] = declare(*F, F == M.Entry);
  for (const core::Function *F : M.Functions)
    FunctionEmitter(*this, *F).emit();
}

void generate(const core::Module &M, const Sources &Files, Module &Out,
              const Options &Opts) {
  ModuleEmitter(Files, Out, Opts).emit(M);
}

} // namespace lilac::codegen
