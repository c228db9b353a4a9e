// What a pass is given. Each row of Passes.def declares its pass here.

#ifndef LILAC_TRANSFORM_PASS_H
#define LILAC_TRANSFORM_PASS_H

#include "lilac/Transform/Analyses.h"
#include "lilac/Transform/RemarkEmitter.h"
#include "lilac/Transform/Thresholds.h"

namespace lilac::transform {

enum class PassId : uint8_t {
#define LILAC_PASS(Function, ...) Function,
#include "lilac/Transform/Passes.def"
};

struct Context {
  /// The entry reaches each of its functions, before and after a pass.
  core::Module &M;
  const Options &Opts;
  RemarkEmitter Remarks;
  Analyses Results = {};

  /// Whether the level and `--disable` allow a pass.
  bool allows(PassId Pass) const;
};

#define LILAC_PASS(Function, ...) bool Function(Context &C);
#include "lilac/Transform/Passes.def"

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_PASS_H
