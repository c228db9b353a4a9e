// Takes out of a loop the arms that seldom run and that vectors cannot.

#ifndef LILAC_LIB_TRANSFORM_VECTORIZE_RAREARMS_H
#define LILAC_LIB_TRANSFORM_VECTORIZE_RAREARMS_H

#include "lilac/Analysis/Loop/LoopShape.h"

namespace lilac::transform {

/// A copy of the loop that exits where the original would enter such an arm, or
/// null if there is none. The copy is only to plan and build vector code from.
core::Op *withoutRareArms(core::Module &M, const analysis::LoopShape &Shape);

} // namespace lilac::transform

#endif // LILAC_LIB_TRANSFORM_VECTORIZE_RAREARMS_H
