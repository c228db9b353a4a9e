// Compiled code uses only what every AArch64 CPU has.

#include "../../Executable.h"

namespace lilac::runtime::platform {

Code chooseCode(Code Baseline) { return Baseline; }

} // namespace lilac::runtime::platform
