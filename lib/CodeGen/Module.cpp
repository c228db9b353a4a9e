// Emits what a module's functions share: types, constants and declarations.

#include "Emitter.h"

#include "lilac/CodeGen/Markers.h"
#include "lilac/Runtime/Interface.h"
#include "lilac/Runtime/String.h"
#include "lilac/Runtime/Version.h"

#include "llvm/IR/ConstantRange.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/Support/ModRef.h"

using namespace llvm;

namespace lilac::codegen {

using core::TypeKind;

std::optional<ConstantRange> constantRange(const core::Value &V,
                                           unsigned Bits) {
  core::Range R = V.Ty.is(TypeKind::Big) ? V.Known.asWords() : V.Known;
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
  case TypeKind::Real:
    return {Type::getDoubleTy(context())};
  case TypeKind::Big:
  case TypeKind::Collection:
  case TypeKind::String:
    return {Type::getInt64Ty(context())};
  case TypeKind::Any:
    return {Type::getInt64Ty(context()), Type::getInt64Ty(context())};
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

Constant *ModuleEmitter::string(StringRef Bytes) {
  IRBuilder<> B(context());
  auto Size = static_cast<int64_t>(Bytes.size());
  if (Size <= runtime::LongestShortString)
    return B.getInt64(runtime::shortString(Bytes.begin(), Size));
  if (Opts.MakeString)
    return B.getInt64(Opts.MakeString(Bytes));
  Constant *&String = Strings[Bytes];
  if (String)
    return String;
  // The padding lets the runtime read a whole word at any of its bytes.
  Constant *Contents = ConstantStruct::getAnon(
      {B.getInt64(runtime::ConstantReferences), B.getInt64(Size),
       B.getInt64(Size), B.getInt64(0),
       ConstantDataArray::getString(context(), Bytes, false),
       Constant::getNullValue(ArrayType::get(B.getInt8Ty(), 8))});
  auto *Header =
      new GlobalVariable(Out, Contents->getType(), false,
                         GlobalValue::PrivateLinkage, Contents, "string");
  Header->setAlignment(Align::Of<runtime::StringHeader>());
  return String = ConstantExpr::getPtrToInt(
             ConstantExpr::getGetElementPtr(B.getInt8Ty(), Header,
                                            B.getInt64(runtime::HeapBit)),
             B.getInt64Ty());
}

Parts ModuleEmitter::constant(const core::Value &V) {
  PartTypes Types = partTypes(V.Ty);
  switch (V.Ty.Kind) {
  case TypeKind::Text:
    return {bytes(V.Bytes), ConstantInt::get(Types[1], V.Bytes.size())};
  case TypeKind::Real:
    return {ConstantFP::get(Types[0], V.real())};
  case TypeKind::String:
    return {string(V.Bytes)};
  case TypeKind::Any:
  case TypeKind::Array:
    return {Constant::getNullValue(Types[0]), Constant::getNullValue(Types[1])};
  default:
    return {ConstantInt::get(Types[0], V.Bits, /*IsSigned=*/true,
                             /*ImplicitTrunc=*/true)};
  }
}

/// A function that may trap writes the output, so it must not be called pure.
static MemoryEffects memoryEffects(const core::ServiceInfo &Info) {
  using core::ServiceEffect;
  // The inlined fast paths access reference-counted values as ordinary memory,
  // so these functions must be declared to do so too.
  if (Info.Result.isCounted() ||
      any_of(Info.Parameters, std::mem_fn(&core::Type::isCounted)))
    return Info.Effect == ServiceEffect::Pure && !Info.Result.isCounted()
               ? MemoryEffects::readOnly()
               : MemoryEffects::unknown();
  if (Info.Effect == ServiceEffect::Scans)
    return MemoryEffects::unknown();
  if (Info.Effect == ServiceEffect::Pure)
    return MemoryEffects::none();
  return MemoryEffects::inaccessibleMemOnly() |
         MemoryEffects::argMemOnly(Info.Effect == ServiceEffect::Memory
                                       ? ModRefInfo::ModRef
                                       : ModRefInfo::Ref);
}

static void describeEffects(Function &Routine, const core::ServiceInfo &Info) {
  Routine.setDoesNotThrow();
  Routine.setMemoryEffects(memoryEffects(Info));
  if (Info.Effect == core::ServiceEffect::Pure)
    Routine.setWillReturn();
  if (Info.Effect == core::ServiceEffect::Ends) {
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
    Parameters.push_back(PointerType::get(context(), 0));
  for (core::Type T : Info.Parameters)
    append_range(
        Parameters,
        ArrayRef<Type *>(partTypes(T)).drop_back(T.is(TypeKind::Array)));
  Type *Result = resultType(Info.Result);
  // The runtime takes and gives the storage of the program's arrays without a
  // length.
  if (Info.Result == core::Type::array())
    Result = PointerType::get(context(), 0);
  Function *Routine =
      Function::Create(FunctionType::get(Result, Parameters, false),
                       Function::ExternalLinkage, Name, Out);
  Routine->setDSOLocal(true);
  if (Opts.Target.HasSwiftCalls)
    Routine->setCallingConv(CallingConv::Swift);
  describeEffects(*Routine, Info);
  if (Info.mayStop())
    Routine->addFnAttr(Attribute::NoMerge);
  // After a trap, the console may read all that the program has stored.
  if (IsResident && Info.Effect != core::ServiceEffect::Pure)
    Routine->setMemoryEffects(Routine->getMemoryEffects() |
                              MemoryEffects::readOnly());
  if (Result->isPointerTy())
    Routine->setReturnDoesNotAlias();
  for (Argument &Parameter : Routine->args())
    if (Parameter.getType()->isIntegerTy(1))
      Parameter.addAttr(Attribute::ZExt);
  return Routine;
}

/// The layout is that of `runtime::Place`.
Constant *ModuleEmitter::site(Location Loc) {
  Constant *&Site = Sites[Loc.Begin];
  if (Site)
    return Site;
  Position At = Files.position(Loc);
  IRBuilder<> B(context());
  Constant *Fields = ConstantStruct::getAnon(
      {B.getInt32(At.Line), B.getInt32(At.Column), B.getInt32(At.File)});
  auto *Place = new GlobalVariable(Out, Fields->getType(), true,
                                   GlobalValue::PrivateLinkage, Fields);
  Place->setName("line." + Twine(At.Line) + ".column." + Twine(At.Column));
  Place->setAlignment(Align::Of<runtime::Place>());
  return Site = Place;
}

Constant *ModuleEmitter::stackVariable(StringRef Name) {
  GlobalVariable *Variable = Out.getOrInsertGlobal(Name, addressType());
  Variable->setDSOLocal(true);
  return Variable;
}

MDNode *ModuleEmitter::aliasTag(unsigned AliasClass) {
  MDBuilder Metadata(context());
  MDNode *Node = Metadata.createTBAAScalarTypeNode(
      "arrays", Metadata.createTBAARoot("lilac"));
  if (AliasClass)
    Node = Metadata.createTBAAScalarTypeNode(
        "alias class " + std::to_string(AliasClass), Node);
  return Metadata.createTBAAStructTagNode(Node, Node, 0);
}

MDNode *ModuleEmitter::aliasTag(StringRef Storage) {
  // The runtime's inlined code counts the unbounded ints in tagged values.
  if (HasCollections && Storage == "bigs")
    return runtimeTag();
  MDBuilder Metadata(context());
  MDNode *Node = Metadata.createTBAAScalarTypeNode(
      Storage, Metadata.createTBAARoot("lilac"));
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
  // A trap tells its callers apart by their return addresses.
  Declared->addFnAttr(Attribute::NoMerge);
  return Declared;
}

/// What Runtime/Interface.h asks of a program. The console has its own.
void ModuleEmitter::describeProgram(const core::Module &M) {
  auto DefineFlag = [&](StringRef Name, bool IsSet) {
    Type *Byte = Type::getInt8Ty(context());
    GlobalVariable *Flag = Out.getOrInsertGlobal(Name, Byte);
    Flag->setInitializer(ConstantInt::get(Byte, IsSet));
    Flag->setConstant(true);
  };
  DefineFlag(LILAC_VERSION_SYMBOL, true);
  DefineFlag("lilac_offersBigInts", M.OffersBigs);
  if (M.HasBigs)
    DefineFlag(BigsMarker, true);
  SmallVector<Constant *> Names;
  for (StringRef Name : Files.names())
    Names.push_back(bytes(Name));
  auto *ListType = ArrayType::get(PointerType::get(context(), 0), Names.size());
  GlobalVariable *List = Out.getOrInsertGlobal("lilac_files", ListType);
  List->setInitializer(ConstantArray::get(ListType, Names));
  List->setConstant(true);
}

void ModuleEmitter::emit(const core::Module &M) {
  Kinds = M.Kinds;
  HasCollections = M.hasCollections();
  IsResident = M.IsResident;
  KeepsVariables = M.KeepsVariables;
  if (!IsResident)
    describeProgram(M);
  for (const core::Function *F : M.Functions)
    Functions[F] = declare(*F, F == M.Entry);
  for (const core::Function *F : M.Functions)
    FunctionEmitter(*this, *F).emit();
  Debug.finish();
}

void generate(const core::Module &M, const Sources &Files, Module &Out,
              const Options &Opts) {
  ModuleEmitter(M, Files, Out, Opts).emit(M);
}

} // namespace lilac::codegen
