// What `lilac fmt` and `lilac fix` make of a text.

#ifndef LILAC_EDITOR_REWRITE_H
#define LILAC_EDITOR_REWRITE_H

#include "lilac/Editor/Snapshot.h"

namespace lilac::editor {

/// The text in its language's one style. Gives nothing if it has a syntax
/// error, or if the result would not have the same tokens and tree.
std::optional<std::string> formatted(Snapshot &Text);

struct Mended {
  std::string Text;
  /// The message that each fix has answered, and where that stood.
  std::vector<std::pair<Position, std::string>> Answered;
};

/// Applies the certain fixes, and then those that come to light.
Mended mended(const Snapshot &Text);

} // namespace lilac::editor

#endif // LILAC_EDITOR_REWRITE_H
