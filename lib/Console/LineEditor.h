// Reads lines from a terminal, with editing, history and completion.

#ifndef LILAC_LIB_CONSOLE_LINEEDITOR_H
#define LILAC_LIB_CONSOLE_LINEEDITOR_H

#include <cstdint>
#include <functional>
#include <histedit.h>
#include <string>
#include <vector>

namespace lilac::console {

enum class Reading : uint8_t { Line, Interrupt, End };

class LineEditor {
public:
  /// Gives the words that can be completed, in upper case.
  using Vocabulary = std::function<std::vector<std::string>()>;

  explicit LineEditor(Vocabulary Words);
  LineEditor(const LineEditor &) = delete;
  ~LineEditor();

  Reading read(const char *NewPrompt, std::string &Line);

private:
  static LineEditor &of(EditLine *Editor);
  unsigned char complete();
  void remember(const std::string &Line);

  Vocabulary Words;
  std::string HistoryPath;
  const char *Prompt = "";
  bool IsInterrupted = false;
  History *Past;
  EditLine *Editor;
};

} // namespace lilac::console

#endif // LILAC_LIB_CONSOLE_LINEEDITOR_H
