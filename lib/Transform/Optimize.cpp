// Runs the passes of Passes.def, all in their order or some by name.

#include "lilac/Core/Verifier.h"
#include "lilac/Transform/Interprocedural/DeadFunctions.h"
#include "lilac/Transform/Pass.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/ErrorHandling.h"

#include <bitset>

using namespace llvm;

namespace lilac::transform {
using namespace core;
namespace {

struct Pass {
  bool (*Run)(Context &);
  StringRef Name;
  unsigned Level;
  unsigned Needs;
  unsigned Keeps;

  StringRef group() const { return Name.split('.').first; }
};

struct Table : AnalysisSet {
  static constexpr Pass Passes[] = {
#define LILAC_PASS(Function, Name, Level, When, Needs, Keeps, After)           \
  {Function, Name, Level, Needs, Keeps},
#include "lilac/Transform/Passes.def"
  };
};

#define LILAC_PASS(Function, Name, Level, When, Needs, Keeps, After)           \
  static_assert(to_underlying(PassId::Function) + 1 >                          \
                    to_underlying(PassId::After),                              \
                Name " must come after " #After);
#include "lilac/Transform/Passes.def"

enum class When : uint8_t {
  Always,
  WithKinds, ///< The program has tagged values.
  WithCollections,
  WithGlobals, ///< It has globals.
  WithBigs,    ///< It has unbounded ints.
  WithoutBigs,
  AfterNests, ///< `nests` or `interchange` has transformed one.
  AfterWholeNumbers,
  AfterUnswitching,
  AfterSplit,    ///< `input-guards` has copied it.
  AfterNewLoops, ///< `elements` or `scalar-guards` has versioned a loop.
};

class PassManager {
public:
  PassManager(Module &M, const Options &Opts)
      : C{M, Opts, RemarkEmitter(M, Opts.Remarks)} {
    removeDeadFunctions(M);
  }

  void run(PassId Id);
  /// Runs a row of the table.
  void runIf(When Condition, ArrayRef<PassId> Row);
  /// Lowering adds checks and loops of its own, so this comes before it.
  void closeRemarks();

private:
  bool holds(When Condition) const;
  bool hasChanged(PassId Id) const { return Changed[to_underlying(Id)]; }

  Context C;
  std::bitset<std::size(Table::Passes)> Changed;
  bool AreRemarksClosed = false;
};

} // namespace

static const Pass &passOf(PassId Id) {
  return Table::Passes[to_underlying(Id)];
}

bool Context::allows(PassId Id) const {
  const Pass &P = passOf(Id);
  return Opts.Level >= P.Level && !is_contained(Opts.Disabled, P.group());
}

std::vector<StringRef> optionalPassNames() {
  std::vector<StringRef> Names;
  for (const Pass &P : Table::Passes)
    if (P.Level > 0 && !is_contained(Names, P.group()))
      Names.push_back(P.group());
  return Names;
}

std::vector<StringRef> passNames() {
  std::vector<StringRef> Names = optionalPassNames();
  for (const Pass &P : Table::Passes)
    if (!is_contained(Names, P.Name))
      Names.push_back(P.Name);
  return Names;
}

bool namesPass(StringRef Name, StringRef FullName) {
  return Name == FullName || Name == FullName.split('.').first;
}

void PassManager::closeRemarks() {
  if (C.Opts.Remarks && !std::exchange(AreRemarksClosed, true))
    *C.Opts.Remarks = C.Remarks.close(C.M);
}

void PassManager::run(PassId Id) {
  const Pass &P = passOf(Id);
  if (Id >= PassId::checkStack)
    closeRemarks();
  C.Results.prepare(C.M, P.Needs);
  if ((Changed[to_underlying(Id)] = P.Run(C))) {
    C.Results.keepOnly(P.Keeps);
    removeDeadFunctions(C.M);
  }
  if (C.Opts.Verify && !verify(C.M, errs()))
    reportFatalInternalError("Core is broken after " + P.Name);
  if (C.Opts.AfterPass)
    C.Opts.AfterPass(P.Name);
}

bool PassManager::holds(When Condition) const {
  switch (Condition) {
  case When::Always:
    return true;
  case When::WithCollections:
    return C.M.hasCollections();
  case When::AfterUnswitching:
    return hasChanged(PassId::unswitchLoops);
  case When::AfterWholeNumbers:
    return hasChanged(PassId::useWholeNumbers);
  case When::WithKinds:
    return !C.M.Kinds.empty();
  case When::WithGlobals:
    return !C.M.Globals.empty();
  case When::WithBigs:
    return C.M.HasBigs;
  case When::WithoutBigs:
    return !C.M.HasBigs;
  case When::AfterNests:
    return hasChanged(PassId::vectorizeNests) ||
           hasChanged(PassId::interchangeLoops);
  case When::AfterSplit:
    return hasChanged(PassId::guardInputs);
  case When::AfterNewLoops:
    return hasChanged(PassId::keepElementsInRegisters) ||
           hasChanged(PassId::guardScalars);
  }
  llvm_unreachable("unknown condition");
}

void PassManager::runIf(When Condition, ArrayRef<PassId> Row) {
  if (holds(Condition))
    for (PassId Id : Row)
      if (C.allows(Id))
        run(Id);
}

void optimize(Module &M, const Options &Opts) {
  using enum PassId;
  PassManager Manager(M, Opts);
  if (M.CountsReferences)
    return;
#define LILAC_PASS(Function, Name, Level, Condition, ...)                      \
  Manager.runIf(When::Condition, Function);
#define LILAC_AGAIN(Condition, ...)                                            \
  Manager.runIf(When::Condition, {__VA_ARGS__});
#include "lilac/Transform/Passes.def"
}

bool runPasses(Module &M, const Options &Opts, ArrayRef<std::string> Names) {
  PassManager Manager(M, Opts);
  for (StringRef Name : Names)
    for (auto [Index, P] : enumerate(Table::Passes)) {
      if (!namesPass(Name, P.Name))
        continue;
      if (M.CountsReferences)
        return false;
      Manager.run(static_cast<PassId>(Index));
    }
  Manager.closeRemarks();
  return true;
}

} // namespace lilac::transform
