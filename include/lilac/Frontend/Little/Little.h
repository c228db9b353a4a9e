// The front end for Little.

#ifndef LILAC_FRONTEND_LITTLE_LITTLE_H
#define LILAC_FRONTEND_LITTLE_LITTLE_H

#include "lilac/Source/FrontEnd.h"

namespace lilac::little {

Compiler compile;
Analyser analyse;
Dumper dumpTokens;
Dumper dumpAst;

} // namespace lilac::little

#endif // LILAC_FRONTEND_LITTLE_LITTLE_H
