"""Outer loops whose iterations can each run their inner loops in a lane."""

from collections.abc import Callable

from ..little.scalars import define
from ..little.scope import Scope, block, branch
from ..program import Lines
from .family import NOTHING

Body = Callable[[str], Lines]


def when(test: str, *lines: str) -> Lines:
    return block(f"if ({test})", list(lines))


def span(s: Scope, first: str, end: str, body: Body, down: float = 0.15) -> Lines:
    """Counts over `first` to `end` - 1. `down` is the chance of the reverse."""
    i = s.fresh("i")
    if s.dice.chance(down):
        loop = block(f"while ({i} >= {first})", [*body(i), f"{i} := {i} - 1"])
        return [f"int {i} := {end} - 1", *loop]
    if first == "0":
        return block(f"for ({i} : {end})", body(i))
    loop = block(f"while ({i} < {end})", [*body(i), f"{i} := {i} + 1"])
    return [f"int {i} := {first}", *loop]


def reduce(s: Scope, total: str, term: str) -> Lines:
    dice, modulus = s.dice, s.dice.pick("m", "m", "1000000007", "65521", "7")
    return dice.pick(
        *[[f"{total} := {total} + {term}"]] * 6, [f"{total} := {total} - {term}"],
        [f"{total} := ({total} + {term}) % {modulus}"],
        [f"{total} := {total} + {term} % {modulus}"],
        [f"{total} := {total} * {dice.pick(2, 31, 1000003)} + {term}"],
        when(f"{term} < {total}", f"{total} := {term}"),
        when(f"{term} > {total}", f"{total} := {term}"),
        when(f"{term} > {dice.pick('0', '5', 'k')}", f"{total} := {total} + {term}"),
    )


def use(s: Scope, j: str, value: str, cell: str) -> Lines:
    """What the outer loop does with the result of its inner loops."""
    dice = s.dice
    rare = dice.pick(f"{value} % 16 == 3", f"{value} > 69000", f"{value} == k")
    lines = dice.pick(
        *[[f"{cell} := {value}"]] * 4, [f"{cell} := {cell} + {value}"],
        [f"s := s + {value}"], [f"s := (s * 31 + {value}) % 1000003"],
        when(f"{value} > t", f"t := {value}", f"u := {j}"),
        when(f"{value} % 2 == 0", f"{cell} := {value}"), [f'print({value}, " ")'],
    )
    return lines + dice.pick(
        *[NOTHING] * 8, [f'print({j}, " ")'], when(rare, f'print({j}, " ")'),
        when(rare, f"abort({j})"), when(rare, "return s"),
    )


def earlier_check(s: Scope, j: str) -> Lines:
    """Something ahead of the inner loops, whose trap must come first."""
    return s.dice.pick(
        *[NOTHING] * 10, when(f"a[{j}] == 77", f"abort({j})"), [f"u := u + b[{j}]"],
        when(f"{j} == 17 + d * 5", f"abort({j})"), [f"u := 1000 / (a[{j}] - 77)"],
        [f'print({j}, ":")'], [f"u := k * {j}"],
    )


