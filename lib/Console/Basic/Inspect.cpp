// The commands that only show something.

#include "BasicSession.h"
#include "Values.h"

#include "lilac/Core/Printer.h"
#include "lilac/Runtime/Host.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace lilac::console {

using namespace basic;
namespace host = runtime::host;

static void show(const Twine &Line) { host::write((Line + "\n").str()); }

void BasicSession::showVariables() const {
  for (const bool Constants : {true, false})
    for (const Definition &D : Current->definitions())
      if (D.Declaration && D.Sym->IsConstant == Constants)
        show(describe(*D.Sym, D.Value, standard()));
}

void BasicSession::showFunctions() const {
  for (const Definition &D : Current->definitions()) {
    if (!D.Sym->Func)
      continue;
    SmallVector<std::string> Parameters;
    for (const Symbol *Parameter : D.Func->Parameters)
      Parameters.push_back(Parameter->Name.upper());
    show("FUNC " + D.Sym->Name.upper() + "(" + join(Parameters, ", ") + ")");
  }
  if (Current->find("BEGIN"))
    show("BEGIN");
}

void BasicSession::showHeap() const {
  for (const Definition &D : Current->definitions()) {
    const std::optional<int64_t> Size =
        D.Declaration ? sizeOf(*D.Sym, D.Value) : std::nullopt;
    if (Size)
      show(formatv("{0} {1}{2}: {3} byte{4}", spelling(D.Sym->Ty),
                   D.Sym->Name.upper(),
                   D.Sym->IsArray ? "[" + itostr(D.Value[1]) + "]" : "", *Size,
                   *Size == 1 ? "" : "s"));
  }
}

void BasicSession::showBuffers() {
  if (!LastEntry)
    return;
  std::string Text;
  raw_string_ostream OS(Text);
  Diagnostics Unseen(Files);
  printTokens(*LastEntry, lex(*LastEntry, standard(), Unseen), OS);
  for (const std::unique_ptr<core::Module> &M : LastCode)
    for (const core::Function *F : M->Functions)
      core::print(*M, *F, OS);
  host::write(Text);
}

bool BasicSession::showMemory(const Item &I) {
  constexpr size_t PageSize = 256;
  constexpr size_t RowSize = 16;
  const uint64_t Page =
      I.Argument.empty() ? 0 : numberValue(I.Argument).value_or(UINT64_MAX);
  if (Page >= host::Board::Size / PageSize) {
    Diags.report(I.Range, diag::NoSuchPage, I.Argument);
    return report();
  }
  const host::Board Now = host::board();
  for (size_t Row = Page * PageSize; Row != (Page + 1) * PageSize;
       Row += RowSize) {
    std::string Numbers;
    std::string Letters;
    for (const uint8_t Byte : ArrayRef(Now.Memory).slice(Row, RowSize)) {
      Numbers += " " + toHex(Byte);
      Letters +=
          isPrint(static_cast<char>(Byte)) ? static_cast<char>(Byte) : '.';
    }
    show(formatv("{0:X-4}:{1}  {2}", Row, Numbers, Letters));
  }
  return true;
}

bool BasicSession::showCode(const Item &I) {
  const StringRef Name = I.Argument.empty() ? "BEGIN" : I.Argument;
  Definition *D = Current->find(Name);
  if (!D || !D->Func) {
    Diags.report(I.Range, diag::NoCodeToShow, Name);
    return report();
  }
  Uses Needs(*Current, Diags);
  Needs.add(*D);
  Needs.close();
  Entry Code;
  Code.Loc = D->Sym->Loc;
  Code.Called = D->Func;
  const std::optional<std::string> Text =
      report() ? assembly(std::move(Code), Needs) : std::nullopt;
  if (!Text)
    return false;
  // Only instructions and the labels of code are shown.
  for (StringRef Line : split(*Text, '\n')) {
    Line = Line.split('#').first.rtrim();
    if (Line.starts_with(runtime::CodeTableName))
      break;
    if (Line == "lilac_main:")
      show(Name.upper() + ":");
    else if (Line.starts_with(".LBB") ||
             (!Line.empty() && !Line.ltrim().starts_with(".")))
      show(Line);
  }
  return true;
}

void BasicSession::showHelp() {
  host::write(
      R"(Type a statement to run it, or a declaration, a FUNC or BEGIN to define it.
RUN            declare the globals again, and run BEGIN
LIST [name]    show the program, or one definition
EDIT [name]    change the program, or one function, in $VISUAL or $EDITOR
VARS, FUNCS    show the constants and variables; the functions
CLEAR          give each variable its starting value
FORGET name    remove a variable, a constant or a function
NEW            remove everything
SAVE name      write the program to name.bas in the current folder
LOAD name      replace the program with name.bas
DIR, DEL name  show the folder's programs; delete one
MEM, HEAP      show the free memory; the size of each array and string
DUMP [page]    show 256 bytes of the PEEK memory
DASM [name]    show the machine code of a function, or of BEGIN
BUFFERS        show the tokens and the IR of the last entry
CLS, HELP      clear the screen; show this list
BYE            leave, as Ctrl-D does. Ctrl-C stops a run
)");
}

} // namespace lilac::console
