// Reads lines with libedit. LLVM's wrapper around it cannot tell Ctrl-C from
// the end of the input, nor a typed tab from a pasted one.

#include "LineEditor.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"

#include <cerrno>
#include <clocale>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

using namespace llvm;

namespace lilac::console {

static constexpr int HistorySize = 1000;

/// Empty if there is no place for it.
static std::string findHistory() {
  SmallString<128> Path(sys::Process::GetEnv("XDG_STATE_HOME").value_or(""));
  if (Path.empty()) {
    if (!sys::path::home_directory(Path))
      return "";
    sys::path::append(Path, ".local", "state");
  }
  sys::path::append(Path, "lilac");
  if (sys::fs::create_directories(Path, true, sys::fs::owner_all))
    return "";
  sys::path::append(Path, "history");
  return Path.str().str();
}

LineEditor &LineEditor::of(EditLine *Editor) {
  LineEditor *Self = nullptr;
  el_get(Editor, EL_CLIENTDATA, &Self);
  return *Self;
}

LineEditor::LineEditor(Vocabulary Words)
    : Words(std::move(Words)), HistoryPath(findHistory()),
      Past(history_init()) {
  // Sources are UTF-8. In another locale, libedit would drop such characters.
  if (!std::setlocale(LC_CTYPE, "C.UTF-8"))
    std::setlocale(LC_CTYPE, "");
  HistEvent Event;
  history(Past, &Event, H_SETSIZE, HistorySize);
  history(Past, &Event, H_SETUNIQUE, 1);
  history(Past, &Event, H_LOAD, HistoryPath.c_str());

  Editor = el_init("lilac", stdin, stdout, stderr);
  el_set(Editor, EL_CLIENTDATA, this);
  el_set(Editor, EL_EDITOR, "emacs");
  el_set(Editor, EL_SIGNAL, 1);
  el_set(Editor, EL_HIST, history, Past);
  el_set(Editor, EL_PROMPT, +[](EditLine *E) { return of(E).Prompt; });
  el_set(
      Editor, EL_ADDFN, "complete", "Complete a keyword or a name",
      +[](EditLine *E, int) { return of(E).complete(); });
  el_set(
      Editor, EL_ADDFN, "interrupt", "Drop the line",
      +[](EditLine *E, int) -> unsigned char {
        of(E).IsInterrupted = true;
        return CC_EOF;
      });
  for (auto [Keys, Action] : {std::pair{"^I", "complete"},
                              {"^C", "interrupt"},
                              {"^R", "em-inc-search-prev"},
                              {"^W", "ed-delete-prev-word"},
                              {"\\e[3~", "ed-delete-next-char"},
                              {"\\e[1;5C", "em-next-word"},
                              {"\\e[1;5D", "ed-prev-word"}})
    el_set(Editor, EL_BIND, Keys, Action, nullptr);
  el_source(Editor, nullptr);
}

LineEditor::~LineEditor() {
  HistEvent Event;
  history(Past, &Event, H_SAVE, HistoryPath.c_str());
  el_end(Editor);
  history_end(Past);
}

static bool isPasting() {
  int Waiting = 0;
  return ioctl(STDIN_FILENO, FIONREAD, &Waiting) == 0 && Waiting > 0;
}

unsigned char LineEditor::complete() {
  const LineInfo *Info = el_line(Editor);
  StringRef Before(Info->buffer, Info->cursor - Info->buffer);
  StringRef Typed = Before.substr(
      Before
          .rtrim(
              "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_")
          .size());
  std::vector<std::string> Fits = Words();
  erase_if(Fits, [&](StringRef Word) {
    return !Word.starts_with_insensitive(Typed);
  });
  if (Typed.empty() || Before.count('"') % 2 != 0 || isPasting()) {
    el_insertstr(Editor, Before.trim().empty() ? "    " : "\t");
    return CC_REFRESH;
  }
  if (Fits.empty())
    return CC_REFRESH_BEEP;
  sort(Fits);
  StringRef Common(Fits.front().data(),
                   llvm::mismatch(Fits.front(), Fits.back()).first -
                       Fits.front().begin());
  StringRef Rest = Common.drop_front(Typed.size());
  if (Rest.empty() && Fits.size() > 1) {
    std::printf("\n%s\n", join(Fits, "  ").c_str());
    return CC_REDISPLAY;
  }
  el_insertstr(Editor,
               (any_of(Typed, isLower) ? Rest.lower() : Rest.str()).c_str());
  return CC_REFRESH;
}

/// It is written at once, so that it outlasts a terminal that is closed.
void LineEditor::remember(const std::string &Line) {
  HistEvent Event;
  if (StringRef(Line).trim().empty())
    return;
  history(Past, &Event, H_ENTER, Line.c_str());
  if (!isPasting())
    history(Past, &Event, H_SAVE, HistoryPath.c_str());
}

/// As a signal, Ctrl-C is lost unless libedit is waiting for a key, and in a
/// search it counts as the end of input. libedit undoes this after the line.
static void makeInterruptAKey() {
  termios Modes;
  if (tcgetattr(STDIN_FILENO, &Modes) != 0)
    return;
  Modes.c_cc[VINTR] = _POSIX_VDISABLE;
  tcsetattr(STDIN_FILENO, TCSANOW, &Modes);
}

Reading LineEditor::read(const char *NewPrompt, std::string &Line) {
  Prompt = NewPrompt;
  // libedit would show the prompt first, and a quick key would miss the editor.
  el_set(Editor, EL_PREP_TERM, 1);
  makeInterruptAKey();
  int Count = 0;
  errno = 0;
  IsInterrupted = false;
  const char *Text = el_gets(Editor, &Count);
  if (!Text) {
    IsInterrupted |= Count < 0 && errno == EINTR;
    std::puts(IsInterrupted ? "^C" : "");
    std::fflush(stdout);
    return IsInterrupted ? Reading::Interrupt : Reading::End;
  }
  Line = StringRef(Text).rtrim("\r\n");
  remember(Line);
  return Reading::Line;
}

} // namespace lilac::console
