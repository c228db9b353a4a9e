// Reads lines with libedit. LLVM's wrapper around it cannot tell Ctrl-C from
// the end of the input, nor a typed tab from a pasted one.

#include "LineEditor.h"

#include "lilac/Runtime/Host.h"
#include "lilac/Source/Encoding.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/SaveAndRestore.h"
#include "llvm/Support/Unicode.h"

#include <cerrno>
#include <clocale>
#include <csignal>
#include <cstdlib>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

using namespace llvm;

namespace lilac::console {

static constexpr int UsualColumns = 80;

/// Sources are UTF-8. In another locale, libedit would drop such characters.
void chooseLocale() {
  if (!std::setlocale(LC_CTYPE, "C.UTF-8"))
    std::setlocale(LC_CTYPE, "");
}

/// The modes from before the line that is being edited, for a signal's handler.
static const SavedModes *ModesAtRest;

static void endBySignal(int Signal) {
  ModesAtRest->restore();
  std::signal(Signal, SIG_DFL);
  std::raise(Signal);
}

/// libedit's handler would pass the signal on to the whole process group, and
/// so end the script that has started us. It sets that handler before it asks
/// for the prompt, and takes it away after the line.
void LineEditor::keepSignalsToOurselves() const {
  if (ModesAtRest)
    for (const int Signal : EndingSignals)
      std::signal(Signal, endBySignal);
}

static std::vector<int> findEndingSignals() {
  std::vector<int> Signals;
  for (const int Signal : {SIGTERM, SIGHUP}) {
    struct sigaction Present = {};
    sigaction(Signal, nullptr, &Present);
    if (Present.sa_handler != SIG_IGN)
      Signals.push_back(Signal);
  }
  return Signals;
}

LineEditor &LineEditor::of(EditLine *Editor) {
  LineEditor *Self = nullptr;
  el_get(Editor, EL_CLIENTDATA, &Self);
  return *Self;
}

LineEditor::LineEditor(Vocabulary Words, const std::string &HistoryName)
    : Words(std::move(Words)), EndingSignals(findEndingSignals()),
      Entries(HistoryName), Editor(el_init("lilac", stdin, stdout, stderr)) {
  el_set(Editor, EL_CLIENTDATA, this);
  el_set(Editor, EL_EDITOR, "emacs");
  el_set(Editor, EL_SIGNAL, 1);
  el_set(Editor, EL_HIST, history, Entries.list());
  el_set(
      Editor, EL_PROMPT, +[](EditLine *E) {
        of(E).keepSignalsToOurselves();
        return of(E).Prompt.c_str();
      });
  el_set(
      Editor, EL_ADDFN, "complete", "Complete a keyword or a name",
      +[](EditLine *E, int) { return of(E).complete(); });
  el_set(
      Editor, EL_ADDFN, "interrupt", "Drop the line",
      +[](EditLine *E, int) -> unsigned char {
        of(E).IsInterrupted = true;
        return CC_EOF;
      });
  bindKeys();
  readSettings();
}

LineEditor::~LineEditor() { el_end(Editor); }

void LineEditor::bindKeys() {
  for (auto [Keys, Action] : {std::pair{"^I", "complete"},
                              {"^C", "interrupt"},
                              {"^R", "em-inc-search-prev"},
                              {"^W", "ed-delete-prev-word"},
                              {"\\e[3~", "ed-delete-next-char"},
                              {"\\e[1;5C", "em-next-word"},
                              {"\\e[1;5D", "ed-prev-word"}})
    el_set(Editor, EL_BIND, Keys, Action, nullptr);
  el_set(Editor, EL_BIND, "-a", "^C", "interrupt",
         nullptr); // For vi's commands.
}

/// As `el_source`, but `bind -v` and `bind -e` reset all keys, so ours are
/// bound again after each. The user's later bindings still win.
void LineEditor::readSettings() {
  SmallString<128> Path(sys::Process::GetEnv("EDITRC").value_or(""));
  if (Path.empty() && sys::path::home_directory(Path))
    sys::path::append(Path, ".editrc");
  auto File = MemoryBuffer::getFile(Path);
  if (!File)
    return;
  const std::unique_ptr<Tokenizer, decltype(&tok_end)> Splitter(
      tok_init(nullptr), tok_end);
  const std::string Text = decodeSource((*File)->getBuffer());
  for (StringRef Line : split(Text, '\n')) {
    int Count = 0;
    const char **Command = nullptr;
    tok_reset(Splitter.get());
    if (Line.trim().starts_with("#") ||
        tok_str(Splitter.get(), Line.str().c_str(), &Count, &Command) != 0 ||
        Count == 0)
      continue;
    el_parse(Editor, Count, Command);
    if (StringRef(Command[0]).ends_with("bind") &&
        any_of(ArrayRef(Command, Count),
               [](StringRef Word) { return Word == "-v" || Word == "-e"; }))
      bindKeys();
  }
}

bool LineEditor::edits() const {
  if (MB_CUR_MAX == 1) // The system has no files for a UTF-8 locale.
    return false;
  int IsOn = 0;
  el_get(Editor, EL_EDITMODE, &IsOn);
  return IsOn && isatty(STDOUT_FILENO);
}

bool isPasting() {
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
  if (IsAnswering) {
    el_insertstr(Editor, "\t");
    return CC_REFRESH;
  }
  if (Typed.empty() || Before.count('"') % 2 != 0 || isPasting()) {
    el_insertstr(Editor, Before.trim().empty() ? "    " : "\t");
    return CC_REFRESH;
  }
  if (Fits.empty())
    return CC_REFRESH_BEEP;
  sort(Fits);
  Fits.erase(llvm::unique(Fits), Fits.end());
  StringRef Common(Fits.front().data(),
                   llvm::mismatch(Fits.front(), Fits.back()).first -
                       Fits.front().begin());
  StringRef Rest = Common.drop_front(Typed.size());
  if (Rest.empty() && Fits.size() > 1) {
    std::printf("\n%s\n", join(Fits, "  ").c_str());
    return CC_REDISPLAY;
  }
  // Upper-case words belong to a language that ignores case.
  const bool Lowers = any_of(Typed, isLower) && none_of(Common, isLower);
  el_insertstr(Editor, (Lowers ? Rest.lower() : Rest.str()).c_str());
  return CC_REFRESH;
}

/// As a signal, Ctrl-C is lost unless libedit is waiting for a key, and in a
/// search it counts as the end of input.
static void makeInterruptAKey() {
  termios Modes;
  if (tcgetattr(STDIN_FILENO, &Modes) != 0)
    return;
  Modes.c_cc[VINTR] = _POSIX_VDISABLE;
  tcsetattr(STDIN_FILENO, TCSANOW, &Modes);
}

Reading LineEditor::readCode(const std::string &NewPrompt, std::string &Line) {
  return edits() ? read(NewPrompt, Line) : readUnedited(NewPrompt, Line);
}

/// libedit draws a prompt again from the start of the row. It drops control
/// characters, and crashes on what is not UTF-8.
static bool canDraw(StringRef Prompt) {
  winsize Screen = {};
  ioctl(STDOUT_FILENO, TIOCGWINSZ, &Screen);
  const int Width = sys::unicode::columnWidthUTF8(Prompt);
  return Width >= 0 && Width < (Screen.ws_col ? Screen.ws_col : UsualColumns);
}

Reading LineEditor::readAnswer(const std::optional<std::string> &NewPrompt,
                               std::string &Line) {
  if (!edits() || !NewPrompt || !canDraw(*NewPrompt))
    return readUnedited("", Line);
  const SaveAndRestore Answering(IsAnswering, true);
  el_set(Editor, EL_HIST, history, Answers.get());
  std::fputs("\r", stdout);
  const Reading Got = read(*NewPrompt, Line);
  el_set(Editor, EL_HIST, history, Entries.list());
  HistEvent Event;
  if (Got == Reading::Line && !Line.empty())
    history(Answers.get(), &Event, H_ENTER, Line.c_str());
  return Got;
}

Reading LineEditor::read(const std::string &NewPrompt, std::string &Line) {
  const SavedModes Modes;
  const SaveAndRestore<const SavedModes *> Editing(ModesAtRest, &Modes);
  Prompt = NewPrompt;
  // libedit would show the prompt first, and a quick key would miss the editor.
  el_set(Editor, EL_PREP_TERM, 1);
  makeInterruptAKey();
  // Until now, Ctrl-C was a signal to the running program.
  if (IsAnswering && runtime::host::isInterrupted()) {
    el_set(Editor, EL_PREP_TERM, 0);
    std::puts("");
    std::fflush(stdout);
    return Reading::Interrupt;
  }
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
  return Reading::Line;
}

} // namespace lilac::console
