// Gathers the lines of a console into entries.

#include "Session.h"

#include "lilac/Runtime/Host.h"
#include "lilac/Source/Limits.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace lilac::console {

namespace host = runtime::host;

static constexpr size_t MostBytes = size_t{limits::SourceMebibytes} << 20;

bool Session::report() {
  if (!Diags.pending().empty())
    host::flush();
  Diags.print(errs());
  return std::exchange(ErrorsReported, Diags.errorCount()) ==
         Diags.errorCount();
}

std::unique_ptr<Blocks> Session::blocksAfter(const EntryReader &Reader,
                                             StringRef Lines) const {
  std::unique_ptr<Blocks> After = Reader.Open ? Reader.Open->clone() : blocks();
  for (StringRef Line : split(Lines, '\n'))
    After->addLine(Line);
  return After;
}

bool Session::take(EntryReader &Reader, StringRef Line, bool Answers) {
  bool AllWent = true;
  for (StringRef Part : split(Line, '\r')) {
    ++Reader.NextLine;
    if (Reader.Text.size() + Part.size() > MostBytes) {
      Diags.report({}, diag::SourceTooLarge, Reader.Name,
                   limits::SourceMebibytes);
      Reader.drop();
      return report();
    }
    (Reader.Text += Part) += '\n';
    if (!Reader.Open)
      Reader.Open = blocks();
    Reader.Open->addLine(Part);
    if (!Reader.isOpen() && !IsOver)
      AllWent &= finish(Reader, Answers);
  }
  return AllWent;
}

bool Session::finish(EntryReader &Reader, bool Answers) {
  const std::string Text = std::move(Reader.Text);
  const unsigned FirstLine = Reader.FirstLine;
  Reader.drop();
  return StringRef(Text).trim().empty() ||
         enter(Files.add(Reader.Name, Text, FirstLine), Answers);
}

/// Shows only errors. Warnings come when the text is carried out.
bool Session::compiles(const SourceFile &File, raw_ostream &Errors) {
  DiagnosticOptions OnlyErrors = Messages;
  OnlyErrors.IgnoreWarnings = true;
  Diagnostics Found(Files, OnlyErrors);
  check(File, Found);
  host::flush();
  Found.print(Errors);
  return !Found.hasErrors();
}

bool asksForCommand(StringRef Line) {
  return is_contained({"quit", "exit", "bye", "help"},
                      Line.trim().rtrim("();").lower());
}

void Session::explainEntry(const SourceFile &File, StringRef Before,
                           StringRef After, StringRef Leave, StringRef Help) {
  const Location Whole = File.location(0, File.text().size());
  const StringRef Typed = File.text().trim().rtrim(';');
  const Location Place =
      File.location(Typed.data() - File.text().data(), Typed.size());
  if (asksForCommand(Typed)) {
    Diags.retract(Whole);
    Diags.report(Place, diag::WordAsEntry, Typed,
                 Typed.starts_with_insensitive("help") ? Help : Leave);
    return;
  }
  // `x = 1` may compare, but it was meant to assign.
  const std::string Statement = (Before + Typed + After).str();
  if (Before.empty() || Typed.contains('\n') || Typed.contains('=') ||
      !compiles(Files.add(File.name(), Statement), nulls()))
    return;
  Diags.retract(Whole);
  Diags.report(Place, diag::ValueAsEntry, Statement);
}

bool Session::admits(const EntryReader &Reader, StringRef Line) {
  auto CompilesWith = [&](StringRef More, raw_ostream &Errors) {
    const std::optional<std::string> Closing =
        blocksAfter(Reader, More)->closingLines();
    return !Closing ||
           compiles(Files.add(Reader.Name,
                              (Reader.Text + More + "\n" + *Closing).str(),
                              Reader.FirstLine),
                    Errors);
  };
  std::string Errors;
  raw_string_ostream Held(Errors);
  Held.enable_colors(Messages.Color);
  // Pasted lines may hold a mistake already, which is not this line's.
  if (CompilesWith(Line, Held) || !CompilesWith("", nulls()) ||
      (Reader.Open && !Reader.Open->closingLines()))
    return true;
  errs() << Errors;
  return false;
}

} // namespace lilac::console
