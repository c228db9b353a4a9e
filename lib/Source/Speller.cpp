// Ranks names by edit distance.

#include "lilac/Source/Speller.h"

#include "lilac/Source/Diagnostics.h"
#include "lilac/Source/Limits.h"

using namespace llvm;

namespace lilac {

/// Edit distance is quadratic in the length, so longer names are not compared.
constexpr size_t LongestName = 64;

static bool differsBySwap(StringRef A, StringRef B) {
  if (A.size() != B.size())
    return false;
  size_t I = 0;
  while (I < A.size() && A[I] == B[I])
    ++I;
  return I + 1 < A.size() && A[I] == B[I + 1] && A[I + 1] == B[I] &&
         A.substr(I + 2) == B.substr(I + 2);
}

Speller::Speller(StringRef Written)
    : Written(Written),
      BestDistance(static_cast<unsigned>(Written.size() / 3)) {}

bool Speller::isWorthwhile(const Diagnostics &Diags) {
  return Diags.errorCount() < 2 * limits::ErrorsShown;
}

void Speller::consider(StringRef Candidate) {
  if (Candidate == Written ||
      std::max(Candidate.size(), Written.size()) > LongestName)
    return;
  const unsigned Distance =
      differsBySwap(Written, Candidate)
          ? 1
          : Written.edit_distance_insensitive(
                Candidate, /*AllowReplacements=*/true, BestDistance + 1);
  if (Distance < BestDistance ||
      (Distance == BestDistance && (Best.empty() || Candidate < Best))) {
    Best = Candidate;
    BestDistance = Distance;
  }
}

} // namespace lilac
