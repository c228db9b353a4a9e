"""A realistic mistake for each transform, as an edit of its source."""

from dataclasses import dataclass

from .compare import ROOT


@dataclass(frozen=True)
class Fault:
    transform: str
    what: str
    file: str
    old: str
    new: str
    # The generators that reach the transform.
    generators: tuple[str, ...] = ("little", "little-wrap")
    # Whether --emit=core shows it, which lets most programs be passed over quickly.
    shows_in_core: bool = True

    @property
    def path(self) -> str:
        return f"lib/Transform/{self.file}"

    def applies(self) -> bool:
        return (ROOT / self.path).read_text().count(self.old) == 1

    def planted(self) -> str:
        return (ROOT / self.path).read_text().replace(self.old, self.new)


BASIC = ("basic", "basic-wrap")
BIG = ("little-big",)
SCRIPTS = ("easylang", "alien")

FAULTS = [
    Fault("simplify", "the opposite of `a < b` is `b < a`", "Identities.cpp",
          "{Opcode::Less, Opcode::LessEqual},", "{Opcode::Less, Opcode::Less},"),
    Fault("globals", "no write-back for a callee that only reads", "Globals.cpp",
          "Effect.mayRead(O.Callee, Global) ||", "", BASIC),
    Fault("specialize", "a value of two kinds loses its tag", "Specialize.cpp",
          "Type::any() || !has_single_bit(Kinds)",
          "Type::any() || !Kinds || popcount(Kinds) > 2", BASIC),
    Fault("tail-calls", "any call just before a return is a tail call", "TailCalls.cpp",
          "return O.Operands.empty() || O.operand(0) == Result;", "return true;"),
    Fault("inline", "a copy's traps name the line of the call", "Inline.cpp",
          "O.IsTail &= Call.IsTail;", "O.IsTail &= Call.IsTail; O.Loc = Call.Loc;",
          shows_in_core=False),
    Fault("unroll", "each copy starts from the first state", "Unroll.cpp",
          "zip(Loop.Carried, State)", "zip(Loop.Carried, Loop.Operands)"),
    Fault("input-guards", "the test's sizes take `+` for `-`", "InputGuards.cpp",
          "B.arithmetic(O->Code, Left,", "B.arithmetic(Opcode::Sub, Left,"),
    Fault("ranges", "a sum with one bound is taken to fit", "RemoveChecks.cpp",
          "    if (Facts.Safe.contains(O))\n",
          "    if (Facts.Safe.contains(O) ||\n"
          "        (O->is(Opcode::Add) && O->result()->Known.Low > INT64_MIN))\n"),
    Fault("narrow", "a width holds one value too many", "NarrowArrays.cpp",
          "Contents.within(Range::of(E))",
          "Contents.within({Range::of(E).Low, Range::of(E).High + 1})"),
    Fault("shrink", "operands that fit a word give a result that does", "Shrink.cpp",
          "return !isBig(V) || fits(V->Known);",
          "return !isBig(V) || !V->Known.meet(Range::word()).isEmpty();", BIG),
    Fault("word-loops", "a turn's first store is not taken back", "WordLoops.cpp",
          "take_front(StoresBefore)",
          "take_front(StoresBefore).drop_front(StoresBefore > 0)", BIG),
    Fault("word-loops", "a store that was skipped is taken back", "WordLoops.cpp",
          "B.ifThen(B.get(U.IsDone), [&] {", "B.ifThen(B.boolean(true), [&] {", BIG),
    Fault("word-loops", "a large element is overwritten, and leaks", "WordLoops.cpp",
          "Value *Old = load(B, O, Range::all());",
          "Value *Old = B.emit(Opcode::Load, Type::integer(),\n"
          "                    {word(O.operand(0)), Index})->result();", BIG),
    Fault("word-loops", "any word is stored as a small value", "WordLoops.cpp",
          "    requireSmall(B, Stored);", "    ;", BIG),
    Fault("reals", "a divisor whose range starts at 0 is not 0", "Reals.cpp",
          "Right < Left->second.Low", "Right <= Left->second.Low", SCRIPTS),
    Fault("elements", "an access that starts at the element is missed",
          "KeepElements.cpp", "Opcode::LessEqual, B.binary(Opcode::Min",
          "Opcode::Less, B.binary(Opcode::Min"),
    Fault("scalar-guards", "the slow loop starts over", "ScalarGuards.cpp",
          "B.leaveIf(IsLarge, Self, Self->Carried)",
          "B.leaveIf(IsLarge, Self, Loop.Operands)"),
    Fault("vectorize", "the nearest overlap of two accesses is missed", "Vectorize.cpp",
          "Distance, Ahead.integer(H.Nearest))",
          "Distance, Ahead.integer(H.Nearest + 1))"),
    Fault("hoist", "an index is tested on the first turn only", "LoopGuards.cpp",
          "{first(O.operand(0)), last(O.operand(0))}", "{first(O.operand(0))}"),
    Fault("memoize", "the last argument is no part of the key", "Memoize.cpp",
          "Value *Parameter : F.Parameters",
          "Value *Parameter : drop_end(F.Parameters)"),
    Fault("inline-recursion", "a copy gets its last two arguments swapped",
          "Inline.cpp", "inlineCall(C.M, *Call, Original);",
          "{ auto &A = Call->Operands; size_t N = A.size();\n"
          "  if (N > 1 && A[N - 1]->Ty == A[N - 2]->Ty)\n"
          "    std::swap(A[N - 1], A[N - 2]);\n"
          "  inlineCall(C.M, *Call, Original); }"),
    Fault("static-arguments", "the last parameter counts as unchanged",
          "StaticArguments.cpp", "enumerate(F.Parameters)",
          "enumerate(drop_end(F.Parameters))"),
    Fault("branchless", "an arm's overflow is not tested", "Branchless.cpp",
          "} else if (O.mayTrap()) {", "} else if (false) {"),
    Fault("divisors", "a negative quotient is rounded down", "Divisors.cpp",
          "if (!O.OperandRange.isNatural())\n    Quotient", "if (false)\n    Quotient"),
]
