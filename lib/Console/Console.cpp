// Reads the user's lines, and hands each whole entry to the session.

#include "lilac/Console/Console.h"

#include "LineEditor.h"
#include "Session.h"

#include "lilac/Pipeline/LargeStack.h"
#include "lilac/Runtime/Host.h"

#include "llvm/Support/Process.h"

using namespace llvm;

namespace lilac::console {

namespace host = runtime::host;

static constexpr StringRef InputName = "<console>";

/// Takes lines from the buffer that `INPUT` reads too.
static Reading readPlainly(std::string &Line) {
  return host::readLine(Line) ? Reading::Line : Reading::End;
}

static bool converse(Session &Work,
                     function_ref<Reading(bool, std::string &)> Read) {
  EntryReader Entries(InputName);
  bool AllWent = true;
  std::string Line;
  while (!Work.isOver()) {
    Reading Got = Read(Entries.isOpen(), Line);
    host::forgetInterrupt();
    if (Got == Reading::End)
      return Work.finish(Entries, /*Answers=*/true) && AllWent;
    if (Got == Reading::Interrupt)
      Entries.drop();
    else
      AllWent &= Work.take(Entries, Line, /*Answers=*/true);
  }
  return AllWent;
}

static void converseAtTerminal(Session &Work) {
  LineEditor Editor([&] { return Work.words(); });
  converse(Work, [&](bool IsOpen, std::string &Line) {
    if (host::hasReadAhead())
      return readPlainly(Line);
    host::endLine();
    host::flush();
    return Editor.read(IsOpen ? "* " : "> ", Line);
  });
}

bool run(const pipeline::Options &Settings, StringRef Path) {
  bool AllWent = true;
  pipeline::runOnLargeStack([&] {
    host::open();
    Session Work(Settings);
    const bool IsTerminal = sys::Process::StandardInIsUserInput();
    if (!Path.empty())
      AllWent = Work.load(Path);
    if (IsTerminal) {
      host::endLine();
      host::write("READY\n");
      converseAtTerminal(Work);
      AllWent = true;
    } else {
      AllWent &= converse(
          Work, [](bool, std::string &Line) { return readPlainly(Line); });
    }
    host::flush();
  });
  return AllWent;
}

} // namespace lilac::console
