"""Divisions, products and sums, at the sizes where their vector forms give up."""

from ..dice import Dice
from ..little.scalars import define
from ..little.scope import Scope, block
from ..program import Lines
from .family import NOTHING, near, spiked
from .nests import span, use, when

DIVISION_BITS = (31, 31, 32, 49, 50, 51, 52, 53, 62, 63)


def trial_scalars(dice: Dice, harsh: bool) -> tuple[int, int]:
    """A dividend, and a first divisor that is close enough to its root."""
    if not harsh and dice.chance(0.6):
        return dice.pick(dice.randint(300, 40000), 10007, 127 * 131, 113**2, 5040), 2
    if dice.chance(0.2):
        return dice.pick(0, 1, -1, -5000, 5000, 5000), dice.pick(-20, -1, 0, 1)
    root = int(2 ** (dice.pick(31, 32, 49, 50, 51, 52, 53, 62) / 2))
    gap = dice.randint(0, 40)
    product = (root - gap) * (root + gap + dice.pick(0, 0, 1))
    first = root - dice.randint(16, 99)
    return dice.pick(product, product, root**2 + dice.nudge()), first


def trial_division(s: Scope) -> Lines:
    dice, f = s.dice, s.fresh("trial")
    x, p, r = map(s.fresh, "xpr")
    divides, count = f"{x} % {p} == 0", f"{r} := {r} + 1"
    strip = block(f"while ({divides})", [f"{x} := {x} / {p}", count])
    show = f'print({p}, " ")'

    def calling() -> Lines:
        note = s.fresh("note")
        define(s, f"int {note}(int x)", ['print(x, "*")', "return x % 10"])
        return [f"{r} := {r} + {note}({p})"]

    arm = calling() if dice.chance(0.12) else dice.pick(
        ["return 0"], [f"return {p}"], [f"{r} := {r} + {p} + {x} / {p}"], [count],
        [f"{r} := {r} + {p}", *when(f"{p} * {p} != {x}", f"{r} := {r} + {x} / {p}")],
        strip, [show, *strip], [show],
    )
    test = dice.pick(f"{p} * {p} <= {x}", f"{p} * {p} <= {x}", f"{p} <= {x} / {p}")
    tried = strip if dice.chance(0.08) else when(divides, *arm)
    # Dividing by 1 would never end.
    start = when(f"{p} < 2", f"{p} := 2") if "while" in "".join(tried) else []
    loop = block(f"while ({test})", [*tried, f"{p} := {p} + {dice.pick(1, 1, 1, 2)}"])
    body = [f"int {r} := 0", *start, *loop, f"return {r} + {x}"]
    define(s, f"int {f}(int {x}, int {p})", body)
    if dice.chance(0.6):
        return [f"s := {f}(k, m)"]
    value, first = s.fresh("v"), dice.pick("$ + k, m", "$ + (k & 4095), 2")
    return span(s, "0", "n % 20", lambda j: [
        f"int {value} := {f}({first.replace('$', j)})", *use(s, j, value, f"c[{j}]")
    ])


def division_data(dice: Dice, count: int, harsh: bool) -> list[int]:
    top = 1 << dice.pick(3, 10, 10, *DIVISION_BITS)
    low = dice.pick(1, 1, -top, max(1, top - 99))
    values = [dice.clamp(dice.randint(low, top)) or 1 for _ in range(count)]
    if not harsh:
        return values
    large = near(dice, *DIVISION_BITS)
    return spiked(dice, values, lambda: dice.pick(0, -1, large, large, large))


def division_scalars(dice: Dice, harsh: bool) -> tuple[int, int]:
    large = near(dice, *DIVISION_BITS)
    divisor = dice.pick(dice.divisor(), near(dice, *DIVISION_BITS), -20 if harsh else 3)
    return dice.pick(large, large, dice.small()), divisor


def divisions(s: Scope) -> Lines:
    dice = s.dice

    def body(j: str) -> Lines:
        top = dice.pick(f"a[{j}]", f"a[{j}]", "k", f"(k - {j})", f"(a[{j}] * {j})")
        by = dice.pick(f"b[{j}]", f"b[{j}]", f"({j} + 1)", f"({j} + m)", "m", j)
        value = f"{top} {dice.choice('/%')} {by}"
        lines = dice.pick(
            [f"c[{j}] := {value}"], [f"s := s + {value}"],
            [f"c[{j}] := {top} / {by}", f"t := t + {top} % {by}"],
            when(f"{top} % {by} == 0", "u := u + 1"),
        )
        return when(f"{by} != 0", *lines) if dice.chance(0.25) else lines

    return span(s, dice.pick("0", "1"), "n", body)


