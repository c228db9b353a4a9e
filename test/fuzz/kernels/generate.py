"""Puts one or two kernels of a family into a program, and makes inputs for it."""

from dataclasses import dataclass, replace
from functools import partial

from ..dice import Dice
from ..little import calls
from ..little import generate as little
from ..little.scope import Scope, block
from ..program import Input, Lines, Program
from . import arithmetic, nests, scans
from .family import Family, spiked
from .to_basic import to_basic

INPUTS = 6
LONG = 2**31

MATRIX = Family(nests.products, cells=lambda n, w: (w + 2) * (n + 1) + w * w)
SQUARE = Family(
    partial(nests.products, is_square=True),
    trips=lambda dice: dice.randint(16, 20), cells=lambda n, w: n * n,
)
# Each has a weight.
SHARED = {
    MATRIX: 6,
    SQUARE: 1.5,
    replace(MATRIX, write=nests.elimination): 1,
    Family(nests.diverging): 5,
    Family(arithmetic.trial_division, scalars=arithmetic.trial_scalars): 2.5,
    Family(arithmetic.divisions, data=arithmetic.division_data,
           scalars=arithmetic.division_scalars, fills=("$",)): 2.5,
    Family(scans.checked_index, reads_digits=True): 1,
}
LITTLE = SHARED | {
    Family(scans.search, trips=lambda dice: dice.randint(0, 70), cells=lambda n, w: n,
           data=scans.narrow_data, fills=("$ & 3", "$ & 3", "$ & 3", "$")): 3,
    Family(arithmetic.wide_sums, data=arithmetic.wide_data,
           scalars=arithmetic.wide_scalars, fills=("$",)): 2.5,
    replace(MATRIX, write=nests.columns): 2.5,
    replace(MATRIX, write=scans.recurrence): 2.5,
}
BIG = LITTLE | {
    Family(arithmetic.modular_products, data=arithmetic.modular_data,
           scalars=arithmetic.modular_scalars, fills=("$",)): 7,
}


@dataclass(frozen=True)
class Frame:
    """What the text of a program and its inputs must agree on."""

    family: Family
    # Those of n and w that are constants.
    fixed: dict[str, int]
    # Whether a loop over test cases reads n, k and m again for each.
    has_cases: bool
    # The arrays that the kernels mention.
    arrays: list[str]


def inner_trips(dice: Dice, n: int) -> int:
    return dice.randint(1, 2) if n > 99 else dice.pick(0, 1, 2, 3, 3, 4, 5, 6, 7, 9)


def plan(s: Scope, families: dict[Family, float], then: Lines) -> tuple[Frame, Lines]:
    """Gives the body of `work` too, whose last kernel `then` follows."""
    dice = s.dice
    [family] = dice.choices(list(families), list(families.values()))
    body = []
    for _ in range(1 if then or family.reads_digits else 1 + dice.chance(0.04)):
        body += [*family.write(s), little.SHOW_TOTALS]
    body += [*then, "return s"]
    n = family.trips(dice)
    sizes = {"n": n, "w": inner_trips(dice, n)}
    fixed = {name: size for name, size in sizes.items() if dice.chance(0.15)}
    text = "\n".join(s.functions + body)
    arrays = [name for name in "abc" if then or f"{name}[" in text]
    return Frame(family, fixed, dice.chance(0.25), arrays), body


def declarations(frame: Frame) -> Lines:
    lines = [f"int {name} := {frame.fixed.get(name, 'input()')}" for name in "nwdkm"]
    for array in "abc":
        size = "input()" if array in frame.arrays else "0"
        lines += [f"int size_{array} := {size}", f"array {array}[size_{array}]"]
    return lines


def drive(s: Scope, frame: Frame, call: str) -> Lines:
    """Fills the arrays, runs the cases and prints the arrays."""
    fills, shows = [], []
    for array in frame.arrays:
        i, j, x = s.fresh("i"), s.fresh("i"), s.fresh("x")
        value = s.dice.choice(frame.family.fills).replace("$", x)
        fill = [f"int {x} := input()", f"{array}[{i}] := {value}"]
        fills += block(f"for ({i} : size_{array})", fill)
        shows += block(f"for ({j} : size_{array})", [f'print({array}[{j}], " ")'])
    run = [f'print({call}, "\\n")']
    if frame.has_cases:
        reads = [f"{name} := input()" for name in "nkm"]
        run = ["int cases := input()", *block("for (again : cases)", reads + run)]
    return fills + run + shows


