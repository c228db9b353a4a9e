// Reads a source, and puts the new text in its place with the same encoding.

#include "Rewrite.h"

#include "Output.h"

#include "lilac/Editor/Rewrite.h"
#include "lilac/Pipeline/LargeStack.h"
#include "lilac/Source/Encoding.h"

#include <csignal>

namespace lilac::driver {
namespace {

using llvm::StringRef;

class Rewriter {
public:
  Rewriter(const Invocation &Call, const Input &Source)
      : Call(Call), Source(Source), Name(inputName(Source.Path)),
        Diags(Files, Call.Settings.Messages) {}

  bool perform() {
    std::optional<std::string> Read =
        readInput(Source.Path, limits::SourceMebibytes, Diags);
    bool WentWell = false;
    if (Read) {
      Bytes = std::move(*Read);
      editor::Snapshot Text(*Source.Lang, Call.Settings, Name, Bytes);
      WentWell = Call.Action == Command::Fmt ? format(Text) : fix(Text);
    }
    Diags.print(llvm::errs());
    return WentWell;
  }

private:
  bool format(editor::Snapshot &Text) {
    const std::optional<std::string> New = editor::formatted(Text);
    if (!New) {
      const bool HasParsed = Text.tree().hasParsed();
      if (!HasParsed)
        Text.analysis().print(llvm::errs());
      Diags.report({}, diag::NotFormatted, Name,
                   HasParsed ? "another layout would change its meaning"
                             : "it has a syntax error");
      return false;
    }
    if (!Call.OnlyChecks)
      return save(Text, *New);
    if (*New == Text.file().text())
      return true;
    writeOutput("-", (Name + "\n").str(), pipeline::Product::Ast, Diags);
    return false;
  }

  bool fix(const editor::Snapshot &Text) {
    const editor::Mended Result = editor::mended(Text);
    if (!save(Text, Result.Text))
      return false;
    for (const auto &[Where, Message] : Result.Answered)
      Diags.report({}, diag::Fixed,
                   llvm::formatv("{0}:{1}: {2}", Name, Where.Line, Message));
    Diags.print(llvm::errs());
    editor::Snapshot Rest(Text, Result.Text);
    Rest.check().print(llvm::errs());
    return !Rest.check().hasErrors();
  }

  bool save(const editor::Snapshot &Old, StringRef Text) {
    const bool IsSame = Text == Old.file().text();
    const std::optional<std::string> New =
        IsSame ? Bytes : encodeLike(Text, Bytes);
    if (!New)
      Diags.report({}, diag::NotFormatted, Name, "it is not valid UTF-16");
    else if (Source.Path == "-")
      writeOutput("-", *New, pipeline::Product::Ast, Diags);
    else if (!IsSame)
      replaceSource(Source.Path, *New, Diags);
    return !Diags.hasErrors();
  }

  const Invocation &Call;
  const Input &Source;
  StringRef Name;
  std::string Bytes;
  Sources Files;
  Diagnostics Diags;
};

} // namespace

bool rewrite(const Invocation &Call, const Input &Source) {
  // Past the limit on a file's size, a write should fail like any other.
  std::signal(SIGXFSZ, SIG_IGN);
  bool WentWell = false;
  pipeline::runOnLargeStack(
      [&] { WentWell = Rewriter(Call, Source).perform(); });
  return WentWell;
}

} // namespace lilac::driver
