// How a string is held, for the runtime and for the code generator's constants.
//
// A string is one word. One of up to seven bytes is always the word itself: its
// bytes from the top down, zeroes, and its size in the lowest byte. So 0 is the
// empty string, and two short strings compare as their words do. A longer one
// is the address of its header plus `HeapBit`, and its bytes follow the header.

#ifndef LILAC_RUNTIME_STRING_H
#define LILAC_RUNTIME_STRING_H

#include <stdint.h>

namespace lilac::runtime {

constexpr int64_t LongestShortString = 7;
constexpr uint64_t HeapBit = 8;

/// A long string has this many bytes after its room, so that a whole word can
/// be read or written at any of its bytes, and at its end.
constexpr int64_t StringPadding = 8;

struct alignas(16) StringHeader {
  /// A constant starts with `ConstantReferences`, and so is never freed.
  int64_t References;
  int64_t Size;
  /// The room for bytes. A string with one reference may grow in place.
  int64_t Capacity;
  /// For the runtime's own use; 0 in a constant and in a new string. Growing in
  /// place keeps it, so it may only describe a prefix of the string.
  int64_t Notes;
};

constexpr int64_t ConstantReferences = int64_t(1) << 62;

constexpr uint64_t shortString(const char *Bytes, int64_t Size) {
  uint64_t Word = Size;
  for (int64_t Index = 0; Index != Size; ++Index)
    Word |= uint64_t(uint8_t(Bytes[Index])) << (56 - (8 * Index));
  return Word;
}

} // namespace lilac::runtime

#endif // LILAC_RUNTIME_STRING_H
