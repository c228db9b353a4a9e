// Recognises a program that was pasted with the numbers of its lines.

#ifndef LILAC_SYNTAX_LISTINGS_H
#define LILAC_SYNTAX_LISTINGS_H

#include "lilac/Source/Diagnostics.h"
#include "lilac/Source/Sources.h"

namespace lilac::syntax {

/// The text without its numbers, if every line starts with one and they rise.
std::optional<std::string> withoutLineNumbers(const SourceFile &File);

/// For a file with syntax errors. If it is such a listing, this puts one error
/// in place of all the others, and gives true.
bool explainListing(const SourceFile &File, Diagnostics &Diags);

} // namespace lilac::syntax

#endif // LILAC_SYNTAX_LISTINGS_H
