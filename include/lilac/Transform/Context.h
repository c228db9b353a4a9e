// What every transform is given.

#ifndef LILAC_TRANSFORM_CONTEXT_H
#define LILAC_TRANSFORM_CONTEXT_H

#include "lilac/Transform/RemarkEmitter.h"

namespace lilac::transform {

enum class Transform : uint8_t {
#define LILAC_TRANSFORM(Name, Spelling, Level) Name,
#include "lilac/Transform/Passes.def"
};

struct Context {
  core::Module &M;
  const Options &Opts;
  RemarkEmitter Remarks;

  bool runs(Transform T) const;
};

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_CONTEXT_H
