"""Realistic mistakes, at least one for each transform, as edits of the source."""

from dataclasses import dataclass

from .compare import ROOT


@dataclass(frozen=True)
class Fault:
    transform: str
    what: str
    # The name of a file under lib/Transform, or a path from the root.
    file: str
    old: str
    new: str
    # Whether --emit=core shows it, which lets most programs be passed over quickly.
    shows_in_core: bool = True
    # For a fault that must be caught while the output is right: a pattern of the fact
    # that --audit must name.
    audited_fact: str | None = None

    @property
    def path(self) -> str:
        if "/" in self.file:
            return self.file
        [found] = ROOT.glob(f"lib/Transform/*/{self.file}")
        return str(found.relative_to(ROOT))

    def applies(self) -> bool:
        return (ROOT / self.path).read_text().count(self.old) == 1

    def planted(self) -> str:
        return (ROOT / self.path).read_text().replace(self.old, self.new)


FAULTS = [
    Fault("scan-input", "an exit leaves the byte that it read unread", "ScanInput.cpp",
          "skipOnExits(M, *Copy, Taken, Inside);",
          "skipOnExits(M, *Copy, Index, Inside);"),
    Fault("simplify", "the opposite of `a < b` is `b < a`", "Identities.cpp",
          "{Opcode::Less, Opcode::LessEqual},", "{Opcode::Less, Opcode::Less},"),
    Fault("globals", "no write-back for a callee that only reads", "Globals.cpp",
          "Effect.mayRead(O.Callee, Global) ||", ""),
    Fault("specialize", "a value of two kinds loses its tag", "Specialize.cpp",
          "Type::any() || !has_single_bit(Kinds)",
          "Type::any() || !Kinds || popcount(Kinds) > 2"),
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
          "bool IsSafe = Facts.Safe.contains(O);",
          "bool IsSafe = Facts.Safe.contains(O) ||\n"
          "    (O->is(Opcode::Add) && O->result()->Known.Low > INT64_MIN);"),
    Fault("whole-numbers", "a real with a fraction is cut to an int",
          "WholeNumbers.cpp",
          "Require(B.test(Opcode::Equal, Back, Bits(X)));", "(void)Back;"),
    Fault("lists", "an element is read once, though the loop stores others",
          "HoistElements.cpp", "return Ty == Loaded || Ty ==", "return Ty =="),
    Fault("unswitch", "the rare arm is never taken", "Unswitch.cpp",
          "BailIf(B.test(Test.Code,", "if (Decided.empty()) BailIf(B.test(Test.Code,"),
    Fault("narrow", "a width holds one value too many", "NarrowArrays.cpp",
          "Contents.within(Range::of(E))",
          "Contents.within({Range::of(E).Low, Range::of(E).High + 1})"),
    Fault("shrink", "operands that fit a word give a result that does", "Shrink.cpp",
          "return !isBig(V) || fits(V->Known);",
          "return !isBig(V) || !V->Known.meet(Range::word()).isEmpty();"),
    Fault("word-loops", "an iteration's first store is not taken back", "WordLoops.cpp",
          "take_front(StoresBefore)",
          "take_front(StoresBefore).drop_front(StoresBefore > 0)"),
    Fault("word-loops", "a store that was skipped is taken back", "WordLoops.cpp",
          "B.ifThen(B.get(U.IsDone), [&] {", "B.ifThen(B.boolean(true), [&] {"),
    Fault("word-loops", "a large element is overwritten, and leaks", "WordLoops.cpp",
          "Value *Old = load(B, O, Range::all());",
          "Value *Old = B.emit(Opcode::Load, Type::integer(),\n"
          "                    {word(O.operand(0)), Index})->result();"),
    Fault("word-loops", "any word is stored as a small value", "WordLoops.cpp",
          "    requireSmall(B, Stored);", "    ;"),
    Fault("reals", "a divisor whose range starts at 0 is not 0", "Reals.cpp",
          "Right < Left->second.Low", "Right <= Left->second.Low"),
    Fault("elements", "an access that starts at the element is missed",
          "KeepElements.cpp", "Opcode::LessEqual, B.binary(Opcode::Min",
          "Opcode::Less, B.binary(Opcode::Min"),
    Fault("scalar-guards", "the slow loop starts over", "ScalarGuards.cpp",
          "B.leaveIf(IsLarge, Self, Self->Carried)",
          "B.leaveIf(IsLarge, Self, Loop.Operands)"),
    Fault("vectorize", "the nearest overlap of two accesses is missed",
          "VectorLoop.cpp", "Distance, Ahead.integer(H.Nearest))",
          "Distance, Ahead.integer(H.Nearest + 1))"),
    Fault("vectorize", "a dividend of any size goes through reals", "LaneDivision.cpp",
          "failUnlessFits(X, SmallBits, Active);", "failUnlessFits(X, 63, Active);"),
    Fault("vectorize", "a search commits the iteration that fails", "VectorChunk.cpp",
          "return TooLarge ? B.select(TooLarge, Zero, First) : First;",
          "return TooLarge ? Zero : B.wrapping(Opcode::Add, First, B.integer(1));"),
    Fault("nests", "a store to what an inner loop reads is missed",
          "VectorizeNests.cpp", "&O != Store.OwnLoad &&", "!Store.OwnLoad && false &&"),
    Fault("nests", "lanes that overflow go on", "NestChunk.cpp",
          "  if (Value *Failed = anyFailure())",
          "  Magnitudes.clear();\n  if (Value *Failed = anyFailure())"),
    Fault("interchange", "a dependence against the rows is allowed", "Interchange.cpp",
          "Collide = B.binary(Opcode::Or, Collide, Opposed);", ""),
    Fault("recurrences", "the element ahead is taken for the one behind",
          "Recurrences.cpp", "D.Distance == 1", "D.Distance == -1"),
    Fault("wide-products", "the term is dropped where the product fits",
          "WideProducts.cpp", "Values Words;", "Values Words; In[2] = C.M.big(0);"),
    Fault("hoist", "an index is tested in the first iteration only",
          "LoopVersioning.cpp",
          "{first(O.operand(0)), last(O.operand(0))}", "{first(O.operand(0))}"),
    Fault("memoize", "the last argument is no part of the key", "Memoize.cpp",
          "Value *Parameter : F.Parameters",
          "Value *Parameter : drop_end(F.Parameters)"),
    Fault("inline-recursion", "a copy gets its last two arguments swapped",
          "InlineRecursion.cpp", "inlineCall(C.M, *Call, Original);",
          "{ auto &A = Call->Operands; size_t N = A.size();\n"
          "  if (N > 1 && A[N - 1]->Ty == A[N - 2]->Ty)\n"
          "    std::swap(A[N - 1], A[N - 2]);\n"
          "  inlineCall(C.M, *Call, Original); }"),
    Fault("static-arguments", "the last parameter counts as unchanged",
          "StaticArguments.cpp", "enumerate(F.Parameters)",
          "enumerate(drop_end(F.Parameters))"),
    Fault("branchless", "an arm's overflow is not tested", "Branchless.cpp",
          "In, !O.mayOverflow(), BailIf)", "In, true, BailIf)"),
    Fault("divisors", "a negative quotient is rounded down", "Divisors.cpp",
          "if (!O.OperandRange.isNatural())\n    Quotient", "if (false)\n    Quotient"),

    # These were once released.
    Fault("vectorize", "a fixed load sees only an element's last store",
          "VectorAccess.cpp",
          "find_if(Stores, [&](const PendingStore &Own) {\n"
          "    return Own.Where->O == H.Store.O;",
          "find_if(reverse(Stores), [&](const PendingStore &Own) {\n"
          "    return Own.Where->sameElement(H.Store);"),
    Fault("elements", "a callee's reads on its way to a trap do not count",
          "lib/Analysis/Effects.cpp", "To.Own.OnAnyPath |= Added.OnAnyPath;",
          "if (CanReturn) To.Own.OnAnyPath |= Added.OnAnyPath;"),
    Fault("hoist", "a large index is cut to a word ahead of its check", "Speculate.cpp",
          "return B.invert(B.isSmall(In[0]));", "return B.boolean(false);"),
    Fault("vectorize", "only the checked terms of a sum are bounded",
          "VectorSums.cpp", "if (Plan.roleOf(Slot).MayOverflow &&",
          "if (O.mayOverflow() &&"),
    Fault("tail-calls", "only `notail` keeps a recursion from becoming a loop",
          "lib/CodeGen/ControlFlow.cpp",
          "B.CreateIntrinsic(Intrinsic::sideeffect, {});",
          "Call->setTailCallKind(CallInst::TCK_NoTail);", shows_in_core=False),

    # These must be caught by --audit, in a program whose output is right.
    Fault("ranges", "a remainder's range lacks its largest value", "lib/Core/Range.cpp",
          "Infinity : Size - 1;", "Infinity : Size - 1 - (Size > 2);",
          audited_fact=r" is in -?\d+\.\.\d+"),
    Fault("ranges", "a sum that wraps is said not to overflow", "RemoveChecks.cpp",
          "if (IsSafe && O->is(OpClass::Arithmetic))",
          "if ((IsSafe && O->is(OpClass::Arithmetic)) ||\n"
          "    (O->is(Opcode::Add) && O->Mode == Overflow::Wrap &&\n"
          "     O->result()->Ty == Type::integer()))",
          audited_fact="cannot overflow"),
    Fault("aliases", "a choice of two arrays is in an alias class of its own",
          "lib/Analysis/Aliases.cpp", "if (mayBeArray(From) && mayBeArray(To))",
          "if (mayBeArray(From) && mayBeArray(To) && !To->definedBy(Opcode::Select))",
          shows_in_core=False, audited_fact="alias class"),
]
