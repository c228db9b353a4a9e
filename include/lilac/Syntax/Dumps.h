// The layout of `--emit=tokens` and `--emit=ast`, in every language.

#ifndef LILAC_SYNTAX_DUMPS_H
#define LILAC_SYNTAX_DUMPS_H

#include "lilac/Source/Sources.h"

#include "llvm/ADT/Twine.h"
#include "llvm/Support/raw_ostream.h"

namespace lilac {

/// Writes a line with the token's position, its kind and its text.
void printToken(const SourceFile &File, Location Loc, llvm::StringRef Kind,
                llvm::raw_ostream &OS);

class TreePrinter {
public:
  TreePrinter(const SourceFile &File, llvm::raw_ostream &OS)
      : File(File), OS(OS) {}

protected:
  /// Writes the line of one node.
  void line(unsigned Depth, const llvm::Twine &Label, Location Loc);

  const SourceFile &File;

private:
  llvm::raw_ostream &OS;
};

} // namespace lilac

#endif // LILAC_SYNTAX_DUMPS_H
