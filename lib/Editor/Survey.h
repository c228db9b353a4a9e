// The slow part of analysing a document, in a forked process at low priority.
// So it delays no answer, an edit can end it, and its memory goes with it.

#ifndef LILAC_EDITOR_SURVEY_H
#define LILAC_EDITOR_SURVEY_H

#include "Document.h"

#include <sys/types.h>

namespace lilac::editor {

class Survey {
public:
  explicit Survey(Document &Doc, bool WantsHints);
  Survey(const Survey &) = delete;
  Survey &operator=(const Survey &) = delete;
  /// Kills the process.
  ~Survey();

  /// The file to wait on. It is negative if no process could be started.
  int pipe() const { return Pipe; }
  /// Takes in what has arrived, and tells whether that is all.
  bool read();
  /// Gives the document its hints, and returns all its messages if they came.
  std::optional<json::Array> deliver();

  Document &Doc;

private:
  bool WantsHints;
  pid_t Child = -1;
  int Pipe = -1;
  std::string Sent;
};

} // namespace lilac::editor

#endif // LILAC_EDITOR_SURVEY_H
