// Puts a function that was built with variables into SSA form.

#ifndef LILAC_CORE_VARIABLES_H
#define LILAC_CORE_VARIABLES_H

#include "lilac/Core/IR.h"

namespace lilac::core {

/// Removes each `Get` and `Set` of the function's own variables.
void replaceVariables(Module &M, Function &F);

} // namespace lilac::core

#endif // LILAC_CORE_VARIABLES_H
