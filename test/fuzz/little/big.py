"""Little with unbounded ints: the usual shapes, and those that outgrow a word.

A product in a loop can square a value in each iteration. So an input is kept only if
the reference interpreter, which bounds the size of an int, can follow it to its end.
"""

from collections.abc import Callable
from dataclasses import replace

from ..dice import BigDice, Dice
from ..program import Lines, Program
from . import generate as little
from . import loops, scalars
from .scope import Scope, block, literal
from .statements import conditional, interrupt, simple, store, update

REFERENCE_STEPS = 12000


def large(s: Scope) -> str:
    return s.dice.pick("k", literal(s.dice.edge()), f"(k + {literal(s.dice.edge())})")


def growth(s: Scope) -> Lines:
    """Something that leaves the small values or the words after some iterations."""
    dice, total = s.dice, s.total()
    factor = dice.pick("2", "3", "(-3)", "10", "1000", "m")
    step = literal(dice.pick(1, -1) * (1 << dice.pick(62, 63)) // dice.randint(2, 40))
    return [dice.pick(
        f"{total} := {total} * {factor} + 1",
        f"{total} := {total} + {step}",
        f"{total} := {total} - {s.element()}",
        f"{total} := {total} + {s.element()} * {step}",
        f"{s.element()} := {s.element()} * {factor} + {total}",
        f"{s.element()} := {s.element()} + {step}",
        f"{total} := {s.leaf()} ^ ({s.leaf()} & 31)",
    )]


def late_overflow(s: Scope) -> Lines:
    """An iteration that has changed elements by the time a value grows too large."""
    dice = s.dice

    def sometimes(inner: Scope) -> Lines:
        return block(f"if ({inner.test(0)})", update(inner))

    makers = dice.choices([update, update, sometimes, sometimes, store, conditional],
                          k=dice.randint(1, 3))
    lines = [line for make in makers for line in make(s)] + growth(s)
    return lines + (dice.pick(simple, interrupt)(s) if dice.chance(0.3) else [])


def overwrite(s: Scope) -> Lines:
    """A few large elements, and a loop that stores over them without reading them."""
    array = s.array()
    places = [s.dice.pick("0", "n / 2", "n / 3", "n - 1") for _ in "12"]
    planted = block("if (n > 0)", [f"{array}[{at}] := {large(s)}" for at in places])

    def body(inner: Scope) -> Lines:
        value = inner.only("n", "d", *inner.positions).value(1)
        lines = [f"{array}[{inner.index()}] := {value}"]
        return block(f"if ({inner.test(0)})", lines) if s.dice.chance(0.3) else lines

    return planted + loops.counted(s, body)


def far_index(s: Scope) -> Lines:
    """Indexes made from large ints. One that is in range only modulo 2^64 traps."""
    far = large(s)

    def body(inner: Scope) -> Lines:
        i = inner.positions[-1]
        index = s.dice.pick(
            f"{i} + {far} - {far}", f"({i} + {far} * {far}) % n", f"({i} + {far}) & 7",
            f"{i} + ({i} == {s.dice.length()} ? {s.dice.pick(far, str(2**64))} : 0)",
        )
        cell = f"{s.array()}[{index}]"
        return [s.dice.pick(f"{cell} := {inner.value(1)}", f"t := t + {cell}")]

    return loops.count_for(s, body)


def far_fixed_index(s: Scope) -> Lines:
    """A loop-invariant index past 64 bits, whose low word is in bounds."""
    dice, at = s.dice, s.fresh("x")
    high = literal(dice.pick(1, 1, 3, -1) << dice.pick(64, 64, 64, 65, 128))
    low = dice.pick("0", "1", "d", "n / 2")
    index = dice.pick(
        f"{low} + n % 2 * {high}", f"{low} + (d > 1 ? {high} : 0)",
        f"{low} + k * {high}", f"{low} + {high}",
    )

    def body(inner: Scope) -> Lines:
        i = dice.choice(inner.positions or ["d"])
        cell = f"{s.array()}[{dice.pick(at, at, at, f'{at} + {i} / 2', f'{i} + {at}')}]"
        access = dice.pick(
            f"{cell} := ({cell} + 1) % 100", f"{cell} := {inner.value(1)}",
            f"{cell} := {cell} + {inner.leaf()}", f"t := t + {cell}",
        )
        return dice.pick([access], [access, f"print({i})"], [access, *simple(inner)])

    return [f"int {at} := {index}", *loops.often_plain(s, body)]


def far_size(s: Scope) -> Lines:
    """Large sizes, which a later pass only tests, and large counts of iterations."""
    dice, row, own, i = s.dice, s.fresh("r"), s.fresh("w"), s.fresh("i")
    beyond = literal(dice.pick(1, 1, -1) * (1 << dice.pick(62, 63, 64, 128)) + 3)
    size = f"{row} == {dice.pick('1', '2', 'd')} ? {beyond} : 5"
    stores = [f"{own}[{i}] := {own}[{i}] + {large(s)}", f"t := t + {own}[{i} / 2]"]
    passes = block(f"for ({row} : 3)", [
        f"array {own}[{size}]", *block(f"for ({i} : sizeof({own}))", stores),
    ])
    if dice.chance(0.6):
        return passes
    leave = block(f"if ({i} >= n)", ["return s + t"])
    return block(f"for ({i} : {large(s)})", [*leave, *late_overflow(s.at(i))])


def shape(s: Scope) -> Lines:
    return s.dice.weighted(
        (10, lambda: little.any_shape(s)),
        (6, lambda: loops.counted(s, late_overflow)),
        (2, lambda: overwrite(s)),
        (1, lambda: far_index(s)),
        (2, lambda: far_fixed_index(s)),
        (1, lambda: far_size(s)),
        (1, lambda: scalars.tree_recursion(s.seeing(large(s)))),
    )


def generate(
    dice: Dice,
    write: Callable[[Dice, str, list[str], little.Shape], Program] = little.generate,
    shapes: little.Shape = shape,
) -> Program:
    while True:
        program = write(BigDice(dice.random()), "big", ["--int=big"], shapes)
        outcomes = {
            given: little.reference(program.source, "big", given, REFERENCE_STEPS)
            for given in program.inputs
        }
        if inputs := [given for given in outcomes if outcomes[given]]:
            return replace(program, inputs=inputs, reference=outcomes.get)
