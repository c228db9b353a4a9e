"""Expressions, and what they may mention at one place in a program."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import count

from ..dice import Dice

TYPES = ["BYTE", "INT", "WORD", "LONG", "LONG", "LONG"]


@dataclass
class Scope:
    dice: Dice
    # Numbers that may be read.
    numbers: list[str]
    # Arrays of numbers.
    arrays: list[str]
    functions: list[str] = field(default_factory=list)
    # Expressions that lie in 0..n+32, and mostly in 0..n, the innermost loop's last.
    positions: list[str] = field(default_factory=list)
    # Numbers that may be assigned.
    totals: list[str] = field(default_factory=lambda: ["s", "t"])
    # The arrays of the other types.
    flags: str = "flags"
    letters: str = "letters"
    words: str = "words"
    serials: Iterator[int] = field(default_factory=count)
    # The literals that the program's version of the language takes.
    literals: tuple[int, int] = (-2**62, 2**63 - 1)

    def fresh(self, stem: str) -> str:
        return f"{stem}{next(self.serials)}"

    def at(self, position: str) -> "Scope":
        return replace(self, positions=[*self.positions, position])

    def index(self) -> str:
        i = self.positions[-1] if self.positions else "0"
        return self.dice.pick(*[i] * 8, f"{i} + 1", f"{i} + d", f"n - {i}", "d")

    def element(self) -> str:
        return f"{self.dice.choice(self.arrays)}[{self.index()}]"

    def flag(self) -> str:
        return f"{self.flags}[{self.index()}]"

    def letter(self) -> str:
        return f"{self.letters}[{self.index()}]"

    def word(self) -> str:
        index = self.dice.pick("0", "1", "d & 3", f"({self.index()}) & 3")
        return f"{self.words}[{index}]"

    def number(self, depth: int = 2) -> str:
        dice = self.dice
        if depth == 0 or dice.chance(0.25):
            return dice.weighted(
                (5, self.element),
                (4, lambda: dice.choice(self.numbers + self.positions)),
                (2, lambda: f"({sorted([dice.number(0.08), *self.literals])[1]})"),
                (0.3, lambda: f"ASC({self.letter()})"),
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

    def character(self) -> str:
        code = self.number(1)
        return self.dice.pick(
            "'e'", self.letter(), f"CHR(97 + ({code} & 15))", f"CHR({code} & 127)",
            f"CHR(65 + {code} MOD 30)",
        )

    def test(self) -> str:
        dice = self.dice
        order = dice.pick("<", "<=", ">", ">=", "=", "<>")
        return dice.weighted(
            (12, lambda: f"{self.number(1)} {order} {self.number(0)}"),
            (2, lambda: f"{dice.pick('', 'NOT ')}{self.flag()}"),
            (1, lambda: f"{self.letter()} {order} {self.character()}"),
            (0.4, lambda: f"{self.word()} {order} {dice.pick('text', self.word())}"),
            (1, lambda: f"({self.test()}) {dice.pick('AND', 'OR')} ({self.test()})"),
        )

    def anything(self) -> str:
        return self.dice.pick(
            self.number(1), self.number(1), self.test(), "text", "v", "'c'",
            f"STR({self.number(0)})", '"longer than a word"',
            self.dice.pick("text", self.word(), self.letter()),
        )

    def call(self) -> str:
        arguments = f"{self.dice.choice(self.arrays)}, {self.anything()}"
        return f"{self.dice.choice(self.functions)}({arguments}, d & 1)"
