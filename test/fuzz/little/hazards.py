"""Loops that are nearly safe to reorder: one statement, or one input, forbids it."""

from reference.interpret import MAX

from ..program import Lines
from . import loops
from .scope import Scope, block, branch, literal
from .statements import simple


def position(s: Scope) -> str:
    return s.positions[-1] if s.positions else "d"


def store_and_restore(s: Scope) -> Lines:
    """A fixed element is loaded while a store, which is then undone, may cover it."""
    dice, array, total, held = s.dice, s.array(), s.total(), s.fresh("h")
    cell = f"{array}[{position(s)}]"
    fixed = f"{dice.pick(array, array, s.array())}[{s.fixed_index()}]"
    use = dice.pick(
        [f"{total} := {total} + {fixed}"], [f"{total} := {total} + {fixed}"],
        [f"{total} := {total} | {fixed}"],
        block(f"if ({fixed} > {s.leaf()})", [f"{total} := {total} + 1"]),
        [f"{s.element()} := {fixed}"],
    )
    step, value = dice.pick("1", "7", "d"), dice.pick("1", s.leaf(), s.value(1))
    change, undo = dice.pick(
        *[([f"int {held} := {cell}", f"{cell} := {value}"], f"{cell} := {held}")] * 2,
        ([f"{cell} := {cell} + {step}"], f"{cell} := {cell} - {step}"),
        ([f"{cell} := -{cell}"], f"{cell} := -{cell}"),
        ([f"{cell} := {value}"], f"{cell} := 0"),
    )
    lines = [*change, *use, undo]
    return block(f"if ({s.test(0)})", lines) if dice.chance(0.15) else lines


def cancelling_sum(s: Scope) -> Lines:
    """Two terms cancel, so only the sum between them can overflow."""
    dice, total = s.dice, s.total()
    room = dice.pick(3, 10, 10, 40, 300, 70000, 2**62)
    large = literal(MAX - room) if dice.chance(0.85) else "k"
    term = dice.pick(
        f"({s.element()} & {dice.pick(1, 3, 7)})", f"({position(s)} & 3)", s.element()
    )
    on, off = ("+", "-") if dice.chance(0.7) else ("-", "+")
    steps = [f"{on} {large}", f"{on} {term}", f"{off} {large}"]
    if dice.chance(0.2):
        dice.shuffle(steps)
    if dice.chance(0.3):
        return [f"{total} := {total} {step}" for step in steps]
    return [f"{total} := {total} {' '.join(steps)}"]


def short_dependence(s: Scope) -> Lines:
    """An iteration may read what a recent one wrote, by a distance or an alias."""
    dice, i = s.dice, position(s)
    gaps = ["(d & 1)", "(d & 3)", "1", *["d"] * (s.slack // 16)]
    written, read = f"{i} + {dice.choice(gaps)}", i
    if dice.chance(0.3):
        written, read = read, written
    array = s.array()
    value = f"{dice.pick(array, s.array())}[{read}] {dice.choice('+-|')} "
    value += dice.pick("1", "d", i, s.leaf())
    return [f"{array}[{written}] := {value}"]


def update_in_reach(s: Scope) -> Lines:
    """A fixed element is updated, and another access may start or end at it."""
    dice, array = s.dice, s.array()
    cell = f"{array}[{dice.pick('0', '0', 'd', 'n - 1')}]"
    index = dice.pick(position(s), position(s), s.index(), s.fixed_index())
    other = f"{dice.pick(array, array, s.array())}[{index}]"
    update = f"{cell} := {cell} {dice.choice('++-')} "
    return dice.pick(
        [update + other], [update + "1", f"t := t + {other}"],
        [update + "1", f"{other} := {s.leaf()}"],
    )


def overflowing_arm(s: Scope) -> Lines:
    """A branch on data, one of whose arms overflows for the larger elements."""
    dice, cell = s.dice, f"{s.array()}[{position(s)}]"
    place = dice.pick(s.total(), f"{s.array()}[{position(s)}]")
    near = MAX - dice.pick(0, 0, 5, 5, 50, 60000)
    arms = [
        [f"{place} := {dice.pick(f'{cell} + {near}', f'{-near} - {cell}')}"],
        [f"{place} := {s.total()} {dice.choice('+-')} {cell}"],
    ]
    other = dice.pick("d", position(s), f"{s.array()}[n - 1 - {position(s)}]")
    lines = dice.pick(
        branch(f"{cell} >= {other}", *arms), branch(f"{cell} < {other}", *arms[::-1])
    )
    # Printing keeps the loop scalar.
    return [*lines, f'print({place}, " ")'] if dice.chance(0.6) else lines


def hazard(s: Scope) -> Lines:
    dice = s.dice
    core = dice.pick(store_and_restore, cancelling_sum, short_dependence,
                     update_in_reach, overflowing_arm)

    def body(inner: Scope) -> Lines:
        extra = simple(inner) if dice.chance(0.2) else []
        return core(inner) + extra if dice.chance(0.5) else extra + core(inner)

    if dice.chance(0.35):
        return loops.counted(s, body)
    i = s.fresh("i")
    end = "n - 3" if core is short_dependence else "n"
    return block(f"for ({i} : {end})", body(s.at(i).seeing(i)))
