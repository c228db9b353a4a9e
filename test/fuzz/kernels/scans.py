"""Single passes over arrays: searches, recurrences, and indexes that are checked."""

from ..dice import Dice
from ..little.scalars import define
from ..little.scope import Scope, block
from ..program import Lines
from .family import NOTHING, spiked
from .nests import span, when


def narrow_data(dice: Dice, count: int, harsh: bool) -> list[int]:
    """0 and 3 are rare, so that a search for either goes far."""
    low, high = dice.pick((1, 1), (1, 1), (1, 2), (2, 2), (1, 2), (0, 3))
    values = [dice.randint(low, high) for _ in range(count)]
    return spiked(dice, values, lambda: dice.pick(0, 3)) if dice.chance(0.7) else values


def search(s: Scope) -> Lines:
    dice, f = s.dice, s.fresh("find")
    found = dice.pick(
        "a[i] == 3", "a[i] == 0", "a[i] != b[i]", "a[i] == 3 && b[i] != 0",
        "a[i] > 1 && b[i] > 2", "a[i] == 0 || b[i] == 3", "a[i] + b[i] > 4",
        "i + d < sizeof(b) && b[i + d] == 3", "i >= d && a[i - d] > a[i] + 1",
        "i + 1 < n && a[i] == a[i + 1] + 2",
    )
    # Each access is out of bounds exactly where its test fails.
    test, cell = dice.pick(
        ("i + d < sizeof(c)", "c[i + d]"), ("i >= d", "c[i - d]"),
        ("i > 0", "b[i - 1]"),
        ("i + n / 2 < sizeof(c)", "c[i + n / 2]"),
        ("a[i] < 2", "c[i + a[i] / 2 * n]"),
    )
    work = dice.pick(
        NOTHING, ["r := r + a[i]"], when("b[i] == 2", "r := r + 1"), ["c[i] := a[i]"],
        when(test, f"r := r + {cell}"), when(test, f"{cell} := a[i]"),
    )
    end, step = dice.pick("n", "n", "n", "sizeof(a)", "n + d"), "i := i + 1"
    leave = when(found, dice.pick("return i", "return r * 100 + i", "abort(i, r)"))
    loop = dice.pick(
        block(f"while (i < {end} && !({found}))", [*work, step]),
        block(f"while (i < {end})", [*work, *leave, step]),
        block(f"while (i < {end})", [*leave, *work, step]),
        ["i := n - 1", *block("while (i >= 0)", [*work, *leave, "i := i - 1"])],
    )
    head = f"int {f}(array a, array b, array c, int n, int d)"
    define(s, head, ["int i, r", *loop, "return -r * 100 - i"])
    return [f"s := {f}(a, b, c, n, d)"]


def recurrence(s: Scope) -> Lines:
    """An iteration reads what the one before it stored."""
    dice = s.dice

    def body(i: str, j: str) -> Lines:
        here, left, right = f"a[{j}]", f"a[{j} - 1]", f"a[{j} + 1]"
        cell, above = f"a[{i} * n + {j} + n]", f"a[{i} * n + {j}]"
        before, corner = f"a[{i} * n + {j} + n - 1]", f"a[{i} * n + {j} - 1]"
        if dice.chance(0.4):
            # Sums that cannot overflow, which may be reordered.
            terms = [f"{left} % 997", f"{right} % 91", f"{here} % 9", f"{j} % 5"]
            dice.shuffle(terms)
            return [f"{here} := ({' + '.join(terms)}) / 2"]
        return dice.pick(
            [f"{here} := ({left} + {here} + b[{j} + 1]) / 3"],
            [f"{here} := ({left} + {here} + {right}) / 3"],
            [f"c[{j}] := {left} + {here} - {right} + 2 * b[{j}] - b[{j} + 1]"],
            [f"{here} := {left} + {dice.pick(here, f'b[{j}]')}"],
            [f"{right} := ({here} + {left}) % m"], [f"{left} := {here} + b[{j}]"],
            [f"{here} := {left} + 1", f"{dice.choice('bc')}[{j} + d] := {j}"],
            [f"c[{j} - 1] := b[{j}]", f"{here} := {left} - b[{j} - 1]"],
            when(f"b[{j}] > 2", f"{here} := {left} + b[{j}]"),
            [f"{here} := ({left} < {here} ? {left} : {here}) + b[{i} * n + {j}]"],
            [f"{cell} := b[{i}] == b[{j}] ? {corner} + 1 : "
             f"({above} > {before} ? {above} : {before})"],
            [f"{cell} := ({above} + {before}) % m"],
        ) + [f'print({here}, " ")'] * dice.chance(0.1)

    def row(i: str) -> Lines:
        return span(s, "1", "n", lambda j: body(i, j))

    return row("0") if dice.chance(0.4) else span(s, "0", "w", row, down=0)


def checked_index(s: Scope) -> Lines:
    """It reads n digits. The check may let one too many through."""
    dice, v, counts = s.dice, s.fresh("v"), s.fresh("seen")
    low, high = dice.pick(*[(0, 9)] * 4, (0, 10), (-1, 9), (1, 8))
    cell = f"{dice.pick(counts, counts, 'c')}[{v}]"
    return [f"array {counts}[10]", *span(s, "0", "n", lambda j: [
        f"int {v} := input()",
        *when(f"{v} < {low} || {v} > {high}", dice.pick("abort()", f"abort({v})")),
        f"{cell} := {cell} + {dice.pick('1', j, f'a[{j}]')}",
        f"s := s + {dice.pick(cell, f'b[{v}]', f'{counts}[9 - {v}]')}",
    ])]
