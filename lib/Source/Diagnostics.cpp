// Collects diagnostics. However many errors there are, only the first few in
// source order are kept, so a file of nothing but errors costs little.

#include "lilac/Source/Diagnostics.h"

#include "JsonRenderer.h"
#include "TextRenderer.h"
#include "lilac/Source/Limits.h"

#include "llvm/ADT/STLExtras.h"

#include <array>

using namespace llvm;

namespace lilac {
namespace {

struct Entry {
  Severity Level;
  const char *Format;
};

constexpr std::array Registry{
#define DIAGNOSTIC(Name, Level, Format) Entry{Severity::Level, Format},
#include "lilac/Source/Diagnostics.def"
};

} // namespace

const char *diag::format(Id Which) { return Registry[Which].Format; }

Severity Diagnostics::severity(diag::Id Which) const {
  const Severity Level = Registry[Which].Level;
  return Level == Severity::Warning && Options.WarningsAreErrors
             ? Severity::Error
             : Level;
}

bool Diagnostics::admit(Location Loc, diag::Id Which) {
  if (Registry[Which].Level == Severity::Warning && Options.IgnoreWarnings)
    return false;
  if (severity(Which) != Severity::Error)
    return true;
  ++ErrorCount;
  // Trimming costs as much as all that is pending, so wait until it pays.
  if (PendingErrors > limits::ErrorsShown + (Pending.size() / 2))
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
  Pending.push_back({Which, severity(Which), Loc, std::move(Message), {}, {}});
  return Pending.back();
}

Diagnostic &Diagnostics::discard() {
  Discarded.Notes.clear();
  Discarded.Fixes.clear();
  return Discarded;
}

void Diagnostics::sortAndTrim() {
  // By place, and within one place by order of arrival.
  std::vector<std::pair<uint32_t, size_t>> Order;
  Order.reserve(Pending.size());
  for (const Diagnostic &D : Pending)
    Order.emplace_back(D.Loc.Begin, Order.size());
  sort(Order);
  std::vector<Diagnostic> Kept;
  PendingErrors = 0;
  for (const size_t Index : make_second_range(Order)) {
    Diagnostic &D = Pending[Index];
    if (D.Level == Severity::Error) {
      if (PendingErrors == limits::ErrorsShown) {
        ++HiddenErrors;
        continue;
      }
      if (++PendingErrors == limits::ErrorsShown)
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
