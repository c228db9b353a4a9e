// What GMP's archive needs of glibc, for which it was compiled, and musl lacks.

#include <stdarg.h>
#include <stdio.h>

namespace lilac::runtime::platform {

/// GMP reports its own faults with this.
extern "C" int checkedPrint(FILE *Stream, int Level, const char *Format,
                            ...) asm("__fprintf_chk");

int checkedPrint(FILE *Stream, int /*Level*/, const char *Format, ...) {
  va_list Arguments;
  va_start(Arguments, Format);
  int Count = vfprintf(Stream, Format, Arguments);
  va_end(Arguments);
  return Count;
}

} // namespace lilac::runtime::platform
