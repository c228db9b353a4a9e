// The values of the console's globals, seen from outside compiled code.

#ifndef LILAC_LIB_CONSOLE_BASIC_VALUES_H
#define LILAC_LIB_CONSOLE_BASIC_VALUES_H

#include "lilac/Frontend/Basic/Entry.h"

namespace lilac::console {

/// An expression that gives the value of a scalar.
std::string literalOf(const basic::Symbol &Sym, const basic::Cell &Value,
                      Standard Std);
/// The line that `VARS` shows.
std::string describe(const basic::Symbol &Sym, const basic::Cell &Value,
                     Standard Std);
/// The bytes of an array with its strings, or of a string. Nothing for others.
std::optional<int64_t> sizeOf(const basic::Symbol &Sym,
                              const basic::Cell &Value);

/// Gives the variable, or each of its elements, its starting value.
void clear(const basic::Symbol &Sym, basic::Cell &Value);
/// Frees what the cell holds.
void release(const basic::Symbol &Sym, const basic::Cell &Value);

} // namespace lilac::console

#endif // LILAC_LIB_CONSOLE_BASIC_VALUES_H
