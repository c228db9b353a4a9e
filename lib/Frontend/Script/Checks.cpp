// The languages' checks, and where a failed one goes.

#include "Checks.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace lilac::script {
using core::Service;
using core::Value;

void CheckBuilder::spell(StringRef Trap, Pieces Details,
                         function_ref<void(StringRef)> AddWords,
                         function_ref<void(Value *)> AddString) {
  std::string Words = Trap.empty() ? "" : (Trap + ": ").str();
  auto Flush = [&] {
    if (!Words.empty())
      AddWords(std::exchange(Words, ""));
  };
  for (const Piece &Next : Details) {
    if (const auto *More = std::get_if<StringRef>(&Next)) {
      Words += *More;
      continue;
    }
    Flush();
    if (const auto *Kind = std::get_if<KindOf>(&Next))
      AddString(kindOf(Kind->Operand));
    else if (const auto *Plain = std::get_if<Verbatim>(&Next))
      AddString(Plain->Text);
    else
      AddString(B.call(Program.Describe, tagged(std::get<Value *>(Next))));
  }
  Flush();
}

void CheckBuilder::trap(StringRef Trap, Pieces Details) {
  if (!isGuarded()) {
    B.runtime(Service::beginTrap);
    spell(
        Trap, Details,
        [&](StringRef Words) { B.runtime(Service::printText, B.text(Words)); },
        [&](Value *Text) { B.runtime(Service::printString, Text); });
    B.runtime(Service::endTrap);
    return;
  }
  if (Catcher.Block && !Catcher.TakesMessage) {
    B.leave(Catcher.Block);
    return;
  }
  Value *Message = nullptr;
  auto Append = [&](Value *Text) {
    Message = Message ? B.runtime(Service::joinStrings, {Message, Text}) : Text;
  };
  spell(
      Trap, Details, [&](StringRef Words) { Append(B.string(Words)); }, Append);
  if (Catcher.Block)
    B.leave(Catcher.Block, Message);
  else
    B.ret(box(Message, Failure));
}

void CheckBuilder::trapIf(Value *Failed, StringRef Trap,
                          core::Builder::Body Raise) {
  if (!Failed->is(0))
    B.trapIf(Failed, MayWarn && !isGuarded() ? Trap : "", Raise);
}

void CheckBuilder::trapIf(Value *Failed, StringRef Trap, Pieces Details) {
  trapIf(Failed, Trap, [&] { trap(Trap, Details); });
}

void CheckBuilder::trapUnless(Value *Holds, StringRef Trap, Pieces Details) {
  trapIf(opposite(Holds), Trap, Details);
}

Value *CheckBuilder::attempt(Service Routine, ArrayRef<Value *> Arguments) {
  Value *Result = B.runtime(Routine, Arguments);
  Value *Message = B.runtime(Service::takeFailure);
  trapUnless(B.runtime(Service::equalStrings, {Message, B.string("")}), "",
             {Verbatim{Message}});
  return Result;
}

void CheckBuilder::propagate(Value *Result) {
  trapIf(is(Result, Failure), "",
         [&] { trap("", {Verbatim{as(Result, Failure)}}); });
}

/// As in "a list, a map or a string".
static std::string nameKinds(KindSet Kinds) {
  SmallVector<StringRef> Words;
  for (auto [Kind, Word] : {std::pair{List, "a list"},
                            {Map, "a map"},
                            {String, "a string"},
                            {Number, "a number"}})
    if (Kinds & Kind)
      Words.push_back(Word);
  const StringRef Last = Words.pop_back_val();
  return Words.empty() ? Last.str() : join(Words, ", ") + " or " + Last.str();
}

void CheckBuilder::require(Value *V, KindSet Kinds, const Twine &User) {
  if (!mayBe(~(Kinds | Unset | Failure)))
    return;
  const std::string Words =
      (User + " must be " + nameKinds(Kinds) + ", but is the ").str();
  // The code for a program of numbers and strings need not ask which.
  const Piece Kind =
      mayBe(Collection) || Kinds != Number ? Piece(KindOf{V}) : Piece("string");
  trapUnless(is(V, Kinds), TypeMismatch, {Words, Kind, " ", V});
}

Value *CheckBuilder::numberOf(Value *V, const Twine &User) {
  require(V, Number, User);
  return realOf(V);
}

Value *CheckBuilder::stringOf(Value *V, const Twine &User) {
  require(V, String | Number, User);
  return textOf(V, String | Number);
}

Value *CheckBuilder::listOf(Value *V, const Twine &User) {
  require(V, List, User);
  return as(V, List);
}

} // namespace lilac::script
