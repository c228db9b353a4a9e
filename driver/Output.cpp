// Decides how the product reaches its destination, and whether it may.

#include "Output.h"

#include "lilac/Native/ReplaceFile.h"
#include "lilac/Native/ScratchFile.h"

#include "llvm/Support/Error.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Process.h"

#include <fcntl.h>
#include <filesystem>
#include <unistd.h>

namespace lilac::driver {
namespace {

namespace fs = llvm::sys::fs;
using llvm::StringRef;
using pipeline::Product;

/// As many links as Linux follows.
constexpr unsigned MaxLinks = 40;

/// The status of `Path`, where `-` stands for the open file `Stream`.
fs::file_status statusOf(StringRef Path, int Stream) {
  fs::file_status Status;
  if (Path == "-" ? fs::status(Stream, Status) : fs::status(Path, Status))
    return fs::file_status(fs::file_type::file_not_found);
  return Status;
}

/// Whether `Path` is something to write into, rather than a file to replace.
bool isStream(StringRef Path) {
  return fs::is_other(statusOf(Path, STDOUT_FILENO)) ||
         Path.starts_with("/dev/std") || Path.starts_with("/dev/fd/");
}

std::error_code writeInto(StringRef Path, StringRef Bytes) {
  int File = open(Path.str().c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  if (File < 0)
    return llvm::errnoAsErrorCode();
  std::error_code Error = native::writeAll(File, Bytes);
  return close(File) != 0 && !Error ? llvm::errnoAsErrorCode() : Error;
}

/// Follows links even to a file that does not exist yet.
llvm::ErrorOr<std::filesystem::path> followLinks(std::filesystem::path Path) {
  for (unsigned Count = 0; Count != MaxLinks; ++Count) {
    std::error_code NotALink;
    std::filesystem::path Next = std::filesystem::read_symlink(Path, NotALink);
    if (NotALink)
      return Path;
    Path = Path.parent_path() / Next;
  }
  return std::errc::too_many_symbolic_link_levels;
}

std::error_code replace(StringRef Path, StringRef Bytes, unsigned Mode) {
  llvm::ErrorOr<std::filesystem::path> Target = followLinks(Path.str());
  if (!Target)
    return Target.getError();
  return native::replaceFile(Target->native(), Bytes, Mode & ~fs::getUmask());
}

std::error_code write(StringRef Path, StringRef Bytes, Product Kind) {
  if (Path == "-")
    return native::writeAll(STDOUT_FILENO, Bytes);
  if (isStream(Path))
    return writeInto(Path, Bytes);
  return replace(Path, Bytes,
                 Kind == Product::Executable ? fs::all_all
                                             : fs::all_read | fs::all_write);
}

std::optional<diag::Id> objection(StringRef Path, StringRef SourcePath,
                                  Product Kind) {
  fs::file_status Output = statusOf(Path, STDOUT_FILENO);
  fs::file_status Source = statusOf(SourcePath, STDIN_FILENO);
  if (fs::is_regular_file(Output) &&
      (fs::equivalent(Output, Source) || pipeline::languageOfPath(Path)))
    return diag::OutputIsSource;
  if (fs::is_directory(Output))
    return diag::OutputIsFolder;
  if (Path == "-" && Kind >= Product::Object &&
      llvm::sys::Process::StandardOutIsDisplayed())
    return diag::OutputIsTerminal;
  return std::nullopt;
}

std::error_code replaceKeepingMode(StringRef Path, StringRef Bytes) {
  const fs::file_status Old = statusOf(Path, STDIN_FILENO);
  if (!fs::is_regular_file(Old))
    return std::make_error_code(std::errc::operation_not_supported);
  if (std::error_code Error = fs::access(Path, fs::AccessMode::Write))
    return Error;
  llvm::ErrorOr<std::filesystem::path> Target = followLinks(Path.str());
  return Target ? native::replaceFile(Target->native(), Bytes,
                                      Old.permissions(), /*IsDurable=*/true)
                : Target.getError();
}

StringRef displayName(StringRef Path) {
  return Path == "-" ? "<stdout>" : Path;
}

} // namespace

bool checkOutput(StringRef Path, StringRef SourcePath, Product Kind,
                 Diagnostics &Diags) {
  std::optional<diag::Id> Reason = objection(Path, SourcePath, Kind);
  if (Reason)
    Diags.report({}, *Reason, displayName(Path)).note(diag::ChooseOutput);
  return !Reason;
}

void writeOutput(StringRef Path, StringRef Bytes, Product Kind,
                 Diagnostics &Diags) {
  if (std::error_code Error = write(Path, Bytes, Kind))
    Diags.report({}, diag::CannotWrite, displayName(Path), Error.message());
}

void replaceSource(StringRef Path, StringRef Bytes, Diagnostics &Diags) {
  if (std::error_code Error = replaceKeepingMode(Path, Bytes))
    Diags.report({}, diag::CannotWrite, Path, Error.message());
}

} // namespace lilac::driver
