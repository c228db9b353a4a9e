// Cuts the client's bytes into messages. LLVM's reader blocks, and drops what
// is malformed; a server must watch its child meanwhile, and answer.

#ifndef LILAC_EDITOR_INBOX_H
#define LILAC_EDITOR_INBOX_H

#include "llvm/Support/JSON.h"

namespace lilac::editor {

class Inbox {
public:
  explicit Inbox(int File) : File(File) {}

  /// Takes in what has arrived. Blocks if that is nothing.
  void read();
  bool hasEnded() const { return Ended; }
  /// The next message that is whole, or why it is malformed.
  std::optional<llvm::Expected<llvm::json::Value>> next();

private:
  llvm::Error takeHeader(llvm::StringRef Header);

  int File;
  bool Ended = false;
  std::string Bytes;
  size_t Taken = 0;
  /// Of the message whose header has been taken.
  std::optional<size_t> Length;
  /// How much of a message that was too long is still to come.
  size_t Unwanted = 0;
};

} // namespace lilac::editor

#endif // LILAC_EDITOR_INBOX_H
