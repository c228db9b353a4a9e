// Links with LLD, inside this process and in memory. No name that a user chose
// reaches the linker's arguments.

#include "lilac/Native/Linker.h"

#include "lilac/Native/ScratchFile.h"

#include "lld/Common/Driver.h"

LLD_HAS_DRIVER(elf)

// The runtime with its share of the C library: see runtime/CMakeLists.txt.
extern "C" const char RuntimeBegin[] asm("lilac_runtimeObjectBegin");
extern "C" const char RuntimeEnd[] asm("lilac_runtimeObjectEnd");

namespace lilac::native {

llvm::Expected<std::string> link(llvm::StringRef Object) {
  ScratchFile Program;
  if (std::error_code Error = Program.create(Object))
    return llvm::errorCodeToError(Error);
  ScratchFile Runtime;
  if (std::error_code Error = Runtime.create(
          llvm::StringRef(RuntimeBegin, RuntimeEnd - RuntimeBegin)))
    return llvm::errorCodeToError(Error);

  std::string Executable;
  std::string Messages;
  llvm::raw_string_ostream Output(Executable);
  llvm::raw_string_ostream Errors(Messages);
  lld::Result Result = lld::lldMain(
      {"ld.lld", "--static", "--gc-sections", "--threads=1", "--build-id=none",
       "-znorelro", "--output=-", Program.path(), Runtime.path()},
      Output, Errors, {{lld::Gnu, &lld::elf::link}});
  if (Result.retCode != 0)
    return llvm::createStringError(llvm::StringRef(Messages).trim());
  return Executable;
}

} // namespace lilac::native
