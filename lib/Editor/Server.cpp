// The server's loop. It has one thread, and does the most urgent thing next:
// take the client's messages, publish diagnostics, and after a pause in the
// typing start a `Survey`. A request for hints waits for that.

#include "lilac/Editor/Server.h"

#include "Features.h"
#include "Inbox.h"
#include "Survey.h"

#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/Support/LSP/Transport.h"

#include <map>
#include <poll.h>

using namespace llvm;

namespace lilac::editor {

using lsp::ErrorCode;

namespace {

constexpr int PauseMilliseconds = 120;

struct Feature {
  StringRef Method; ///< After `textDocument/`.
  Answer (*Handle)(const Request &);
  bool HasPosition;
};

constexpr Feature Features[] = {
    {"codeAction", codeActions, false},
    {"completion", completion, true},
    {"definition", definition, true},
    {"documentHighlight", highlights, true},
    {"documentSymbol", symbols, false},
    {"formatting", formatting, false},
    {"hover", hover, true},
    {"prepareRename", prepareRename, true},
    {"references", references, true},
    {"rename", editor::rename, true},
    {"signatureHelp", signatureHelp, true},
};

json::Value capabilities() {
  return json::Object{
      {"positionEncoding", "utf-16"},
      {"textDocumentSync",
       json::Object{
           {"openClose", true},
           {"change", to_underlying(lsp::TextDocumentSyncKind::Incremental)}}},
      {"codeActionProvider",
       json::Object{{"codeActionKinds", {"quickfix", "source.fixAll.lilac"}}}},
      {"completionProvider", json::Object()},
      {"definitionProvider", true},
      {"documentFormattingProvider", true},
      {"documentHighlightProvider", true},
      {"documentSymbolProvider", true},
      {"hoverProvider", true},
      {"inlayHintProvider", true},
      {"referencesProvider", true},
      {"renameProvider", json::Object{{"prepareProvider", true}}},
      {"signatureHelpProvider",
       json::Object{{"triggerCharacters", {"(", ","}}}}};
}

Abilities abilitiesIn(const json::Value &Params) {
  const json::Value &Can = member(Params, "capabilities.textDocument");
  const json::Array *Formats = member(Can, "hover.contentFormat").getAsArray();
  return {.Markdown = Formats && is_contained(*Formats, "markdown"),
          .NestedSymbols =
              member(Can, "documentSymbol.hierarchicalDocumentSymbolSupport") ==
              true,
          .LabelOffsets =
              member(Can, "signatureHelp.signatureInformation."
                          "parameterInformation.labelOffsetSupport") == true};
}

/// The name that the editor gives it wins, since a user can set that.
const pipeline::Language *languageOf(StringRef Name, StringRef Uri) {
  Name.consume_front("hopper");
  for (const pipeline::Language &Each : pipeline::languages())
    if (Each.Name == Name)
      return &Each;
  return pipeline::languageOfPath(Uri);
}

class Server {
public:
  Server(const pipeline::Options &Settings, int In, raw_ostream &Out)
      : Settings(Settings), In(In), Mail(In),
        Client(std::unique_ptr<lsp::JSONTransportInput>(), Out) {}
  bool run();

private:
  struct Waiting {
    json::Value Id;
    Document *Doc;
    lsp::Range Within;
  };
  enum class Stage : uint8_t { New, Running, ShutDown };

  void take(const json::Value &Message);
  std::optional<Answer> answer(const json::Value &Id, StringRef Method,
                               const json::Value &Params);
  std::optional<Answer> answerAbout(Document &Doc, const json::Value &Id,
                                    StringRef Method,
                                    const json::Value &Params);
  Error notice(StringRef Method, const json::Value &Params);
  Error open(const json::Value &Params);
  Error change(Document &Doc, const json::Value &Params);
  void close(Document &Doc);
  Document *documentIn(const json::Value &Params);
  void abandonWork(Document &Doc);
  void refuseWaiting(function_ref<bool(const Waiting &)> Which, ErrorCode Code,
                     StringRef Why);

  bool publishNew();
  void publish(Document &Doc, json::Array Messages);
  Document *nextToSurvey();
  void finishSurvey(Survey &Done);

