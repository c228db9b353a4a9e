// Collects errors and warnings, and prints them in source order.

#ifndef LILAC_SOURCE_DIAGNOSTICS_H
#define LILAC_SOURCE_DIAGNOSTICS_H

#include "lilac/Source/Limits.h"
#include "lilac/Source/Location.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/FormatVariadic.h"

#include <string>
#include <vector>

namespace lilac {

class Sources;

namespace diag {

enum Id : uint16_t {
#define DIAGNOSTIC(Name, Level, Format) Name,
#include "lilac/Source/Diagnostics.def"
};

/// The entry's format, with `{0}`, `{1}` and so on for its arguments.
const char *format(Id Which);

/// The name that `-Wno-` takes, or empty if the entry is no lint.
llvm::StringRef lintName(Id Which);
/// Each once.
std::vector<llvm::StringRef> lintNames();

template <typename... Ts> std::string message(Id Which, const Ts &...Args) {
  return llvm::formatv(format(Which), Args...).str();
}

} // namespace diag

enum class Severity : uint8_t { Note, Remark, Warning, Error };

/// An edit that mends the source. An empty range inserts.
struct Fix {
  Location Range;
  std::string Replacement;
  std::string Message;
  /// It gives the program that was meant, so `lilac fix` applies it.
  bool IsCertain = false;
};

/// More about a diagnostic: advice, or with a location, another place.
struct Note {
  Location Loc;
  std::string Message;
};

struct Diagnostic {
  diag::Id Id;
  Severity Level;
  Location Loc;
  std::string Message;
  std::vector<Note> Notes;
  std::vector<Fix> Fixes;

  template <typename... Ts>
  Diagnostic &note(Location Where, diag::Id Which, const Ts &...Args) {
    Notes.push_back({Where, diag::message(Which, Args...)});
    return *this;
  }
  template <typename... Ts>
  Diagnostic &note(diag::Id Which, const Ts &...Args) {
    return note(Location(), Which, Args...);
  }
  /// Offers `Replacement` for `Range`, in the words of the note `Which`.
  template <typename... Ts>
  Diagnostic &fix(Location Range, llvm::StringRef Replacement, diag::Id Which,
                  const Ts &...Args) {
    Fixes.push_back({Range, Replacement.str(), diag::message(Which, Args...)});
    return *this;
  }
  /// Offers `Replacement` for `Range`, as "write 'Replacement'".
  Diagnostic &fix(Location Range, llvm::StringRef Replacement) {
    return fix(Range, Replacement, diag::Write, Replacement);
  }
  /// Marks the last fix as certain, if `Is`.
  Diagnostic &certain(bool Is = true) {
    Fixes.back().IsCertain = Is;
    return *this;
  }
  /// Offers `Name` in place of the misspelt text, unless `Name` is empty.
  Diagnostic &suggest(llvm::StringRef Name) {
    return Name.empty() ? *this : fix(Loc, Name, diag::DidYouMean, Name);
  }
};

struct DiagnosticOptions {
  bool Color = false;
  bool IgnoreWarnings = false;    ///< `-w`, which wins over `-Werror`.
  bool WarningsAreErrors = false; ///< `-Werror`
  bool LintsAreErrors = false;    ///< `-Werror=all`
  bool Json = false;              ///< `--diagnostics=json`
  /// The lints that `-Wno-` has named.
  std::vector<std::string> Silenced = {};
  unsigned ErrorsShown = limits::ErrorsShown;
};

class Diagnostics {
public:
  explicit Diagnostics(const Sources &Files, DiagnosticOptions Options = {})
      : Files(Files), Options(std::move(Options)) {}

  /// Records a diagnostic. The result takes notes and fixes, and is valid until
  /// the next report. `Loc` may be nowhere.
  template <typename... Ts>
  Diagnostic &report(Location Loc, diag::Id Which, const Ts &...Args) {
    if (!admit(Loc, Which))
      return discard();
    return record(Loc, Which, diag::message(Which, Args...));
  }

  /// Stands in for a report that is not made: its notes and fixes go nowhere.
  Diagnostic &discard();

  /// Takes back what is pending and begins within `Range`, for a message that
  /// explains it better.
  void retract(Location Range);

  bool wantsLints() const { return !Options.IgnoreWarnings; }
  const Sources &files() const { return Files; }
  /// Counts every error so far, whether or not it is shown or printed.
  unsigned errorCount() const { return ErrorCount; }
  bool hasErrors() const { return ErrorCount != 0; }

  /// What `print` would show: in source order, up to the limit on errors.
  llvm::MutableArrayRef<Diagnostic> pending();
  /// Prints what has been reported since the last call.
  void print(llvm::raw_ostream &OS);

private:
  Severity severity(diag::Id Which) const;
  /// Counts a diagnostic, and tells whether it may come to be shown.
  bool admit(Location Loc, diag::Id Which);
  Diagnostic &record(Location Loc, diag::Id Which, std::string Message);
  void sortAndTrim();

  const Sources &Files;
  DiagnosticOptions Options;
  std::vector<Diagnostic> Pending;
  Diagnostic Discarded{};
  unsigned ErrorCount = 0;
  unsigned PendingErrors = 0;
  unsigned HiddenErrors = 0;
  /// Once there are too many errors, where the last one to be shown begins.
  Location LastShown;
};

} // namespace lilac

#endif // LILAC_SOURCE_DIAGNOSTICS_H
