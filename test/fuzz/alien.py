"""Writes programs in alien, and holds what EasyLang's generator shares with it.

That is values that change kind, variables that may be unset, strings that grow and
share storage, input, and traps in mid-loop. What is joined to `s` and `t` never comes
from them, and no other variable takes a join of two variables, so no string can double
in each iteration.
"""

import re
from dataclasses import dataclass, field, replace
from typing import Self

from .dice import Dice
from .program import Input, Lines, Program, indent

INPUTS = 6
FRACTIONS = ["0.1", "0.25", "0.5", "1.5", "2.5", "-0.3", "-0.5", "-0"]
EDGES = [2**31, 2**32, 2**52, 2**53 - 2, 2**53, -(2**53), 2**63, -(2**63), 10**22]
TEXTS = ["", "a", "b", "12", " Pad ", "seven b", "eight by", "né€😀",
         "longer than a word", "a long text with an é, and more than 32 bytes"]
ORDERS = ["<", "<=", ">", ">=", "==", "!="]


def real(dice: Dice) -> str:
    return dice.weighted(
        (6, lambda: str(dice.small())),
        (3, lambda: dice.choice(FRACTIONS)),
        (1, lambda: str(dice.choice(EDGES))),
    )


def undoubled(value: str) -> str:
    """Makes a trap of what could join two strings that grow. Numbers are unchanged."""
    may_double = "+" in value and len(re.findall(r"\b[abcuvw]\b", value)) > 1
    return f"({value}) - 0" if may_double else value


