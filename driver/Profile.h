// `lilac run --profile`: runs a program, and lists its hottest lines.

#ifndef LILAC_DRIVER_PROFILE_H
#define LILAC_DRIVER_PROFILE_H

#include "lilac/Pipeline/LoopRemarks.h"

#include "llvm/Support/ErrorOr.h"

namespace lilac::driver {

/// Makes the file in which a program will count its samples.
llvm::ErrorOr<int> openProfile();

struct ProfiledProgram {
  llvm::StringRef Executable;
  int SampleFile;
  const Sources &Files;
  const pipeline::LoopRemarks &Loops;
};

/// Runs the program, reports on it however it ends, and then ends in the same
/// way. Returns only if it cannot be started.
std::error_code profile(const ProfiledProgram &Program,
                        llvm::ArrayRef<std::string> Arguments);

} // namespace lilac::driver

#endif // LILAC_DRIVER_PROFILE_H
