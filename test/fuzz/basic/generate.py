"""Puts loops and functions together into a BASIC program, and makes inputs for it."""

from ..dice import Dice
from ..program import Input, Lines, Program
from .functions import appends, observed, worker
from .loops import loop
from .scope import TYPES, Scope

INPUTS = 6
HOPPER3 = "--std=hopper3"


def make_input(dice: Dice) -> Input:
    numbers = [dice.length(), dice.distance(), dice.number(0.1)]
    return Input("".join(f"{number}\n" for number in numbers))


def work(s: Scope) -> Lines:
    dice, lines = s.dice, []
    names = ["First", "Second"][: dice.pick(0, 0, 1, 1, 1, 2)]
    for cycle in [names] if dice.chance(0.4) else [[name] for name in names]:
        for name in cycle:
            lines += worker(s, name, cycle)
        s.functions += cycle
    lines += observed(s) if dice.chance(0.15) else loop(s, "n")
    if s.functions:
        lines.append(f"PRINT {s.call()}")
    # It comes last, since the strings that it leaves are long.
    return lines + (appends(s) if dice.chance(0.15 if names else 0.6) else [])


def generate(dice: Dice, flags: list[str]) -> Program:
    s = Scope(dice, numbers=["k", "k", "n", "s", "t"], arrays=["a", "b"])
    if HOPPER3 in flags:
        s.literals = (-2**31, 2**32 - 1)
    body = work(s)

    def uses(array: str) -> bool:
        return any(f"{array}[" in line for line in body)

    def formula() -> str:
        return f"(i * {dice.randint(1, 999)}) MOD {dice.pick(7, 100, 256)}"

    arrays = {name: (dice.choice(TYPES), formula()) for name in s.arrays}
    if uses("flags"):
        arrays["flags"] = "BIT", f"{formula()} < 4"
    if uses("letters"):
        arrays["letters"] = "CHAR", f"CHR(97 + {formula()} MOD 26)"
    fills = " : ".join(f"{name}[i] = {value}" for name, (_, value) in arrays.items())
    # A CHAR shows as its code, since the output is compared as text.
    shown = [f"ASC({x}[i])" if x == "letters" else f"{x}[i]" for x in arrays]
    lines = [
        "INT n, d", "VAR k, v", "STRING text",
        f"{dice.pick('LONG', 'VAR')} s", f"{dice.pick(*TYPES, 'VAR')} t",
        'INPUT ""; n', 'INPUT ""; d', 'INPUT ""; k',
        *(f"{kind} {name}[n + 33]" for name, (kind, _) in arrays.items()),
        *["STRING words[4]"] * uses("words"),
        f"FOR i = 0 TO n : {fills} : NEXT",
        *body,
        "PRINT s, t, v, text",
        *["PRINT words[0], words[1], words[2], words[3]"] * uses("words"),
        f"FOR i = 0 TO n + 32 : PRINT {', '.join(shown)}, : NEXT",
    ]
    inputs = [make_input(dice) for _ in range(INPUTS)]
    return Program(".bas", "\n".join([*lines, ""]), flags, inputs)
