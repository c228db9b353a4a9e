// Reads source files, and maps offsets to lines and columns.

#include "lilac/Source/Sources.h"

#include "lilac/Source/Diagnostics.h"
#include "lilac/Source/Encoding.h"
#include "lilac/Source/Limits.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/FileSystem.h"

#include <poll.h>
#include <unistd.h>

using namespace llvm;

namespace lilac {

/// Finding a column decodes no more than twice this many characters.
constexpr unsigned MilestoneSpacing = 64;

SourceFile::SourceFile(unsigned Index, uint32_t Base, std::string Name,
                       std::string Text, unsigned FirstLine)
    : Index(Index), Base(Base), FirstLine(FirstLine), Name(std::move(Name)),
      Text(std::move(Text)), LineStarts{0}, Milestones{{0, 0}} {
  uint32_t Characters = 0;
  for (uint32_t Offset = 0; Offset < text().size();) {
    const char First = text()[Offset];
    Offset += isASCII(First) ? 1 : firstCharacter(text().substr(Offset)).Length;
    if (First == '\n')
      LineStarts.push_back(Offset);
    if (++Characters % MilestoneSpacing == 0)
      Milestones.push_back({Offset, Characters});
  }
}

SourceFile::SourceFile(unsigned Index, uint32_t Base, std::string Name,
                       std::vector<Position> Places)
    : Index(Index), Base(Base), FirstLine(1), Name(std::move(Name)),
      Places(std::move(Places)) {}

size_t SourceFile::programStart() const {
  return text().starts_with("#!") ? line(FirstLine).size() : 0;
}

unsigned SourceFile::charactersBefore(size_t Offset) const {
  // Up to the last milestone, most files have one byte for each character.
  if (const Milestone Last = Milestones.back();
      Last.Offset == Last.Characters && Offset <= Last.Offset)
    return Offset;
  Milestone Here = *std::prev(partition_point(
      Milestones, [&](Milestone M) { return M.Offset <= Offset; }));
  for (; Here.Offset < Offset; ++Here.Characters)
    Here.Offset += firstCharacter(text().substr(Here.Offset)).Length;
  return Here.Characters;
}

Position SourceFile::position(Location Loc) const {
  if (!hasText())
    return {Index, Places[offset(Loc)].Line, Places[offset(Loc)].Column};
  const size_t Offset = std::min(offset(Loc), Text.size());
  const auto Next = upper_bound(LineStarts, Offset);
  return {Index,
          static_cast<unsigned>(Next - LineStarts.begin()) + FirstLine - 1,
          charactersBefore(Offset) - charactersBefore(*std::prev(Next)) + 1};
}

StringRef SourceFile::line(unsigned Number) const {
  if (Number < FirstLine || Number - FirstLine >= LineStarts.size())
    return {};
  Number -= FirstLine - 1;
  return text().slice(LineStarts[Number - 1], Number < LineStarts.size()
                                                  ? LineStarts[Number] - 1
                                                  : Text.size());
}

/// Stops once past the limit, so that an endless stream is refused too.
static Error readStream(int Stream, size_t Limit, std::string &Bytes) {
  std::vector<char> Chunk(size_t{1} << 16);
  while (Bytes.size() <= Limit) {
    const ssize_t Count = read(Stream, Chunk.data(), Chunk.size());
    if (Count == 0)
      break;
    if (Count > 0) {
      Bytes.append(Chunk.data(), Count);
    } else if (errno == EAGAIN) {
      pollfd Request = {Stream, POLLIN, 0};
      poll(&Request, 1, -1);
    } else if (errno != EINTR) {
      return errorCodeToError(errnoAsErrorCode());
    }
  }
  return Error::success();
}

static Error readPath(StringRef Path, size_t Limit, std::string &Bytes) {
  if (Path == "-")
    return readStream(STDIN_FILENO, Limit, Bytes);
  Expected<sys::fs::file_t> Stream = sys::fs::openNativeFileForRead(Path);
  if (!Stream)
    return Stream.takeError();
  Error Result = readStream(*Stream, Limit, Bytes);
  return joinErrors(std::move(Result),
                    errorCodeToError(sys::fs::closeFile(*Stream)));
}

StringRef inputName(StringRef Path) { return Path == "-" ? "<stdin>" : Path; }

std::optional<std::string> readInput(StringRef Path, unsigned Mebibytes,
                                     Diagnostics &Diags) {
  const StringRef Name = inputName(Path);
  const size_t Limit = size_t{Mebibytes} << 20;
  std::string Bytes;
  if (Path != "-" && sys::fs::is_directory(Path))
    Diags.report({}, diag::SourceIsFolder, Name);
  else if (Error Failure = readPath(Path, Limit, Bytes))
    Diags.report({}, diag::CannotRead, Name, toString(std::move(Failure)));
  else if (Bytes.size() > Limit)
    Diags.report({}, diag::SourceTooLarge, Name, Mebibytes);
  else
    return Bytes;
  return std::nullopt;
}

const SourceFile *Sources::read(StringRef Path, Diagnostics &Diags) {
  const StringRef Name = inputName(Path);
  const std::optional<std::string> Bytes =
      readInput(Path, limits::SourceMebibytes, Diags);
  if (!Bytes)
    return nullptr;
  std::string Text = decodeSource(*Bytes);
  if (StringRef(Text).contains('\0')) {
    Diags.report({}, diag::SourceIsBinary, Name).note(diag::SaveAsUtf8);
    return nullptr;
  }
  return &addDecoded(Name, std::move(Text));
}

const SourceFile &Sources::add(StringRef Name, StringRef Bytes,
                               unsigned FirstLine) {
  return addDecoded(Name, decodeSource(Bytes), FirstLine);
}

const SourceFile &Sources::addDecoded(StringRef Name, std::string Text,
                                      unsigned FirstLine) {
  const uint32_t Base = NextBase;
  // The end of a file has an offset of its own.
  NextBase += static_cast<uint32_t>(Text.size()) + 1;
  auto [Entry, IsNew] = Indexes.try_emplace(Name, Names.size());
  if (IsNew)
    Names.push_back(Entry->first());
  return Files.emplace_back(Entry->second, Base, Name.str(), std::move(Text),
                            FirstLine);
}

const SourceFile &Sources::addPlaces(StringRef Name,
                                     std::vector<Position> Places) {
  const uint32_t Base = NextBase;
  NextBase += static_cast<uint32_t>(Places.size()) + 1;
  Indexes.clear();
  Names = {Indexes.try_emplace(Name, 0).first->first()};
  return Files.emplace_back(0, Base, Name.str(), std::move(Places));
}

const SourceFile &Sources::file(Location Loc) const {
  return *std::prev(partition_point(Files, [&](const SourceFile &File) {
    return File.location(0).Begin <= Loc.Begin;
  }));
}

Position Sources::position(Location Loc) const {
  return Loc.isValid() ? file(Loc).position(Loc) : Position();
}

} // namespace lilac
