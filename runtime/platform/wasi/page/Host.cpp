// What a page offers beyond WASI. The other side is runtime/page/machine.mjs.

#include "../../../Output.h"
#include "../../Executable.h"
#include "../../Pins.h"
#include "../../Signals.h"
#include "../../Terminal.h"

#define LILAC_IMPORT(Result, Name, ...)                                        \
  [[clang::import_module("page"), clang::import_name(#Name)]] Result Name(     \
      __VA_ARGS__)

namespace lilac::runtime {

namespace page {
LILAC_IMPORT(void, takeKeys, bool AtOnce);
LILAC_IMPORT(bool, hasKey);
LILAC_IMPORT(void, markLine, uint32_t Line);
LILAC_IMPORT(void, showPins, uint32_t IsOutput, uint32_t Written);
LILAC_IMPORT(uint32_t, readSwitches);
} // namespace page

namespace platform {

static bool TakesKeys;

static void takeKeys(bool AtOnce) {
  if (TakesKeys != AtOnce)
    page::takeKeys(AtOnce);
  TakesKeys = AtOnce;
}

/// Nothing can interrupt a loop, so no output may wait.
void startFlushTimer() { flushFromHandler(); }

void takeKeysAtOnce() { takeKeys(true); }

bool hasWaitingKey() { return page::hasKey(); }

void restoreTerminal() { takeKeys(false); }

void showPlace(const Place &Where) { page::markLine(Where.Line); }

void showPins(uint16_t IsOutput, uint16_t Written) {
  page::showPins(IsOutput, Written);
}

uint16_t readSwitches() { return page::readSwitches(); }

} // namespace platform
} // namespace lilac::runtime
