// Reads lines from a terminal, with editing, history and completion.

#ifndef LILAC_LIB_CONSOLE_LINEEDITOR_H
#define LILAC_LIB_CONSOLE_LINEEDITOR_H

#include "History.h"
#include "LineReader.h"

#include <functional>

namespace lilac::console {

/// Whether more keys are waiting, as in the middle of pasted text.
bool isPasting();

/// Comes before any other use of libedit.
void chooseLocale();

class LineEditor {
public:
  /// Gives the words that can be completed.
  using Vocabulary = std::function<std::vector<std::string>()>;

  LineEditor(Vocabulary Words, const std::string &HistoryName);
  LineEditor(const LineEditor &) = delete;
  ~LineEditor();

  /// Whether the terminal, the locale and the user's settings allow editing.
  bool edits() const;
  /// An entry that is recalled may have several lines.
  Reading readCode(const std::string &NewPrompt, std::string &Line);
  /// For a running program, whose answers have a history of their own. The
  /// prompt is on the screen already, and may be unknown.
  Reading readAnswer(const std::optional<std::string> &NewPrompt,
                     std::string &Line);
  EntryHistory &entries() { return Entries; }

private:
  static LineEditor &of(EditLine *Editor);
  void keepSignalsToOurselves() const;
  void bindKeys();
  void readSettings();
  unsigned char complete();
  Reading read(const std::string &NewPrompt, std::string &Line);

  Vocabulary Words;
  std::vector<int> EndingSignals;
  EntryHistory Entries;
  HistoryList Answers = makeHistoryList();
  std::string Prompt;
  bool IsInterrupted = false;
  bool IsAnswering = false;
  EditLine *Editor;
};

} // namespace lilac::console

#endif // LILAC_LIB_CONSOLE_LINEEDITOR_H
