// The front end for Hopper BASIC.

#ifndef LILAC_BASIC_BASIC_H
#define LILAC_BASIC_BASIC_H

#include "lilac/Source/FrontEnd.h"

namespace lilac::basic {

Compiler compile;
Dumper dumpTokens;
Dumper dumpAst;

} // namespace lilac::basic

#endif // LILAC_BASIC_BASIC_H
