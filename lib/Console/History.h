// The entries that have been typed, in this console and in others.

#ifndef LILAC_LIB_CONSOLE_HISTORY_H
#define LILAC_LIB_CONSOLE_HISTORY_H

#include <histedit.h>
#include <memory>
#include <string>
#include <vector>

namespace lilac::console {

using HistoryList = std::unique_ptr<History, decltype(&history_end)>;

HistoryList makeHistoryList();

class EntryHistory {
public:
  /// Starts with what is in the file of that name, in the user's state folder.
  explicit EntryHistory(const std::string &Name);
  EntryHistory(const EntryHistory &) = delete;
  ~EntryHistory() { save(); }

  History *list() const { return Recalled.get(); }

  /// A line of an entry that is still open can be recalled by itself.
  void addLine(const std::string &Line);
  /// Replaces those lines by their whole entry.
  void addEntry(const std::string &Text);
  /// Adds the new entries to the file, after those of other consoles.
  void save();

private:
  std::string Path;
  HistoryList Recalled;
  unsigned OpenLines = 0;
  std::vector<std::string> Unsaved;
};

} // namespace lilac::console

#endif // LILAC_LIB_CONSOLE_HISTORY_H