  const pipeline::Options &Settings;
  int In;
  Inbox Mail;
  lsp::JSONTransport Client;
  Abilities Can;
  Stage Reached = Stage::New;
  bool HasExited = false;
  std::map<std::string, Document, std::less<>> Documents;
  /// The long ones, whose warnings about certain traps are still to come.
  SmallPtrSet<Document *, 4> Unchecked;
  std::vector<Waiting> ForHints;
  std::optional<Survey> Running;
};

} // namespace

bool Server::run() {
  while (!HasExited && !Mail.hasEnded()) {
    const bool OwesMessages = any_of(
        Documents, [](const auto &Each) { return !Each.second.HasMessages; });
    Document *Next = Running ? nullptr : nextToSurvey();
    int Patience = Next ? PauseMilliseconds : -1;
    if (OwesMessages)
      Patience = 0;
    pollfd Files[] = {{In, POLLIN, 0},
                      {Running ? Running->pipe() : -1, POLLIN, 0}};
    if (poll(Files, std::size(Files), Patience) < 0)
      continue;

    if (Files[0].revents != 0) {
      Mail.read();
      while (auto Message = HasExited ? std::nullopt : Mail.next())
        *Message ? take(**Message)
                 : Client.reply(nullptr, Message->takeError());
    } else if (publishNew()) {
      continue;
    } else if (Running && Files[1].revents != 0 && Running->read()) {
      finishSurvey(*Running);
    } else if (Next) {
      const bool WantsHints = any_of(
          ForHints, [&](const Waiting &Each) { return Each.Doc == Next; });
      if (Survey &Started = Running.emplace(*Next, WantsHints);
          Started.pipe() < 0)
        finishSurvey(Started);
    }
  }
  return Reached == Stage::ShutDown;
}

void Server::take(const json::Value &Message) {
  const json::Value &Id = member(Message, "id");
  const bool HasId = Id.getAsString() || Id.getAsNumber();
  const std::optional<StringRef> Method =
      member(Message, "method").getAsString();
  const json::Value &Params = member(Message, "params");
  if (!Method || (!HasId && Id != nullptr)) {
    Client.reply(HasId ? Id : nullptr,
                 failure(ErrorCode::InvalidRequest,
                         "a request needs a method, and a number or a string "
                         "as its id"));
  } else if (HasId) {
    if (std::optional<Answer> Given = answer(Id, *Method, Params))
      Client.reply(Id, std::move(*Given));
  } else if (Error Failure = notice(*Method, Params)) {
    // A notification has no reply to carry it.
    Client.notify("window/logMessage",
                  json::Object{{"type", to_underlying(lsp::MessageType::Error)},
                               {"message", Method->str() + ": " +
                                               toString(std::move(Failure))}});
  }
}

/// Gives nothing if the answer is to come later.
std::optional<Answer> Server::answer(const json::Value &Id, StringRef Method,
                                     const json::Value &Params) {
  if (Reached == Stage::New && Method == "initialize") {
    Reached = Stage::Running;
    Can = abilitiesIn(Params);
    return json::Object{{"capabilities", capabilities()},
                        {"serverInfo", json::Object{{"name", "lilac"}}}};
  }
  if (Reached == Stage::New)
    return failure(ErrorCode::ServerNotInitialized, "'initialize' comes first");
  if (Reached == Stage::ShutDown)
    return failure(ErrorCode::InvalidRequest, "the server has shut down");
  if (Method == "initialize")
    return failure(ErrorCode::InvalidRequest, "'initialize' comes only once");
  if (Method == "shutdown") {
    for (Document &Doc : make_second_range(Documents))
      abandonWork(Doc);
    Documents.clear();
    Reached = Stage::ShutDown;
    return json::Value(nullptr);
  }
  StringRef Name = Method;
  if (!Name.consume_front("textDocument/") ||
      (Name != "inlayHint" &&
       none_of(Features, [&](const Feature &F) { return F.Method == Name; })))
    return failure(ErrorCode::MethodNotFound,
                   "unknown method '" + Method + "'");
  if (Document *Doc = documentIn(Params))
    return answerAbout(*Doc, Id, Name, Params);
  return failure(ErrorCode::InvalidParams,
                 "textDocument.uri names no open document");
}

std::optional<Answer> Server::answerAbout(Document &Doc, const json::Value &Id,
                                          StringRef Method,
                                          const json::Value &Params) {
  // Messages come before any request that the same key has set off.
  publishNew();
  for (const Feature &F : Features) {
    if (F.Method != Method)
      continue;
    lsp::Position Where;
    if (F.HasPosition)
      if (Error Failure = read(Params, "position", Where))
        return Failure;
    return F.Handle({Doc, Params, Can, Doc.positions().offset(Where)});
  }
  lsp::Range Within;
  if (Error Failure = read(Params, "range", Within))
    return Failure;
  if (Doc.HasHints)
    return inlayHints(Doc, Within);
  ForHints.push_back({Id, &Doc, Within});
  return std::nullopt;
}

Error Server::notice(StringRef Method, const json::Value &Params) {
  HasExited = Method == "exit";
  if (Reached != Stage::Running)
    return Error::success();
  if (Method == "$/cancelRequest")
    refuseWaiting(
        [&](const Waiting &Each) { return Each.Id == member(Params, "id"); },
        ErrorCode::RequestCancelled, "the request was cancelled");
  if (Method == "textDocument/didOpen")
    return open(Params);
  Document *Doc = documentIn(Params);
  if (Doc && Method == "textDocument/didChange")
    return change(*Doc, Params);
  if (Doc && Method == "textDocument/didClose")
    close(*Doc);
  return Error::success();
}

Document *Server::documentIn(const json::Value &Params) {
  const auto Found = Documents.find(
      member(Params, "textDocument.uri").getAsString().value_or(""));
  return Found == Documents.end() ? nullptr : &Found->second;
}

Error Server::open(const json::Value &Params) {
  std::string Uri;
  std::string Text;
  if (Error Failure = joinErrors(read(Params, "textDocument.uri", Uri),
                                 read(Params, "textDocument.text", Text)))
    return Failure;
  const pipeline::Language *Lang = languageOf(
      member(Params, "textDocument.languageId").getAsString().value_or(""),
      Uri);
  if (!Lang)
    return failure(ErrorCode::InvalidParams,
                   "'" + Uri + "' is in none of lilac's languages");
  if (Document *Old = documentIn(Params))
    close(*Old);
  Documents.try_emplace(Uri, Uri, *Lang, Settings, std::move(Text))
      .first->second.Version =
      member(Params, "textDocument.version").getAsInteger();
  return Error::success();
}

Error Server::change(Document &Doc, const json::Value &Params) {
  std::vector<lsp::TextDocumentContentChangeEvent> Changes;
  if (Error Failure = read(Params, "contentChanges", Changes))
    return Failure;
  abandonWork(Doc);
  Doc.Version = member(Params, "textDocument.version").getAsInteger();
  Doc.HasMessages = false;
  for (const lsp::TextDocumentContentChangeEvent &Each : Changes)
    Doc.edit(Each.range, Each.text);
  return Error::success();
}

void Server::close(Document &Doc) {
  abandonWork(Doc);
  Doc.Version.reset();
  publish(Doc, {});
  Documents.erase(Documents.find(Doc.Uri));
}

void Server::abandonWork(Document &Doc) {
  if (Running && &Running->Doc == &Doc)
    Running.reset();
  Unchecked.erase(&Doc);
  refuseWaiting([&](const Waiting &Each) { return Each.Doc == &Doc; },
                ErrorCode::ContentModified, "the document has changed");
}

void Server::refuseWaiting(function_ref<bool(const Waiting &)> Which,
                           ErrorCode Code, StringRef Why) {
  for (const Waiting &Each : make_filter_range(ForHints, Which))
    Client.reply(Each.Id, failure(Code, Why));
  erase_if(ForHints, Which);
}

/// Tells whether there was anything to publish.
bool Server::publishNew() {
  bool HasPublished = false;
  for (Document &Doc : make_second_range(Documents)) {
    if (std::exchange(Doc.HasMessages, true))
      continue;
    HasPublished = true;
    publish(Doc, toJson(Doc, Doc.messages()));
    if (Doc.messages().hasErrors())
      continue;
    Doc.LastSound = Doc.snapshot().file().text();
    if (Doc.isLong())
      Unchecked.insert(&Doc);
  }
  return HasPublished;
}

void Server::publish(Document &Doc, json::Array Messages) {
  Doc.Published = Messages;
  json::Object Params{{"uri", Doc.Uri}, {"diagnostics", std::move(Messages)}};
  if (Doc.Version)
    Params["version"] = *Doc.Version;
  Client.notify("textDocument/publishDiagnostics", std::move(Params));
}

Document *Server::nextToSurvey() {
  if (!ForHints.empty())
    return ForHints.back().Doc;
  return Unchecked.empty() ? nullptr : *Unchecked.begin();
}

void Server::finishSurvey(Survey &Done) {
  Document &Doc = Done.Doc;
  std::optional<json::Array> Messages = Done.deliver();
  Running.reset();
  Unchecked.erase(&Doc);
  if (Messages && *Messages != Doc.Published)
    publish(Doc, std::move(*Messages));
  auto IsServed = [&](const Waiting &Each) {
    return Each.Doc == &Doc && Doc.HasHints;
  };
  for (const Waiting &Each : make_filter_range(ForHints, IsServed))
    Client.reply(Each.Id, inlayHints(Doc, Each.Within));
  erase_if(ForHints, IsServed);
}

bool serve(const pipeline::Options &Settings, int In, raw_ostream &Out) {
  return Server(Settings, In, Out).run();
}

} // namespace lilac::editor
