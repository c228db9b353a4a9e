// The front end for EasyLang and alien: two parsers, one tree, one lowering.

#ifndef LILAC_FRONTEND_SCRIPT_SCRIPT_H
#define LILAC_FRONTEND_SCRIPT_SCRIPT_H

#include "lilac/Source/FrontEnd.h"

namespace lilac::script {

enum class Dialect : uint8_t { EasyLang, Alien };

/// The entries of a row in Pipeline/Languages.h.
template <Dialect Spoken> struct FrontEnd {
  static Compiler compile;
  static Analyser analyse;
  static Dumper dumpTokens;
  static Dumper dumpAst;
};

} // namespace lilac::script

#endif // LILAC_FRONTEND_SCRIPT_SCRIPT_H
