// The console of EasyLang and alien.

#include "../ExternalEditor.h"
#include "../Session.h"

#include "lilac/Frontend/Script/Workspace.h"
#include "lilac/Runtime/Host.h"
#include "lilac/Source/Speller.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace lilac::console {
namespace {

namespace host = runtime::host;
using script::Workspace;

bool isCommand(StringRef Entry) { return Entry.ltrim().starts_with(":"); }

/// A command is one line, whatever its words are.
struct EntryNesting : script::Nesting {
  void addLine(StringRef Line) {
    if (isOpen() || !(isCommand(Line) || asksForCommand(Line)))
      Nesting::addLine(Line);
  }
};

class ScriptSession final : public Session {
public:
  ScriptSession(const pipeline::Options &Settings,
                const pipeline::Language &Spoken)
      : Session(Settings), Spoken(Spoken),
        Kept(Spoken.Name == "alien" ? script::Dialect::Alien
                                    : script::Dialect::EasyLang,
             Settings.Dialect) {}

  bool load(StringRef Path) override {
    const SourceFile *File = Files.read(Path, Diags);
    return File ? run(*File) : report();
  }
  std::vector<std::string> words() const override;
  std::string greeting() const override {
    return ("lilac, " + Spoken.Name + ". Type :help for the commands.").str();
  }
  std::string historyName() const override {
    return ("history" + Spoken.Extension).str();
  }

private:
  enum class Takes : uint8_t { Nothing, OptionalName, Path };

  struct Command {
    StringRef Name;
    Takes Argument;
    bool (ScriptSession::*Action)(StringRef Argument);
  };

  std::unique_ptr<Blocks> blocks() const override {
    return std::make_unique<BlocksOf<EntryNesting>>(
        EntryNesting{Kept.nesting()});
  }
  bool enter(const SourceFile &File, bool) override {
    if (isCommand(File.text()))
      return command(File.text().trim());
    const bool IsAlien = Spoken.Name == "alien";
    const StringRef Word = File.text().trim().rtrim("();");
    if (asksForCommand(Word) && none_of(Kept.words(), [&](StringRef Own) {
          return Own.equals_insensitive(Word);
        }))
      explainEntry(File, "", "", "':quit'", "':help'");
    else if (IsAlien && !compiles(File, nulls()))
      explainEntry(File, "write(", ");", "':quit'", "':help'");
    return report() && run(File);
  }
  void check(const SourceFile &File, Diagnostics &Found) override {
    if (!isCommand(File.text()))
      Kept.check(File, Found);
  }

  bool run(const SourceFile &File, ArrayRef<StringRef> Replaced = {});
  bool command(StringRef Line);
  /// The keys of one function, or of all if the name is empty.
  std::optional<SmallVector<StringRef>> select(StringRef Name);
  std::string listing(ArrayRef<StringRef> Keys) const;

  bool showVariables(StringRef);
  bool list(StringRef Name);
  bool edit(StringRef Name);
  bool showHelp(StringRef);
  bool quit(StringRef) { return IsOver = true; }

  static constexpr Command Commands[] = {
      {"vars", Takes::Nothing, &ScriptSession::showVariables},
      {"list", Takes::OptionalName, &ScriptSession::list},
      {"edit", Takes::OptionalName, &ScriptSession::edit},
      {"load", Takes::Path, &ScriptSession::load},
      {"help", Takes::Nothing, &ScriptSession::showHelp},
      {"quit", Takes::Nothing, &ScriptSession::quit}};

  const pipeline::Language &Spoken;
  Workspace Kept;
  /// By the name that `:edit` was given.
  StringMap<Draft> Drafts;
};

} // namespace

std::vector<std::string> ScriptSession::words() const {
  std::vector<std::string> Words = Kept.words();
  for (const Command &Each : Commands)
    Words.push_back(Each.Name.str());
  return Words;
}

bool ScriptSession::run(const SourceFile &File, ArrayRef<StringRef> Replaced) {
  const Workspace::Code Entry = Kept.enter(File, Diags, Replaced);
  const bool Compiles = report();
  if (!Entry.Module)
    return Compiles;
  std::vector<Runner::Part> Parts = {{File.location(0, 0), ""}};
  for (const auto &[Name, Range] : Entry.Functions)
    Parts.push_back({Range, &Files.file(Range) == &File
                                ? ""
                                : ("function " + Name + " ").str()});
  return Machine.run(*Entry.Module, Parts, /*Warns=*/false);
}

