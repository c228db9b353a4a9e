// Reads Core's operations and regions. Their types are left to the verifier.

#include "TextParser.h"

#include "lilac/Source/Limits.h"
#include "lilac/Source/Speller.h"

using namespace llvm;

namespace lilac::core {

static constexpr spelling::Word<Opcode> Opcodes[] = {
#define LILAC_OPCODE(Name, Spelling, ...) {Spelling, Opcode::Name},
#include "lilac/Core/Opcodes.def"
};

static constexpr spelling::Word<Service> Services[] = {
#define LILAC_FUNCTION(Name, ...) {#Name, Service::Name},
#include "lilac/Runtime/Functions.def"
};

// mnemonic = WORD [ LABEL | FUNCTION | VARIABLE | WORD ]
void TextParser::mnemonic(Op &O) {
  Token Word = expect(Tok::Word, "an operation");
  Written.try_emplace(&O, Word);
  auto [Name, Mode] = Word.Text.split('.');
  const auto *Found = find_if(Opcodes, [&](auto &W) { return W.Text == Name; });
  if (Found == std::end(Opcodes)) {
    Speller Nearest(Word.Text);
    for (const auto &Known : Opcodes)
      Nearest.consider(Known.Text);
    fail(Word, diag::UnknownInCore, "operation", Word.Text)
        .suggest(Nearest.best());
    return;
  }
  O.Code = Found->Meaning;
  if (!O.is(OpClass::Arithmetic) && Name != Word.Text)
    fail(Word, diag::UnknownInCore, "operation", Word.Text);
  else if (Name != Word.Text)
    O.Mode = lookUp(spelling::Modes, Mode, Word, "overflow mode");

  if (O.is(Opcode::Leave)) {
    Token Label = expect(Tok::Label, "a label");
    if (!(O.Target = Labels.lookup(Label.Text)))
      fail(Label, diag::UndefinedInCore, Label.Text);
  } else if (O.is(Opcode::Repeat)) {
    O.Target = Enclosing.empty() ? nullptr : Enclosing.back();
  } else if (O.is(Opcode::Call)) {
    O.Callee = functionNamed(expect(Tok::Function, "a function's name"));
  } else if (O.is(Opcode::Runtime)) {
    Token Routine = expect(Tok::Word, "a function of the runtime");
    O.Routine = lookUp(Services, Routine.Text, Routine, "runtime function");
  } else if (O.is(Opcode::Get) || O.is(Opcode::Set)) {
    Token Var = expect(Tok::Variable, "a variable");
    O.Var = (Locals.contains(Var.Text) ? Locals : Globals).lookup(Var.Text);
    if (!O.Var)
      fail(Var, diag::UndefinedInCore, Var.Text);
  }
}

// operands = [ [ definition "=" ] operand { "," [ definition "=" ] operand } ]
//
// Only a loop has the definitions, which are of its loop-carried values.
void TextParser::operands(Op &O) {
  if (at(Tok::LineEnd) || at(Tok::Attribute) || at(Tok::Place) || at(Tok::Mark))
    return;
  do {
    if (O.is(Opcode::Loop)) {
      O.Carried.push_back(definition(&O));
      expect("=");
    }
    O.Operands.push_back(operand());
  } while (accept(","));
}

// attributes = { ATTRIBUTE | "!consumes" "(" NUMBER ")" | "!operands" RANGE
//              | "!trap" "(" STRING ")" } [ PLACE ]
void TextParser::attributes(Op &O) {
  while (at(Tok::Attribute)) {
    if (accept("!consumes")) {
      expect("(");
      Token Bits = take();
      if (Bits.Text.getAsInteger(10, O.Consumed))
        fail(Bits, diag::BadInCore, Bits.Text, "set of operands");
      expect(")");
    } else if (accept("!operands")) {
      O.OperandRange = range(spelling::operandLimits(O));
    } else if (accept("!inlined")) {
      O.Loc.InlinedAt = context();
    } else if (accept("!trap")) {
      expect("(");
      O.TrapMessage = string();
      expect(")");
    } else if (accept("!advice")) {
      expect("(");
      O.Advice = string();
      expect(")");
    } else {
      Token Flag = take();
      O.*lookUp(spelling::OpFlags, Flag.Text.drop_front(), Flag, "attribute") =
          true;
    }
  }
  const uint32_t InlinedAt = O.Loc.InlinedAt;
  if (at(Tok::Place))
    O.Loc = place();
  else if (!HasSource)
    O.Loc = locate(Written.at(&O));
  O.Loc.InlinedAt = InlinedAt;
}

// operation = [ definition { "," definition } "=" ] mnemonic operands
// attributes
//             [ "{" NL region [ "else" "{" NL region ] ] NL
Op *TextParser::operation() {
  Op &O = *M->makeOp(Opcode::Unreachable, {});
  if (at(Tok::Value)) {
    do
      O.Results.push_back(definition(&O));
    while (accept(","));
    expect("=");
  }
  mnemonic(O);
  Token Label =
      O.is(OpClass::Structure) ? expect(Tok::Label, "a label") : peek();
  operands(O);
  attributes(O);
  if (O.is(OpClass::Structure)) {
    if (Enclosing.size() == limits::CoreNesting)
      fail(Label, diag::NestingTooDeep, limits::CoreNesting);
    Op *Hidden = std::exchange(Labels[Label.Text], &O);
    Enclosing.push_back(&O);
    for (unsigned Index = 0; Index != (O.is(Opcode::If) ? 2 : 1); ++Index) {
      if (Index)
        expect("else");
      expect("{");
      expect(Tok::LineEnd, "the end of the line");
      O.Regions.push_back(region());
    }
    Enclosing.pop_back();
    Labels[Label.Text] = Hidden;
  }
  expect(Tok::LineEnd, "the end of the line");
  return &O;
}

// region = operation { operation } "}"
Region TextParser::region() {
  Region R;
  do
    R.push_back(operation());
  while (!at(Tok::End) && peek().Text != "}");
  expect("}");
  return R;
}

} // namespace lilac::core
