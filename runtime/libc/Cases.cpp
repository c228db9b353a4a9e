// Changes the case of a character, by musl's tables.

#include "Library.h"

#include <wctype.h>

namespace lilac::runtime {

/// Unicode gives it no single capital, but musl does.
constexpr uint32_t SharpS = 0xdf;

uint32_t lilac_libcUpper(uint32_t Code) {
  return Code == SharpS ? Code : towupper(Code);
}

uint32_t lilac_libcLower(uint32_t Code) { return towlower(Code); }

} // namespace lilac::runtime
