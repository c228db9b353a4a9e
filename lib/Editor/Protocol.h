// What the parts of the server share of the protocol.

#ifndef LILAC_EDITOR_PROTOCOL_H
#define LILAC_EDITOR_PROTOCOL_H

#include "lilac/Source/Limits.h"

#include "llvm/Support/JSON.h"
#include "llvm/Support/LSP/Protocol.h"

namespace lilac::editor {

namespace json = llvm::json;
namespace lsp = llvm::lsp;

using Answer = llvm::Expected<json::Value>;

/// JSON is Unicode, and a message may quote a part of a character.
inline std::string unicode(llvm::StringRef Text) {
  return json::isUTF8(Text) ? Text.str() : json::fixUTF8(Text);
}

inline llvm::Error failure(lsp::ErrorCode Code, const llvm::Twine &Why) {
  return llvm::make_error<lsp::LSPError>(unicode(Why.str()), Code);
}

/// The value at a path of keys such as `context.only`. It is null if missing.
inline const json::Value &member(const json::Value &Of, llvm::StringRef Path) {
  static const json::Value Null = nullptr;
  const auto [Key, Rest] = Path.split('.');
  const json::Object *Fields = Of.getAsObject();
  const json::Value *Found = Fields ? Fields->get(Key) : nullptr;
  if (!Found)
    return Null;
  return Rest.empty() ? *Found : member(*Found, Rest);
}

/// Reads a parameter, or says what is wrong with it.
template <typename T>
llvm::Error read(const json::Value &Params, llvm::StringRef Path, T &Into) {
  json::Path::Root Root(Path);
  if (fromJSON(member(Params, Path), Into, Root))
    return llvm::Error::success();
  return failure(lsp::ErrorCode::InvalidParams, toString(Root.getError()));
}

/// What the client has said that it can do.
struct Abilities {
  bool Markdown = false;
  bool NestedSymbols = false;
  bool LabelOffsets = false;
};

} // namespace lilac::editor

#endif // LILAC_EDITOR_PROTOCOL_H
