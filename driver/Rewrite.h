// The commands that change a source file: `fmt` and `fix`.

#ifndef LILAC_DRIVER_REWRITE_H
#define LILAC_DRIVER_REWRITE_H

#include "CommandLine.h"

namespace lilac::driver {

/// Carries out the command for one file, and tells whether it went well.
bool rewrite(const Invocation &Call, const Input &Source);

} // namespace lilac::driver

#endif // LILAC_DRIVER_REWRITE_H
