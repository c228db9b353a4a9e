// Describes a program's lines, functions, inlined calls and variables.

#include "DebugInfo.h"

#include "llvm/IR/Module.h"
#include "llvm/Support/FileSystem.h"

using namespace llvm;

namespace lilac::codegen {

static DIFile *describeFile(DIBuilder &DI, StringRef Name, bool HasFolder) {
  SmallString<128> Folder;
  if (HasFolder)
    std::ignore = sys::fs::current_path(Folder);
  return DI.createFile(Name, Folder);
}

/// The offset, within a variable's record, of the value that is shown.
static DIExpression *pathTo(DIBuilder &DI, const core::Variable &Var) {
  if (Var.type() != core::Type::string())
    return DI.createExpression();
  return DI.createExpression(
      {dwarf::DW_OP_plus_uconst, ViewWord * sizeof(int64_t)});
}

/// gdb's expressions for C suit all four languages.
DebugInfo::DebugInfo(const core::Module &M, const Sources &Files, Module &Out,
                     bool IsEmitted)
    : M(M), Files(Files), DI(Out), Types(DI, M.Kinds),
      File(describeFile(DI, Files.names().front(), IsEmitted)),
      Unit(DI.createCompileUnit(
          dwarf::DW_LANG_C11, File, "lilac", !M.KeepsVariables, "", 0, "",
          IsEmitted ? DICompileUnit::FullDebug : DICompileUnit::NoDebug, 0,
          true, false,
          // With an index of names, gdb looks for no unit by its addresses.
          DICompileUnit::DebugNameTableKind::None)) {
  constexpr unsigned DwarfVersion = 5;
  Out.addModuleFlag(Module::Warning, "Debug Info Version",
                    DEBUG_METADATA_VERSION);
  Out.addModuleFlag(Module::Max, "Dwarf Version", DwarfVersion);
}

/// What follows a dot tells apart the optimiser's copies.
static StringRef sourceName(StringRef Name) { return Name.split('.').first; }

DISubprogram *DebugInfo::describe(StringRef Name, Location Loc,
                                  bool IsOutermost) {
  unsigned Line = std::max(1U, Files.position(Loc).Line);
  return DI.createFunction(
      File, Name, "", File, Line,
      DI.createSubroutineType(DI.getOrCreateTypeArray({})), Line,
      DINode::FlagZero,
      DISubprogram::toSPFlags(false, true, !M.KeepsVariables, 0, IsOutermost));
}

void DebugInfo::enter(const core::Function &F, llvm::Function &Out) {
  // `main` may be inlined into an entry that is hidden, which then has its
  // name.
  const bool HidesEntry = M.Entry->IsHidden && M.KeepsVariables;
  Function = nullptr;
  if (&F == M.Entry ? HidesEntry : F.IsHidden)
    return;
  StringRef Name = sourceName(F.Name);
  if (F.IsHidden && none_of(M.Functions, [](const core::Function *Other) {
        return sourceName(Other->Name) == "main";
      }))
    Name = "main";
  Function = describe(Name, F.Loc, HidesEntry ? Name == "main" : &F == M.Entry);
  Out.setSubprogram(Function);
  // Without a frame pointer, gdb steps into a function before its arguments are
  // in place.
  if (M.KeepsVariables)
    Out.addFnAttr("frame-pointer", "all");
  Scopes = {{0, Function}};
  Contexts.clear();
}

DebugLoc DebugInfo::locate(Location Loc) {
  return Function ? locate(Loc, /*IsDistinct=*/false) : nullptr;
}

DILocation *DebugInfo::locate(Location Loc, bool IsDistinct) {
  DILocalScope *Scope = std::prev(Scopes.upper_bound(Loc.Begin))->second;
  DILocation *Call = nullptr;
  if (Loc.InlinedAt) {
    if (!Contexts.contains(Loc.InlinedAt)) {
      const core::InlinedCall &Made = M.inlinedCall(Loc);
      StringRef Name = sourceName(Made.Callee);
      DISubprogram *&Callee = Inlined[{Name, Made.CalleeLoc.Begin}];
      if (!Callee)
        Callee = describe(Name, Made.CalleeLoc);
      DILocation *Outer = locate(Made.Loc, /*IsDistinct=*/true);
      Contexts[Loc.InlinedAt] = {Callee, Outer};
    }
    std::tie(Scope, Call) = Contexts.at(Loc.InlinedAt);
  }
  Position At = Files.position(Loc);
  if (At.File != 0)
    Scope = DI.createLexicalBlockFile(Scope, File, At.File);
  LLVMContext &Context = Scope->getContext();
  return IsDistinct
             ? DILocation::getDistinct(Context, At.Line, At.Column, Scope, Call)
             : DILocation::get(Context, At.Line, At.Column, Scope, Call);
}

void DebugInfo::addLocal(const core::Variable &Var, unsigned Argument,
                         Value *Record, BasicBlock *Into) {
  DILocalScope *Scope = Function;
  Position At = Files.position(Var.Loc);
  if (Var.Scope.isValid() && !Argument) {
    DILocalScope *Outer = locate(Var.Scope)->getScope();
    Scopes.try_emplace(Var.Scope.End, Outer);
    Scope = Scopes[Var.Scope.Begin] =
        DI.createLexicalBlock(Outer, File, At.Line, At.Column);
  }
  DILocalVariable *Described =
      Argument ? DI.createParameterVariable(Scope, Var.Held->Name, Argument,
                                            File, At.Line, Types.of(Var))
               : DI.createAutoVariable(Scope, Var.Held->Name, File, At.Line,
                                       Types.of(Var));
  DI.insertDeclare(Record, Described, pathTo(DI, Var),
                   DILocation::get(Scope->getContext(), At.Line, 0, Scope),
                   Into);
}

void DebugInfo::addGlobal(const core::Variable &Var, GlobalVariable &Record) {
  Record.addDebugInfo(DI.createGlobalVariableExpression(
      Unit, Var.Held->Name, "", File, Files.position(Var.Loc).Line,
      Types.of(Var),
      /*IsLocalToUnit=*/true, /*isDefined=*/true, pathTo(DI, Var)));
}

} // namespace lilac::codegen
