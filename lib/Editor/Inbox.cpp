// Reads the base protocol: a header, an empty line, and so many bytes of JSON.

#include "Inbox.h"

#include "Protocol.h"

#include "llvm/Support/Errno.h"

#include <unistd.h>

using namespace llvm;

namespace lilac::editor {

/// Room for the largest source, though JSON spells a byte with up to six.
constexpr size_t LongestMessage = size_t{limits::SourceMebibytes * 8} << 20;
constexpr size_t LongestHeader = 4096;
/// LLVM's parser recurses.
constexpr unsigned DeepestJson = 100;

static bool isTooDeep(StringRef Json) {
  unsigned Depth = 0;
  bool IsInString = false;
  for (size_t At = 0; At < Json.size(); ++At) {
    const char C = Json[At];
    if (C == '"')
      IsInString = !IsInString;
    else if (IsInString)
      At += C == '\\';
    else if (C == '[' || C == '{')
      ++Depth;
    else if (Depth != 0 && (C == ']' || C == '}'))
      --Depth;
    if (Depth > DeepestJson)
      return true;
  }
  return false;
}

static Error malformed(const Twine &Why) {
  return failure(lsp::ErrorCode::ParseError, Why);
}

static Expected<json::Value> parse(StringRef Json) {
  if (isTooDeep(Json))
    return malformed("the JSON nests more than " + Twine(DeepestJson) +
                     " deep");
  Expected<json::Value> Parsed = json::parse(Json);
  if (!Parsed)
    return malformed("this is not JSON: " + toString(Parsed.takeError()));
  return Parsed;
}

void Inbox::read() {
  constexpr size_t Chunk = size_t{1} << 16;
  Bytes.erase(0, std::exchange(Taken, 0));
  const size_t Had = Bytes.size();
  Bytes.resize(Had + Chunk);
  const ssize_t Count =
      sys::RetryAfterSignal(-1, ::read, File, &Bytes[Had], Chunk);
  Ended = Count == 0 || (Count < 0 && errno != EAGAIN);
  Bytes.resize(Had + std::max<ssize_t>(Count, 0));
}

/// The field is looked for anywhere, so that reading finds its feet again after
/// a body that was longer than its header said.
Error Inbox::takeHeader(StringRef Header) {
  constexpr StringRef Field = "Content-Length:";
  const size_t At = Header.rfind_insensitive(Field);
  size_t Given = 0;
  if (At == StringRef::npos || Header.substr(At + Field.size())
                                   .split('\r')
                                   .first.trim()
                                   .getAsInteger(10, Given))
    return malformed("the header gives no Content-Length");
  if (Given > LongestMessage) {
    Unwanted = Given;
    return malformed("the message is longer than " +
                     Twine(LongestMessage >> 20) + " MiB");
  }
  Length = Given;
  return Error::success();
}

std::optional<Expected<json::Value>> Inbox::next() {
  const size_t Skipped = std::min(Unwanted, Bytes.size() - Taken);
  Taken += Skipped;
  Unwanted -= Skipped;
  if (!Length) {
    constexpr StringRef EmptyLine = "\r\n\r\n";
    const StringRef Rest = StringRef(Bytes).substr(Taken);
    const size_t End = Rest.find(EmptyLine);
    if (End == StringRef::npos) {
      Taken += Rest.size() - std::min(Rest.size(), LongestHeader);
      return std::nullopt;
    }
    Taken += End + EmptyLine.size();
    if (Error Failure = takeHeader(Rest.take_front(End)))
      return Expected<json::Value>(std::move(Failure));
  }
  if (!Length || Bytes.size() - Taken < *Length)
    return std::nullopt;
  const StringRef Json = StringRef(Bytes).substr(Taken, *Length);
  Taken += Json.size();
  Length.reset();
  return parse(Json);
}

} // namespace lilac::editor
