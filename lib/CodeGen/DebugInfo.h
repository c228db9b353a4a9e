// Describes a program in LLVM's debug metadata: for a debugger, and for the
// table by which a trap names its callers.

#ifndef LILAC_LIB_CODEGEN_DEBUGINFO_H
#define LILAC_LIB_CODEGEN_DEBUGINFO_H

#include "lilac/Core/IR.h"
#include "lilac/Source/Sources.h"

#include "llvm/IR/DIBuilder.h"

#include <map>

namespace lilac::codegen {

/// A variable that a debugger shows is a record of words: its one or two parts,
/// and then the view of a string or a large int. An array of those has a view
/// for each element, after all the elements.
constexpr unsigned RecordWords = 4;
constexpr unsigned ViewWord = 2;
constexpr unsigned ViewBytes = 16;

inline bool hasViews(core::Element Stored) {
  return Stored == core::Element::Big || Stored == core::Element::String;
}

/// A tagged value's kind is the low byte of its tag. An array keeps its length
/// in the rest.
constexpr unsigned KindBits = 8;

/// The types of those records.
class DebugTypes {
public:
  DebugTypes(llvm::DIBuilder &DI, llvm::ArrayRef<core::Kind> Kinds)
      : DI(DI), Kinds(Kinds) {}

  llvm::DIType *of(const core::Variable &Var);

private:
  struct Variant {
    llvm::StringRef Name;
    std::optional<uint8_t> Selector; ///< None for the default variant.
    llvm::DIType *Type;
    unsigned Word;
  };

  llvm::DIType *of(core::Type Ty, core::DebugView Shown,
                   unsigned LengthShift = 0);
  llvm::DIType *text();
  llvm::DIType *integer(core::Element Stored, core::DebugView Shown);
  llvm::DIType *array(core::Element Stored, core::DebugView Shown,
                      unsigned LengthShift);
  llvm::DIType *choice(llvm::StringRef Name, unsigned Words,
                       unsigned SelectorByte, llvm::ArrayRef<Variant> Variants);

  llvm::DIBuilder &DI;
  llvm::ArrayRef<core::Kind> Kinds;
  llvm::DIType *Big = nullptr;
  llvm::DIType *Tagged = nullptr;
};

class DebugInfo {
public:
  /// Unless `IsEmitted`, none of it goes into the object as DWARF.
  DebugInfo(const core::Module &M, const Sources &Files, llvm::Module &Out,
            bool IsEmitted);

  /// Starts on a function, which is passed over if it is hidden.
  void enter(const core::Function &F, llvm::Function &Out);
  /// The variables of a function come in the order of their scopes. `Argument`
  /// counts from 1, and is 0 for what is no parameter.
  void addLocal(const core::Variable &Var, unsigned Argument,
                llvm::Value *Record, llvm::BasicBlock *Into);
  void addGlobal(const core::Variable &Var, llvm::GlobalVariable &Record);
  llvm::DebugLoc locate(Location Loc);
  void finish() { DI.finalize(); }

private:
  llvm::DISubprogram *describe(llvm::StringRef Name, Location Loc,
                               bool IsOutermost = false);
  llvm::DILocation *locate(Location Loc, bool IsDistinct);

  const core::Module &M;
  const Sources &Files;
  llvm::DIBuilder DI;
  DebugTypes Types;
  llvm::DIFile *File;
  llvm::DICompileUnit *Unit;
  llvm::DISubprogram *Function = nullptr;
  /// Maps a source offset to the innermost scope from there to the next key.
  std::map<uint32_t, llvm::DILocalScope *> Scopes;
  /// The functions that are inlined, by name and place.
  std::map<std::pair<llvm::StringRef, uint32_t>, llvm::DISubprogram *> Inlined;
  /// For each `Location::InlinedAt` in this function, the callee and the call.
  llvm::DenseMap<uint32_t, std::pair<llvm::DISubprogram *, llvm::DILocation *>>
      Contexts;
};

} // namespace lilac::codegen

#endif // LILAC_LIB_CODEGEN_DEBUGINFO_H