def wide_data(dice: Dice, count: int, harsh: bool) -> list[int]:
    """Few bits, about 41, or near the end of a half word; harsh ones near 2^62."""
    if harsh and dice.chance(0.5):
        size = dice.pick(1 << 61, 1 << 62, (1 << 63) - 1)
        if dice.chance(0.5):
            # Their sum ends just within the range, or just outside it.
            terms = max(1, count - dice.pick(0, 2, 4, 9))
            share = dice.pick(1, -1) * (1 << 63) // terms
            return [dice.clamp(share + dice.pick(0, 0, -1, 1)) for _ in range(count)]
        run = dice.pick(1, 1, 1, 2, 4, 8)
        signs = [-1 if at // run % 2 else 1 for at in range(count)]
        return [sign * (size - dice.randint(0, 9)) for sign in signs]
    top = 1 << dice.pick(2, 4, 10, 16, 21, 31, 32, 41, 41, 41)
    low = dice.pick(0, -top, top - 3)
    values = [dice.randint(low, top) for _ in range(count)]
    return spiked(dice, values, lambda: near(dice, 31, 32, 41, 62)) if harsh else values


def wide_scalars(dice: Dice, harsh: bool) -> tuple[int, int]:
    factor = near(dice, 31, 32, 41, 62) if harsh else dice.small()
    return factor, dice.pick(3, 1000, near(dice, 20, 31, 41))


def wide_sums(s: Scope) -> Lines:
    """The loop is repeated, since what one pass learns may pick the next one's code."""
    dice = s.dice

    def body(j: str) -> Lines:
        x, y = f"a[{j}]", f"b[{j}]"
        factors = [x, dice.pick(y, y, "k", "m", j, f"({y} & 15)", f"({y} % 1000)")]
        dice.shuffle(factors)
        term = dice.pick(*[" * ".join(factors)] * 3, x, x, f"({x} - {y})")
        return dice.pick(
            [f"s := s + {term}"], [f"s := s + {term}"], [f"s := s - {term}"],
            [f"s := s + {term} - {y}"], [f"c[{j}] := {term}"],
            [f"c[{j}] := c[{j}] + {term}"], when(f"{y} > 0", f"s := s + {term}"),
        )

    def repeat(_: str) -> Lines:
        after = dice.pick(NOTHING, *(['print(s, " ")', f"s := {x}"] for x in "0k"))
        return span(s, "0", "n", body) + after

    return span(s, "0", "w", repeat, down=0)


def modular_data(dice: Dice, count: int, harsh: bool) -> list[int]:
    top = 1 << dice.pick(30, 32, 61, 62, 62, 63)
    low = dice.pick(0, -top, top - 9)
    values = [dice.randint(low, top - 1) for _ in range(count)]
    return spiked(dice, values, lambda: near(dice, 62, 63, 64)) if harsh else values


def modular_scalars(dice: Dice, harsh: bool) -> tuple[int, int]:
    moduli = [1000000007, 2**61 - 1, near(dice, 62), near(dice, 62, 63, 64)]
    return near(dice, 31, 61, 62, 63), dice.choice(moduli + [0, -1, 1, -7] * harsh)


def modular_products(s: Scope) -> Lines:
    """For unbounded ints: the product outgrows a word, and its remainder need not."""
    dice, f = s.dice, s.fresh("mulmod")
    modulus = dice.pick("m", "m", "m", str(2**61 - 1), str(2**62 + 1), "1000000007")
    form = dice.pick("{} * {} % ", "({} * {} + {}) % ", "({} * {} - {}) % ") + modulus
    if dice.chance(0.5):
        head = f"int {f}(int x, int y, int z, int m)"
        define(s, head, ["return " + form.format(*"xyz")])
        form = f + "({}, {}, {}, m)"

    def body(j: str) -> Lines:
        x, y = f"a[{j}]", f"b[{j}]"
        square = f"t := {form.format('t', 't', j)}"
        return dice.pick(
            [f"c[{j}] := {form.format(x, y, 'k')}"], [f"s := {form.format(x, y, 's')}"],
            [f"s := {form.format('s', 'k', x)}"],
            [f"u := u + {form.format(x, 'k', y)}"],
            [*when(f"{x} % 2 == 1", f"s := {form.format('s', 't', y)}"), square],
        ) + ['print(s, " ")'] * dice.chance(0.2)

    return ["s := 1", "t := k", *span(s, "0", "n", body)]
