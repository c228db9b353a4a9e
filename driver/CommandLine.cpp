// Parses the command line with CLI11. No exception leaves this file.

#include "CommandLine.h"

#include "lilac/Native/Linker.h"
#include "lilac/Source/Speller.h"
#include "lilac/Transform/Optimize.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#if __has_include(<CLI/ExtraValidators.hpp>) // From CLI11 2.6 on.
#include <CLI/ExtraValidators.hpp>
#endif

namespace lilac::driver {
namespace {

using llvm::StringRef;
using pipeline::Product;

constexpr StringRef Usage =
    "usage: lilac [build] [OPTIONS] FILE [-o OUT]\n"
    "       lilac run [OPTIONS] FILE [ARGS...]\n"
    "       lilac check [OPTIONS] FILE...\n"
    "       lilac fmt [--check] FILE...\n"
    "       lilac fix [OPTIONS] FILE...\n"
    "       lilac lsp [OPTIONS]\n"
    "       lilac repl [OPTIONS] [FILE]\n"
    "       lilac opt [OPTIONS] FILE [--passes=NAME,...] [-o OUT]\n"
    "'lilac COMMAND --help' lists the options.\n";

constexpr StringRef Commands[] = {"build", "run", "check", "repl",
                                  "opt",   "fmt", "fix",   "lsp"};

/// A value of `--emit`. One without an extension goes to standard output.
struct Format {
  StringRef Name;
  Product Emit;
  StringRef Extension;
};

constexpr Format Formats[] = {
    {"exe", Product::Executable, ""}, {"obj", Product::Object, ".o"},
    {"asm", Product::Assembly, ".s"}, {"llvm", Product::Llvm, ".ll"},
    {"core", Product::Core, ""},      {"ast", Product::Ast, ""},
    {"tokens", Product::Tokens, ""},  {"runtime", Product::Runtime, ".o"},
};

template <typename Table> std::vector<StringRef> namesOf(const Table &Rows) {
  std::vector<StringRef> Names;
  for (const auto &Row : Rows)
    Names.push_back(Row.Name);
  return Names;
}

[[noreturn]] void refuse(const llvm::Twine &Message) {
  throw CLI::ValidationError(Message.str());
}

/// Advice for a word that is none of `Names`: the nearest, or else `Fallback`.
std::string advice(StringRef Word, llvm::ArrayRef<StringRef> Names,
                   const std::string &Fallback = "") {
  Speller Nearest(Word);
  for (StringRef Name : Names)
    Nearest.consider(Name);
  if (!Nearest.best().empty())
    return "; " + diag::message(diag::DidYouMean, Nearest.best());
  return Fallback.empty() ? "" : "; " + Fallback;
}

/// Adds an option whose value is one of `Values`.
void addChoice(CLI::App &App, const std::string &Name, std::string &Value,
               const std::vector<StringRef> &Values, const std::string &Help) {
  auto Store = [Name, Values, &Value](const std::string &Word) {
    if (!llvm::is_contained(Values, Word))
      refuse("unknown value '" + Word + "' for " + Name + "; it takes " +
             llvm::join(Values, ", "));
    Value = Word;
  };
  App.add_option_function<std::string>(Name, Store, Help)
      ->type_name(llvm::join(Values, "|"));
}

/// Adds an option whose value is a list of `Names`, and which may be repeated.
void addList(CLI::App &App, const std::string &Name,
             std::vector<std::string> &Values,
             const std::vector<StringRef> &Names, const std::string &Help) {
  App.add_option(Name, Values, Help)
      ->delimiter(',')
      ->allow_extra_args(false)
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
      ->check(
          CLI::IsMember(std::vector<std::string>(Names.begin(), Names.end()))
              .description(""))
      ->type_name("NAME,...");
}

std::array<const pipeline::Language *, 3> emittedLanguages() {
  return {&pipeline::coreLanguage(), &pipeline::llvmLanguage(),
          &pipeline::objectLanguage()};
}

bool isOption(StringRef Word) { return Word.size() > 1 && Word[0] == '-'; }

bool hasVariable(const char *Name) {
  return !llvm::sys::Process::GetEnv(Name).value_or("").empty();
}

/// Gives every help page the usage that errors show.
class HelpFormatter : public CLI::Formatter {
  std::string make_usage(const CLI::App * /*App*/,
                         std::string /*Name*/) const override {
    return Usage.str();
  }
};

class Parser {
public:
  Parser();
  /// Throws a `CLI::ParseError` for a mistake, and for `--help` or `--version`.
  Invocation parse(std::vector<std::string> Words);
  void answer(const CLI::Success &Request) const { App.exit(Request); }

private:
  using Cursor = std::vector<std::string>::iterator;

