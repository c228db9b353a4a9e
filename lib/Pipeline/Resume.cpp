// The stages for a file that lilac has emitted: LLVM IR, or an object.

#include "lilac/Pipeline/Compilation.h"

#include "lilac/CodeGen/Markers.h"
#include "lilac/Native/Backend.h"
#include "lilac/Native/ObjectFile.h"
#include "lilac/Pipeline/LargeStack.h"
#include "lilac/Runtime/Version.h"
#include "lilac/Source/Encoding.h"
#include "lilac/Source/Limits.h"

#include "llvm/BinaryFormat/Magic.h"
#include "llvm/Support/ErrorHandling.h"

using namespace llvm;

namespace lilac::pipeline {
namespace {

/// LLVM's message may have many lines, which quote the IR.
void reportFault(Diagnostics &Diags, StringRef Name, StringRef Message) {
  auto [First, Rest] = Message.rtrim().split('\n');
  Diagnostic &Fault = Diags.report({}, diag::RejectedByLlvm, Name, First);
  for (unsigned Count = 0; !Rest.empty() && Count < limits::ErrorsShown;
       ++Count) {
    std::tie(First, Rest) = Rest.split('\n');
    Fault.note(diag::LlvmAdds, First);
  }
}

struct Culprit {
  Diagnostics &Diags;
  StringRef Name;
};

/// IR that verifies may still be too much for the code generator, which then
/// cannot return.
[[noreturn]] void blameInput(void *Context, const char *Reason, bool) {
  auto &[Diags, Name] = *static_cast<Culprit *>(Context);
  reportFault(Diags, Name, Reason);
  Diags.print(errs());
  std::_Exit(EXIT_FAILURE);
}

} // namespace

std::optional<std::string> Compilation::resume(StringRef Path,
                                               const Language &Lang) {
  std::optional<std::string> Bytes = Times.measure("read", [&] {
    return readInput(Path, limits::CompiledMebibytes, Diags);
  });
  if (!Bytes)
    return std::nullopt;
  Title = inputName(Path);
  std::string Made;
  auto FromIr = [&](Compilation &Unit) {
    return Unit.resumeFromIr(Title, *Bytes);
  };
  runOnLargeStack([&] {
    if (&Lang == &objectLanguage()) {
      Made = resumeFromObject(Title, std::move(*Bytes));
      return;
    }
    startOtherVersions(FromIr);
    Made = FromIr(*this);
  });
  return Diags.hasErrors() ? std::nullopt : std::optional(std::move(Made));
}

bool Compilation::isOfThisVersion(StringRef Name,
                                  ArrayRef<std::string> Symbols) {
  if (is_contained(Symbols, LILAC_VERSION_SYMBOL))
    return true;
  for (StringRef Symbol : Symbols)
    if (Symbol.consume_front(LILAC_VERSION_PREFIX)) {
      Diags.report({}, diag::FromOtherVersion, Name, Symbol, LILAC_CODE_VERSION)
          .note(diag::EmitAgain);
      return false;
    }
  // The first release marked nothing.
  if (is_contained(Symbols, "lilac_main"))
    Diags
        .report({}, diag::FromOtherVersion, Name, "of an unknown version",
                LILAC_CODE_VERSION)
        .note(diag::EmitAgain);
  else
    Diags.report({}, diag::NotFromLilac, Name, LILAC_VERSION_SYMBOL);
  return false;
}

std::string Compilation::resumeFromIr(StringRef Name, std::string Bytes) {
  if (identify_magic(Bytes) != file_magic::bitcode)
    Bytes = decodeSource(Bytes);
  Culprit Input{Diags, Name};
  const ScopedFatalErrorHandler Handler(blameInput, &Input);
  native::Backend Backend(Settings.Cpu, Settings.Level, Name);
  if (Error Failure = Times.measure(
          "front end", [&] { return Backend.load({Bytes, Name}); })) {
    reportFault(Diags, Name, toString(std::move(Failure)));
    return {};
  }
  const std::vector<std::string> Symbols = Backend.symbols();
  if (!isOfThisVersion(Name, Symbols) || Settings.Emit == Product::Diagnostics)
    return {};
  // The program has been cut to its budget once, and may be twice that.
  constexpr double BudgetScale = 2;
  return finish(Backend, BudgetScale,
                is_contained(Symbols, codegen::BigsMarker));
}

std::string Compilation::resumeFromObject(StringRef Name, std::string Bytes) {
  Expected<native::Symbols> Symbols = native::symbolsOf(Bytes, Settings.Cpu);
  if (!Symbols) {
    Diags.report({}, diag::BadCompiledInput, Name,
                 toString(Symbols.takeError()));
    return {};
  }
  if (!isOfThisVersion(Name, Symbols->Defined) ||
      Settings.Emit == Product::Diagnostics)
    return {};
  return Times.measure("link", [&] {
    return link({std::move(Bytes)},
                is_contained(Symbols->Defined, codegen::BigsMarker));
  });
}

} // namespace lilac::pipeline
