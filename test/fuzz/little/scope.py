"""Expressions, and what they may mention at one place in a program."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import count

from ..dice import Dice
from ..program import Lines, indent


def block(head: str, body: Lines) -> Lines:
    return [head + " {", *indent(body), "}"]


def branch(test: str, then: Lines, otherwise: Lines) -> Lines:
    return [*block(f"if ({test})", then)[:-1], *block("} else", otherwise)]


def literal(value: int) -> str:
    return f"({value})" if value < 0 else str(value)


@dataclass
class Scope:
    dice: Dice
    arrays: list[str]
    # How many elements the arrays have beyond n.
    slack: int
    # The share of literals that are edge values.
    edges: float
    # Ints that may be read.
    ints: list[str]
    # Expressions that lie in 0..n-1, the innermost loop's last.
    positions: list[str] = field(default_factory=list)
    # The program's other functions, which all of its scopes share.
    functions: Lines = field(default_factory=list)
    serials: Iterator[int] = field(default_factory=count)
    # Writes a value with one of the everyday additions, if the program has them.
    addition: Callable[["Scope", int], str] | None = None

    def fresh(self, stem: str) -> str:
        return f"{stem}{next(self.serials)}"

    def seeing(self, *ints: str) -> "Scope":
        return replace(self, ints=[*self.ints, *ints, *ints])

    def at(self, position: str) -> "Scope":
        return replace(self, positions=[*self.positions, position])

    def only(self, *ints: str) -> "Scope":
        return replace(self, arrays=[], positions=[], ints=list(ints))

    def array(self) -> str:
        return self.dice.choice(self.arrays)

    def total(self) -> str:
        return self.dice.choice("stu")

    def constant(self) -> str:
        return literal(self.dice.number(self.edges))

    def divisor(self) -> str:
        if "m" in self.ints and self.dice.chance(0.5):
            return "m"
        return literal(self.dice.divisor())

    def fixed_index(self) -> str:
        return self.dice.pick("0", "1", "d", "n / 2", "n - 1", *self.positions[:-1] * 4)

    def index(self) -> str:
        """It is mostly within the arrays."""
        dice = self.dice
        if not self.positions:
            return self.fixed_index()
        i = self.positions[-1]
        shifts = 1 if self.slack else 0.05
        return dice.weighted(
            (12, lambda: i),
            (3 * shifts, lambda: f"{i} + {min(dice.distance(), self.slack) or 1}"),
            (2 * shifts, lambda: f"{i} + d"),
            (1.2, lambda: f"n - 1 - {i}"),
            (0.7, self.fixed_index),
            (0.15, lambda: f"{i} - {dice.pick('1', 'd')}"),
            (0.2, lambda: dice.pick(f"{i} / 2", f"({i} + d) % n", f"{i} & 7")),
            (0.2, lambda: f"({self.array()}[{i}] & {dice.pick(7, 255)}) % n"),
        )

    def element(self) -> str:
        return f"{self.array()}[{self.index()}]"

    def leaf(self) -> str:
        return self.dice.weighted(
            (6 if self.arrays else 0, self.element),
            (3, lambda: self.dice.choice(self.ints)),
            (1.5, self.constant),
        )

    def value(self, depth: int = 2) -> str:
        dice = self.dice
        if depth == 0 or dice.chance(0.2):
            return self.leaf()
        if self.addition and dice.chance(0.5):
            return self.addition(self, depth)

        def part() -> str:
            return self.value(dice.randrange(depth))

        def extreme() -> str:
            x, y = part(), part()
            return f"({x} {dice.pick('<', '>', '<=', '>=')} {y} ? {x} : {y})"

        def magnitude() -> str:
            x = part()
            return f"({x} < 0 ? -{x} : {x})"

        return dice.weighted(
            (8, lambda: f"({part()} {dice.choice('++-')} {part()})"),
            (3, lambda: f"({part()} * {part()})"),
            (3, lambda: f"({self.value(depth - 1)} {dice.choice('%%/')} "
                        f"{self.divisor()})"),
            (1.5, lambda: f"({part()} {dice.choice('&|')} {part()})"),
            (1, lambda: self.confined(self.value(depth - 1))),
            (1, lambda: f"({self.test(depth - 1)} ? {part()} : {part()})"),
            (1, extreme),
            (0.4, magnitude),
            (0.4, lambda: f"(-{part()})"),
            (0.2, lambda: f"({part()} {dice.choice('%/')} {part()})"),
            (0.1, lambda: f"({part()} ^ {dice.pick(0, 1, 2, 3, f'({part()} & 3)')})"),
        )

    def confined(self, value: str) -> str:
        """Gives `value` a range that ends at the limit of a width, or just past it."""
        dice = self.dice
        size = 1 << dice.pick(1, 4, 7, 7, 8, 8, 15, 16, 31, 32, dice.randint(33, 62))
        return dice.pick(
            f"({value} & {size - 1})",
            f"({value} & {size - 1})",
            f"({value} % {size + dice.pick(0, 1, 2)})",
            f"(({value} & {size - 1}) - {size // 2 + dice.pick(0, 0, 1, -1)})",
            f"(({value} & {size - 1}) + 1)",
        )

    def test(self, depth: int = 1) -> str:
        dice = self.dice
        order = dice.pick("<", "<=", ">", ">=", "<", ">", "==", "!=")

        def compare() -> str:
            return f"{self.value(depth)} {order} {self.leaf()}"

        def tie() -> str:
            """Its two sides are often equal."""
            return f"({self.leaf()} & 3) {order} {self.leaf()} % 3"

        def join() -> str:
            connective = dice.pick("&&", "||", "&", "|")
            return f"({self.test(0)}) {connective} ({self.test(0)})"

        return dice.weighted(
            (8, compare),
            (2, lambda: f"{self.leaf()} % {dice.pick(2, 2, 3)} == {dice.pick(0, 1)}"),
            (1.5 * depth, join),
            (2, tie),
            (3, lambda: f"!({dice.pick(compare, tie)()})"),
        )