  CLI::App &addCommand(Command Action, const std::string &Help);
  void addLevel(CLI::App &Sub);
  void addCpu(CLI::App &Sub);
  void addPassOptions(CLI::App &Sub);
  void addCodeOptions(CLI::App &Sub);
  void addOutput(CLI::App &Sub);

  Cursor findOperand(Cursor Word, Cursor End) const;
  bool isOnlySource(Cursor Word, std::vector<std::string> &Words) const;
  void putCommandFirst(std::vector<std::string> &Words) const;
  void takeProgramArguments(std::vector<std::string> &Words);
  void refuseUnknownOptions();

  void resolveInputs();
  void resolveOutput();
  void resolveSettings();
  void resolveTarget();
  void resolveWarnings();
  void refuseEarlierStage(const Input &Source) const;
  const pipeline::Language *languageOf(const std::string &Path) const;
  const Format &format() const;

  CLI::App App{"Compiles small languages to fast, checked executables.",
               "lilac"};
  CLI::App *Build = nullptr;
  CLI::App *Opt = nullptr;
  Invocation Result;

  std::vector<std::string> Paths;
  std::vector<std::string> Passes;
  std::optional<std::string> Output;
  std::string Emit;
  std::string Lang;
  std::vector<std::string> Warnings;
  std::string Level;
  std::string Target = target::hostPlatform().Name.str();
  std::string Cpu = "native";
  std::string VectorBits = "0";
  std::string Overflow = "trap";
  std::string Ints = "64";
  std::string Std;
  std::string Color = "auto";
  std::string Messages = "text";
};

Parser::Parser() {
  App.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  App.set_version_flag("--version", "lilac " LILAC_VERSION
                                    " (LLVM " LLVM_VERSION_STRING ")");
  App.require_subcommand(1);
  App.allow_extras(); // Surplus arguments get a message of our own.
  App.formatter(std::make_shared<HelpFormatter>());

  Build = &addCommand(Command::Build, "Compile FILE to an executable");
  addCodeOptions(*Build);
  addOutput(*Build);
  addChoice(*Build, "--emit", Emit, namesOf(Formats),
            "What to write (default: exe, or as OUT's extension says)");

  CLI::App &Run = addCommand(
      Command::Run, "Compile FILE and run it with the arguments after it");
  addCodeOptions(Run);
  Run.add_flag("--profile", Result.Profile,
               "Afterwards, list the lines that took the most time");
  addCommand(Command::Check, "Report the errors and warnings of each FILE");
  addLevel(addCommand(Command::Repl, "Start a console, and load FILE"));
  Opt = &addCommand(Command::Opt, "Print FILE as Core, after the passes named");
  addList(*Opt, "--passes", Passes, transform::passNames(),
          "The passes to run, in order (default: none)");
  addPassOptions(*Opt);
  addOutput(*Opt);

  addCommand(Command::Fmt, "Lay each FILE out in its language's one style")
      .add_flag("--check", Result.OnlyChecks,
                "Change nothing, and name the files that would change");
  addCommand(Command::Fix, "Apply the fixes that are certain to each FILE");
  CLI::App &Lsp =
      addCommand(Command::Lsp, "Serve an editor, on standard input and output");
  addLevel(Lsp);
  addCpu(Lsp);
  Lsp.add_flag("--stdio")->description("Changes nothing; some editors add it");
}

CLI::App &Parser::addCommand(Command Action, const std::string &Help) {
  CLI::App &Sub =
      *App.add_subcommand(Commands[llvm::to_underlying(Action)].str(), Help);
  Sub.callback([this, Action] {
    Result.Action = Action;
    if (Action == Command::Opt)
      Emit = "core";
  });
  Sub.add_option("FILE", Paths, "The source; - is stdin")
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
      ->type_name("");
  addChoice(Sub, "--overflow", Overflow, {"trap", "wrap"},
            "What integer overflow does (default: trap)");
  addChoice(Sub, "--std", Std, {"hopper2", "hopper3"},
            "The version of BASIC (default: hopper2)");
  Sub.add_flag("-w", Result.Settings.Messages.IgnoreWarnings,
               "Show no warnings");
  Sub.add_option("-W", Warnings,
                 "Make warnings errors, make lints errors too, or silence a "
                 "lint")
      ->allow_extra_args(false)
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
      ->type_name("error|error=all|no-LINT");
  addChoice(Sub, "--color", Color, {"auto", "always", "never"},
            "When to colour messages (default: auto)");
  addChoice(Sub, "--diagnostics", Messages, {"text", "json"},
            "The form of messages (default: text)");
  std::vector<StringRef> Languages;
  for (const pipeline::Language &Each : pipeline::languages())
    if (Action != Command::Repl || Each.HasConsole)
      Languages.push_back(Each.Name);
  if (Action != Command::Repl && Action <= Command::Opt)
    for (const pipeline::Language *Stage : emittedLanguages())
      Languages.push_back(Stage->Name);
  addChoice(Sub, "--lang", Lang, Languages,
            Action == Command::Repl
                ? "The language (default: as FILE's extension says, or basic)"
                : "The language (default: as FILE's extension says)");
  addChoice(Sub, "--int", Ints, {"64", "big"},
            "Unbounded integers, for Little and EasyLang (default: 64)");
  if (Action == Command::Repl)
    return Sub;
  Sub.add_flag("--strict", Result.Settings.Dialect.Strict,
               "Accept only the published form of the language");
  if (Action <= Command::Opt)
    Sub.add_flag("--time", Result.Time, "Show how long each stage takes");
  return Sub;
}

void Parser::addLevel(CLI::App &Sub) {
  addChoice(Sub, "-O", Level, {"0", "1", "2", "3"},
            "How much to optimise (default: 3)");
}

void Parser::addCpu(CLI::App &Sub) {
  addChoice(Sub, "--target", Target, namesOf(target::platforms()),
            "Where the program is to run (default: on this system)");
  Sub.add_option("--cpu", Cpu,
                 "native (default), portable, generic, x86-64-v3, ...")
      ->type_name("NAME");
}

void Parser::addPassOptions(CLI::App &Sub) {
  pipeline::Options &Settings = Result.Settings;
  addCpu(Sub);
  Sub.add_flag("--remarks", Settings.Remarks,
               "Tell what became of each loop and check, and why");
  Sub.add_flag("--audit", Settings.Audit,
               "Test each of the optimiser's claims while the program runs");
  addChoice(Sub, "--vector-bits", VectorBits, {"128", "256", "512"},
            "Plan loops for vectors this wide, to test them on any CPU");
  addList(Sub, "--disable", Settings.Disabled, transform::optionalPassNames(),
          "Switch these passes off, to find the cause of a fault");
  std::vector<StringRef> Names = transform::passNames();
  Names.emplace_back("all");
  addList(Sub, "--print-after", Settings.PrintAfter, Names,
          "Show Core on stderr after these passes, or after all");
}

void Parser::addCodeOptions(CLI::App &Sub) {
  addLevel(Sub);
  Sub.add_flag("-g", Result.Settings.Debug,
               "Describe the program to a debugger; alone, it implies -O0");
  addPassOptions(Sub);
}

void Parser::addOutput(CLI::App &Sub) {
  Sub.add_option("-o,--output", Output, "Where to write; - is stdout")
      ->type_name("OUT");
}

/// The first word that is neither an option nor the value of one.
Parser::Cursor Parser::findOperand(Cursor Word, Cursor End) const {
  while (Word != End && isOption(*Word)) {
    if (*Word == "--")
      return Word + 1;
    const CLI::Option *Option = Build->get_option_no_throw(*Word);
    Option = Option ? Option : Opt->get_option_no_throw(*Word);
    ++Word;
    if (Option && Option->get_items_expected_min() > 0 && Word != End)
      ++Word;
  }
  return Word;
}

/// `lilac --lang=little fix` builds a file of that name, if there is one.
bool Parser::isOnlySource(Cursor Word, std::vector<std::string> &Words) const {
  return llvm::is_contained({"fmt", "fix", "lsp"}, *Word) &&
         findOperand(Word + 1, Words.end()) == Words.end() &&
         llvm::sys::fs::is_regular_file(*Word) &&
         llvm::any_of(
             Words, [](StringRef Each) { return Each.starts_with("--lang"); });
}

/// Options may come before the command, and `build` may be left out.
void Parser::putCommandFirst(std::vector<std::string> &Words) const {
  if (Words.empty())
    refuse("no source file was given");
  if (Words.front() == "help")
    Words.front() = "--help";
  auto First = findOperand(Words.begin(), Words.end());
  if (First != Words.end() && llvm::is_contained(Commands, *First) &&
      !isOnlySource(First, Words)) {
    std::rotate(Words.begin(), First, First + 1);
    return;
  }
  if (First != Words.end() && llvm::all_of(*First, llvm::isAlpha) &&
      !llvm::sys::fs::exists(*First))
    refuse("'" + *First + "' is neither a command nor a file" +
           advice(*First, Commands));
  if (!isOption(Words.front()) || !App.get_option_no_throw(Words.front()))
    Words.insert(Words.begin(), "build");
}

/// All that follows FILE in `run` is the program's, whatever it looks like.
void Parser::takeProgramArguments(std::vector<std::string> &Words) {
  auto File = findOperand(Words.begin() + 1, Words.end());
  if (Words.front() != "run" || File == Words.end())
    return;
  Result.Arguments.assign(File + 1, Words.end());
  Words.erase(File + 1, Words.end());
}

Invocation Parser::parse(std::vector<std::string> Words) {
  putCommandFirst(Words);
  takeProgramArguments(Words);
  auto Dashes = llvm::find(Words, "--");
  // CLI11 takes its words from the back.
  App.parse(std::vector(std::make_reverse_iterator(Dashes), Words.rend()));
  refuseUnknownOptions();
  if (Dashes != Words.end())
    Paths.insert(Paths.end(), Dashes + 1, Words.end());

  resolveInputs();
  resolveSettings();
  if (Result.writesOutput())
    resolveOutput();
  return std::move(Result);
}

void Parser::refuseUnknownOptions() {
  std::vector<std::string> Unknown = App.remaining(/*recurse=*/true);
  if (Unknown.empty())
    return;
  const CLI::App &Sub = *App.get_subcommands().front();
  std::vector<std::string> Known;
  for (const CLI::Option *Option : Sub.get_options())
    Known.push_back(Option->get_name());
  StringRef Name = StringRef(Unknown.front()).split('=').first;
  refuse("unknown option '" + Name + "' for '" + Sub.get_name() + "'" +
         (Name.starts_with("--")
              ? advice(Name, llvm::to_vector_of<StringRef>(Known))
              : ""));
}

void Parser::resolveInputs() {
  if (Emit == "runtime") {
    if (!Paths.empty())
      refuse("--emit=runtime takes no source file; for unbounded ints, add "
             "--int=big");
    Result.Inputs.push_back({"", nullptr});
    return;
  }
  if (Result.Action == Command::Lsp) {
    if (!Paths.empty() || !Lang.empty())
      refuse("'lsp' gets its files and their languages from the editor");
    return;
  }
  if (Paths.empty() && Result.Action == Command::Repl)
    Paths.emplace_back();
  if (Paths.empty())
    refuse("no source file was given");
  if (Paths.size() > 1 && Result.Action != Command::Check && !Result.rewrites())
    refuse("a program is one file, but '" + Paths[1] + "' follows '" +
           Paths[0] + "'");
  for (const std::string &Path : Paths)
    Result.Inputs.push_back({Path, languageOf(Path)});
}

const pipeline::Language *Parser::languageOf(const std::string &Path) const {
  for (const pipeline::Language &Candidate : pipeline::languages())
    if (Candidate.Name == Lang)
      return &Candidate;
  if (Result.Action == Command::Repl) {
    const pipeline::Language *Found = pipeline::languageOfPath(Path);
    if (Found && !Found->HasConsole)
      refuse("the console is for BASIC, EasyLang and alien, but '" + Path +
             "' is in " + Found->Name);
    return Found ? Found : pipeline::languageOfPath(".bas");
  }
  for (const pipeline::Language *Stage : emittedLanguages())
    if (Lang.empty() ? StringRef(Path).ends_with_insensitive(Stage->Extension)
                     : Lang == Stage->Name)
      return Stage;
  if (StringRef(Path).ends_with_insensitive(".bc"))
    return &pipeline::llvmLanguage();
  if (Path == "-" && Result.Action == Command::Opt)
    return &pipeline::coreLanguage();
  if (const pipeline::Language *Found = pipeline::languageOfPath(Path))
    return Found;

  std::string Flag =
      "--lang=" + llvm::join(namesOf(pipeline::languages()), "|");
  if (Path == "-")
    refuse("standard input needs " + Flag);
  if (llvm::sys::fs::exists(Path) && !llvm::sys::fs::is_directory(Path))
    refuse("the extension of '" + Path + "' names no language; use " + Flag);
  return nullptr;
}

void Parser::resolveSettings() {
  pipeline::Options &Settings = Result.Settings;
  Settings.Dialect.WrapOverflow = Overflow == "wrap";
  Settings.Dialect.BigInts = Ints == "big";
  if (Std == "hopper3")
    Settings.Dialect.Std = Standard::Hopper3;
  if (Settings.Dialect.BigInts && Settings.Dialect.WrapOverflow)
    refuse("--int=big has no overflow, so it cannot go with --overflow=wrap");
  for (const auto &[Path, Language] : Result.Inputs)
    if (Settings.Dialect.BigInts && Language && !Language->HasBigInts &&
        !llvm::is_contained(emittedLanguages(), Language))
      refuse("--int=big is for Little and EasyLang, but " +
             (Path.empty() ? "the console" : "'" + Path + "'") + " is in " +
             Language->Name);
  resolveWarnings();
  Settings.Messages.Json = Messages == "json";
  Settings.Messages.Color =
      Color == "always" || (Color == "auto" && !hasVariable("NO_COLOR") &&
                            llvm::sys::Process::StandardErrHasColors());
  Settings.Verify = llvm::sys::Process::GetEnv("LILAC_VERIFY") == "1";
  if (!Level.empty())
    Settings.Level = Level[0] - '0';
  else if (Settings.Debug)
    Settings.Level = 0;
  Settings.Emit =
      Result.Action == Command::Check ? Product::Diagnostics : format().Emit;
  if (Result.Action == Command::Opt)
    Settings.Passes = Passes;
  for (const Input &Source : Result.Inputs)
    refuseEarlierStage(Source);
  resolveTarget();
}

void Parser::resolveTarget() {
  pipeline::Options &Settings = Result.Settings;
  const target::Platform &On =
      *llvm::find_if(target::platforms(),
                     [&](const auto &Each) { return Each.Name == Target; });
  if (Result.Action == Command::Run && &On != &target::hostPlatform())
    refuse("'run' starts a program on this system, which is " +
           target::hostPlatform().Name + "; for " + Target + ", use 'build'");
  if (Result.Action == Command::Build && Settings.Emit >= Product::Llvm &&
      !native::isBuilt(On))
    refuse("this lilac was built without the target " + Target +
           "; to add it, run './bootstrap add " + Target +
           "' in lilac's source folder");

  std::optional<target::Cpu> Found = target::Cpu::find(On, Cpu);
  if (!Found)
    refuse(
        "unknown CPU '" + Cpu + "'" +
        (&On == &target::hostPlatform() ? "" : " for " + Target) +
        advice(Cpu, target::Cpu::names(On),
               On.Arch == target::Architecture::Wasm
                   ? "all engines get the same code"
                   : "use native, portable, generic or one of LLVM's names"));
  if (!Found->otherVersions().empty()) {
    if (Settings.Emit == Product::Llvm || Settings.Emit == Product::Assembly)
      refuse("--cpu=portable makes code for three CPUs; to see one, use "
             "--cpu=generic, x86-64-v3 or x86-64-v4");
    // Code that is not optimised gains nothing from a better CPU.
    if (Settings.Level == 0)
      Found = target::Cpu(On);
  }
  Settings.Cpu = std::move(*Found);
  Settings.VectorBits = std::stoi(VectorBits);
}

void Parser::resolveWarnings() {
  DiagnosticOptions &Wanted = Result.Settings.Messages;
  const std::vector<StringRef> Lints = diag::lintNames();
  for (StringRef Word : Warnings) {
    if (Word == "error" || Word == "error=all") {
      Wanted.WarningsAreErrors = true;
      Wanted.LintsAreErrors |= Word != "error";
    } else if (!Word.consume_front("no-")) {
      refuse("unknown value '" + Word +
             "' for -W; it takes error, error=all, no-LINT");
    } else if (llvm::is_contained(Lints, Word)) {
      Wanted.Silenced.push_back(Word.str());
    } else {
      refuse("unknown lint '" + Word + "'" +
             advice(Word, Lints, "they are " + llvm::join(Lints, ", ")));
    }
  }
}

/// A file that lilac has emitted can only go on to the later stages.
void Parser::refuseEarlierStage(const Input &Source) const {
  const Product Wanted = Result.Settings.Emit;
  const std::string Name = "'" + Source.Path + "'";
  if (Result.rewrites() && Source.Lang && !Source.Lang->Analyse)
    refuse(Name + " is not the source of a program");
  if (Source.Lang == &pipeline::coreLanguage() && Wanted <= Product::Ast)
    refuse(Name + " is Core, which has no tokens or tree to show");
  if (!Source.isCompiled() || Wanted == Product::Diagnostics)
    return;
  if (Result.Profile)
    refuse("--profile needs a program's source, but " + Name + " is compiled");
  if (Source.Lang == &pipeline::llvmLanguage() && Wanted < Product::Llvm)
    refuse(Name + " is LLVM IR, which has no tokens, tree or Core to show");
  if (Source.Lang == &pipeline::objectLanguage() &&
      Wanted < Product::Executable)
    refuse(Name + " is an object, which can only be linked");
}

const Format &Parser::format() const {
  std::string Extension = llvm::sys::path::extension(Output.value_or("")).str();
  for (const Format &Candidate : Formats)
    if (Emit.empty() ? Candidate.Extension == Extension
                     : Candidate.Name == Emit)
      return Candidate;
  return Formats[0];
}

void Parser::resolveOutput() {
  if (Output) {
    if (Output->empty())
      refuse("the name after -o is empty");
    Result.Output = *Output;
    return;
  }
  const Format &Chosen = format();
  if (Chosen.Emit == Product::Runtime) {
    Result.Output = "lilac-runtime.o";
    return;
  }
  bool FromStdin = Paths[0] == "-";
  const StringRef Extension = Chosen.Emit == Product::Executable
                                  ? Result.Settings.Cpu.platform().Extension
                                  : Chosen.Extension;
  if (Chosen.Emit <= (FromStdin ? Product::Assembly : Product::Core))
    Result.Output = "-";
  else if (FromStdin)
    Result.Output = "a" + (Extension.empty() ? ".out" : Extension.str());
  else
    Result.Output = (llvm::sys::path::stem(Paths[0]) + Extension).str();
}

} // namespace

std::variant<Invocation, Status>
parseCommandLine(std::vector<std::string> Arguments) {
  Parser Words;
  try {
    return Words.parse(std::move(Arguments));
  } catch (const CLI::Success &Request) {
    Words.answer(Request);
    return Status::Success;
  } catch (const CLI::Error &Mistake) {
    llvm::errs() << "lilac: error: " << Mistake.what() << '\n' << Usage;
    return Status::BadUsage;
  }
}

} // namespace lilac::driver
