// Whole files. Each function that gives an int gives 0, or an error that
// `strerror` describes.

#ifndef LILAC_RUNTIME_PLATFORM_FILES_H
#define LILAC_RUNTIME_PLATFORM_FILES_H

#include "lilac/Runtime/Interface.h"

namespace lilac::runtime::platform {

enum class FileSort { Missing, Hidden, Regular, Folder, Special };

/// Follows links. A hidden file is one that cannot be looked at.
FileSort sortOfFile(const char *Path);

/// Whether a name in the current folder is a link that leads out of it.
bool leadsOutside(const char *Name);

/// Gives the file's bytes to `Take`, piece by piece.
int readFile(const char *Path, void (*Take)(void *Context, Text Piece),
             void *Context);

/// Writes a new file and then renames it, so a failure leaves the old one
/// whole. A link is followed, and the permissions stay. A device is just
/// written to.
int replaceFile(const char *Path, Text Contents);

/// Makes the file if there is none.
int appendToFile(const char *Path, Text More);

} // namespace lilac::runtime::platform

#endif // LILAC_RUNTIME_PLATFORM_FILES_H
