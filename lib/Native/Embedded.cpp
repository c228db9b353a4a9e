// Looks into the table that cmake/Embed.c.in defines.

#include "Embedded.h"

#include "llvm/ADT/Twine.h"

namespace lilac::native {

struct EmbeddedFile {
  const char *Name; ///< Null at the end of the table.
  const char *Begin;
  const char *End;
};
extern const EmbeddedFile EmbeddedFiles[] asm("lilac_embedded");

llvm::StringRef embeddedFile(const target::Platform &For,
                             llvm::StringRef Part) {
  const std::string Name = (For.Name + "." + Part).str();
  for (const EmbeddedFile *File = EmbeddedFiles; File->Name; ++File)
    if (Name == File->Name)
      return llvm::StringRef(File->Begin, File->End - File->Begin);
  return {};
}

} // namespace lilac::native
