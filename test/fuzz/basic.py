"""Writes BASIC programs around what Little lacks.

That is globals, narrow types, values that change kind, strings, BREAK and CONTINUE.
A function calls only earlier ones, and itself with a smaller depth, so all end.
"""

from dataclasses import dataclass, field, replace

from .dice import Dice
from .program import Input, Lines, Program, indent

INPUTS = 6
TYPES = ["BYTE", "INT", "WORD", "LONG", "LONG", "LONG"]


@dataclass
class Scope:
    dice: Dice
    # Numbers that may be read.
    numbers: list[str]
    arrays: list[str]
    functions: list[str]
    counters: list[str] = field(default_factory=list)

    def element(self) -> str:
        i = self.counters[-1] if self.counters else "0"
        index = self.dice.pick(i, i, i, i, f"{i} + 1", f"{i} + d", f"n - {i}", "d")
        return f"{self.dice.choice(self.arrays)}[{index}]"

    def number(self, depth: int = 2) -> str:
        dice = self.dice
        if depth == 0 or dice.chance(0.25):
            return dice.weighted(
                (4, self.element),
                (4, lambda: dice.choice(self.numbers + self.counters)),
                (2, lambda: f"({max(dice.number(0.08), -2**62)})"),
            )
        x, y = self.number(depth - 1), self.number(0)
        return dice.pick(
            f"({x} + {y})", f"({x} + {y})", f"({x} - {y})", f"({x} * {y})",
            f"({x} {dice.choice('&|')} {y})", f"ABS({x})",
            f"({x} {dice.pick('/', 'MOD')} {dice.pick(2, 3, 10, 255, '(d + 1)')})",
        )

    def stored(self) -> str:
        value = self.number()
        return self.dice.pick(value, f"{value} & 255", f"{value} & 127")

    def test(self) -> str:
        order = self.dice.pick("<", "<=", ">", ">=", "=", "<>")
        return f"{self.number(1)} {order} {self.number(0)}"

    def anything(self) -> str:
        return self.dice.pick(
            self.number(1), self.number(1), self.test(), "text", "v", "'c'",
            f"STR({self.number(0)})", '"longer than a word"',
        )

    def call(self) -> str:
        arguments = f"{self.dice.choice(self.arrays)}, {self.anything()}"
        return f"{self.dice.choice(self.functions)}({arguments}, d & 1)"

    def statement(self, depth: int) -> Lines:
        dice, total = self.dice, self.dice.choice("st")
        leave = dice.pick("BREAK", "CONTINUE")
        return dice.weighted(
            (5, lambda: [f"{self.element()} = {self.stored()}"]),
            (4, lambda: [f"{total} = {total} + {self.number(1)}"]),
            (1, lambda: [f"{total} = {self.stored()}"]),
            (1, lambda: [f"v = {self.anything()}"]),
            (0.5, lambda: [f"text = MID(STR({self.anything()}) + text, 0, 30)"]),
            (0.5, lambda: [f"IF LEN(text) < 40 THEN text = text + STR({total}) ENDIF"]),
            (0.7, lambda: [f"PRINT {self.anything()},"]),
            (3 * bool(self.functions), lambda: [f"PRINT {self.call()},"]),
            (bool(self.counters), lambda: [f"IF {self.test()} THEN {leave} ENDIF"]),
            (2 * depth, lambda: self.branch(depth - 1)),
        )

    def statements(self, depth: int) -> Lines:
        count = self.dice.pick(1, 1, 2, 3)
        return [line for _ in range(count) for line in self.statement(depth)]

    def branch(self, depth: int) -> Lines:
        lines = [f"IF {self.test()} THEN", *indent(self.statement(depth))]
        if self.dice.chance(0.5):
            lines += ["ELSE", *indent(self.statement(depth))]
        return [*lines, "ENDIF"]

    def loop(self, last: str) -> Lines:
        span = self.dice.pick(
            f"0 TO {last}", f"1 TO {last}", f"{last} TO 0 STEP -1",
            f"0 TO {last} STEP {self.dice.pick(2, 'd + 1')}",
        )
        body = replace(self, counters=["i"]).statements(1)
        return [f"FOR i = {span}", *indent(body), "NEXT"]

    def function(self, name: str) -> Lines:
        """`x` is a value of any kind. Recursion keeps a function from being inlined."""
        dice = self.dice
        own = replace(self, arrays=[*self.arrays, "p"])
        body = own.loop("3" if self.functions else dice.pick("n", "5"))
        if dice.chance(0.6):
            again = f"PRINT {name}(p, {dice.pick('x', own.anything())}, depth - 1),"
            body.insert(dice.pick(0, len(body)), f"IF depth > 0 THEN {again} ENDIF")
        if dice.chance(0.5):
            body.append(f"IF {own.test()} THEN RETURN {own.anything()} ENDIF")
        body.append(f"RETURN {dice.pick('x', 'x', own.anything())}")
        return [f"FUNC {name}(p, x, depth)", *indent(body), "ENDFUNC"]


def make_input(dice: Dice) -> Input:
    numbers = [dice.length(), dice.distance(), dice.number(0.1)]
    return Input("".join(f"{number}\n" for number in numbers))


def generate(dice: Dice, flags: list[str]) -> Program:
    s = Scope(dice, numbers=["k", "k", "n", "s", "t"], arrays=["a", "b"], functions=[])
    lines = [
        "INT n, d", "VAR k, v", "STRING text",
        f"{dice.pick('LONG', 'VAR')} s", f"{dice.pick(*TYPES, 'VAR')} t",
        'INPUT ""; n', 'INPUT ""; d', 'INPUT ""; k',
    ]
    for array in s.arrays:
        value = f"(i * {dice.randint(1, 999)}) MOD {dice.pick(7, 100, 256)}"
        lines.append(f"{dice.choice(TYPES)} {array}[n + 33]")
        lines.append(f"FOR i = 0 TO n : {array}[i] = {value} : NEXT")
    for name in ["First", "Second"][: dice.pick(0, 1, 1, 2)]:
        lines += s.function(name)
        s.functions.append(name)
    lines += s.loop("n")
    if s.functions:
        lines.append(f"PRINT {s.call()}")
    lines += ["PRINT s, t, v, text", "FOR i = 0 TO n + 32 : PRINT a[i], b[i], : NEXT"]
    inputs = [make_input(dice) for _ in range(INPUTS)]
    return Program(".bas", "\n".join([*lines, ""]), flags, inputs)
