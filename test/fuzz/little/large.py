"""Functions that are large enough to meet the optimiser's budgets."""

from ..program import Lines
from . import loops
from .scope import Scope, block
from .statements import statement


def long_body(s: Scope) -> Lines:
    def body(inner: Scope) -> Lines:
        count = s.dice.randint(10, 30)
        return [line for _ in range(count) for line in statement(inner)]

    return loops.count_for(s, body)


def many_loops(s: Scope) -> Lines:
    return [line for _ in range(s.dice.randint(5, 9)) for line in loops.counted(s)]


def delay_line(s: Scope) -> Lines:
    """Many loop-carried values, each made from the next."""
    dice, i = s.dice, s.fresh("i")
    names = [s.fresh("v") for _ in range(dice.randint(20, 90))]
    sources = [*names[1:], f"({names[0]} + {s.at(i).element()}) % 1000"]
    body = [
        f"{name} := {source} {dice.pick('+ 1', '+ 1', '- d', f'+ {i}', '| 1')}"
        for name, source in zip(names, sources)
    ]
    loop = block(f"for ({i} : n)", body)
    return ["int " + ", ".join(names), *loop, f"s := {names[0]} + {dice.choice(names)}"]


def long_straight(s: Scope) -> Lines:
    """Hundreds of operations and no loop."""
    own = s.seeing("s", "t", "u")
    return [
        f"{s.total()} := {own.value(1)} % {s.dice.pick(1000, 65521, 2**31 - 1)}"
        for _ in range(s.dice.randint(50, 200))
    ]


def large_function(s: Scope) -> Lines:
    return s.dice.pick(long_body, many_loops, delay_line, long_straight)(s)
