// The console's program as source text.

#ifndef LILAC_LIB_CONSOLE_BASIC_LISTING_H
#define LILAC_LIB_CONSOLE_BASIC_LISTING_H

#include "Program.h"

namespace lilac::console {

struct Listed {
  Definition *What;
  /// Its initialiser does not compile any more, so it is listed with the value
  /// that it got (its settled form).
  bool IsSettled;
};

/// The definitions in an order in which they can be entered again: that of
/// their creation, as far as possible. Warns of each that is settled.
std::vector<Listed> arrange(Program &Whole, const Sources &Files,
                            Diagnostics &Diags);

/// One definition, with its comments.
std::string listing(Listed One, Standard Std);

/// What `LIST` shows and `SAVE` writes.
std::string listing(const Program &Whole, llvm::ArrayRef<Listed> Order);

} // namespace lilac::console

#endif // LILAC_LIB_CONSOLE_BASIC_LISTING_H