@dataclass
class Alien:
    """`a b c` hold numbers, `s t` strings and `v w` either; `u` may be unset."""

    dice: Dice
    counters: list[str] = field(default_factory=list)

    def assign(self, name: str, value: str) -> Lines:
        return [f"{name} = {value};"]

    def read(self, name: str) -> Lines:
        return [f"read({name});"]

    def show(self, *values: str) -> Lines:
        return ["write(" + ', " ", '.join(values) + ");"]

    def choose(self, test: str, then: Lines, otherwise: Lines) -> Lines:
        rest = ["} else {", *indent(otherwise)] if otherwise else []
        return [f"if ({test}) {{", *indent(then), *rest, "}"]

    def repeat(self, test: str, body: Lines) -> Lines:
        return [f"while ({test}) {{", *indent(body), "}"]

    def atom(self) -> str:
        dice = self.dice
        return dice.weighted(
            (10, lambda: dice.choice(list("abcdkn") + self.counters * 4)),
            (5, lambda: f"({real(dice)})"),
            (0.3, lambda: dice.choice("uvw")),
        )

    def divisor(self) -> str:
        return self.dice.pick("2", "3", "7", "0.1", "(-4)", "(d + 1)", self.atom())

    def number(self, depth: int = 2) -> str:
        dice = self.dice
        if depth == 0 or dice.chance(0.2):
            return self.atom()
        x = self.number(depth - 1)
        return dice.weighted(
            (6, lambda: f"({x} {dice.choice('++-*')} {self.number(depth - 1)})"),
            (1.5, lambda: f"({x} / {self.divisor()})"),
            (0.7, lambda: f"(-{x})"),
            (0.7, lambda: f"({self.test(depth - 1)})"),
        )

    def literal(self) -> str:
        return f'"{self.dice.choice(TEXTS)}"'

    def piece(self) -> str:
        """A value whose text is short."""
        return self.dice.pick(self.literal(), self.literal(), self.atom())

    def text(self) -> str:
        return self.dice.pick("s", "t", self.literal(), f'("" + {self.piece()})')

    def anything(self) -> str:
        return self.dice.pick(self.number(1), self.number(1), self.text(), "v", "w")

    def test(self, depth: int = 1) -> str:
        dice, order = self.dice, self.dice.choice(ORDERS)
        return dice.weighted(
            (5, lambda: f"{self.number(depth)} {order} {self.atom()}"),
            (3 * len(self.counters), lambda: f"{self.counters[-1]} {order} d"),
            (1.5, lambda: f"{self.text()} {order} {self.text()}"),
            (0.3, lambda: f"{dice.choice('vw')} {order} {self.piece()}"),
            (0.5, self.atom),
        )

    def statement(self, depth: int) -> Lines:
        dice = self.dice
        x, s, v = dice.choice("abc"), dice.choice("st"), dice.choice("vwvwu")

        def compute(name: str, value: str) -> Lines:
            return self.assign(name, undoubled(value))

        return dice.weighted(
            (3, lambda: compute(x, f"{x} {dice.choice('++-*')} {self.number(1)}")),
            (2, lambda: compute(x, self.number())),
            (0.2, lambda: self.assign(x, self.literal())),
            (2, lambda: compute(v, dice.pick(self.number(1), self.piece()))),
            (1, lambda: self.assign(v, f"{dice.choice('vw')} + {real(dice)}")),
            (2, lambda: self.assign(s, f"{s} + {self.piece()}")),
            (0.5, lambda: self.assign(s, f"{self.piece()} + {s}")),
            (1, lambda: self.assign(s, self.text())),
            (0.5, lambda: self.read(dice.pick(x, v))),
            (1.5, lambda: self.show(self.anything(), self.anything())),
            (2 * depth, lambda: self.branch(depth - 1)),
            (depth * (len(self.counters) < 2), lambda: self.loop(depth - 1)),
        )

    def statements(self, depth: int) -> Lines:
        count = self.dice.pick(1, 2, 2, 3, 4)
        return [line for _ in range(count) for line in self.statement(depth)]

    def branch(self, depth: int) -> Lines:
        otherwise = self.statement(depth) if self.dice.chance(0.5) else []
        return self.choose(self.test(), self.statement(depth), otherwise)

    def inner(self) -> tuple[str, str, Self]:
        """A new loop's induction variable and its bound, and the scope of its body."""
        i, last = ("j", "3") if self.counters else ("i", self.dice.pick("n", "n", "5"))
        return i, last, replace(self, counters=[*self.counters, i])

    def loop(self, depth: int) -> Lines:
        i, last, inner = self.inner()
        step = self.dice.pick("1", "1", "1", "2", "0.7")
        start, test, then = self.dice.pick(
            ("0", f"{i} < {last}", f"{i} + {step}"),
            (last, f"{i} >= 0", f"{i} - {step}"),
        )
        body = inner.statements(depth) + self.assign(i, then)
        return self.assign(i, start) + self.repeat(test, body)

    def start(self) -> Lines:
        dice = self.dice
        lines = self.read("n") + self.read("d") + self.read("k")
        for name in "abc":
            lines += self.assign(name, dice.pick(real(dice), real(dice), "k"))
        for name in "st":
            lines += self.assign(name, self.literal())
        for name in "vw":
            lines += self.assign(name, dice.pick(real(dice), "k", self.literal()))
        return lines + self.choose("d < 3", self.assign("u", real(dice)), [])

    def finish(self) -> Lines:
        """Printing rounds, so the scaled differences show the last bits."""
        low = [f"({x} * 134217729 - ({x} * 134217729 - {x}) - {x}) * {2**60}"
               for x in "abc"]
        return self.show(*"abcstvw") + self.show(*low) + self.show("u")

    def line(self) -> str:
        return self.dice.choice(TEXTS) if self.dice.chance(0.01) else real(self.dice)

    def given(self) -> Input:
        dice = self.dice
        k = dice.pick("1e999", "1e308", "5e-324") if dice.chance(0.15) else real(dice)
        lines = [str(dice.pick(0, 1, 3, 8, 17, 33)), str(dice.pick(0, 1, 2, 2, 7)), k]
        lines += [self.line() for _ in range(dice.pick(5, 200, 200, 200))]
        end = dice.pick("\n", "\n", "\r\n")
        return Input("".join(line + end for line in lines))

    def program(self, suffix: str, start: Lines) -> Program:
        lines = start + self.loop(2) + self.statements(1) + self.finish()
        inputs = [self.given() for _ in range(INPUTS)]
        return Program(suffix, "\n".join([*lines, ""]), [], inputs)


def generate(dice: Dice) -> Program:
    writer = Alien(dice)
    return writer.program(".aln", writer.start())
