"""Functions. Each calls earlier ones, or its own cycle with a smaller depth."""

from dataclasses import replace

from ..program import Lines, indent
from .loops import loop
from .scope import TYPES, Scope


def define(head: str, body: Lines) -> Lines:
    return [f"FUNC {head}", *indent(body), "ENDFUNC"]


def with_local_array(s: Scope, last: str) -> Lines:
    """A loop over an array of the function's own, which may be declared again."""
    dice, own = s.dice, s.fresh("own")
    kind, inner = dice.pick(
        *[(dice.choice(TYPES), replace(s, arrays=[*s.arrays, own, own]))] * 4,
        ("BIT", replace(s, flags=own)), ("CHAR", replace(s, letters=own)),
        ("STRING", replace(s, words=own)),
    )
    first = {"BIT": "TRUE", "CHAR": "'x'", "STRING": "text + 'x'"}.get(kind, "d")
    lines = [
        f"{kind} {own}[n + 33]", f"{own}[d & 3] = {first}", *loop(inner, last),
        f"PRINT {own}[0], {own}[1], {own}[d], {own}[n],",
    ]
    if dice.chance(0.7):
        return lines
    return [f"FOR {s.fresh('r')} = 0 TO d & 1", *indent(lines), "NEXT"]


def worker(s: Scope, name: str, cycle: list[str]) -> Lines:
    """`x` is a value of any kind. Recursion keeps a function from being inlined."""
    dice = s.dice
    own = replace(s, arrays=[*s.arrays, "p"])
    last = "3" if s.functions else dice.pick("n", "n", "5")
    body = []
    if dice.chance(0.4):
        own = replace(own, totals=["sum", "sum", *s.totals])
        body.append(f"{dice.pick('VAR', 'VAR', 'LONG', 'INT')} sum")
    body += loop(own, last) if dice.chance(0.5) else with_local_array(own, last)
    if cycle != [name] or dice.chance(0.6):
        callee = cycle[cycle.index(name) - 1]
        again = f"PRINT {callee}(p, {dice.pick('x', own.anything())}, depth - 1),"
        body.insert(dice.pick(0, len(body)), f"IF depth > 0 THEN {again} ENDIF")
    if "sum" in own.totals:
        body.append("PRINT sum,")
    if dice.chance(0.5):
        body.append(f"IF {own.test()} THEN RETURN {own.anything()} ENDIF")
    body.append(f"RETURN {dice.pick('x', 'x', own.anything())}")
    return define(f"{name}(p, x, depth)", body)


def observed(s: Scope) -> Lines:
    """A loop that changes a global, and calls a function that only reads it."""
    dice, f, total = s.dice, s.fresh("Watch"), s.dice.choice("st")
    seen = dice.pick(total, f"{total} + {s.number(0)}", f"{total} & 15")
    body = [f"IF depth > 0 THEN RETURN {f}(depth - 1) - 1 ENDIF", f"RETURN {seen}"]

    def step(inner: Scope) -> Lines:
        call = f"{f}(d & 1)"
        use = dice.pick(f"PRINT {call},", f"{inner.element()} = {call} & 127")
        return [f"{total} = ({total} + {inner.number(1)}) & 127", use]

    return [*define(f"{f}(depth)", body), *loop(s, "n", step)]


def appends(s: Scope) -> Lines:
    """Appends the result of a call, which may read, keep or replace the string."""
    dice, f = s.dice, s.fresh("Piece")
    place = dice.pick("text", "text", "words[1]", "words[d & 3]")
    meddle = dice.pick(
        f"PRINT LEN({place}),", f"v = {place}", f'{place} = "new"',
        f"{place} = {place} + '+'", f"words[2] = {place}", "s = x & 127",
        f"PRINT {place}[{dice.pick('0', '40', f'LEN({place}) - 1')}],",
    )
    body = [dice.pick(meddle, f"IF x MOD {dice.pick(3, 16)} = 2 THEN {meddle} ENDIF")]
    if dice.chance(0.5):
        body.append(f"IF x < 0 THEN RETURN {f}(x & 7) + '-' ENDIF")
    result = dice.pick("STR(x)", "CHR(65 + (x & 15))", f"STR(LEN({place}))")

    def append(inner: Scope) -> Lines:
        call = f"{f}({dice.pick(inner.positions[-1], inner.number(1))})"
        return dice.pick(
            [f"{place} = {place} + {call}"], [f'{place} = {place} + "," + {call}'],
            [f"{place} = {place} + {call} + {call}"], [f"{place} = {call} + {place}"],
            [f"{place} = {place} + ','", call, f"{place} = {place} + {call}"],
            [f"{inner.word()} = MID({place}, 0, 20) + {call}"],
        )

    return [*define(f"{f}(x)", [*body, f"RETURN {result}"]), *loop(s, "n", append)]
