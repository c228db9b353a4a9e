// Files as strings.

#include "Files.h"
#include "Strings.h"
#include "platform/Files.h"

namespace lilac::runtime {

int readWholeFile(Site Where, const char *Path, String &Contents) {
  struct Reader {
    Site Where;
    String SoFar;
  } State = {Where, {}};
  auto Append = [](void *Context, Text Piece) {
    auto &[At, SoFar] = *static_cast<Reader *>(Context);
    SoFar = appendText(At, SoFar, Piece);
  };
  const int Error = platform::readFile(Path, Append, &State);
  if (Error != 0)
    release(State.SoFar);
  else
    Contents = State.SoFar;
  return Error;
}

} // namespace lilac::runtime
