// AArch64 Linux, with NEON. All code keeps to ARMv8.0, so it runs on every such
// machine, and the name of a CPU only tunes it.

#include "Family.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/TargetParser/AArch64TargetParser.h"
#include "llvm/TargetParser/Host.h"

namespace lilac::target {

/// The Cortex-A53 of a Raspberry Pi 3 may botch a multiplication after a load.
static Model baseline() {
  return {
      "generic", "generic", {{"neon", true}, {"fix-cortex-a53-835769", true}}};
}

static void names(llvm::SmallVectorImpl<llvm::StringRef> &Into) {
  llvm::AArch64::fillValidCPUArchList(Into);
}

static Model find(llvm::StringRef Name) {
  Model Result = baseline();
  if (Name == "native")
    Name = llvm::sys::getHostCPUName();
  if (llvm::AArch64::parseCpu(Name))
    Result.Tuning = Name;
  return Result;
}

static std::vector<Model> versions() { return {baseline()}; }

static Description describe(const Model & /*Cpu*/, unsigned VectorBits) {
  return {.Triple = "aarch64-unknown-linux-musl",
          .PointerBits = 64,
          .StackPointer = "sp",
          .ArgumentRegisters = 8,
          .HasSwiftCalls = true,
          .Vector = {.Bits = VectorBits ? VectorBits : 128,
                     .CanCheck = true,
                     .ConvertsWords = true}};
}

const Family AArch64Family = {baseline, find, names, versions, describe};

} // namespace lilac::target
