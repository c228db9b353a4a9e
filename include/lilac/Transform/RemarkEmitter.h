// Keeps track of what becomes of the source's loops and checks, for remarks.

#ifndef LILAC_TRANSFORM_REMARKEMITTER_H
#define LILAC_TRANSFORM_REMARKEMITTER_H

#include "lilac/Transform/Optimize.h"

#include "llvm/ADT/Twine.h"

#include <map>

namespace lilac::transform {

/// Copies of an operation share an entry. Code with `InFallbackCopy` is
/// ignored.
class RemarkEmitter {
public:
  /// Unless `IsKept`, everything here does nothing.
  RemarkEmitter(const core::Module &M, bool IsKept);

  bool isKept() const { return IsKept; }
  /// Adds to the remark on an operation.
  void note(const core::Op &O, const llvm::Twine &Text);
  /// Adds to the remark on another subject, at the location of `O`.
  void noteAs(llvm::StringRef Subject, const core::Op &O,
              const llvm::Twine &Text);
  void noteFunction(const core::Function &F, const llvm::Twine &Text);

  // These take any operation, and ignore one that is not a check.

  /// This copy of the check cannot fail. `Result` holds what it computes.
  void noteSafe(const core::Op &O, core::Range Result = core::Range::all());
  /// It may fail, given these ranges of its first and last operands.
  void noteUnproven(const core::Op &O, core::Range First, core::Range Last);
  /// It fails whenever it is reached.
  void noteCertain(const core::Op &O);
  /// It is redundant: the same check dominates it.
  void noteRepeat(const core::Op &O);

  std::vector<Remark> close(const core::Module &M);

  static bool isCheck(const core::Op &O);

private:
  struct Entry {
    Location Loc;
    std::string Subject;
    std::vector<std::string> Texts;
    /// Of a check: why it cannot fail, if it is found safe.
    llvm::StringRef Proof;
    core::Range Result = core::Range::none();
    core::Range Unproven[2] = {core::Range::none(), core::Range::none()};
    /// Why a copy of the check remains, outside the fallback loops.
    std::string WhyKept;
    bool IsSafe = false;
    bool IsRepeat = false;
    bool Remains = false;

    std::string fate() const;
  };

  Entry &entryAt(Location Loc, llvm::StringRef Subject);
  Entry &entryOf(const core::Op &O);
  /// Null unless `O` is a check of the source, outside the fallback copy.
  Entry *checkEntry(const core::Op &O);
  void noteRemaining(const core::Region &R, bool IsCovered);

  bool IsKept;
  std::map<std::pair<uint32_t, std::string>, Entry> Entries;
};

constexpr llvm::StringLiteral HoistedRemark =
    "hoisted: it is made ahead of the loop, for the first iteration and the "
    "last";

} // namespace lilac::transform

#endif // LILAC_TRANSFORM_REMARKEMITTER_H