bool ScriptSession::command(StringRef Line) {
  auto [Word, Argument] = getToken(Line.drop_front());
  Argument = Argument.trim();
  const std::string Typed = (":" + Word).str();
  const Command *Found = find_if(Commands, [&](const Command &Each) {
    return Word.equals_insensitive(Each.Name);
  });
  if (Found == std::end(Commands)) {
    Speller Spell(Word);
    for (const Command &Each : Commands)
      Spell.consider(Each.Name);
    Diagnostic &D = Diags.report({}, diag::UnknownCommand, Typed);
    if (!Spell.best().empty())
      D.note(diag::DidYouMean, (":" + Spell.best()).str());
    return report();
  }
  if (Found->Argument == Takes::Path && Argument.size() > 1 &&
      Argument.starts_with("\"") && Argument.ends_with("\""))
    Argument = Argument.drop_front().drop_back();
  if (Found->Argument == (Argument.empty() ? Takes::Path : Takes::Nothing)) {
    Diags.report({}, diag::CommandTakes, Typed,
                 Argument.empty() ? "the path of a file" : "nothing after it");
    return report();
  }
  return (this->*Found->Action)(Argument);
}

bool ScriptSession::showVariables(StringRef) {
  for (const auto &[Name, Value] : Kept.variables())
    if (Value[1] != runtime::UnsetKind)
      host::write(Name + " = " +
                  host::describe({static_cast<uint64_t>(Value[0]),
                                  static_cast<runtime::Kind>(Value[1])}) +
                  "\n");
  return true;
}

std::optional<SmallVector<StringRef>> ScriptSession::select(StringRef Name) {
  SmallVector<StringRef> Keys;
  for (const StringRef Key : Kept.functions().keys())
    if (Name.empty() || Name.equals_insensitive(Key))
      Keys.push_back(Key);
  if (Name.empty() || !Keys.empty())
    return Keys;
  Diags.report({}, diag::NoFunctionToShow, Name);
  return std::nullopt;
}

std::string ScriptSession::listing(ArrayRef<StringRef> Keys) const {
  SmallVector<std::string> Texts;
  for (const StringRef Key : Keys) {
    const Location Range = Kept.functions().lookup(Key.str()).Range;
    Texts.push_back((Files.file(Range).text(Range) + "\n").str());
  }
  return join(Texts, "\n");
}

bool ScriptSession::list(StringRef Name) {
  if (const auto Keys = select(Name))
    host::write(listing(*Keys));
  return report();
}

/// The edited text is one entry, which takes the place of the functions that
/// were lent.
bool ScriptSession::edit(StringRef Name) {
  const auto Keys = select(Name);
  if (!Keys)
    return report();
  const std::string Present = listing(*Keys);
  Draft &Last = Drafts[Name.lower()];
  // A draft would undo what has been typed since it was made.
  const bool Resumes = !Last.Text.empty() && Last.Base == Present;
  const std::optional<std::string> Edited =
      editText(Resumes ? Last.Text : Present, Spoken.Extension, Diags);
  if (!report() || !Edited)
    return false;
  Last = {};
  if (*Edited == Present || StringRef(*Edited).trim().empty())
    return true;
  const unsigned ErrorsBefore = Diags.errorCount();
  const bool Went = run(Files.add(EditedName, *Edited), *Keys);
  if (Diags.errorCount() == ErrorsBefore)
    return Went;
  Last = {Present, *Edited};
  const std::string Again = (":edit " + Name).str();
  Diags.report({}, diag::NotEdited,
               ("'" + StringRef(Again).rtrim() + "'").str());
  return report();
}

bool ScriptSession::showHelp(StringRef) {
  host::write(
      R"(Type a statement to run it. Variables and functions last until you leave.
:vars          show the variables and their values
:list [name]   show the functions, or one of them
:edit [name]   change them in $VISUAL or $EDITOR, and run what you save
:load FILE     run a file, and keep its variables and functions
:help          show this list
:quit          leave, as Ctrl-D does. Ctrl-C stops a run
)");
  return true;
}

std::unique_ptr<Session> makeScriptSession(const pipeline::Options &Settings,
                                           const pipeline::Language &Spoken) {
  return std::make_unique<ScriptSession>(Settings, Spoken);
}

} // namespace lilac::console
