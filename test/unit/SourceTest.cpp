// Tests decoding, positions, spelling suggestions and the look of diagnostics.

#include "lilac/Source/Diagnostics.h"
#include "lilac/Source/Encoding.h"
#include "lilac/Source/Sources.h"
#include "lilac/Source/Speller.h"

#include <gtest/gtest.h>

using namespace lilac;
using namespace std::string_literals;

namespace {

std::string printed(Diagnostics &Diags) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  Diags.print(OS);
  return Text;
}

/// How an error at the `x` of `Line` is shown.
std::string shown(const std::string &Line, DiagnosticOptions Options = {}) {
  Sources Files;
  Diagnostics Diags(Files, std::move(Options));
  Diags.report(Files.add("f", Line).location(Line.find('x'), 2),
               diag::Undeclared, "xy");
  return printed(Diags);
}

llvm::StringRef guess(llvm::StringRef Written,
                      llvm::ArrayRef<llvm::StringRef> Names) {
  Speller Guess(Written);
  for (const llvm::StringRef Name : Names)
    Guess.consider(Name);
  return Guess.best();
}

TEST(Encoding, JoinsSurrogatesAndReplacesHalves) {
  EXPECT_EQ(decodeSource("\xFE\xFF\xD8\x3D\xDE\x00\xD8\x3D\x00z"s),
            "\U0001F600\uFFFDz");
}

TEST(Encoding, UnifiesMixedLineEnds) {
  EXPECT_EQ(decodeSource("a\r\nb\rc\n\r\r\n"), "a\nb\nc\n\n\n");
}

TEST(Sources, ColumnsCountCharactersInEachFile) {
  Sources Files;
  const SourceFile &First = Files.add("first", "ab");
  std::string Text = "\n";
  for (int I = 0; I < 1000; ++I)
    Text += "\u2192";
  const Position Where = Files.position(Files.add("f", Text).location(2998));
  EXPECT_EQ(Where.File, 1U);
  EXPECT_EQ(Where.Line, 2U);
  EXPECT_EQ(Where.Column, 1000U);
  EXPECT_EQ(Files.position(First.location(2)).File, 0U);
}

TEST(Speller, SuggestsOnlyWhatIsClose) {
  EXPECT_EQ(guess("cuont", {"amount", "count"}), "count");
  EXPECT_EQ(guess("N", {"m", "n"}), "n");
  EXPECT_EQ(guess("sum", {"sun", "sub"}), "sub");
  EXPECT_EQ(guess("x", {"y"}), "");
}

TEST(Diagnostics, AlignsTheCaretPastTabsWideAndControlCharacters) {
  EXPECT_EQ(shown("\t\u6F22\033xy"), "f:1:4: error: 'xy' is not declared\n"
                                     "    1 |     \u6F22\uFFFDxy\n"
                                     "      |        ^~\n");
}

TEST(Diagnostics, ClipsALongLine) {
  const std::string Padding(5000, 'a');
  const std::string Text = shown(Padding + "xy" + Padding);
  EXPECT_LT(Text.size(), 400U);
  EXPECT_NE(Text.find("| ...a"), std::string::npos);
  EXPECT_NE(Text.find("axya"), std::string::npos);
}

TEST(Diagnostics, ColoursOnRequest) {
  EXPECT_NE(shown("xy", {.Color = true}).find("\033[1;31merror:"),
            std::string::npos);
}

TEST(Diagnostics, ShowsTheFirstErrorsInSourceOrderAndCountsTheRest) {
  Sources Files;
  const SourceFile &File = Files.add("f", std::string(100, 'x'));
  Diagnostics Diags(Files);
  for (size_t I = 0; I < 100; ++I)
    Diags.report(File.location(I * 37 % 100), diag::Undeclared, "x");
  const llvm::ArrayRef<Diagnostic> Shown = Diags.pending();
  ASSERT_EQ(Shown.size(), 20U);
  for (size_t I = 0; I < Shown.size(); ++I)
    EXPECT_EQ(Shown[I].Loc, File.location(I));
  EXPECT_TRUE(printed(Diags).ends_with("80 more errors are not shown\n"));
}

} // namespace
