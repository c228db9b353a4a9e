"""Loops and recursions that work on ints alone."""

from ..program import Lines
from .scope import Scope, block, branch


def fuelled(s: Scope, test: str, body: Lines) -> Lines:
    """A loop whose iterations need not be countable, but are few."""
    fuel, iterations = s.fresh("f"), s.dice.pick(5, 40, 70)
    head = f"while ({test} && {fuel} < {iterations})"
    # Only an effect shows an iteration that is taken twice.
    if iterations < 70:
        body = [*body, f'print({fuel}, " ")']
    return [f"int {fuel}", *block(head, [*body, f"{fuel} := {fuel} + 1"])]


def collatz(s: Scope) -> Lines:
    x, dice = s.fresh("x"), s.dice
    grown = f"{dice.pick(3, 5, 7, 9, -7, 1000)} * {x} {dice.choice('+-')} 1"
    step = branch(f"{x} % 2 == 0", [f"{x} := {x} / 2"], [f"{x} := {grown}"])
    # From `high`, the value fails a guard of magnitude before it overflows.
    high = f"{s.leaf()} % 999 + {1 << dice.randint(46, 57)}"
    first = dice.pick("k", s.leaf(), high, high)
    return [f"int {x} := {first}", *fuelled(s, f"{x} != 1", step), f"t := {x}"]


def wander(s: Scope) -> Lines:
    """Two values that feed each other, through arithmetic in branches."""
    x, y = s.fresh("x"), s.fresh("y")
    own = s.only(x, x, y, y, "k", "m")
    arms = [[f"{s.dice.pick(x, y)} := {own.value()}"] for _ in "12"]
    loop = fuelled(s, f"{x} != {own.constant()}", branch(own.test(), *arms))
    start = f"int {x} := {s.leaf()}, {y} := {s.leaf()}"
    return [start, *loop, f"s := {x}", f"t := {y}"]


def gcd(s: Scope) -> Lines:
    x, y, rest = s.fresh("x"), s.fresh("y"), s.fresh("r")
    step = [f"int {rest} := {x} % {y}", f"{x} := {y}", f"{y} := {rest}"]
    loop = block(f"while ({y} != 0)", step)
    return [f"int {x} := {s.leaf()}, {y} := {s.leaf()}", *loop, f"t := {x}"]


def power(s: Scope) -> Lines:
    x, e, m = s.fresh("x"), s.fresh("e"), s.divisor()
    loop = block(f"while ({e} > 0)", [
        *block(f"if ({e} % 2 == 1)", [f"s := s * {x} % {m}"]),
        f"{x} := {x} * {x} % {m}",
        f"{e} := {e} / 2",
    ])
    return [f"int {x} := {s.leaf()} % {m}, {e} := {s.leaf()}", "s := 1", *loop]


def digits(s: Scope) -> Lines:
    x, base = s.fresh("x"), s.divisor()
    first = s.dice.pick(s.leaf(), f"{s.leaf()} & {(1 << s.dice.randint(4, 63)) - 1}")
    step = [f"t := t + {x} % {base}", f"{x} := {x} / {base}"]
    return [f"int {x} := {first}", *fuelled(s, f"{x} != 0", step)]


def straight(s: Scope) -> Lines:
    """No loop: conditions that tell ranges, and arithmetic that tests their ends."""
    x = s.fresh("x")
    own = s.only(x, x, x, "k", "m", "n")
    order = s.dice.pick("<", "<=", ">", ">=", "==", "!=")
    bound = s.dice.pick(own.constant(), own.leaf())
    arms = [[f'print({own.test()}, {own.value(3)}, "\\n")'] for _ in "12"]
    return [f"int {x} := {s.value()}", *branch(f"{x} {order} {bound}", *arms)]


def comparisons(s: Scope) -> Lines:
    """Prints tests and their opposites, on ints that are often equal."""
    dice, i = s.dice, s.fresh("i")

    def test() -> str:
        order = dice.pick("<", "<=", ">", ">=", "==", "!=")
        compared = f"{i} % 3 {order} ({s.at(i).leaf()} & 3)"
        return dice.pick(compared, f"!({compared})", f"!({compared})")

    joined = f"!(({test()}) {dice.pick('&&', '||', '&', '|', '==')} ({test()}))"
    return block(f"for ({i} : n / 4)", [f"print({test()}, {test()}, {joined})"])


def define(s: Scope, head: str, body: Lines) -> None:
    s.functions.extend([*block(head, body), ""])


def tree_recursion(s: Scope) -> Lines:
    """A function that calls itself twice, and mostly does nothing else."""
    f, dice = s.fresh("tree"), s.dice
    own = s.only("x", "y", "y")
    base = dice.pick("y", own.value(1))

    def call() -> str:
        other = dice.pick("y", "y - 1", "y + x", own.value(1))
        return f"{f}(x - {dice.pick(1, 2)}, {other})"

    body = block(f"if (x < {dice.pick(1, 2)})", [f"return {base}"])
    if dice.chance(0.2):
        body += block(f"if ({own.test()})", [dice.pick("print(x)", "abort(y)")])
    joined = f"({call()} {dice.choice('++-|')} {call()})"
    result = dice.pick(joined, f"{joined} % {own.divisor()}", f"{joined} + y")
    define(s, f"int {f}(int x, int y)", [*body, f"return {result}"])
    # At the greater depth, calls that do not repeat use up the table's credit.
    depth = dice.pick("n % 10", "n % 10", "7", "n % 19" if not s.positions else "3")
    return [f"t := {f}({depth}, {s.leaf()})"]


def linear_recursion(s: Scope) -> Lines:
    """A function that calls itself once: as its last act, or before more work."""
    f, dice = s.fresh("walk"), s.dice
    own = s.only("x", "y", "y", "z", "z")
    own.arrays, own.positions = ["a"], ["x"]

    def step() -> Lines:
        state = dice.pick(
            f"{own.value(1)}, z", f"z, {own.value(1)}", "z, y", f"y, {own.element()}"
        )
        call = f"{f}({dice.pick('a, b', 'a, b', 'b, a')}, n, d, x - 1, {state})"
        if dice.chance(0.35):
            return [call, f"return {dice.pick('x', 'x', 'y', 'z')}"]
        return ["return " + dice.pick(call, f"{dice.pick('z', own.leaf())} - {call}")]

    body = block("if (x < 0)", [f"return {dice.pick('y', 'y - z', 'y - z')}"])
    if dice.chance(0.3):
        body.append(f"{own.element()} := {own.value(1)}")
    if dice.chance(0.4):
        body += block(f"if ({own.test()})", step())
    head = f"int {f}(array a, array b, int n, int d, int x, int y, int z)"
    define(s, head, body + step())
    arrays = f"{s.array()}, {s.array()}"
    return [f"s := {f}({arrays}, n, d, n - 1, {s.leaf()}, {s.leaf()})"]


def with_helper(s: Scope) -> Scope:
    """Gives a scope whose expressions may call a small function."""
    f, own = s.fresh("help"), s.only("x", "y")
    early = [f"return {own.value(1)}"]
    if s.dice.chance(0.2):
        early.insert(0, 'print(x, " ")')
    body = [*block(f"if ({own.test()})", early), f"return {own.value()}"]
    define(s, f"int {f}(int x, int y)", body)
    return s.seeing(*[f"{f}({s.leaf()}, {s.leaf()})" for _ in "12"])
