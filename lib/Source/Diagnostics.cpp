// Collects diagnostics. However many errors there are, only the first few in
// source order are kept, so a file of nothing but errors costs little.

#include "lilac/Source/Diagnostics.h"

#include "lilac/Source/StableSort.h"

#include "JsonRenderer.h"
#include "TextRenderer.h"

#include "llvm/ADT/STLExtras.h"

#include <array>

using namespace llvm;

namespace lilac {
namespace {

struct Entry {
  Severity Level;
  const char *Format;
  StringRef Lint = {};
};

constexpr std::array Registry{
#define DIAGNOSTIC(Name, Level, Format) Entry{Severity::Level, Format},
#define LINT(Name, Flag, Format) Entry{Severity::Warning, Format, Flag},
#include "lilac/Source/Diagnostics.def"
};

} // namespace

const char *diag::format(Id Which) { return Registry[Which].Format; }

StringRef diag::lintName(Id Which) { return Registry[Which].Lint; }

std::vector<StringRef> diag::lintNames() {
  std::vector<StringRef> Names;
  for (const Entry &E : Registry)
    if (!E.Lint.empty() && !is_contained(Names, E.Lint))
      Names.push_back(E.Lint);
  return Names;
}

Severity Diagnostics::severity(diag::Id Which) const {
  const auto &[Level, Format, Lint] = Registry[Which];
  const bool IsRaised =
      Lint.empty() ? Options.WarningsAreErrors : Options.LintsAreErrors;
  return Level == Severity::Warning && IsRaised ? Severity::Error : Level;
}

bool Diagnostics::admit(Location Loc, diag::Id Which) {
  if (Registry[Which].Level == Severity::Warning &&
      (Options.IgnoreWarnings ||
       is_contained(Options.Silenced, Registry[Which].Lint)))
    return false;
  if (severity(Which) != Severity::Error)
    return true;
  ++ErrorCount;
  // Trimming costs as much as all that is pending, so wait until it pays.
  if (PendingErrors > Options.ErrorsShown + (Pending.size() / 2))
    sortAndTrim();
  if (LastShown.isValid() && Loc.Begin >= LastShown.Begin) {
    ++HiddenErrors;
    return false;
  }
  ++PendingErrors;
  return true;
}

Diagnostic &Diagnostics::record(Location Loc, diag::Id Which,
                                std::string Message) {
  if (const StringRef Lint = diag::lintName(Which); !Lint.empty())
    Message += (" [" + Lint + "]").str();
  Pending.push_back({Which, severity(Which), Loc, std::move(Message), {}, {}});
  return Pending.back();
}

void Diagnostics::retract(Location Range) {
  auto Holds = [&](Location Loc) {
    return Range.Begin <= Loc.Begin && Loc.Begin <= Range.End;
  };
  erase_if(Pending, [&](const Diagnostic &D) {
    const bool IsError = Holds(D.Loc) && D.Level == Severity::Error;
    ErrorCount -= IsError;
    PendingErrors -= IsError;
    return Holds(D.Loc);
  });
  if (PendingErrors == 0) {
    ErrorCount -= std::exchange(HiddenErrors, 0);
    LastShown = {};
  }
}

Diagnostic &Diagnostics::discard() {
  Discarded.Notes.clear();
  Discarded.Fixes.clear();
  return Discarded;
}

void Diagnostics::sortAndTrim() {
  stableSort(Pending, [](const Diagnostic &D) { return D.Loc.Begin; });
  std::vector<Diagnostic> Kept;
  PendingErrors = 0;
  for (Diagnostic &D : Pending) {
    if (D.Level == Severity::Error) {
      if (PendingErrors == Options.ErrorsShown) {
        ++HiddenErrors;
        continue;
      }
      if (++PendingErrors == Options.ErrorsShown)
        LastShown = D.Loc;
    }
    Kept.push_back(std::move(D));
  }
  Pending = std::move(Kept);
}

MutableArrayRef<Diagnostic> Diagnostics::pending() {
  sortAndTrim();
  return Pending;
}

void Diagnostics::print(raw_ostream &OS) {
  for (const Diagnostic &D : pending())
    OS << (Options.Json ? renderJson(D, Files)
                        : renderText(D, Files, Options.Color));
  if (HiddenErrors != 0) {
    const std::string Count =
        formatv("{0} more {1} not shown", HiddenErrors,
                HiddenErrors == 1 ? "error is" : "errors are");
    OS << (Options.Json ? renderHiddenAsJson(HiddenErrors, Count)
                        : "lilac: " + Count + "\n");
  }
  Pending.clear();
  PendingErrors = HiddenErrors = 0;
  LastShown = {};
}

} // namespace lilac
