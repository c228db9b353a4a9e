// Reads the user's lines, and hands each whole entry to the session.

#include "lilac/Console/Console.h"

#include "LineEditor.h"
#include "Session.h"

#include "lilac/Pipeline/LargeStack.h"
#include "lilac/Runtime/Host.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Process.h"

using namespace llvm;

namespace lilac::console {

namespace host = runtime::host;

static constexpr StringRef InputName = "<console>";

/// Takes lines from the buffer that the program reads too.
static bool runScript(Session &Work) {
  EntryReader Entries(InputName);
  bool AllWent = true;
  for (std::string Line; !Work.isOver();) {
    const bool HasLine = host::readLine(Line);
    host::forgetInterrupt();
    if (!HasLine)
      return Work.finish(Entries, /*Answers=*/true) && AllWent;
    AllWent &= Work.take(Entries, Line, /*Answers=*/true);
  }
  return AllWent;
}

namespace {

class Conversation {
public:
  explicit Conversation(Session &Work)
      : Work(Work),
        Editor([&Work] { return Work.words(); }, Work.historyName()) {}
  void run();

private:
  Reading read(std::string &Line);
  void take(const std::string &Line);
  void remember(StringRef Entry);

  Session &Work;
  LineEditor Editor;
  EntryReader Entries{InputName};
};

} // namespace

Reading Conversation::read(std::string &Line) {
  if (host::hasReadAhead())
    return host::readLine(Line) ? Reading::Line : Reading::End;
  host::endLine();
  host::flush();
  return Editor.readCode(Entries.isOpen() ? "* " : "> ", Line);
}

/// It is written at once, so that it outlasts a terminal that is closed.
void Conversation::remember(StringRef Entry) {
  Editor.entries().addEntry(Entry.rtrim('\n').str());
  if (!isPasting())
    Editor.entries().save();
}

/// Pasted lines are not checked one by one: those that follow a mistake would
/// make a function without it, or run by themselves.
void Conversation::take(const std::string &Line) {
  const bool Closes = !Work.blocksAfter(Entries, Line)->isOpen();
  const bool IsInBlock =
      Entries.isOpen() || !Closes || StringRef(Line).contains('\n');
  const bool IsRefused =
      IsInBlock && !isPasting() && !Work.admits(Entries, Line);
  if (Closes && !IsRefused)
    remember(Entries.Text + Line);
  else if (IsRefused && !Entries.isOpen())
    remember(Line);
  else
    Editor.entries().addLine(Line);
  if (IsRefused)
    return;
  for (StringRef Part : split(Line, '\n'))
    Work.take(Entries, Part, /*Answers=*/true);
}

void Conversation::run() {
  host::setEditor([&](const auto &Prompt, std::string &Line) {
    return Editor.readAnswer(Prompt, Line);
  });
  for (std::string Line; !Work.isOver();) {
    const Reading Got = read(Line);
    host::forgetInterrupt();
    if (Got == Reading::Line) {
      take(Line);
      continue;
    }
    remember(Entries.Text);
    if (Got == Reading::End) {
      Work.finish(Entries, /*Answers=*/true);
      break;
    }
    Entries.drop();
  }
  host::setEditor({});
}

bool run(const pipeline::Options &Settings, const pipeline::Language &Spoken,
         StringRef Path) {
  bool AllWent = true;
  pipeline::runOnLargeStack([&] {
    host::open();
    const std::unique_ptr<Session> Made =
        Spoken.Name == "basic" ? makeBasicSession(Settings)
                               : makeScriptSession(Settings, Spoken);
    Session &Work = *Made;
    const bool IsTerminal = sys::Process::StandardInIsUserInput();
    if (!Path.empty())
      AllWent = Work.load(Path);
    if (IsTerminal) {
      host::endLine();
      host::write(Work.greeting() + "\n");
      chooseLocale();
      Conversation(Work).run();
      AllWent = true;
    } else {
      AllWent &= runScript(Work);
    }
    host::flush();
  });
  return AllWent;
}

} // namespace lilac::console
