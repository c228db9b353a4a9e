"""The ways to count from 0 to `last`, which fits a BYTE with room for a step."""

from ..program import Lines, indent
from .scope import TYPES, Scope
from .statements import Body, iteration

LARGEST = {"BYTE": 255, "INT": 32767, "WORD": 65535, "LONG": 2**31 - 1}


def count_for(s: Scope, last: str, body: Body) -> Lines:
    dice, i = s.dice, s.fresh("i")
    span = dice.pick(
        f"0 TO {last}", f"0 TO {last}", f"1 TO {last}", f"{last} TO 0 STEP -1",
        f"0 TO {last} STEP {dice.pick(2, 'd + 1')}",
    )
    loop = [f"FOR {i} = {span}", *indent(body(s.at(i))), "NEXT"]
    if dice.chance(0.5):
        return loop
    return [f"{dice.choice(TYPES)} {i}", *loop, f"PRINT {i},"]


def count_to_limit(s: Scope, last: str, body: Body) -> Lines:
    """The induction variable ends at the largest value of its type, or next to it."""
    i, kind = s.fresh("i"), s.dice.choice(list(LARGEST))
    top = LARGEST[kind] + s.dice.pick(0, 0, 0, -1, 1)
    lines = body(s.at(f"({i} - ({top} - {last}))"))
    head = f"FOR {i} = {top} - {last} TO {top}"
    return [f"{kind} {i}", head, *indent(lines), "NEXT", f"PRINT {i},"]


def count_characters(s: Scope, last: str, body: Body) -> Lines:
    c = s.fresh("c")
    head = f"FOR {c} = 'a' TO CHR(97 + {last} MOD 26)"
    return [f"CHAR {c}", head, *indent(body(s.at(f"(ASC({c}) - 97)"))), "NEXT"]


def count_by_hand(s: Scope, last: str, body: Body) -> Lines:
    """WHILE or DO. The step comes first where CONTINUE would skip it."""
    dice, i = s.dice, s.fresh("i")
    lines = body(s.at(i))
    if dice.chance(0.7):
        first, test = "0", f"{i} < {last}"
        step = f"{i} = {i} + {dice.pick(1, 1, 1, 2)}"
    else:
        first, test, step = f"{last} + 1", f"{i} > 0", f"{i} = {i} - 1"
    if dice.chance(0.2):
        test = f"({test}) AND ({s.at(i).test()})"
    steps_first = dice.chance(0.3) or any("CONTINUE" in line for line in lines)
    lines = indent([step, *lines] if steps_first else [*lines, step])
    loop = dice.pick(
        [f"WHILE {test}", *lines, "WEND"], ["DO", *lines, f"UNTIL NOT ({test})"]
    )
    return [f"{dice.pick(*TYPES, 'VAR')} {i} = {first}", *loop, f"PRINT {i},"]


def loop(s: Scope, last: str, body: Body = iteration) -> Lines:
    return s.dice.pick(
        *[count_for] * 6, *[count_by_hand] * 5, count_to_limit, count_characters
    )(s, last, body)