def make_input(dice: Dice, frame: Frame, is_basic: bool) -> Input:
    family, harsh = frame.family, dice.chance(0.4)
    n = frame.fixed.get("n", family.trips(dice))
    w = frame.fixed.get("w", inner_trips(dice, n))
    words = [size for name, size in zip("nw", (n, w)) if name not in frame.fixed]
    words += [dice.pick(0, 1, 1, 2, dice.distance()), *family.scalars(dice, harsh)]
    sizes = [family.cells(n, w) for _ in frame.arrays]
    if sizes and dice.chance(0.15):
        at = dice.randrange(len(sizes))
        short = dice.pick(sizes[at] - 1, n * w - 1, n * w - 9, n - 1, n - 9)
        sizes[at] = max(0, min(sizes[at], short))
    words += sizes
    for size in sizes:
        data = family.data(dice, size, harsh and dice.chance(0.7))
        words += [max(-LONG, min(LONG - 1, x)) for x in data] if is_basic else data
    cases = dice.pick(1, 2, 2, 3) if frame.has_cases else 1
    words += [cases] * frame.has_cases
    for _ in range(cases):
        length = n
        if frame.has_cases:
            length = dice.pick(n, n, dice.randint(0, n))
            words += [length, *family.scalars(dice, harsh and dice.chance(0.5))]
        if family.reads_digits:
            digits = [dice.randint(0, 9) for _ in range(length)]
            if harsh:
                spiked(dice, digits, lambda: dice.pick(-1, 10, 10, 11, dice.edge()))
            words += digits
    return Input("".join(f"{word}\n" for word in words))


def new_scope(dice: Dice) -> Scope:
    return Scope(dice, list("abc"), slack=0, edges=0.1, ints=["k", "k", "m", "n"])


def passed_arrays(dice: Dice, frame: Frame, may_choose: bool) -> str:
    """Some may be one array, always or for some inputs."""
    names = list("abc")
    if len(frame.arrays) > 1 and dice.chance(0.35):
        own, other = dice.sample(frame.arrays, 2)
        chosen = f"n % 3 == 0 ? {other} : {own}"
        names[names.index(own)] = chosen if may_choose and dice.chance(0.7) else other
    return ", ".join(names)


def generate_little(
    dice: Dice, mode: str, flags: list[str], shape: little.Shape = little.any_shape
) -> Program:
    s = new_scope(dice)
    then = [*shape(s), little.SHOW_TOTALS] if dice.chance(0.04) else []
    frame, body = plan(s, BIG if mode == "big" else LITTLE, then)
    head = "int work(array a, array b, array c, int n, int w, int d, int k, int m)"
    call = f"work({passed_arrays(dice, frame, True)}, n, w, d, k, m)"
    source = "\n".join([
        *s.functions, *block(head, ["int s, t, u", *body]), "",
        *block("void main()", declarations(frame) + drive(s, frame, call)), "",
    ])
    inputs = [make_input(dice, frame, False) for _ in range(INPUTS)]
    expected = partial(little.reference, source, mode)
    return Program(".lil", source, flags, inputs, expected, calls.ENDLESS in source)


def generate_basic(dice: Dice, flags: list[str]) -> Program:
    """The scalars are globals, and the arrays and totals may be."""
    s = new_scope(dice)
    frame, body = plan(s, SHARED, [])
    totals, top = [f"int {name} := 0" for name in "stu"], declarations(frame)
    top, body = (top + totals, body) if dice.chance(0.5) else (top, totals + body)
    head, call = "int work()", "work()"
    if dice.chance(0.5):
        head = "int work(array a, array b, array c)"
        call = f"work({passed_arrays(dice, frame, False)})"
    lines = to_basic([
        *top, *s.functions, *block(head, body),
        *block("void main()", drive(s, frame, call)),
    ])
    inputs = [make_input(dice, frame, True) for _ in range(INPUTS)]
    return Program(".bas", "\n".join([*lines, ""]), flags, inputs)
