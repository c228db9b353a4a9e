// What every transform is given.

#ifndef LILAC_LIB_TRANSFORM_CONTEXT_H
#define LILAC_LIB_TRANSFORM_CONTEXT_H

#include "Journal.h"

namespace lilac::transform {

enum class Transform : uint8_t {
#define LILAC_TRANSFORM(Name, Spelling, Level) Name,
#include "lilac/Transform/Transforms.def"
};

struct Context {
  core::Module &M;
  const Options &Opts;
  Journal Notes;

  bool runs(Transform T) const;
};

} // namespace lilac::transform

#endif // LILAC_LIB_TRANSFORM_CONTEXT_H
