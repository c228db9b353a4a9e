"""The everyday additions: jumps, shifts, functions of bits, and bytes of the input."""

from collections.abc import Callable
from dataclasses import replace

from ..program import Lines
from . import loops
from .scope import Scope, block
from .statements import iteration, rare_test, statement


def count(s: Scope) -> str:
    """A shift's count, which is mostly within a word."""
    dice = s.dice
    return dice.weighted(
        (6, lambda: str(dice.pick(0, 1, 1, 2, 3, 7, 8, 15, 16, 24, 31, 32, 33))),
        (1, lambda: str(dice.pick(61, 62, 63, 64, 65, 128, 256))),
        (3, lambda: f"({s.leaf()} & {dice.pick(3, 7, 15, 31, 63, 127)})"),
        (1, lambda: "d" if "n" in s.ints else "1"),
        (0.3, s.leaf),
    )


def value(s: Scope, depth: int) -> str:
    dice = s.dice

    def part() -> str:
        return s.value(dice.randrange(depth))

    def natural() -> str:
        x = part()
        return dice.pick(x, f"abs({x})", f"max({x}, 0)", f"({x} & 0xFFFF_FFFF)")

    return dice.weighted(
        (3, lambda: f"({part()} << {count(s)})"),
        (1.5, lambda: f"({dice.pick(1, 1, 3, -1, -2)} << {count(s)})"),
        (3, lambda: f"({part()} >> {count(s)})"),
        (3, lambda: f"xor({part()}, {part()})"),
        (3, lambda: f"{dice.pick('min', 'max')}({part()}, {part()})"),
        (1.5, lambda: f"abs({part()})"),
        (1, lambda: f"(~{part()})"),
        (2, lambda: f"{dice.pick('popcount', 'isqrt')}({natural()})"),
        (1.5, lambda: f"mulmod({part()}, {part()}, {s.divisor()})"),
        (2, lambda: f"{dice.pick('wrap_add', 'wrap_mul')}({part()}, {part()})"),
        (0.3, lambda: f"({part()} - {dice.pick(*map(repr, 'a0'), '0x80')})"),
    )


def reduction(s: Scope) -> Lines:
    total = s.total()
    combine = s.dice.pick("xor", "xor", "min", "max", "wrap_add", "wrap_mul")
    step = [f"{total} := {combine}({total}, {s.value()})"]
    return block(f"if ({s.test()})", step) if s.dice.chance(0.3) else step


def jumping(*jumps: str) -> Callable[[Scope], Lines]:
    def body(s: Scope) -> Lines:
        jump = s.dice.choice(jumps)
        arm = [*(statement(s) if s.dice.chance(0.3) else []), jump]
        parts = [block(f"if ({rare_test(s) if jump == 'break' else s.test()})", arm)]
        parts += [s.dice.pick(statement, reduction)(s) for _ in range(2)]
        s.dice.shuffle(parts)
        return [line for part in parts for line in part]

    return body


def inner_search(s: Scope) -> Lines:
    """Each iteration has a loop of its own, so iterations may become lanes."""
    dice, x, steps = s.dice, s.fresh("x"), s.fresh("j")
    inner = s.only(x, x, steps)
    body = [
        *block(f"if ({dice.pick(f'{x} <= 0', inner.test())})", ["break"]),
        f"{x} := {dice.pick(f'{x} >> 1', f'{x} & ({x} - 1)', inner.value())}",
        f"{steps} := {steps} + 1",
    ]
    return [
        f"int {x} := {s.value(1)}, {steps}",
        *block(f"while ({steps} < {dice.pick(9, 20)})", body),
        dice.pick(f"t := xor(t, {x})", f"s := s + {steps}", f"{s.element()} := {x}"),
    ]


def columns(s: Scope) -> Lines:
    """A nest that goes down the columns of a matrix."""
    row, column, width = s.fresh("r"), s.fresh("i"), s.dice.pick(4, 8, 9, 17)
    cell, total = f"{s.array()}[{row} * {width} + {column}]", s.fresh("v")
    inner = s.only(cell, cell, row, column, "k")
    place = s.dice.pick(total, total, f"{s.array()}[{column}]", cell)
    step = f"{place} := {s.dice.pick('xor', 'min', 'max')}({place}, {inner.value(1)})"
    rows = block(f"for ({row} : n / {width})", [step])
    body = [f"int {total}", *rows, f"s := wrap_add(s, {total})"]
    return block(f"for ({column} : {width})", body)


def bytes_and_words(s: Scope) -> Lines:
    """Reads what the arrays have left of the input."""
    steps = [
        s.dice.pick("s := wrap_add(s, read_byte())", "print_byte(max(read_byte(), 32))",
                    "if (at_end()) { break }", "t := xor(t, input())",
                    f"{s.array()}[0] := read_byte()")
        for _ in range(3)
    ]
    return block(f"for ({s.fresh('i')} : n)", steps)


def byte_scan(s: Scope) -> Lines:
    """One read in each iteration, which may leave before it or after it."""
    dice, c, i = s.dice, s.fresh("c"), s.fresh("i")
    inner = s.only(c, c, i)
    test = dice.pick(f"{c} < 0", f"{c} <= ' '", f"{c} < 0 || {c} == '7'")
    lines = [f"int {c} := read_byte()", *block(f"if ({test})", ["break"]),
             dice.pick(f"t := t + {inner.value(1)}", f"a[{i}] := {c}")]
    loop = block(f"for ({i} : {dice.pick('n', 'n', 3)})", lines)
    return block(f"for ({s.fresh('r')} : 3)", [*loop, 'print(read_byte(), " ")'])


def far_shift(s: Scope) -> Lines:
    """A count that the loop does not change, where only 0 and -1 still fit."""
    by, i = s.fresh("c"), s.fresh("i")
    step = f"t := xor(t, ((a[{i}] & 1) - 1) {s.dice.pick('<<', '<<', '>>')} {by})"
    return [f"int {by} := 62 + (n & 3)", *block(f"for ({i} : n)", [step])]


def shape(s: Scope, older: Callable[[Scope], Lines]) -> Lines:
    s = replace(s, addition=value)
    return s.dice.weighted(
        (5, lambda: older(s)),
        (1, lambda: far_shift(s)),
        (5, lambda: loops.often_plain(s, iteration)),
        (3, lambda: loops.often_plain(s, reduction)),
        # In another loop, `continue` would skip the step.
        (3, lambda: loops.count_for(s, jumping("break", "continue"))),
        (2, lambda: loops.counted(s, jumping("break"))),
        (2, lambda: loops.count_for(s, inner_search)),
        (2, lambda: columns(s)),
        (1, lambda: bytes_and_words(s)),
        (3, lambda: byte_scan(s)),
    )
