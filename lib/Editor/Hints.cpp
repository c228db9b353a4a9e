// Sums up the optimiser's remarks in a few words for each loop.

#include "Features.h"

#include "lilac/Core/IR.h"
#include "lilac/Transform/Optimize.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace lilac::editor {

using transform::Remark;

namespace {
struct Loop {
  const Remark *Own = nullptr;
  /// Those that no inner loop holds.
  std::vector<const Remark *> KeptChecks;
  bool HasInnerChecks = false;
};
} // namespace

constexpr size_t ChecksNamed = 3;
constexpr size_t LongestQuote = 16;

/// A fate may be several, one for each copy of the code.
static bool hasFate(const Remark &R, StringRef Start) {
  return any_of(split(R.Fate, "; "),
                [&](StringRef Fate) { return Fate.starts_with(Start); });
}

static const syntax::Node *nodeAt(const syntax::Tree &Parsed, Location Loc) {
  const ArrayRef<syntax::Token> Before = Parsed.tokensBefore(Loc.Begin + 1);
  return Before.empty() ? nullptr : Before.back().Parent;
}

/// The text that a check is about if that is short, and otherwise its sort.
static std::string nameOf(const syntax::Tree &Parsed, const Remark &Check) {
  StringRef Sort = Check.Subject;
  Sort.consume_front("check for ");
  Sort.consume_back(" check");
  Sort = Sort.trim('\'');
  StringRef Text = Parsed.file().text(Check.Loc);
  if (const syntax::Node *Around = nodeAt(Parsed, Check.Loc);
      Around && Around->Kind == syntax::NodeKind::Binary &&
      Check.Loc.Begin > Around->Range.Begin)
    Text = Parsed.file().text(Around->Range);
  if (Text.size() > LongestQuote || Text.contains('\n'))
    return Sort.str();
  return (Sort + " (" + Text + ")").str();
}

static std::string labelOf(const syntax::Tree &Parsed, const Loop &L) {
  std::string Label = "scalar";
  if (hasFate(*L.Own, "vectorised") || hasFate(*L.Own, "runs in each lane"))
    Label = "vector";
  else if (hasFate(*L.Own, "unrolled") || hasFate(*L.Own, "removed"))
    Label = StringRef(L.Own->Fate).take_while(isAlpha);
  if (L.KeptChecks.empty())
    return Label + (L.HasInnerChecks ? ", checks only in inner loops"
                                     : ", no checks left");
  SmallVector<std::string> Names;
  size_t Unnamed = 0;
  for (const Remark *Check : L.KeptChecks) {
    std::string Name = nameOf(Parsed, *Check);
    if (is_contained(Names, Name))
      continue;
    if (Names.size() == ChecksNamed)
      ++Unnamed;
    else
      Names.push_back(std::move(Name));
  }
  return Label + ", checks " + join(Names, ", ") +
         (Unnamed == 0 ? "" : " and " + utostr(Unnamed) + " more");
}

static Hint hintFor(const syntax::Tree &Parsed, const Loop &L) {
  const SourceFile &File = Parsed.file();
  std::string Detail = "loop " + L.Own->Fate;
  for (const Remark *Check : L.KeptChecks)
    Detail += formatv("\nline {0}: {1} {2}", File.position(Check->Loc).Line,
                      Check->Subject, Check->Fate);
  return {static_cast<int>(File.position(L.Own->Loc).Line - 1),
          unicode(labelOf(Parsed, L)), unicode(Detail)};
}

std::optional<std::vector<Hint>> findHints(Snapshot &Text) {
  const std::unique_ptr<core::Module> Program = Text.lower();
  if (!Program)
    return std::nullopt;
  std::vector<Remark> Remarks;
  transform::optimize(*Program, {.Level = Text.settings().Level,
                                 .Target = Text.settings().Cpu.describe(),
                                 .Remarks = &Remarks});

  const syntax::Tree &Parsed = Text.tree();
  MapVector<const syntax::Node *, Loop> Loops;
  for (const Remark &R : Remarks)
    if (const syntax::Node *Whole = nodeAt(Parsed, R.Loc);
        Whole && Whole->Kind == syntax::NodeKind::Statement &&
        R.Subject == "loop")
      Loops[Whole].Own = &R;
  for (const Remark &R : Remarks) {
    // A check in vector code stays too, though one test serves all lanes.
    if (!StringRef(R.Subject).contains("check") ||
        !(hasFate(R, "kept") || hasFate(R, "vectorised")))
      continue;
    bool IsPlaced = false;
    for (const syntax::Node *N = nodeAt(Parsed, R.Loc); N; N = N->Parent) {
      auto *Around = Loops.find(N);
      if (Around == Loops.end())
        continue;
      if (std::exchange(IsPlaced, true))
        Around->second.HasInnerChecks = true;
      else
        Around->second.KeptChecks.push_back(&R);
    }
  }
  std::vector<Hint> Hints;
  for (const Loop &L : make_second_range(Loops))
    Hints.push_back(hintFor(Parsed, L));
  return Hints;
}

json::Array inlayHints(Document &Doc, lsp::Range Within) {
  json::Array Shown;
  for (const Hint &H : Doc.Hints)
    if (Within.start.line <= H.Line && H.Line <= Within.end.line)
      Shown.push_back(
          json::Object{{"position", Doc.positions().endOfLine(H.Line)},
                       {"label", H.Label},
                       {"tooltip", H.Detail},
                       {"paddingLeft", true}});
  return Shown;
}

json::Value toJSON(const Hint &H) {
  return json::Object{
      {"line", H.Line}, {"label", H.Label}, {"detail", H.Detail}};
}

bool fromJSON(const json::Value &Given, Hint &H, json::Path Path) {
  json::ObjectMapper Fields(Given, Path);
  return Fields && Fields.map("line", H.Line) && Fields.map("label", H.Label) &&
         Fields.map("detail", H.Detail);
}

} // namespace lilac::editor
