// Source files: reading them, and finding lines and columns in them.

#ifndef LILAC_SOURCE_SOURCES_H
#define LILAC_SOURCE_SOURCES_H

#include "lilac/Source/Location.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringMap.h"

#include <deque>
#include <optional>
#include <string>
#include <vector>

namespace lilac {

class Diagnostics;

/// What messages call a file, or standard input for `-`.
llvm::StringRef inputName(llvm::StringRef Path);
/// Its bytes. Reports an error if it cannot be read, or is too large.
std::optional<std::string> readInput(llvm::StringRef Path, unsigned Mebibytes,
                                     Diagnostics &Diags);

/// The decoded text of one file.
class SourceFile {
public:
  SourceFile(unsigned Index, uint32_t Base, std::string Name, std::string Text,
             unsigned FirstLine);
  /// A file whose text is not at hand. Offset N stands for the Nth of `Places`.
  SourceFile(unsigned Index, uint32_t Base, std::string Name,
             std::vector<Position> Places);

  bool hasText() const { return !LineStarts.empty(); }
  /// The path as the user gave it, or `<stdin>`.
  llvm::StringRef name() const { return Name; }
  /// UTF-8 with LF line ends and no byte-order mark. Bytes of a legacy code
  /// page are kept as they are.
  llvm::StringRef text() const { return Text; }
  /// The offset in `text()` at which the program starts, past a `#!` line.
  size_t programStart() const;

  /// The location of `Length` bytes at `Offset` in `text()`.
  Location location(size_t Offset, size_t Length = 0) const {
    return {static_cast<uint32_t>(Base + Offset),
            static_cast<uint32_t>(Base + Offset + Length)};
  }
  /// The offset in `text()` at which `Loc` begins.
  size_t offset(Location Loc) const { return Loc.Begin - Base; }
  llvm::StringRef text(Location Loc) const {
    return text().substr(offset(Loc), Loc.End - Loc.Begin);
  }

  /// Columns count characters. The time does not depend on the line's length.
  Position position(Location Loc) const;
  /// The text of a line, numbered as in `position`, without its line end. A
  /// line that the file does not have is empty.
  llvm::StringRef line(unsigned Number) const;

private:
  /// A character's offset, and how many characters come before it.
  struct Milestone {
    uint32_t Offset;
    uint32_t Characters;
  };

  unsigned charactersBefore(size_t Offset) const;

  unsigned Index;
  uint32_t Base;
  unsigned FirstLine;
  std::string Name;
  std::string Text;
  std::vector<uint32_t> LineStarts;
  std::vector<Milestone> Milestones;
  std::vector<Position> Places;
};

/// Owns the files of one compilation. References to them stay valid.
class Sources {
public:
  /// Reads and decodes `Path`, or standard input for `-`. Reports an error and
  /// returns null if it cannot be read, is not text, or is too large.
  const SourceFile *read(llvm::StringRef Path, Diagnostics &Diags);
  /// Adds text that is already in memory, decoding it as `read` does. It may be
  /// a part of a longer text of that name, as an entry of the console is.
  const SourceFile &add(llvm::StringRef Name, llvm::StringRef Bytes,
                        unsigned FirstLine = 1);

  /// Adds the source of a program that is read as Core, of which only some
  /// lines and columns are known. They must be in order. From now on it is the
  /// only one of `names`, as if the program had been compiled from it.
  const SourceFile &addPlaces(llvm::StringRef Name,
                              std::vector<Position> Places);

  /// Each name once, in the order of `Position::File`. A zero byte follows it.
  llvm::ArrayRef<llvm::StringRef> names() const { return Names; }
  /// The file that holds `Loc`, which must be valid.
  const SourceFile &file(Location Loc) const;
  /// A line of the file that was added last, if there is such a line.
  llvm::StringRef line(unsigned Number) const {
    return Files.empty() ? "" : Files.back().line(Number);
  }
  /// All zeroes for a location that is nowhere.
  Position position(Location Loc) const;

private:
  const SourceFile &addDecoded(llvm::StringRef Name, std::string Text,
                               unsigned FirstLine = 1);

  std::deque<SourceFile> Files;
  llvm::StringMap<unsigned> Indexes;
  std::vector<llvm::StringRef> Names;
  uint32_t NextBase = 1;
};

} // namespace lilac

#endif // LILAC_SOURCE_SOURCES_H
