// The stages after machine code.
//
// A portable program goes through all earlier stages once for each of its CPUs,
// since the optimiser's plans depend on the vectors. The versions share nothing
// but the runtime, which starts the best that can run.

#include "lilac/Pipeline/Compilation.h"

#include "lilac/Native/Linker.h"
#include "lilac/Native/ObjectFile.h"
#include "lilac/Native/Page.h"

#include "llvm/Support/Path.h"

namespace lilac::pipeline {

/// Only this compilation reports: the others would say the same.
void Compilation::startOtherVersions(
    const std::function<std::string(Compilation &)> &Stages) {
  if (Settings.Emit < Product::Object)
    return;
  for (const target::Cpu &Version : Settings.Cpu.otherVersions())
    OtherVersions.emplace_back([this, Version, Stages] {
      Options Own = Settings;
      Own.Cpu = Version;
      Own.Emit = Product::Object;
      Own.Remarks = false;
      Own.PrintAfter.clear();
      Own.Messages.IgnoreWarnings = true;
      Compilation Other(Own, Files);
      return Stages(Other);
    });
}

std::string Compilation::deliver(std::vector<std::string> Objects,
                                 bool HasBigs) {
  for (native::BackgroundJob &Job : OtherVersions)
    Objects.push_back(
        Times.measure("machine code", [&] { return Job.result(); }));
  if (Settings.Emit == Product::Object && Objects.size() == 1)
    return std::move(Objects.front());
  return Times.measure("link", [&] { return link(Objects, HasBigs); });
}

static bool readsArguments(llvm::StringRef Object, const target::Cpu &For) {
  return llvm::any_of(llvm::cantFail(native::symbolsOf(Object, For)).Undefined,
                      [](llvm::StringRef Name) {
                        return Name.starts_with("lilac_argument") ||
                               Name == "lilac_listArguments";
                      });
}

std::string Compilation::link(llvm::ArrayRef<std::string> Objects,
                              bool HasBigs) {
  using enum native::RuntimeKind;
  const target::Platform &For = Settings.Cpu.platform();
  llvm::Expected<std::string> Linked =
      Settings.Emit == Product::Object
          ? native::combine(Objects)
          : native::link(Objects, For, HasBigs ? WithBigs : Plain);
  if (!Linked) {
    Diags.report({}, diag::CannotLink, llvm::toString(Linked.takeError()));
    return {};
  }
  if (!For.IsPage)
    return std::move(*Linked);
  return native::makePage(For,
                          {*Linked, llvm::sys::path::filename(Title), Listing,
                           llvm::any_of(Objects, [&](llvm::StringRef Object) {
                             return readsArguments(Object, Settings.Cpu);
                           })});
}

} // namespace lilac::pipeline
