// Carries out the entries of BASIC's console.
//
// An entry is checked as a whole, so that a compile error changes nothing. Then
// its items run one by one, and a declaration replaces a name only once its
// initialiser has come to its end.

#include "BasicSession.h"

#include "Values.h"

#include "lilac/Frontend/Basic/Nesting.h"
#include "lilac/Runtime/Host.h"

#include "llvm/ADT/Sequence.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace lilac::console {

using namespace basic;
namespace host = runtime::host;

std::unique_ptr<Session> makeBasicSession(const pipeline::Options &Settings) {
  return std::make_unique<BasicSession>(Settings);
}

BasicSession::BasicSession(const pipeline::Options &Settings)
    : Session(Settings),
      Current(std::make_unique<Program>(Settings.Dialect.Std)) {
  host::Board Fresh = host::board();
  for (auto [Address, Byte] : initialMemory(standard()))
    Fresh.Memory[Address] = Byte;
  host::restore(Fresh);
}

std::unique_ptr<Blocks> BasicSession::blocks() const {
  return std::make_unique<BlocksOf<Nesting>>(Nesting(standard()));
}

bool BasicSession::enter(const SourceFile &File, bool Answers) {
  const Parsed Entry{File, std::make_shared<Tree>()};
  const unsigned ErrorsBefore = Diags.errorCount();
  parse(File, standard(), Diags, *Entry.Syntax);
  if (Diags.errorCount() == ErrorsBefore)
    lint(File, *Entry.Syntax, standard(), /*HasParsed=*/true, Diags);
  else if (Answers)
    explainEntry(File, "PRINT ", "", "BYE", "HELP");
  adviseOnStandard(File, Diags);
  if (!report())
    return false;
  if (Entry.Syntax->Items.empty()) {
    if (!File.programStart())
      (Current->Comments += File.text().trim()) += '\n';
    return true;
  }
  const int64_t Written = host::written();
  const bool Went = perform(Entry);
  if (Went && Answers && !IsOver && host::written() == Written)
    host::write("OK\n");
  LastEntry = &File;
  LastCode = std::exchange(NewCode, {});
  return Went;
}

static bool changesNames(const Item &I) {
  return I.is(Command::New) || I.is(Command::Forget) || I.is(Command::Load) ||
         I.is(Command::Edit);
}

void BasicSession::checkText(const SourceFile &File, Diagnostics &Found) {
  Tree Syntax;
  parse(File, standard(), Found, Syntax);
  if (!Found.hasErrors())
    checkAhead(ArrayRef(Syntax.Items).take_until(changesNames), Found);
}

void BasicSession::adviseOnStandard(const SourceFile &File,
                                    Diagnostics &Found) {
  if (standard() == Standard::Hopper2)
    adviseHopper3(File, Found, [&](Diagnostics &Remaining) {
      const SaveAndRestore AsIf(Current->Std, Standard::Hopper3);
      checkText(File, Remaining);
    });
}

void BasicSession::check(const SourceFile &File, Diagnostics &Found) {
  checkText(File, Found);
  adviseOnStandard(File, Found);
}

bool BasicSession::perform(const Parsed &Entry) {
  ArrayRef<Item> Items = Entry.Syntax->Items;
  for (size_t Next = 0; Next != Items.size() && !IsOver; ++Next) {
    if (Next == 0 || changesNames(Items[Next - 1]))
      checkAhead(Items.drop_front(Next).take_until(changesNames), Diags);
    if (Next == 0)
      adviseOnStandard(Entry.File, Diags);
    if (!report() || !perform(Entry, Items[Next]))
      return false;
  }
  return true;
}

static StringRef sortOf(const Symbol &Sym) {
  if (Sym.Func)
    return "a function";
  return Sym.IsConstant ? "a constant" : "a variable";
}

void BasicSession::checkSort(const Symbol &Sym, Diagnostics &Found) {
  const Symbol *Old = Current->scope().find(Sym.Name);
  if (Old && sortOf(*Old) != sortOf(Sym))
    Found
        .report(Sym.Loc, diag::NameHasOtherSort, Sym.Name, sortOf(*Old),
                sortOf(Sym))
        .note(diag::ForgetFirst, Sym.Name);
}

