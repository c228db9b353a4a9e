// The input is a source text. Its hash chooses all else that a session does.

#include "Tools.h"

#include "Editor/Features.h"

#include "lilac/Editor/Rewrite.h"
#include "lilac/Editor/Server.h"
#include "lilac/Native/ScratchFile.h"

#include "llvm/Support/xxhash.h"

#include <fcntl.h>
#include <random>
#include <unistd.h>

using namespace llvm;

namespace lilac::fuzzing {
namespace {

pipeline::Options optionsFor(StringRef Bytes) {
  pipeline::Options Settings;
  Settings.Dialect.BigInts = Bytes.size() % 5 == 0;
  if (Bytes.size() % 2 == 0)
    Settings.Dialect.Std = Standard::Hopper3;
  return Settings;
}

class Session {
public:
  explicit Session(StringRef Text) : Text(Text), Random(xxh3_64bits(Text)) {}

  void send(StringRef Method, json::Object Params, json::Value Id = nullptr,
            bool MayBeDamaged = false) {
    std::string Body = formatv(
        "{0}", json::Value(json::Object{{"jsonrpc", "2.0"},
                                        {"id", std::move(Id)},
                                        {"method", Method},
                                        {"params", std::move(Params)}}));
    constexpr StringRef Damage = "\"{}[],:-.e09\\x\xFF";
    while (MayBeDamaged && below(8) == 0)
      Body[below(Body.size())] = Damage[below(Damage.size())];
    Bytes += formatv("Content-Length: {0}\r\n\r\n{1}", Body.size(), Body);
  }

  void act(int Id) {
    constexpr StringRef Methods[] = {
        "codeAction",     "completion", "definition",    "documentHighlight",
        "documentSymbol", "formatting", "hover",         "prepareRename",
        "references",     "rename",     "signatureHelp", "inlayHint"};
    const json::Value Start = position();
    const json::Value Range =
        json::Object{{"start", Start}, {"end", below(4) ? Start : position()}};
    json::Object Params{{"textDocument", json::Object{{"uri", "a"}}},
                        {"position", Start},
                        {"range", Range},
                        {"newName", below(2) ? "x" : piece()}};
    if (below(2) == 0)
      Params["context"] = json::Object{{"only", json::Array{"source"}}};
    if (below(6) != 0) {
      send(("textDocument/" + Methods[below(std::size(Methods))]).str(),
           std::move(Params), Id, true);
      return;
    }
    Params["contentChanges"] =
        json::Array{json::Object{{"range", Range}, {"text", piece()}}};
    send("textDocument/didChange", std::move(Params), nullptr, true);
  }

  std::string Bytes;

private:
  size_t below(size_t Limit) { return Random() % Limit; }
  std::string piece() {
    return editor::unicode(Text.substr(below(Text.size() + 1), below(12)));
  }
  json::Value position() {
    constexpr int64_t Odd[] = {-1, 0, INT32_MAX, INT32_MIN, INT64_MAX};
    const StringRef Before = Text.take_front(below(Text.size() + 1));
    json::Object Where{{"line", Before.count('\n')},
                       {"character", Before.size() - Before.rfind('\n') - 1}};
    if (below(10) == 0)
      Where[below(2) ? "line" : "character"] = Odd[below(std::size(Odd))];
    return Where;
  }

  StringRef Text;
  std::mt19937_64 Random;
};

} // namespace

void rewrite(const pipeline::Language &Lang, StringRef Bytes) {
  const pipeline::Options Settings = optionsFor(Bytes);
  editor::Snapshot Text(Lang, Settings, "input", Bytes);
  editor::Snapshot Mended(Text, editor::mended(Text).Text);
  require(editor::mended(Mended).Answered.empty(), "the fixes do not end");
  if (!Text.tree().hasParsed())
    return;
  const std::optional<std::string> Once = editor::formatted(Text);
  require(Once.has_value(), "the layout changes the program");
  editor::Snapshot Again(Text, Once.value_or(""));
  require(editor::formatted(Again) == Once, "a second run changes the text");
}

void serve(const pipeline::Language &Lang, StringRef Bytes) {
  const pipeline::Options Settings = optionsFor(Bytes);
  const std::string Text = editor::unicode(Bytes);
  Session Client(Text);
  Client.send("initialize", {}, 0);
  Client.send(
      "textDocument/didOpen",
      json::Object{{"textDocument", json::Object{{"uri", "a"},
                                                 {"languageId", Lang.Name},
                                                 {"text", Text}}}});
  for (int Id = 1; Id != 12; ++Id)
    Client.act(Id);
  Client.send("shutdown", {}, "last");

  native::ScratchFile Sent;
  require(!Sent.create(Client.Bytes), "there is no room for the session");
  const int In = open(Sent.path(), O_RDONLY);
  std::string Replies;
  raw_string_ostream Out(Replies);
  const bool WasShutDown = editor::serve(Settings, In, Out);
  close(In);
  require(WasShutDown && json::isUTF8(Replies) &&
              StringRef(Replies).contains(R"("id":"last")"),
          "the server did not answer to the end");

  // The session ends before a survey could start.
  editor::Snapshot Whole(Lang, Settings, "input", Text);
  if (Bytes.size() % 3 == 0)
    editor::findHints(Whole);
}

} // namespace lilac::fuzzing
