// Keeps the results of the whole-program analyses between passes.

#ifndef LILAC_TRANSFORM_ANALYSES_H
#define LILAC_TRANSFORM_ANALYSES_H

#include "lilac/Analysis/Range/Ranges.h"

#include <optional>

namespace lilac::transform {

/// The columns `needs` and `keeps` of Passes.def are sets of these. The call
/// graph and the analyses of one loop are cheap, so a pass makes its own.
struct AnalysisSet {
  enum : uint8_t {
    None = 0,
    Effects = 1, ///< Also recorded in `Function::Effects`.
    Aliases = 2, ///< Read from `Value::AliasClass`.
    Ranges = 4,  ///< Computing it recomputes the other two.
    All = 7,
  };
};

class Analyses {
public:
  /// Brings a set up to date for the next pass, which may ask for no others.
  void prepare(core::Module &M, unsigned Needed);
  void keepOnly(unsigned Kept) { Valid &= Kept; }

  const analysis::Effects &effects() const {
    assert(Allowed & AnalysisSet::Effects && "the pass's row must need it");
    return *Effects;
  }
  const analysis::RangeFacts &ranges() const {
    assert(Allowed & AnalysisSet::Ranges && "the pass's row must need it");
    return Ranges;
  }

private:
  unsigned Valid = AnalysisSet::None;
  unsigned Allowed = AnalysisSet::None;
  std::optional<analysis::Effects> Effects;
  analysis::RangeFacts Ranges;
};

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_ANALYSES_H
