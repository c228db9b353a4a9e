"""Functions that call each other, never return, see the caller's array or give one."""

from dataclasses import replace

from ..program import Lines
from . import loops
from .scalars import define
from .scope import Scope, block, branch
from .statements import iteration, simple

# The names of the functions that recurse without end start with this.
ENDLESS = "endless"


def mutual_recursion(s: Scope) -> Lines:
    """A cycle of functions that count `x` down, some of them by tail calls."""
    dice = s.dice
    names = [s.fresh("cycle") for _ in range(dice.pick(2, 2, 3))]
    own = replace(s.only("x", "y", "y"), arrays=["a"], positions=["x"])

    def step(callee: str) -> str:
        state = dice.pick("y", own.value(1))
        call = f"{callee}(a, n, d, x - {dice.pick(1, 1, 2)}, {state})"
        return "return " + dice.pick(
            call, call, f"{call} + {own.leaf()}", f"{own.leaf()} - {call}",
            f"{call} % {own.divisor()}",
        )

    for name, callee in zip(names, [*names[1:], names[0]]):
        body = block("if (x < 0)", [f"return {dice.pick('y', own.constant())}"])
        if dice.chance(0.4):
            body.append(dice.pick(f"{own.element()} := {own.value(1)}", "print(y)"))
        if dice.chance(0.3):
            body += block(f"if ({own.test(0)})", [step(dice.choice(names))])
        head = f"int {name}(array a, int n, int d, int x, int y)"
        define(s, head, [*body, step(callee)])
    return [f"s := {names[0]}({s.array()}, n, d, n - 1, {s.leaf()})"]


def endless_recursion(s: Scope) -> Lines:
    """A cycle with a call that is no tail call, and no trap but the stack's."""
    dice = s.dice
    names = [s.fresh(ENDLESS) for _ in range(dice.pick(1, 2, 2, 2, 3))]
    keeps_frame = dice.choice(names)
    for name, callee in zip(names, [*names[1:], names[0]]):
        state = dice.pick("x, y", "x, y", "y, x", "x | 1, y", "(x & 255) + 1, y / 2")
        call = f"{callee}({state})"
        body = [f"return {call}"]
        if name == keeps_frame or dice.chance(0.2):
            body = dice.pick(
                [f"return {call} | 1"], [f"return {call} {dice.choice('|&+*')} y"],
                [f"return {call} {dice.choice('|&+')} {call}"],
                [call, f"return {dice.pick('0', 'x')}"],
            )
        if dice.chance(0.2):
            body = [*block("if (x == y)", ["return 1"]), *body]
        define(s, f"int {name}(int x, int y)", body)
    start = f"{dice.pick('t := ', 't := ', '')}{dice.choice(names)}(k, {s.leaf()})"
    return block(f"if (n % {dice.pick(2, 3)} == 0)", [start])


def read_before_trap(s: Scope) -> Lines:
    """The loop updates an element that its callee reads only on the way to a trap."""
    dice, f, array = s.dice, s.fresh("check"), s.array()
    index = dice.pick("0", "0", "1", "d", "n / 2")
    cell, seen = f"{array}[{index}]", "c[at]"
    failure = dice.pick(
        [f'print({seen}, "\\n")', 'abort("too large")'], [f"abort({seen})"],
        [f'print(c[({seen} & 1023) + 1000], "\\n")', "abort()"],
        ['for (e : c) { print(e, " ") }', "abort(x)"],
    )
    if dice.chance(0.3):
        fail = s.fresh("fail")
        define(s, f"void {fail}(array c, int at, int x)", failure)
        failure = [f"{fail}(c, at, x)", *["abort()"] * dice.pick(0, 1)]
    body = block(f"if (x {dice.pick('>', '==')} {dice.pick(5, 17, 30, 60)})", failure)
    if dice.chance(0.8):
        body += block("if (x < 0)", [f"return {f}(c, at, -(x + 1)) + 1"])
    result = dice.pick("x", "x + 1", "x & 3")
    define(s, f"int {f}(array c, int at, int x)", [*body, f"return {result}"])

    def update(inner: Scope) -> Lines:
        i = inner.positions[-1] if inner.positions else "d"
        passed = dice.pick(array, array, s.array())
        call = f"{f}({passed}, {index}, {dice.pick(i, f'{i} - d', f'{i} - 2')})"
        return dice.pick(
            [f"{cell} := {cell} {dice.choice('++-')} {call}"],
            [f"{cell} := {cell} + {inner.leaf()}", f"t := t + {call}"],
            [call, f"{cell} := {i}"],
        )

    return loops.often_plain(s, update)


def returned_array(s: Scope) -> Lines:
    """A loop over an array that a call chose, and that may be any of the others."""
    dice, f, chosen = s.dice, s.fresh("choose"), s.fresh("w")
    test = dice.pick("x % 2 == 0", "x > 2", "sizeof(p) > sizeof(q)", "x != 1")
    body = dice.weighted(
        (3, lambda: [f"return {test} ? p : q"]),
        (1, lambda: [f"return {dice.choice('pq')}"]),
        (3, lambda: branch("x <= 0", ["return p"], [f"return {f}(q, p, x - 1)"])),
        (1, lambda: ["for (e : x & 3) {", "  array held", "  held := p", "  p := q",
                     "  q := held", "}", "return p"]),
        (1, lambda: ["array none", f"return x == 3 ? none : ({test} ? p : q)"]),
    )
    if dice.chance(0.3):
        body = [*block("if (sizeof(q) > 1)", [f"q[1] := {s.constant()}"]), *body]
    define(s, f"array {f}(array p, array q, int x)", body)

    def choice(by: str) -> str:
        return f"{chosen} := {f}({s.array()}, {s.array()}, {by})"

    def rechoose(inner: Scope) -> Lines:
        return [*simple(inner), choice(f"{inner.leaf()} & 3")]

    both = replace(s, arrays=[*s.arrays, chosen, chosen])
    loop = loops.counted(both, rechoose if dice.chance(0.25) else iteration)
    return [f"array {chosen}", choice(dice.pick("d & 7", "n % 4")), *loop]
