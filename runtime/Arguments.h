// Arguments of the command line that are ints of any size.

#ifndef LILAC_RUNTIME_ARGUMENTS_H
#define LILAC_RUNTIME_ARGUMENTS_H

#include "lilac/Runtime/Interface.h"

namespace lilac::runtime {

/// The sign and digits of an argument, or "0" if it is absent. It refuses what
/// `lilac_argumentInt` does, but for size.
Text numeralArgument(Int Index, Text Parameters);

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_ARGUMENTS_H
