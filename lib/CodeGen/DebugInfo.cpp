// Describes a program's lines, functions and variables to a debugger.

#include "DebugInfo.h"

#include "llvm/IR/Module.h"
#include "llvm/Support/FileSystem.h"

using namespace llvm;

namespace lilac::codegen {

static DIFile *describeFile(DIBuilder &DI, StringRef Name) {
  SmallString<128> Folder;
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
DebugInfo::DebugInfo(const core::Module &M, const Sources &Files, Module &Out)
    : M(M), Files(Files), DI(Out), Types(DI, M.Kinds),
      File(describeFile(DI, Files.names().front())),
      Unit(DI.createCompileUnit(dwarf::DW_LANG_C11, File, "lilac",
                                !M.KeepsVariables, "", 0)) {
  constexpr unsigned DwarfVersion = 5;
  Out.addModuleFlag(Module::Warning, "Debug Info Version",
                    DEBUG_METADATA_VERSION);
  Out.addModuleFlag(Module::Max, "Dwarf Version", DwarfVersion);
}

void DebugInfo::enter(const core::Function &F, llvm::Function &Out) {
  Function = nullptr;
  if (F.IsHidden)
    return;
  // What follows a dot tells apart the optimiser's copies.
  StringRef Name = F.Name.split('.').first;
  bool IsOutermost = M.Entry->IsHidden ? Name == "main" : &F == M.Entry;
  unsigned Line = std::max(1U, Files.position(F.Loc).Line);
  Function = DI.createFunction(
      File, Name, "", File, Line,
      DI.createSubroutineType(DI.getOrCreateTypeArray({})), Line,
      DINode::FlagZero,
      DISubprogram::toSPFlags(false, true, !M.KeepsVariables, 0, IsOutermost));
  Out.setSubprogram(Function);
  // Without a frame pointer, gdb steps into a function before its arguments are
  // in place.
  Out.addFnAttr("frame-pointer", "all");
  Scopes = {{0, Function}};
}

DebugLoc DebugInfo::locate(Location Loc) const {
  if (!Function)
    return {};
  Position At = Files.position(Loc);
  return DILocation::get(Function->getContext(), At.Line, At.Column,
                         std::prev(Scopes.upper_bound(Loc.Begin))->second);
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
