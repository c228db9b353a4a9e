// Recognises a program that was pasted with the numbers of its lines.

#include "lilac/Syntax/Listings.h"

#include "lilac/Syntax/Scanner.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace lilac::syntax {

std::optional<std::string> withoutLineNumbers(const SourceFile &File) {
  SmallVector<StringRef> Lines;
  std::optional<uint64_t> Last;
  unsigned Numbered = 0;
  // The lines lose the margin that they share, and keep their indentation.
  size_t Margin = SIZE_MAX;
  for (StringRef Line : split(File.text(), '\n')) {
    Line = Line.drop_front(countBlanks(Line));
    if (!Line.empty()) {
      uint64_t Number = 0;
      if (Line.consumeInteger(10, Number) || (Last && Number <= *Last))
        return std::nullopt;
      Last = Number;
      ++Numbered;
      if (const StringRef Mark = Line.ltrim(' ');
          Mark.starts_with("|") ||
          (!Line.empty() && StringRef(".:)").contains(Line.front())))
        Line = Mark.drop_front();
      if (countBlanks(Line) < Line.size())
        Margin = std::min(Margin, Line.size() - Line.ltrim(" \t").size());
    }
    Lines.push_back(Line);
  }
  if (Numbered < 2 || Margin == SIZE_MAX)
    return std::nullopt;
  for (StringRef &Line : Lines)
    Line = Line.substr(Margin);
  return join(Lines, "\n");
}

bool explainListing(const SourceFile &File, Diagnostics &Diags) {
  const std::optional<std::string> Bare = withoutLineNumbers(File);
  if (!Bare)
    return false;
  const Location Whole = File.location(0, File.text().size());
  const size_t First = File.text().find_if(isDigit);
  Diags.retract(Whole);
  Diags
      .report(File.location(
                  First, File.text().substr(First).take_while(isDigit).size()),
              diag::NumberedListing)
      .fix(Whole, *Bare, diag::RemoveNumbers)
      .certain();
  return true;
}

} // namespace lilac::syntax
