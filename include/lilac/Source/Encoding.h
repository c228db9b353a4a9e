// Turns the bytes of a file, however an editor saved it, into uniform text.

#ifndef LILAC_SOURCE_ENCODING_H
#define LILAC_SOURCE_ENCODING_H

#include "llvm/ADT/StringRef.h"

#include <optional>
#include <string>

namespace lilac {

/// Drops a byte-order mark, converts UTF-16 to UTF-8, and makes every line end
/// in LF. Bytes that are not UTF-8 are kept.
std::string decodeSource(llvm::StringRef Bytes);

/// The bytes of `Text` with the encoding, the byte-order mark and the usual
/// line end of the file `Model`. Gives nothing if decoding has lost a part of
/// that.
std::optional<std::string> encodeLike(llvm::StringRef Text,
                                      llvm::StringRef Model);

/// A UTF-8 sequence, or one byte of a legacy code page.
struct Character {
  uint32_t Code; ///< The code point, or the legacy byte.
  unsigned Length;

  bool isLegacy() const { return Length == 1 && Code >= 0x80; }
};

/// The character that `Text`, which must not be empty, starts with.
Character firstCharacter(llvm::StringRef Text);

/// A line as a comment or a report shows it: trimmed, cut if it is long, and
/// with spaces for its control characters.
std::string excerpt(llvm::StringRef Line);

} // namespace lilac

#endif // LILAC_SOURCE_ENCODING_H
