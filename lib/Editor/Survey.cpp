// The child sends one JSON object. If it dies, that does not parse.

#include "Survey.h"

#include "Features.h"

#include "lilac/Native/ScratchFile.h"

#include "llvm/Support/Errno.h"

#include <csignal>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace llvm;

namespace lilac::editor {

[[noreturn]] static void work(int Pipe, Document &Doc, bool WantsHints) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  setpriority(PRIO_PROCESS, 0, PRIO_MAX);
  json::Object Found{{"messages", toJson(Doc, Doc.snapshot().check())}};
  if (WantsHints)
    if (const auto Hints = findHints(Doc.snapshot()))
      Found["hints"] = *Hints;
  const std::string Text = formatv("{0}", json::Value(std::move(Found)));
  _exit(native::writeAll(Pipe, Text) ? 1 : 0);
}

Survey::Survey(Document &Doc, bool WantsHints)
    : Doc(Doc), WantsHints(WantsHints) {
  int Ends[2];
  if (Doc.isTooLarge() || pipe2(Ends, O_CLOEXEC) != 0)
    return;
  Pipe = Ends[0];
  Child = fork();
  if (Child == 0)
    work(Ends[1], Doc, WantsHints);
  close(Ends[1]);
}

Survey::~Survey() {
  if (Pipe >= 0)
    close(Pipe);
  // Its memory takes a while to free, so the next survey collects it.
  if (Child > 0)
    kill(Child, SIGKILL);
  while (waitpid(-1, nullptr, WNOHANG) > 0) {
  }
}

bool Survey::read() {
  std::array<char, size_t{1} << 16> Chunk;
  const ssize_t Count =
      sys::RetryAfterSignal(-1, ::read, Pipe, Chunk.data(), Chunk.size());
  if (Count > 0)
    Sent.append(Chunk.data(), Count);
  return Count <= 0;
}

std::optional<json::Array> Survey::deliver() {
  Child = -1; // It has ended, so its number may be another's by now.
  Doc.HasHints = WantsHints;
  const json::Value Found =
      expectedToOptional(json::parse(Sent)).value_or(nullptr);
  std::vector<Hint> Hints;
  if (!errorToBool(editor::read(Found, "hints", Hints)))
    Doc.Hints = std::move(Hints);
  const json::Array *Messages = member(Found, "messages").getAsArray();
  return Messages ? std::optional(*Messages) : std::nullopt;
}

} // namespace lilac::editor
