// Writes diagnostics in the format that docs/command-line.md describes.

#include "JsonRenderer.h"

#include "lilac/Source/Sources.h"

#include "llvm/Support/JSON.h"

using namespace llvm;

namespace lilac {
namespace {

StringRef nameOf(Severity Level) {
  constexpr StringRef Names[] = {"note", "remark", "warning", "error"};
  return Names[to_underlying(Level)];
}

/// JSON is Unicode, so a legacy byte becomes U+FFFD.
std::string unicode(StringRef Text) {
  return json::isUTF8(Text) ? Text.str() : json::fixUTF8(Text);
}

json::Value toJson(Position Where) {
  return json::Object{{"line", Where.Line}, {"column", Where.Column}};
}

json::Object placed(StringRef Message) {
  return json::Object{
      {"message", unicode(Message)}, {"file", nullptr}, {"range", nullptr}};
}

json::Object placed(StringRef Message, Location Loc, const Sources &Files) {
  json::Object Result = placed(Message);
  if (!Loc.isValid())
    return Result;
  const SourceFile &File = Files.file(Loc);
  Result["file"] = unicode(File.name());
  Result["range"] =
      json::Object{{"start", toJson(File.position(Loc))},
                   {"end", toJson(File.position({Loc.End, Loc.End}))}};
  return Result;
}

std::string line(json::Object Message, Severity Level, json::Array Notes,
                 json::Array Fixes) {
  Message["severity"] = nameOf(Level);
  Message["notes"] = std::move(Notes);
  Message["fixes"] = std::move(Fixes);
  return formatv("{0}\n", json::Value(std::move(Message)));
}

} // namespace

std::string renderJson(const Diagnostic &D, const Sources &Files) {
  json::Array Notes;
  json::Array Fixes;
  for (const Fix &F : D.Fixes) {
    json::Object Edit = placed(F.Message, F.Range, Files);
    // An edit that JSON cannot spell would damage the text, so it is advice.
    if (!json::isUTF8(F.Replacement)) {
      Notes.push_back(std::move(Edit));
      continue;
    }
    Edit["replacement"] = F.Replacement;
    Edit["certain"] = F.IsCertain;
    Fixes.push_back(std::move(Edit));
  }
  for (const Note &N : D.Notes)
    Notes.push_back(placed(N.Message, N.Loc, Files));
  json::Object Message = placed(D.Message, D.Loc, Files);
  if (const StringRef Lint = diag::lintName(D.Id); !Lint.empty())
    Message["lint"] = Lint;
  return line(std::move(Message), D.Level, std::move(Notes), std::move(Fixes));
}

std::string renderHiddenAsJson(unsigned Count, StringRef Message) {
  json::Object Result = placed(Message);
  Result["hidden"] = Count;
  return line(std::move(Result), Severity::Note, {}, {});
}

} // namespace lilac
