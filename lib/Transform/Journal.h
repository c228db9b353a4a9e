// Keeps track of what becomes of the source's loops and checks, for remarks.

#ifndef LILAC_LIB_TRANSFORM_JOURNAL_H
#define LILAC_LIB_TRANSFORM_JOURNAL_H

#include "lilac/Transform/Optimize.h"

#include "llvm/ADT/Twine.h"

#include <map>

namespace lilac::transform {

/// Copies of an operation share an entry. Spare code is left out.
class Journal {
public:
  /// Unless `IsKept`, everything here does nothing.
  Journal(const core::Module &M, bool IsKept);

  bool isKept() const { return IsKept; }
  /// Adds to what is said of an operation.
  void note(const core::Op &O, const llvm::Twine &Text);
  /// Says it of each check in a region.
  void noteChecks(const core::Region &R, const llvm::Twine &Text);
  /// Gives the reason for which a check may go, should all its copies do so.
  void noteProof(const core::Op &O, const llvm::Twine &Text);
  void noteFunction(const core::Function &F, const llvm::Twine &Text);
  std::vector<Remark> close(const core::Module &M);

private:
  struct Entry {
    Location Loc;
    std::string Subject;
    std::vector<std::string> Texts;
    std::string Proof;
    bool Remains = false;
  };

  Entry &entryOf(const core::Op &O);
  void noteRemaining(const core::Region &R, bool IsCovered);

  bool IsKept;
  std::map<std::pair<uint32_t, std::string>, Entry> Entries;
};

/// A range in words, as "in 0..9" or "at least 1".
std::string describe(core::Range R);

} // namespace lilac::transform

#endif // LILAC_LIB_TRANSFORM_JOURNAL_H