void BasicSession::checkAhead(ArrayRef<Item> Items, Diagnostics &Found) {
  Scope &Names = Current->scope();
  SmallVector<StringRef> Assumed;
  auto Assume = [&](Symbol &Sym) {
    checkSort(Sym, Found);
    Sym.IsGlobal = true;
    Names.add(Sym);
    Assumed.push_back(Sym.Name);
  };
  Uses Unused(*Current, Found);
  for (const Item &I : Items) {
    if (I.Is == Item::Form::Function)
      Assume(I.Func->Sym);
    if (I.Func) {
      Unused.addLeniently(*I.Func);
    } else if (I.Is == Item::Form::Statement) {
      Unused.addStatement(*I.Statement);
    } else if (I.Statement) {
      for (const Stmt *Each : I.Statement->Body) {
        Unused.addInitialiser(*Each);
        Assume(*Each->Sym);
      }
    }
  }
  for (StringRef Name : Assumed)
    if (const Definition *Old = Current->find(Name))
      Names.add(*Old->Sym);
    else
      Names.remove(Name);
}

/// What follows an item on its line, if that is no more than a comment.
static std::string remarkOf(const SourceFile &File, const Tree &Syntax,
                            const Item &I) {
  if (&I != &Syntax.Items.back())
    return "";
  return File.text()
      .substr(File.offset(I.Range) + File.text(I.Range).size())
      .rtrim()
      .str();
}

bool BasicSession::declare(const Parsed &Entry, const Item &I, size_t Index) {
  const Block All = I.Statement->Body;
  Stmt &S = *All[Index];
  const bool IsLast = Index + 1 == All.size();
  auto New = std::make_unique<Definition>();
  New->Syntax = Entry.Syntax;
  New->Sym = S.Sym;

  Uses Needs(*Current, Diags);
  Needs.addInitialiser(S);
  Needs.close();
  if (!report())
    return false;
  New->Declaration = &S;
  basic::Entry Code;
  Code.Loc = S.Loc;
  Code.Statements = {&S};
  Code.Globals = {{S.Sym, &New->Value}};
  if (!run(std::move(Code), Needs))
    return false;

  // The type of its cell must not change when the initialiser is checked again.
  S.Sym->IsUntyped = false;
  const std::string Words =
      Entry.File.text({I.Range.Begin, All.front()->Loc.Begin}).str();
  const Location Own = {S.Loc.Begin,
                        IsLast ? I.Range.End : All[Index + 1]->Loc.Begin};
  New->Text = Words + Entry.File.text(Own)
                          .take_front(IsLast ? StringRef::npos
                                             : Entry.File.text(Own).rfind(','))
                          .rtrim()
                          .str();
  if (IsLast)
    New->Remark = remarkOf(Entry.File, *Entry.Syntax, I);
  if (!Needs.all().empty())
    New->Settled =
        Words + S.Sym->Name.str() +
        (S.Sym->IsArray ? "[" + itostr(New->Value[1]) + "]"
                        : " = " + literalOf(*S.Sym, New->Value, standard()));
  Current->define(std::move(New));
  return true;
}

bool BasicSession::perform(const Parsed &Entry, const Item &I) {
  if (I.Order)
    return command(I);
  if (I.Func) {
    auto New = std::make_unique<Definition>();
    New->Syntax = Entry.Syntax;
    New->Sym = &I.Func->Sym;
    New->Func = I.Func;
    New->Text = Entry.File.text(I.Range);
    New->Remark = remarkOf(Entry.File, *Entry.Syntax, I);
    Current->define(std::move(New));
    return true;
  }
  if (I.Is == Item::Form::Declaration)
    return all_of(seq(I.Statement->Body.size()),
                  [&](size_t Index) { return declare(Entry, I, Index); });

  // Comments go with what follows them, and a statement is not kept.
  Current->Comments.clear();
  Uses Needs(*Current, Diags);
  Needs.addStatement(*I.Statement);
  Needs.close();
  basic::Entry Code;
  Code.Loc = I.Range;
  Code.Statements = {I.Statement};
  return report() && run(std::move(Code), Needs);
}

std::vector<std::string> BasicSession::words() const {
  std::vector<std::string> Words = {
#define TOKEN(Name, Description)
#define KEYWORD(Name, Spelling) Spelling,
#include "lilac/Frontend/Basic/Tokens.def"
#define COMMAND(Name, Spelling, ...) Spelling,
#include "lilac/Frontend/Basic/Commands.def"
      "BREAK", "CLS", "CONTINUE", "INPUT", "LONG", "REM"};
  for (const BuiltinInfo &Info : builtins())
    Words.push_back(Info.Name.str());
  for (const Definition &D : Current->definitions())
    Words.push_back(D.Sym->Name.upper());
  return Words;
}

} // namespace lilac::console
