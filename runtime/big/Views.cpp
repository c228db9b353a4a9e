// The text of unbounded ints, for a debugger to show.

#include "../Allocator.h"
#include "../Decimal.h"
#include "Number.h"
#include "Numeral.h"

#include <string.h>

namespace lilac::runtime {
namespace {

struct View {
  char *Digits;
  uint64_t Size;
};

/// Each assignment makes a view, so it must be quick. This is 1,233 digits.
constexpr Int MostShownLimbs = 64;

void hide(View &Shown) {
  if (!Shown.Digits)
    return;
  deallocate(Shown.Digits, Shown.Size);
  Shown = {};
}

} // namespace

void lilac_showBig(Site Where, Big Value, Pointer Into) {
  View &Shown = *static_cast<View *>(Into);
  hide(Shown);
  if (wordOf(Value) == 0)
    return;
  char Digits[MostShownLimbs * MaxDecimalSize + 2];
  Number N(Value);
  if (isSmall(Value)) {
    *formatDecimal(wordOf(Value), Digits) = 0;
  } else if (N.size() <= MostShownLimbs) {
    mpz_t Whole = {N.view()};
    enterGmp(Where);
    mpz_get_str(Digits, 10, Whole);
  } else {
    const Abridged Estimate(Where, Value, MostShownLimbs);
    const auto [Bytes, Size] = Estimate.text();
    *static_cast<char *>(mempcpy(Digits, Bytes, Size)) = 0;
  }
  Shown.Size = strlen(Digits) + 1;
  Shown.Digits = static_cast<char *>(allocate(Shown.Size));
  if (!Shown.Digits)
    trapNoRoom(Where);
  memcpy(Shown.Digits, Digits, Shown.Size);
}

void lilac_hideBigs(Pointer Views, Int Count) {
  for (Int I = 0; I < Count; ++I)
    hide(static_cast<View *>(Views)[I]);
}

} // namespace lilac::runtime
