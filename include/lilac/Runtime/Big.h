// An unbounded int in one word, as compiled code and the runtime both see it.
//
// A small value is itself, so zeroed memory holds zeroes. Any other is a tag
// plus the address of an object that starts with its count of references. The
// tag has the value's sign and lies far from the small values. So a word
// compares with a small value as its int does, and stays large if a modest
// number is added to it. A value that is small is never stored as a large one.

#ifndef LILAC_RUNTIME_BIG_H
#define LILAC_RUNTIME_BIG_H

#include <stdint.h>

namespace lilac::runtime {

/// The small values are those from `-SmallLimit` up to, but without, this.
constexpr int64_t SmallLimit = int64_t(1) << 62;
constexpr int64_t PositiveTag = int64_t(3) << 61;
constexpr int64_t NegativeTag = -PositiveTag;
constexpr int64_t BigAddressMask = (int64_t(1) << 56) - 1;
/// The greatest size of a number that is modest in the above sense.
constexpr int64_t ModestLimit = int64_t(1) << 60;

/// The last argument of arithmetic tells which references it takes over.
constexpr int64_t ConsumesLeft = 1;
constexpr int64_t ConsumesRight = 2;

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_BIG_H
