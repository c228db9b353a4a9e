// The commands that read and write the programs of the current folder.

#include "BasicSession.h"

#include "lilac/Native/ReplaceFile.h"
#include "lilac/Runtime/Host.h"
#include "lilac/Source/Encoding.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

#include <unistd.h>

using namespace llvm;

namespace lilac::console {

namespace fs = sys::fs;
namespace host = runtime::host;

static constexpr StringRef Extension = ".bas";

/// The names of the current folder's programs, with their extension.
static std::vector<std::string> programFiles(std::error_code &Error) {
  std::vector<std::string> Names;
  for (fs::directory_iterator It(".", Error), End; It != End && !Error;
       It.increment(Error))
    if (StringRef(It->path()).ends_with_insensitive(Extension) &&
        !fs::is_directory(It->path()))
      Names.push_back(sys::path::filename(It->path()).str());
  sort(Names);
  return Names;
}

static bool leadsOutside(StringRef Path) {
  SmallString<128> Target;
  SmallString<128> Folder;
  return fs::is_symlink_file(Path) &&
         (fs::real_path(Path, Target) || fs::real_path(".", Folder) ||
          sys::path::parent_path(Target) != Folder);
}

std::string BasicSession::pathOf(const Item &I) {
  const StringRef Name = I.Argument;
  std::string Path = Name.str();
  if (!Name.ends_with_insensitive(Extension))
    Path +=
        fs::exists(Name + Extension.upper()) && !fs::exists(Name + Extension)
            ? Extension.upper()
            : Extension.str();
  if (Name.empty() || any_of(Name, [](char C) {
        return C == '/' || (isASCII(C) && !isPrint(C));
      }))
    Diags.report(I.Range, diag::BadFileName);
  else if (!I.is(basic::Command::Del) && leadsOutside(Path))
    Diags.report(I.Range, diag::LinkLeadsOutside, Path);
  else
    return Path;
  return "";
}

static std::string resolved(StringRef Path) {
  SmallString<128> Target;
  return (fs::real_path(Path, Target) ? Path : Target.str()).str();
}

/// Keeps a file that may hold work which this console has not seen.
bool BasicSession::backUp(StringRef Path, StringRef Target, unsigned Mode) {
  if (!fs::is_regular_file(Target))
    return true;
  auto Old = MemoryBuffer::getFile(Target);
  if (auto Known = KnownFiles.find(Target);
      Old && Known != KnownFiles.end() &&
      Known->second == decodeSource((*Old)->getBuffer()))
    return true;
  const std::string Copy = (Path + "~").str();
  const std::error_code Error =
      Old ? native::replaceFile(Copy, (*Old)->getBuffer(), Mode,
                                /*IsDurable=*/true)
          : Old.getError();
  if (Error)
    Diags.report({}, diag::CannotBackUp, Path, Copy, Error.message());
  return !Error;
}

bool BasicSession::save(StringRef Path) {
  const std::string Text = list();
  const std::string Target = resolved(Path);
  const ErrorOr<fs::perms> Old = fs::getPermissions(Target);
  std::error_code Error =
      Old ? fs::access(Target, fs::AccessMode::Write) : std::error_code();
  if (!Error && Old && !backUp(Path, Target, *Old))
    return report();
  if (!Error)
    Error = native::replaceFile(
        Target, Text,
        Old ? *Old : (fs::all_read | fs::all_write) & ~fs::getUmask(),
        /*IsDurable=*/true);
  if (Error)
    Diags.report({}, diag::CannotWrite, Path, Error.message());
  else
    KnownFiles[resolved(Path)] = Text;
  return report();
}

/// Carries out a text's entries, up to the first that fails or says `BYE`.
bool BasicSession::takeLines(const SourceFile &File) {
  const SaveAndRestore Inside(OpenFiles, OpenFiles + 1);
  EntryReader Entries(File.name());
  const bool Went =
      all_of(split(File.text(), '\n'),
             [&](StringRef Line) {
               return IsOver || (!host::isInterrupted() &&
                                 take(Entries, Line, /*Answers=*/false));
             }) &&
      finish(Entries, /*Answers=*/false);
  IsOver = false;
  return Went;
}

bool BasicSession::replaceProgram(const SourceFile &File) {
  const host::Board BoardBefore = host::board();
  std::unique_ptr<Program> Before =
      std::exchange(Current, std::make_unique<Program>(standard()));
  if (takeLines(File))
    return true;
  Current = std::move(Before);
  host::restore(BoardBefore);
  return false;
}

bool BasicSession::load(StringRef Path) {
  constexpr unsigned MostOpenFiles = 16;
  const SourceFile *File = nullptr;
  if (OpenFiles == MostOpenFiles)
    Diags.report({}, diag::LoadsTooDeep, Path, MostOpenFiles);
  else
    File = Files.read(Path, Diags);
  if (!File)
    return report();
  if (replaceProgram(*File)) {
    KnownFiles[resolved(Path)] = File->text();
    return true;
  }
  if (OpenFiles == 0)
    Diags.report({}, diag::NotLoaded, Path);
  report();
  return false;
}

bool BasicSession::remove(StringRef Path) {
  if (unlink(Path.str().c_str()) != 0)
    Diags.report({}, diag::CannotDelete, Path, errnoAsErrorCode().message());
  return report();
}

bool BasicSession::showFiles() {
  std::error_code Error;
  for (const std::string &Name : programFiles(Error))
    host::write(sys::path::stem(Name).str() + "\n");
  if (Error)
    Diags.report({}, diag::CannotRead, ".", Error.message());
  return report();
}

} // namespace lilac::console
