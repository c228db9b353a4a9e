// Compiles an entry, and runs it in this process.
//
// An entry and the functions that it reaches are a whole program, which is
// compiled for the values that the globals have now, run once and freed. So a
// call always meets the newest definition, and no code piles up.

#include "Runner.h"

#include "lilac/Analysis/CallGraph.h"
#include "lilac/Runtime/Host.h"
#include "lilac/Source/Encoding.h"

using namespace llvm;

namespace lilac::console {

namespace host = runtime::host;

static std::vector<native::Jit::Symbol> runtimeSymbols() {
  std::vector<native::Jit::Symbol> All;
  for (const host::Symbol *Each = host::Symbols; Each->Name; ++Each)
    All.emplace_back(Each->Name, Each->Address);
  All.emplace_back("lilac_newArray", reinterpret_cast<void *>(host::newArray));
  All.emplace_back("lilac_freeArray",
                   reinterpret_cast<void *>(host::freeArray));
  return All;
}

Runner::Runner(pipeline::Options Chosen, Sources &Files)
    : Settings(std::move(Chosen)), Files(Files), Loader(runtimeSymbols()) {
  Settings.MakeString = [this](StringRef Bytes) {
    uint64_t &Word = Strings[Bytes];
    if (!Word)
      Word = static_cast<uint64_t>(host::makeConstant(Bytes));
    return Word;
  };
}

std::optional<std::string> Runner::compile(core::Module &M,
                                           const pipeline::Options &How) {
  pipeline::Compilation Unit(How, Files);
  std::optional<std::string> Product = Unit.compile(M);
  if (!Unit.diagnostics().pending().empty())
    host::flush();
  Unit.diagnostics().print(errs());
  return Product;
}

/// Whether optimising could save more time than it takes.
static bool repeats(const core::Module &M) {
  const analysis::CallGraph Calls(M);
  bool Repeats = false;
  for (const core::Function *F : Calls.bottomUp())
    core::walk(F->Body, [&](core::Op &O) {
      Repeats |= O.is(core::Opcode::Loop) || Calls.isRecursive(F);
    });
  return Repeats;
}

/// A place belongs to the last function or statement that starts before it.
std::string Runner::sourceLine(ArrayRef<Part> Parts,
                               const runtime::Place &Where) const {
  std::pair<unsigned, unsigned> Latest;
  std::string Shown;
  for (const auto &[Start, Owner] : Parts) {
    const Position At = Files.position(Start);
    const std::pair From(At.Line, At.Column);
    if (!Start.isValid() || At.File != Where.File || From < Latest ||
        From > std::pair(Where.Line, Where.Column))
      continue;
    const StringRef Line = Files.file(Start).line(Where.Line);
    if (Line.empty())
      continue;
    Latest = From;
    Shown = "    " + Owner + "| " + excerpt(Line) + "\n";
  }
  return Shown;
}

bool Runner::execute(StringRef Object, ArrayRef<Part> Parts) {
  for (auto [Index, Name] : enumerate(Files.names()))
    // NOLINTNEXTLINE(bugprone-suspicious-stringview-data-usage): it ends in 0.
    host::nameFile(Index, Name.data());
  bool Ended = false;
  auto Run = [&](native::Jit::Main *Main, const runtime::CodeTable *Table) {
    Ended = host::run({Main, Table, [&](const runtime::Place &Where) {
                         return sourceLine(Parts, Where);
                       }});
  };
  if (Error Failure = Loader.with(Object, Run)) {
    Diagnostics Diags(Files, Settings.Messages);
    Diags.report({}, diag::CannotLink, toString(std::move(Failure)));
    Diags.print(errs());
  }
  return Ended;
}

bool Runner::run(core::Module &M, ArrayRef<Part> Parts, bool Warns) {
  pipeline::Options How = Settings;
  How.Emit = pipeline::Product::Object;
  How.Level = repeats(M) ? Settings.Level : 0;
  How.Messages.IgnoreWarnings |= !Warns;
  std::optional<std::string> Object = compile(M, How);
  return Object && execute(*Object, Parts);
}

std::optional<std::string> Runner::assembly(core::Module &M) {
  pipeline::Options How = Settings;
  How.Emit = pipeline::Product::Assembly;
  How.Messages.IgnoreWarnings = true;
  return compile(M, How);
}

} // namespace lilac::console