def inner_sum(s: Scope, i: str, j: str, total: str, is_square: bool) -> Lines:
    dice = s.dice

    def product(k: str) -> Lines:
        left = dice.pick(*[f"a[{i} * w + {k}]"] * 3, f"a[{k}]", f"a[{j}]", f"({k} + k)")
        right = dice.pick(*[f"b[{k} * n + {j}]"] * 8, f"b[{j} + {k}]",
                          f"b[{k} * n + n - 1 - {j}]", *[f"b[{j} * w + {k}]"] * 3)
        return reduce(s, total, dice.pick(*[f"{left} * {right}"] * 3, right,
                                          f"({left} + {right})"))

    def window(k: str) -> Lines:
        return reduce(s, total, dice.pick(f"b[{k}]", f"b[{k}] * a[{k} - {j}]"))

    def convolution(k: str) -> Lines:
        return reduce(s, total, f"a[{k}] * b[{j} - {k}]")

    def patch(k: str) -> Lines:
        return span(s, "0", dice.pick("w", "w", "2", k), lambda x: reduce(
            s, total, f"a[{k} * w + {x}] * b[{k} * n + {j} + {x}]"
        ))

    first, end = dice.pick(("0", j), ("0", f"{j} + 1"), (j, "n"), (i, j), (i, "n"))
    loop = dice.weighted(
        (8, lambda: span(s, "0", "w", product)),
        (1, lambda: span(s, *dice.pick(("0", f"{i} + 1"), (i, "w")), product)),
        (2, lambda: span(s, j, f"{j} + w", window)),
        (1.5, lambda: span(s, "0", "w", patch)),
        (10 * is_square, lambda: span(s, first, end, product)),
        (3 * is_square, lambda: span(s, "0", f"{j} + 1", convolution)),
    )
    test = dice.pick(f"a[{j}] > 0", f"{j} % 3 != 1", f"{j} > d", "k != 1")
    return when(test, *loop) if dice.chance(0.15) else loop


def products(s: Scope, is_square: bool = False) -> Lines:
    """The sum is in a variable or in an element, which another store may reach."""
    dice = s.dice

    def column(i: str, j: str) -> Lines:
        cell = f"c[{i} * n + {j}]"
        first = dice.pick("0", "0", "0", "k", j, f"a[{j}]", cell)
        if dice.chance(0.55):
            total = s.fresh("v")
            before, after = [f"int {total} := {first}"], use(s, j, total, cell)
        else:
            total, start = cell, f"{cell} := {first}"
            at_times = when(f"b[{j}] > 3", start)
            before = dice.pick(NOTHING.copy(), [start], [start], at_times)
            after = use(s, j, cell, cell) if dice.chance(0.4) else []
        if dice.chance(0.25):
            mirror = f"c[{j} * {'n' if is_square else 'w'} + {i}]"
            other = dice.pick(mirror, mirror, f"c[{i} * n + {j} + 1]", f"b[{j} + d]")
            dice.pick(before, after).append(f"{other} := {dice.pick(total, j)}")
        loops = inner_sum(s, i, j, total, is_square)
        if dice.chance(0.1):
            loops += inner_sum(s, i, j, total, is_square)
        return [*earlier_check(s, j), *before, *loops, *after]

    def row(i: str) -> Lines:
        first = dice.pick(*"00000", "1", i)
        return span(s, first, "n", lambda j: column(i, j), down=0.1)

    if dice.chance(0.5):
        return row(dice.pick("0", "1"))
    return span(s, "0", "d % 2 + 1", row)


def elimination(s: Scope) -> Lines:
    """As in LU decomposition, the nest reads the matrix that it writes."""
    dice, total = s.dice, s.fresh("v")

    def column(i: str, j: str) -> Lines:
        cell = f"a[{i} * n + {j}]"
        place = dice.pick(total, total, cell)
        end = dice.pick(i, i, i, f"{i} + 1", "w")
        loop = span(s, "0", end, lambda k: [
            f"{place} := {place} - a[{i} * n + {k}] * a[{k} * n + {j}]"
        ])
        result = dice.pick(f"{place} % 1000", f"{place} % m", f"{place} / m", place)
        return [f"int {total} := {cell}", *loop, f"{cell} := {result}"]

    def row(i: str) -> Lines:
        first = dice.pick(i, i, "0", f"{i} + 1")
        return span(s, first, "n", lambda j: column(i, j), down=0.1)

    return span(s, "0", "w + 1", row, down=0)


