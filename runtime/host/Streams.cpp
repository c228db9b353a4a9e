// The console's own input and output, through the buffers of compiled code.

#include "../Input.h"
#include "../Output.h"
#include "../Strings.h"
#include "lilac/Runtime/Host.h"

namespace lilac::runtime {

void host::write(std::string_view Piece) {
  put(Text{Piece.data(), static_cast<Int>(Piece.size())});
}

void host::endLine() {
  if (isLineOpen())
    put("\n");
}

void host::flush() { flushOutput(); }

Int host::written() { return printedSize(); }

bool host::readLine(std::string &Line) {
  if (!hasInput({}))
    return false;
  const String Read = lilac_readLine({});
  Line = bytesOf(Read);
  release(Read);
  return true;
}

bool host::hasReadAhead() { return runtime::hasReadAhead(); }

} // namespace lilac::runtime
