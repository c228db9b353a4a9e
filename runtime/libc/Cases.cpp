// Changes the case of a character, by musl's tables.

#include "Library.h"

#include <wctype.h>

namespace lilac::runtime {

/// Unicode gives it no single capital, but musl does.
constexpr uint32_t SharpS = 0xdf;

namespace {

/// Capitals whose small letters follow at one distance.
struct Run {
  uint32_t First;
  uint32_t Last;
  uint32_t Distance;
};

/// What musl lacks of Unicode 14: circled letters, and those since Unicode 13.
constexpr Run Missing[] = {
    {0x24b6, 0x24cf, 26},   {0x2c2f, 0x2c2f, 48},   {0xa7c0, 0xa7c0, 1},
    {0xa7c7, 0xa7c7, 1},    {0xa7c9, 0xa7c9, 1},    {0xa7d0, 0xa7d0, 1},
    {0xa7d6, 0xa7d6, 1},    {0xa7d8, 0xa7d8, 1},    {0xa7f5, 0xa7f5, 1},
    {0x10570, 0x1057a, 39}, {0x1057c, 0x1058a, 39}, {0x1058c, 0x10592, 39},
    {0x10594, 0x10595, 39}};

} // namespace

uint32_t lilac_libcUpper(uint32_t Code) {
  if (Code >= Missing[0].First)
    for (const auto &[First, Last, Distance] : Missing)
      if (First + Distance <= Code && Code <= Last + Distance)
        return Code - Distance;
  return Code == SharpS ? Code : towupper(Code);
}

uint32_t lilac_libcLower(uint32_t Code) {
  if (Code >= Missing[0].First)
    for (const auto &[First, Last, Distance] : Missing)
      if (First <= Code && Code <= Last)
        return Code + Distance;
  return towlower(Code);
}

} // namespace lilac::runtime
