// The file is in libedit's format, which escapes the line ends within an entry.
// A console locks the file's folder while it reads and replaces the file.

#include "History.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

using namespace llvm;

namespace lilac::console {

static constexpr int HistorySize = 1000;

/// Empty if there is no place for it.
static std::string findHistory(StringRef Name) {
  SmallString<128> Path(sys::Process::GetEnv("XDG_STATE_HOME").value_or(""));
  if (Path.empty()) {
    if (!sys::path::home_directory(Path))
      return "";
    sys::path::append(Path, ".local", "state");
  }
  sys::path::append(Path, "lilac");
  if (sys::fs::create_directories(Path, true, sys::fs::owner_all))
    return "";
  sys::path::append(Path, Name);
  SmallString<128> Linked;
  return (sys::fs::real_path(Path, Linked) ? Path : Linked).str().str();
}

HistoryList makeHistoryList() {
  HistoryList List(history_init(), history_end);
  HistEvent Event;
  history(List.get(), &Event, H_SETSIZE, HistorySize);
  history(List.get(), &Event, H_SETUNIQUE, 1);
  return List;
}

static HistoryList load(const std::string &Path) {
  HistoryList List = makeHistoryList();
  HistEvent Event;
  history(List.get(), &Event, H_LOAD, Path.c_str());
  return List;
}

EntryHistory::EntryHistory(const std::string &Name)
    : Path(findHistory(Name)), Recalled(load(Path)) {}

void EntryHistory::addLine(const std::string &Line) {
  HistEvent Event;
  // It gives 0 for a line that repeats the last, and adds nothing.
  if (!StringRef(Line).trim().empty() &&
      history(list(), &Event, H_ENTER, Line.c_str()) > 0)
    ++OpenLines;
}

void EntryHistory::addEntry(const std::string &Text) {
  HistEvent Event;
  for (; OpenLines > 0; --OpenLines)
    if (history(list(), &Event, H_FIRST) == 0 &&
        history(list(), &Event, H_DEL, Event.num) == 0)
      std::free(const_cast<char *>(Event.str));
  if (StringRef(Text).trim().empty())
    return;
  history(list(), &Event, H_ENTER, Text.c_str());
  Unsaved.push_back(Text);
}

void EntryHistory::save() {
  if (Unsaved.empty() || Path.empty())
    return;
  const int Lock = open(sys::path::parent_path(Path).str().c_str(),
                        O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  flock(Lock, LOCK_EX);
  const HistoryList All = load(Path);
  HistEvent Event;
  for (const std::string &Text : std::exchange(Unsaved, {}))
    history(All.get(), &Event, H_ENTER, Text.c_str());
  const std::string Next = Path + ".new";
  const int Count = history(All.get(), &Event, H_SAVE, Next.c_str());
  // libedit does not tell of a full disk, so read the file back.
  if (Count <= 0 ||
      history(makeHistoryList().get(), &Event, H_LOAD, Next.c_str()) != Count ||
      sys::fs::rename(Next, Path))
    unlink(Next.c_str());
  close(Lock);
}

} // namespace lilac::console