def diverging_loop(s: Scope, x: str, y: str, r: str, may_return: bool) -> Lines:
    """It ends whatever `x` and `y` are, and leaves its result in `r`."""
    dice, held = s.dice, s.fresh("h")
    base, count = dice.pick(10, 10, 2, 7, 16), f"{r} := {r} + 1"
    digit, shift = f"{x} % {base}", f"{x} := {x} / {base}"
    has_digits = f"{x} {dice.pick('>', '!=')} 0"
    bounded = f"{r} < {dice.pick('12', '30', 'w * 4')}"
    scale = dice.pick(16, 64, 4096)
    test, body = dice.pick(
        (has_digits, [f"{r} := {r} * {dice.pick(base, base, 1000)} + {digit}", shift]),
        (has_digits, [f"{r} := {r} + {dice.pick(digit, f'{digit} * {y}')}", shift]),
        (f"{y} != 0", [f"int {held} := {x} % {y}", f"{x} := {y}", f"{y} := {held}",
                       dice.pick(f"{r} := {x}", count)]),
        (f"{x} != 1 && {bounded}", [*branch(
            f"{x} % 2 == 0", [f"{x} := {x} / 2"],
            [f"{x} := {dice.pick(3, 3, 5, 1001)} * {x} + 1"],
        ), count]),
        (f"{bounded} && {x} * {x} + {y} * {y} <= {dice.pick(2**14, 2**26, 2**62)}", [
            f"int {held} := ({x} * {x} - {y} * {y}) / {scale} + k",
            f"{y} := 2 * {x} * {y} / {scale} + d", f"{x} := {held}", count,
        ]),
    )
    for _ in range(dice.pick(0, 1, 1, 2) if may_return else 0):
        leaves = dice.pick(f"{x} % 7 == 3", f"{x} == {y}", f"{r} > 20", f"{x} < 0")
        leave = when(leaves, f"return {dice.pick(r, x, '-1', f'{r} + {y}')}")
        body = dice.pick(leave + body, body + leave)
    return block(f"while ({test})", body)


def diverging(s: Scope) -> Lines:
    """Inner loops that the lanes leave at different times."""
    dice, x, y, r = s.dice, s.fresh("x"), s.fresh("y"), s.fresh("r")

    def body(j: str) -> Lines:
        first = dice.pick(j, f"{j} + k", f"k - {j}", f"{j} * 37 + 1", *[f"a[{j}]"] * 3)
        second = dice.pick("m", j, f"b[{j}]", f"n - {j}")
        if dice.chance(0.5):
            loop = diverging_loop(s, x, y, r, False)
            starts = {x: first, y: second, r: "0"}
            lines = [f"int {name} := {start}" for name, start in starts.items()] + loop
        else:
            f, loop = s.fresh("lane"), diverging_loop(s, x, y, r, True)
            head = f"int {f}(int {x}, int {y}, int w, int d, int k)"
            define(s, head, [f"int {r} := 0", *loop, f"return {r}"])
            lines = [f"int {r} := {f}({first}, {second}, w, d, k)"]
        return [*earlier_check(s, j), *lines, *use(s, j, r, f"c[{j}]")]

    return span(s, dice.pick("0", "0", "1"), "n", body, down=0.1)


def columns(s: Scope) -> Lines:
    """A perfect nest that walks down the columns, and that may be interchanged."""
    dice = s.dice
    row = dice.pick(*["n"] * 4, "(n + 1)", "(n - 1)", "(n - d)", "(n / 2)")

    def cell(i: str, j: str) -> Lines:
        def neighbour(array: str) -> str:
            down, across = (dice.pick("", " - 1", " + 1") for _ in "12")
            return f"{array}[({i}{down}) * {row} + {j}{across}]"

        x, y = neighbour("a"), dice.pick(neighbour("b"), neighbour("a"), f"b[{j}]")
        value = dice.pick(
            f"{x} + {y}", f"({x} + {y}) / 2", f"{x} * 3 - {y}", f"{x} + {i}",
            f"({x} * {y} + 1) % m", f"{x} < {y} ? {x} : {y}",
        )
        store = f"{dice.choice('aaac')}[{i} * {row} + {j}] := {value}"
        return dice.pick(
            *[[store]] * 6, when(f"{y} > 2", store), [store, f"s := s + {y}"],
            [store, f"{neighbour('b')} := {j}"], [store, f"s := (s * 3 + {x}) % 1009"],
        )

    return span(s, "1", "n - 1", lambda j: span(s, "1", "w + 1", lambda i: cell(i, j)))
