// Finds the name that was probably meant by one that does not exist.

#ifndef LILAC_SOURCE_SPELLER_H
#define LILAC_SOURCE_SPELLER_H

#include "llvm/ADT/StringRef.h"

namespace lilac {

class Diagnostics;

class Speller {
public:
  explicit Speller(llvm::StringRef Written);

  /// A search looks at every name, so one for each of countless errors would
  /// take quadratic time. This is false once there are far more than are shown.
  static bool isWorthwhile(const Diagnostics &Diags);

  void consider(llvm::StringRef Candidate);
  /// The closest candidate in whatever order they came, or empty if none is
  /// close. Case is free, and swapping two neighbours is one edit.
  llvm::StringRef best() const { return Best; }

private:
  llvm::StringRef Written;
  llvm::StringRef Best;
  unsigned BestDistance;
};

} // namespace lilac

#endif // LILAC_SOURCE_SPELLER_H
