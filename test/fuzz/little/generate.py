"""Puts shapes together into a Little program, and makes inputs for it."""

import re
from collections.abc import Callable
from functools import lru_cache, partial

from reference.interpret import Outcome, TooLong, interpret
from reference.syntax import parse

from ..dice import Dice
from ..program import Input, Lines, Program
from . import calls, hazards, large, loops, scalars
from .scope import Scope, block, literal
from .statements import iteration

Shape = Callable[[Scope], Lines]

INPUTS = 8
REFERENCE_STEPS = 5000
# A recursion that ends is at most about n deep.
REFERENCE_DEPTH = 400
SHOW_TOTALS = 'print(s, " ", t, " ", u, "\\n")'


def scalar_shape(s: Scope) -> Lines:
    return s.dice.pick(
        scalars.collatz, scalars.collatz, scalars.wander, scalars.wander, scalars.gcd,
        scalars.power, scalars.digits, scalars.straight, scalars.straight,
        scalars.tree_recursion, scalars.tree_recursion, loops.bisect,
    )(s)


def any_shape(s: Scope) -> Lines:
    def each(inner: Scope) -> Lines:
        return [*scalar_shape(inner), 'print(s, " ", t, " ")']

    def calling(inner: Scope) -> Lines:
        return iteration(scalars.with_helper(inner))

    return s.dice.weighted(
        (11, lambda: loops.counted(s)),
        (3, lambda: loops.nest(s)),
        (2, lambda: scalar_shape(s)),
        (3, lambda: loops.count_for(s, each)),
        (1, lambda: loops.counted(s, calling)),
        (11, lambda: hazards.hazard(s)),
        (1.2, lambda: calls.mutual_recursion(s)),
        (1.3, lambda: calls.endless_recursion(s)),
        (1.2, lambda: calls.read_before_trap(s)),
        (1.2, lambda: calls.returned_array(s)),
        (0.3, lambda: large.large_function(s)),
        (1.2, lambda: scalars.tree_recursion(s)),
        (2, lambda: scalars.collatz(s)),
        (1, lambda: scalars.comparisons(s)),
        (1.5, lambda: loops.stencil(s)),
        (3, lambda: scalars.linear_recursion(s)),
        (2.5, lambda: s.dice.pick(loops.grid, loops.merge, loops.scratch)(s)),
        (0.3, lambda: loops.insert(s)),
    )


def draw(dice: Dice, name: str, edges: float) -> int:
    if name == "n":
        return dice.length()
    if name == "d":
        return -1 if dice.chance(0.04) else dice.distance()
    return dice.divisor() if name == "m" else dice.number(edges)


def fill(s: Scope, array: str) -> Lines:
    """The value that is stored decides what the compiler knows of the elements."""
    dice = s.dice
    formula = f"(i * {dice.randint(1, 9999)} + {dice.pick('k % 999', '7')})"
    value = dice.pick(
        *["input()"] * 3, *[s.confined("input()")] * 3, s.confined(formula)
    )
    return block(f"for (i : sizeof({array}))", [f"{array}[i] := {value}"])


def work(s: Scope, shape: Shape) -> Lines:
    """The function under test. It is inlined unless it is large and called twice."""
    dice = s.dice
    firsts = [dice.pick("0", "0", "0", "k", s.constant()) for _ in "stu"]
    lines = ["int " + ", ".join(f"{name} := {x}" for name, x in zip("stu", firsts))]
    for _ in range(dice.pick(1, 1, 2)):
        lines += [*shape(s), SHOW_TOTALS]
    arrays = "".join(f"array {name}, " for name in s.arrays)
    return block(f"int work({arrays}int n, int d, int k, int m)", [*lines, "return s"])


def main(s: Scope, given: list[str], by_arguments: bool) -> Lines:
    dice = s.dice
    lines = [] if by_arguments else [f"int {name} := input()" for name in given]
    for name in "ndkm":
        if name not in given:
            lines.append(f"int {name} := {literal(draw(dice, name, s.edges))}")
    for array in s.arrays:
        lines.append(f"array {array}[n + {s.slack + dice.pick(0, 0, 0, 1)}]")
    for array in s.arrays:
        lines += fill(s, array) if array == "a" or dice.chance(0.8) else []

    def call(aliasing: float) -> str:
        names = [s.array() if dice.chance(aliasing) else name for name in s.arrays]
        if dice.chance(aliasing):
            names[-1] = f"n % 2 == 0 ? {s.array()} : {names[-1]}"
        k = dice.pick("k", "k", s.confined("k"))
        m = dice.pick("m", "m", "m", "(m < 1 ? 1 : m)")
        return f'print(work({", ".join(names)}, n, d, {k}, {m}), "\\n")'

    lines += dice.weighted(
        (5, lambda: [call(0.25)]),
        (1, lambda: [call(0), call(0.7)]),
        (3, lambda: block("for (again : n % 2 + 1)", [call(0.25)])),
    )
    for array in s.arrays:
        lines += [f'for (x : {array}) {{ print(x, " ") }}', 'print("\\n")']
    parameters = ", ".join(f"int {name}" for name in given if by_arguments)
    return block(f"void main({parameters})", lines)


def make_input(s: Scope, given: list[str], by_arguments: bool, source: str) -> Input:
    dice, edges = s.dice, s.dice.pick(0, 0.3, 0.6, 0.8)
    values = {name: draw(dice, name, edges) for name in given}
    fixed = re.search(r"int n := (\d+)", source)
    size = (int(fixed[1]) if fixed else values["n"]) + s.slack + 1
    words = [] if by_arguments else list(values.values())
    for _ in s.arrays:
        words += dice.data(size, edges)
    if "read_byte" in source:
        words += dice.data(size, edges)
    arguments = tuple(values.values()) if by_arguments else ()
    return Input(" ".join(map(str, words)) + "\n", arguments)


parsed = lru_cache(maxsize=1)(parse)


def reference(
    source: str, mode: str, given: Input, steps: int = REFERENCE_STEPS
) -> Outcome | None:
    try:
        return interpret(
            parsed(source), given.stdin, mode, steps, given.arguments, REFERENCE_DEPTH
        )
    except TooLong:
        return None


def generate(
    dice: Dice, mode: str, flags: list[str], shape: Shape = any_shape
) -> Program:
    """`mode` is the reference interpreter's name for what `flags` ask of lilac."""
    s = Scope(
        dice,
        arrays=list("abc"[: dice.pick(1, 2, 2, 3)]),
        slack=dice.pick(0, 0, 3, 32, 32),
        edges=dice.pick(0, 0.1, 0.1, 0.5),
        ints=["k", "k", "m", "n"],
    )
    given = [name for name in "ndkm" if dice.chance(0.75)]
    by_arguments = dice.chance(0.25)
    worker = work(s, shape)
    source = "\n".join([*s.functions, *worker, "", *main(s, given, by_arguments), ""])
    inputs = [make_input(s, given, by_arguments, source) for _ in range(INPUTS)]
    expected = partial(reference, source, mode)
    return Program(".lil", source, flags, inputs, expected, calls.ENDLESS in source)
