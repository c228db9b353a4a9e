"""What one iteration of a loop does."""

from collections.abc import Callable

from ..program import Lines, indent
from .scope import Scope

Body = Callable[[Scope], Lines]


def branch(s: Scope, arm: Body) -> Lines:
    """One arm, two, or a chain of tests."""
    lines = [f"IF {s.test()} THEN", *indent(arm(s))]
    if s.dice.chance(0.5):
        lines += ["ELSE", *indent(branch(s, arm) if s.dice.chance(0.25) else arm(s))]
    return [*lines, "ENDIF"]


def store_and_restore(s: Scope) -> Lines:
    array, total = s.dice.choice(s.arrays), s.dice.choice(s.totals)
    cell = f"{array}[{s.index()}]"
    change, undo = s.dice.pick(("1", "0"), (f"{cell} + 1", f"{cell} - 1"))
    use = f"{total} = {total} + {array}[d]"
    return [f"{cell} = {change}", use, f"{cell} = {undo}"]


def plain(s: Scope) -> Lines:
    """A statement that the vectoriser may take."""
    dice, total, value = s.dice, s.dice.choice(s.totals), s.number(1)
    return dice.weighted(
        (6, lambda: [f"{s.element()} = {s.stored()}"]),
        (3, lambda: [f"{total} = {total} + {value}"]),
        (1.2, lambda: [f"{s.flag()} = {dice.pick('TRUE', 'FALSE', s.test())}"]),
        (1.2, lambda: [f"{s.letter()} = {s.character()}"]),
        (0.7, lambda: [f"IF {value} > {total} THEN {total} = {value} ENDIF"]),
        (0.5, lambda: store_and_restore(s)),
        (2, lambda: branch(s, plain)),
    )


def strings(s: Scope) -> Lines:
    """No string grows past a few dozen bytes."""
    place = s.dice.pick("text", s.word())
    piece = s.dice.pick(f"STR({s.dice.choice(s.totals)})", s.character())
    return [s.dice.pick(
        f"{place} = MID(STR({s.anything()}) + {place}, 0, 30)",
        f"IF LEN({place}) < 40 THEN {place} = {place} + {piece} ENDIF",
        f"{place} = {s.dice.pick('text', s.word())}",
    )]


def statement(s: Scope, depth: int = 1) -> Lines:
    dice, leave = s.dice, s.dice.pick("BREAK", "CONTINUE")
    return dice.weighted(
        (9, lambda: plain(s)),
        (1, lambda: [f"{dice.choice(s.totals)} = {s.stored()}"]),
        (1.5, lambda: [f"v = {s.anything()}"]),
        (1.5, lambda: strings(s)),
        (0.7, lambda: [f"PRINT {s.anything()},"]),
        (3 * bool(s.functions), lambda: [f"PRINT {s.call()},"]),
        (1.5 * bool(s.positions), lambda: [f"IF {s.test()} THEN {leave} ENDIF"]),
        (depth, lambda: branch(s, lambda inner: statement(inner, depth - 1))),
    )


def iteration(s: Scope) -> Lines:
    is_plain, count = s.dice.chance(0.5), s.dice.pick(1, 1, 2, 2, 3)
    parts = [plain(s) if is_plain else statement(s) for _ in range(count)]
    return [line for part in parts for line in part]
