"""Writes EasyLang programs: those of alien.py, and what alien lacks.

That is `%`, logic, built-ins, indexing, `for`, and functions that read globals. A
function calls only earlier ones, and itself with a smaller depth, so all end.
"""

from dataclasses import dataclass, field, replace

from .alien import TEXTS, Alien, real
from .dice import Dice
from .program import Lines, Program, indent

UNARY = ["abs", "floor", "floor", "ceil", "round", "sqrt", "sin", "exp", "log", "atan"]
# Memoising must tell the zeroes apart, and survive a NaN.
KEYS = ["0", "(-0)", "sqrt(-1)", "0.5", "k", "d", "a"]


@dataclass
class EasyLang(Alien):
    functions: list[str] = field(default_factory=list)
    in_function: bool = False

    def assign(self, name: str, value: str) -> Lines:
        return [f"set {name} to {value}"]

    def read(self, name: str) -> Lines:
        return [f"read {name}"]

    def show(self, *values: str) -> Lines:
        return ["print " + ' + " " + '.join(f"({value})" for value in values)]

    def choose(self, test: str, then: Lines, otherwise: Lines) -> Lines:
        rest = ["else", *indent(otherwise)] if otherwise else []
        return [f"if {test} then", *indent(then), *rest, "end"]

    def repeat(self, test: str, body: Lines) -> Lines:
        return [f"while {test} do", *indent(body), "end"]

    def number(self, depth: int = 2) -> str:
        dice = self.dice
        if depth == 0 or dice.chance(0.55):
            return super().number(depth)
        x = self.number(depth - 1)
        return dice.weighted(
            (4, lambda: f"({x} % {self.divisor()})"),
            (3, lambda: f"{dice.choice(UNARY)}({x})"),
            (1.5, lambda: f"{dice.pick('min', 'max', 'pow')}({x}, {self.atom()})"),
            (1, lambda: f"pow({x}, -1)"),
            (1, lambda: f"({self.test(0)} ? {x} : {self.atom()})"),
            (1, lambda: f"length({dice.choice('stvw')})"),
            (1, lambda: f"{dice.pick('find', 'starts_with')}(s, {self.piece()})"),
            (0.3, lambda: f'number("" + {x})'),
        )

    def position(self) -> str:
        i = self.counters[-1] if self.counters else "d"
        return self.dice.pick("1", f"{i} + 1", f"{i} % 3 + 1", f"{i} / 2 + 1", i)

    def text(self) -> str:
        dice, s = self.dice, self.dice.choice("sstv")
        return dice.weighted(
            (6, super().text),
            (1, lambda: f"{s}[{dice.pick(self.position(), f'length({s})')}]"),
            (1, lambda: f"substr({s}, {self.position()})"),
            (1, lambda: f"substr({s}, {self.position()}, {self.atom()})"),
            (1, lambda: f"{dice.pick('trim', 'upper', 'lower')}({s})"),
        )

    def test(self, depth: int = 1) -> str:
        first = super().test(depth)
        if self.dice.chance(0.75):
            return first
        joint = self.dice.pick("and", "or", "and not")
        return f"{first} {joint} {super().test(0)}"

    def call(self) -> str:
        return f"{self.dice.choice(self.functions)}({self.anything()}, d % 3)"

    def statement(self, depth: int) -> Lines:
        dice, calls = self.dice, bool(self.functions) and len(self.counters) < 2
        return dice.weighted(
            (10, lambda: Alien.statement(self, depth)),
            (calls, lambda: [self.call()]),
            (calls, lambda: self.show(self.call())),
            (self.in_function, lambda: self.choose(self.test(), self.leave(), [])),
            (0.5, self.walk),
        )

    def leave(self) -> Lines:
        return [f"return {self.dice.pick('x', 'x', '', self.anything())}"]

    def walk(self) -> Lines:
        """Visits the first characters of a string, and now and then one too many."""
        dice, s = self.dice, self.dice.choice("stv")
        use = dice.pick(f"set t to t + {s}[p]", f"set c to c + is_space({s}[p])",
                        f'set b to b + ({s}[p] == "e")')
        last = f"min(length({s}), 40){dice.pick('', '', '', ' + (d == 2)')}"
        return [f"for p from 1 to {last} {{ {use} }}"]

    def loop(self, depth: int) -> Lines:
        dice = self.dice
        if dice.chance(0.25):
            return super().loop(depth)
        i, last, inner = self.inner()
        span = dice.pick(
            f"1 to {last}", f"1 to {last}", f"0 to {last} - 1", f"{last} to 0 step -1",
            f"0 to {last} / 10 step 0.1", f"0.5 to {last} step 1.25",
            "1 to -1 step -0.3", f"-0 to -{last} step -1", f"1 to {last} step d",
            f"{2**53 - 3} to {2**53 - 3} + {last}", "k to k + 2 step 0.5",
        )
        body = inner.statements(depth)
        if dice.chance(0.1):
            body += self.assign(i, self.piece())
        return [f"for {i} from {span} do", *indent(body), "end"]

    def function(self, name: str) -> Lines:
        """What it sets hides a global from then on. `x` is a value of any kind."""
        dice = self.dice
        own = replace(self, counters=["depth"], in_function=True)
        body = own.assign("v", "x") if dice.chance(0.6) else []
        body += own.statements(1)
        if dice.chance(0.6):
            again = own.show(f"{name}({dice.pick('x', own.anything())}, depth - 1)")
            body += own.choose("depth > 0", again, [])
        if dice.chance(0.8):
            body += own.leave()
        return [f"function {name}(x, depth) {{", *indent(body), "}"]

    def pure_function(self) -> Lines:
        """It calls itself twice and only computes or traps, so it may be memoised."""
        dice = self.dice
        base = dice.pick("x", "m", "pow(x, -1) < 0", "pow(m, -1) < 0", "x + a", "1 / x",
                         "x == x", "m % 3 + k", '"" + x')
        keys = ["x", "x", "-x", "x * 0", "x + 1", "x / 2", dice.choice(KEYS)]
        calls = [f"tree(m - {dice.pick(1, 1, 2, 1.5)}, {key})"
                 for key in dice.sample(keys, 2)]
        both = dice.pick("{} + {}", "{} + {} * 2", "{} - {}", "max({}, {})")
        return [
            "function tree(m, x) {",
            f"  if m {dice.pick('< 1', '<= 0', '< 2')} then return {base} end",
            f"  return {both.format(*calls)}",
            "}",
        ]

    def finish(self) -> Lines:
        return super().finish() + self.show(*(f"pow({x}, -1)" for x in "abc"))

    def line(self) -> str:
        return self.dice.choice(TEXTS) if self.dice.chance(0.1) else real(self.dice)


def generate(dice: Dice) -> Program:
    writer, lines = EasyLang(dice), []
    for name in ["first", "second"][: dice.pick(0, 1, 1, 2)]:
        lines += writer.function(name)
        writer.functions.append(name)
    body = writer.start()
    if dice.chance(0.5):
        lines += writer.pure_function()
        for key in dice.sample(KEYS, 3):
            body += writer.show(f"tree({dice.pick('d + 3', '9', '-0', '6.5')}, {key})")
            body += writer.assign("a", real(dice))
    return writer.program(".elang", lines + body)
