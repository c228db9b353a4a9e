// A stretch of source text.

#ifndef LILAC_SOURCE_LOCATION_H
#define LILAC_SOURCE_LOCATION_H

#include <cstdint>

namespace lilac {

/// A half-open range of byte offsets. All files of a `Sources` share one space
/// of offsets, which starts at 1, so that a default location is nowhere.
struct Location {
  uint32_t Begin = 0;
  uint32_t End = 0;
  /// In Core, the call that this code was inlined by: see
  /// `Module::inlinedCall`.
  uint32_t InlinedAt = 0;

  bool isValid() const { return Begin != 0; }
  /// From the start of this location to the end of `Last`.
  Location through(Location Last) const { return {Begin, Last.End}; }
  bool operator==(const Location &) const = default;
};

/// Where a location begins, as people count: lines and columns start at 1.
struct Position {
  unsigned File = 0; ///< The index of the file's name in its `Sources`.
  unsigned Line = 0;
  unsigned Column = 0;
};

} // namespace lilac

#endif // LILAC_SOURCE_LOCATION_H
