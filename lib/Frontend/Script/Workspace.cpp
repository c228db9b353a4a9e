// Checks and lowers the entries of a console.
//
// An entry and the functions that it reaches are a whole program, whose calls
// are resolved anew. So a call always meets the newest definition.

#include "Lexer.h"
#include "Passes.h"
#include "Scopes.h"

using namespace llvm;

namespace lilac::script {

OwnWords Workspace::ownWords() const {
  OwnWords Own;
  for (const Variable &Var : Variables)
    if (Var.Value[1] != 0)
      Own.Variables.insert(wordKind(Var.Name, Spoken));
  for (const std::string &Key : Functions.keys())
    Own.Functions.insert(wordKind(Key, Spoken));
  return Own;
}

std::optional<std::vector<Function *>>
Workspace::analyse(const SourceFile &File, Program &Entry, Diagnostics &Diags,
                   ArrayRef<StringRef> Replaced) {
  const unsigned ErrorsBefore = Diags.errorCount();
  Entry.Spoken = Spoken;
  Entry.Own = ownWords();
  if (!parse(File, Diags, Entry))
    return std::nullopt;
  Surroundings Around;
  for (const auto &[Key, Earlier] : Functions)
    if (!is_contained(Replaced, Key))
      Around.Functions[Key] = Earlier.Func;
  for (const Variable &Var : Variables)
    if (Var.Value[1] != 0)
      Around.Globals.push_back(Var.Name);
  std::vector<Function *> Reached = script::check(Entry, Around, Diags);
  lint(File, Entry, Diags);
  if (Diags.errorCount() != ErrorsBefore)
    return std::nullopt;
  return Reached;
}

void Workspace::check(const SourceFile &File, Diagnostics &Diags) {
  Program Entry;
  analyse(File, Entry, Diags, {});
}

/// A function with the comment lines directly above it.
static Location withComments(const SourceFile &File, Location Range) {
  const StringRef Before = File.text().take_front(File.offset(Range));
  StringRef Rest = Before.rtrim(" \t");
  size_t Start = Before.size();
  while (Rest.consume_back("\n")) {
    const size_t Line = Rest.rfind('\n') + 1;
    if (!Rest.substr(Line).ltrim().starts_with("#"))
      break;
    Rest = Rest.take_front(Start = Line);
  }
  Range.Begin -= Before.size() - Start;
  return Range;
}

Workspace::Code Workspace::enter(const SourceFile &File, Diagnostics &Diags,
                                 ArrayRef<StringRef> Replaced) {
  auto Entry = std::make_shared<Program>();
  std::optional<std::vector<Function *>> Reached =
      analyse(File, *Entry, Diags, Replaced);
  if (!Reached)
    return {};
  // Its names may be those of the map, which moves them as it changes.
  const std::vector<std::string> Gone(Replaced.begin(), Replaced.end());
  for (Function *F : Entry->Functions)
    Functions[F->Named.Key.str()] = {Entry, F, withComments(File, F->Range)};
  Functions.remove_if([&](const auto &Known) {
    return Known.second.Syntax != Entry && is_contained(Gone, Known.first);
  });
  if (Entry->Body.empty())
    return {};

  Entry->Functions = std::move(*Reached);
  for (const StringRef Key : Scopes(*Entry, {}).Top.Sets.takeVector())
    if (!Homes.contains(Key)) {
      Variable &New = Variables.emplace_back(Variable{Key.str()});
      Homes[New.Name] = &New.Value;
    }
  Code Made = {lower(*Entry, Options, &Homes), {}};
  for (const Function *F : Entry->Functions)
    Made.Functions.emplace_back(F->Named.Written, F->Range);
  return Made;
}

std::vector<std::string> Workspace::words() const {
  std::vector<std::string> Words;
  for (const StringRef Word : keywordsOf(Spoken))
    Words.push_back(Word.str());
  if (Spoken == Dialect::EasyLang)
    Words.insert(Words.end(), {
#define BUILTIN(Name, Spelling, ...) Spelling,
#include "Builtins.def"
                              });
  for (const Variable &Var : Variables)
    Words.push_back(Var.Name);
  append_range(Words, Functions.keys());
  return Words;
}

} // namespace lilac::script
