// Lends a text to the user's editor.

#include "ExternalEditor.h"

#include "lilac/Native/ReplaceFile.h"
#include "lilac/Native/ScratchFile.h"
#include "lilac/Runtime/Host.h"
#include "lilac/Source/Encoding.h"
#include "lilac/Source/Limits.h"
#include "lilac/Source/Sources.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/Errno.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Process.h"

#include <csignal>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace llvm;

namespace lilac::console {

namespace fs = sys::fs;
namespace host = runtime::host;

static std::string editorCommand() {
  for (const char *Variable : {"VISUAL", "EDITOR"})
    if (std::string Command = sys::Process::GetEnv(Variable).value_or("");
        !StringRef(Command).trim().empty())
      return Command;
  return "vi";
}

/// The command may have arguments, so a shell runs it. The path is no part of
/// the shell's text. Tells whether it succeeded.
static bool runEditor(const std::string &Command, const std::string &Path) {
  const std::string Words[] = {"sh", "-c", Command + " \"$1\"", "sh", Path};
  sigset_t Ignored;
  sigemptyset(&Ignored);
  sigaddset(&Ignored, SIGPIPE);
  sigaddset(&Ignored, SIGXFSZ);
  posix_spawnattr_t Attributes;
  posix_spawnattr_init(&Attributes);
  posix_spawnattr_setsigdefault(&Attributes, &Ignored);
  posix_spawnattr_setflags(&Attributes, POSIX_SPAWN_SETSIGDEF);
  auto *Inherited = std::signal(SIGCHLD, SIG_DFL);
  pid_t Child = 0;
  int Status = -1;
  if (posix_spawn(&Child, "/bin/sh", nullptr, &Attributes,
                  native::argumentVector(Words).data(), environ) == 0)
    sys::RetryAfterSignal(-1, waitpid, Child, &Status, 0);
  std::signal(SIGCHLD, Inherited);
  posix_spawnattr_destroy(&Attributes);
  host::forgetInterrupt(); // Any Ctrl-C was for the editor.
  return Status == 0;
}

std::optional<std::string> editText(StringRef Text, StringRef Extension,
                                    Diagnostics &Diags) {
  SmallString<128> Folder;
  std::error_code Error = fs::createUniqueDirectory("lilac", Folder);
  const scope_exit Remove([&, IsMade = !Error] {
    if (IsMade)
      std::ignore = fs::remove_directories(Folder);
  });
  const std::string Path = (Folder + "/program" + Extension).str();
  if (!Error)
    Error = native::replaceFile(Path, Text, fs::owner_read | fs::owner_write);
  if (Error) {
    Diags.report({}, diag::CannotWrite, Path, Error.message());
    return std::nullopt;
  }
  host::flush();
  if (const std::string Command = editorCommand(); !runEditor(Command, Path)) {
    Diags.report({}, diag::EditorFailed, Command).note(diag::ChooseEditor);
    return std::nullopt;
  }
  const auto Bytes = readInput(Path, limits::SourceMebibytes, Diags);
  return Bytes ? std::optional(decodeSource(*Bytes)) : std::nullopt;
}

} // namespace lilac::console
