// Lays source text out. Line breaks stay where they are, as in gofmt.

#ifndef LILAC_SYNTAX_LAYOUT_H
#define LILAC_SYNTAX_LAYOUT_H

#include "lilac/Syntax/Tree.h"

namespace lilac::syntax {

/// The one style of `lilac fmt`, for a tree that has parsed.
std::string format(const Tree &Parsed);

/// Changes only the white space at the ends of each line. A line stands as deep
/// as its outermost token.
std::string indent(const Tree &Parsed);

/// Whether two trees have the same tokens, comments and nodes.
bool areAlike(const Tree &First, const Tree &Second);

} // namespace lilac::syntax

#endif // LILAC_SYNTAX_LAYOUT_H
