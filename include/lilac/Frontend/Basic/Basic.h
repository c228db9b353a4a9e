// The front end for Hopper BASIC.

#ifndef LILAC_FRONTEND_BASIC_BASIC_H
#define LILAC_FRONTEND_BASIC_BASIC_H

#include "lilac/Source/FrontEnd.h"

namespace lilac::basic {

Compiler compile;
Analyser analyse;
Dumper dumpTokens;
Dumper dumpAst;

} // namespace lilac::basic

#endif // LILAC_FRONTEND_BASIC_BASIC_H
