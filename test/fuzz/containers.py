"""Writes EasyLang programs with lists, maps and caught traps.

Each variable keeps to a depth, so that no cycle forms and all must be freed: p and q
hold scalars in lists, m in a map; t holds such lists in a list, and g in a map. Most
loops compute their positions, from numbers that are usually small and whole.
"""

from dataclasses import dataclass, field, replace

from .dice import Dice
from .program import Input, Lines, Program, indent

NUMBERS = "abc"
LISTS = "pq"
LONGEST = 40
# Starts and steps at which whole-number arithmetic stops being that of ints.
AWKWARD = ["0.5", "-0.0", "2.5", "1099511627776", "1099511627777", "33554433",
           "9007199254740991", "9007199254740992", "-9007199254740992", "1e300", "-3"]
KEYS = ['"a"', '"b"', '"a key that is long"', "1", "2", "0", "(-0)", '"1"', "1.5"]


@dataclass
class Writer:
    dice: Dice
    # Whether elements are ever anything but numbers.
    mixes: bool
    functions: list[str] = field(default_factory=list)
    counters: list[str] = field(default_factory=list)
    in_loop: bool = False
    in_function: bool = False

    def term(self) -> str:
        dice = self.dice
        if self.counters and dice.chance(0.75):
            return dice.choice(self.counters[-2:])
        return dice.pick("1", "2", "3", "n", "k", "d", "a")

    def position(self, of: str) -> str:
        dice, i = self.dice, self.term()
        return dice.weighted(
            (8, lambda: i),
            (3, lambda: f"{i} {dice.pick('+', '-')} {dice.pick('1', '1', '2', 'd')}"),
            (2, lambda: f"{i} % {dice.pick('3', '4', f'length({of})')} + 1"),
            (1, lambda: f"floor(({i} + {self.term()}) / {dice.pick(2, 2, 3, 4)})"),
            (1, lambda: f"({i} - 1) * d + {self.term()}"),
            (1, lambda: f"{dice.pick('min', 'max')}({i}, {self.term()})"),
            (1, lambda: f"length({of}) - {i} + 1"),
            (0.5, lambda: f"{i} / 2 + 1"),
            (0.5, lambda: f"1 - -{i} * {dice.pick('0', '1', 'd')}"),
            (0.5, lambda: f"({i} < k ? {i} : {self.term()})"),
            (0.5, lambda: f"abs(q[{i}]) % 3 + 1"),
        )

    def row(self) -> str:
        dice = self.dice
        return dice.weighted(
            (6, lambda: dice.choice(LISTS)),
            (3, lambda: f"t[{self.position('t')}]"),
            (0.5, lambda: 'g["a"]'),
        )

    def element(self) -> str:
        row = self.row()
        return f"{row}[{self.position(row)}]"

    def key(self) -> str:
        dice = self.dice
        return dice.pick(dice.choice(KEYS), self.term(), f'"k" + {self.term()} % 7',
                         f'"a longer key " + {self.term()} % 3')

    def number(self, depth: int = 2) -> str:
        dice = self.dice
        if depth == 0:
            return dice.pick(self.term(), dice.choice(NUMBERS), self.element())

        def part() -> str:
            return self.number(depth - 1)

        return dice.weighted(
            (4, self.element),
            (2, self.term),
            (4, lambda: f"({part()} {dice.pick('+', '+', '-')} {part()})"),
            (1, lambda: f"({part()} * {part()} % 1000003)"),
            (1, lambda: f"({part()} {dice.choice('/%')} {self.term()})"),
            (1, lambda: f"{dice.pick('min', 'max')}({part()}, {part()})"),
            (1, lambda: f"length({dice.pick(self.row(), 'm', 't', 's')})"),
            (1, lambda: f"get(m, {self.key()}, 0)"),
            (0.3, lambda: f"m[{self.key()}]"),
            (0.3, lambda: f"pop({self.row()})"),
            (0.5, lambda: f"(pow({self.term()}, -1) < 0)"),
            (self.may_call(), self.call),
        )

    def scalar(self) -> str:
        if self.mixes and self.dice.chance(0.3):
            return self.dice.pick("s", '"x"', f'"a long text " + {self.term()}')
        return self.number()

    def fresh_list(self) -> str:
        dice = self.dice
        return dice.weighted(
            (3, lambda: f"list({dice.pick('9', '12', 'n + 3')}, {self.scalar()})"),
            (2, lambda: "[" + ", ".join(self.scalar() for _ in range(6)) + "]"),
            (3, self.row),
            (1, lambda: f"{dice.pick('copy', 'sorted')}({self.row()})"),
            (0.5, lambda: f"[{self.scalar()}] + list(8, 1)"),
            (0.5 * self.mixes, lambda: dice.pick("keys(m)", 'split(s, "")')),
        )

    def test(self) -> str:
        dice = self.dice
        return dice.weighted(
            (5, lambda: f"{self.number(1)} {dice.pick('<', '>', '==', '>=')} "
                        f"{self.number(0)}"),
            (2, lambda: f"{self.term()} % 3 == {dice.pick(0, 1)}"),
            (2, lambda: f"{self.term()} {dice.pick('<', '<=', '>')} {self.term()}"),
            (1, lambda: f"contains(m, {self.key()})"),
            (0.5, lambda: f"contains({self.row()}, {self.scalar()})"),
            (0.5, lambda: f"{self.row()} == {self.row()}"),
        )

    def may_call(self) -> float:
        return 0.7 * (bool(self.functions) and len(self.counters) < 3)

    def call(self) -> str:
        return f"{self.dice.choice(self.functions)}({self.row()}, {self.term()})"

    def reshape(self) -> str:
        """Changes a length, or which list is where."""
        dice, row = self.dice, self.row()
        grow = dice.pick(f"push({row}, {self.scalar()})",
                         f"insert({row}, {self.position(row)}, {self.scalar()})")
        return dice.weighted(
            (3, lambda: f"if length({row}) < {LONGEST} then {grow} end"),
            (1, lambda: f"remove({row}, {self.position(row)})"),
            (1, lambda: "push(q, q[1]); remove(q, 1)"),
            (1, lambda: f"if length(p) < {LONGEST} then "
                f"set p to p + [{self.scalar()}] end"),
            (2, lambda: f"set {dice.choice(LISTS)} to {self.fresh_list()}"),
            (2, lambda: f"set t[{self.position('t')}] to {self.fresh_list()}"),
            (0.5, lambda: f"insert(t, 1, pop(t)); set g[{self.key()}] to {row}"),
            (0.5, lambda: f'set g["a"] to {self.fresh_list()}'),
            (3, lambda: f"set m[{self.key()}] to {self.scalar()}"),
            (1, lambda: f"remove(m, {self.key()})"),
            (0.3, lambda: "set m to copy(m)"),
        )

    def append(self) -> Lines:
        place = self.dice.pick(self.element(), f"m[{self.key()}]", "s")
        grown = f'set {place} to {place} + "!" + {self.number(0)}'
        return [f"if length({place}) < {LONGEST} then {grown} end"]

    def jump(self) -> str:
        ways = ["break", "continue"] * self.in_loop + [f'fail("at " + {self.term()})']
        ways += [f"return {self.number(0)}"] * self.in_function
        return f"if {self.test()} then {self.dice.choice(ways)} end"

    def statement(self, depth: int) -> Lines:
        dice, nests = self.dice, depth > 0
        return dice.weighted(
            (6, lambda: [f"set {self.element()} to {self.scalar()}"]),
            (4, lambda: [f"set {dice.choice(NUMBERS)} to {self.number()}"]),
            (2, lambda: [self.reshape()]),
            (1, lambda: [self.jump()]),
            (0.5, lambda: [f"set s to substr({self.element()} + s, 1, 20)"]),
            (0.5 * self.mixes, self.append),
            (0.5, lambda: [f'write({self.scalar()} + " ")']),
            (self.may_call(), lambda: [self.call()]),
            (2 * nests, lambda: self.choice(depth - 1)),
            (3 * nests, lambda: self.loop(depth - 1)),
            (1.5 * nests, lambda: self.guard(self.block(depth - 1), depth - 1)),
        )

    def block(self, depth: int) -> Lines:
        count = self.dice.pick(1, 1, 2, 2, 3)
        return indent(line for _ in range(count) for line in self.statement(depth))

    def choice(self, depth: int) -> Lines:
        rest = ["else", *self.block(depth)] if self.dice.chance(0.5) else []
        return [f"if {self.test()} then", *self.block(depth), *rest, "end"]

    def guard(self, body: Lines, depth: int) -> Lines:
        dice = self.dice
        catch = dice.pick(["catch e", "  print e"], ["catch e", "  print e"], ["catch"])
        more = self.block(depth) if dice.chance(0.15) else []
        return ["try", *body, *catch, *more, "end"]

    def loop(self, depth: int) -> Lines:
        dice, i = self.dice, f"i{len(self.counters)}"
        inner = replace(self, counters=[*self.counters, i], in_loop=True)
        if dice.chance(0.4):
            return self.search(i, inner.block(depth))
        if dice.chance(0.2):
            subject = dice.pick(self.row(), self.row(), "m", "s")
            body = replace(self, in_loop=True).block(depth)
            return [f"for x in {subject} do", '  write(x + " ")', *body, "end"]
        span = dice.pick(
            "1 to n", "1 to n", "2 to n", f"1 to length({self.row()})",
            "n to 1 step -1",
            "k to k + 3", f"{self.term()} to {self.term()} % 9", "1 to n / 2",
            "1 to n step 2", "-0 to -3 step -1", "1 to 3 step 0.5",
        )
        fuel = f"  set f{i} to f{i} + 1; if f{i} > {LONGEST} then break end"
        stop = [fuel] if "%" in span or "k" in span else []
        return [f"set f{i} to 0", f"for {i} from {span} do", *stop,
                *inner.block(depth), "end"]

    def search(self, i: str, body: Lines) -> Lines:
        """A second counter ends the loop, wherever the first one goes."""
        dice = self.dice
        start = dice.pick("1", "k", "k", "n", self.term(), "k * d")
        step = dice.pick(f"{i} + 1", f"{i} + 1", f"{i} - 1", f"{i} + d", f"{i} + k",
                         f"{i} * 2", f"floor({i} / 2)", f"({i} + 5) % 7", f"-{i}")
        test = dice.pick(f"{i} <= n", f"{i} < length(p)", f"{i} > 0", f"not n < {i}",
                         f"p[{i}] != 3", "1", f"{i} < h", f"h <= {i}", f"{i} != n")
        advance = [f"  set {i} to {step}"]
        steps = advance + body if dice.chance(0.3) else body + advance
        return [f"set {i} to {start}; set f{i} to 0", f"while {test} and f{i} < 9 do",
                f"  set f{i} to f{i} + 1", *steps, "end",
                f'write({i} + " " + (pow({i}, -1) < 0) + " " + {i} % 1000 + " ")']

    def function(self, name: str) -> Lines:
        own = replace(self, counters=["j"], in_function=True)
        body = own.block(2)
        if self.dice.chance(0.6):
            # A recursion stays a call, so its callers must know what it changes.
            body = [] if self.dice.chance(0.4) else body
            body += [f"  {replace(own, functions=[]).reshape()}"]
            body += [f"  if j >= 1 and j < 4 then {name}(p, j + 1) end"]
        if self.dice.chance(0.8):
            body += [f"  return {own.number()}"]
        return [f"function {name}(p, j) {{", *body, "}"]


def start(dice: Dice) -> Lines:
    return [
        *(f"read {name}" for name in "nkdh"),
        'set a to 1; set b to 2; set c to 0.5; set s to "naïve text"',
        "set p to []",
        "for i from 1 to 14 { push(p, i * 7 % 11) }",
        f"set q to {dice.pick('p', 'copy(p)', 'list(13, 2)')}",
        f"set t to {dice.pick('list(12, p)', 'list(13, list(12, 0))')}",
        dice.pick("", "set t[2] to t[1]", "set t[3] to p; set t[4] to [5]"),
        'set m to {"a": 1, 2: 3}; set g to {"a": q}',
    ]


def given(dice: Dice) -> Input:
    def number(*usual: int) -> str:
        return dice.choice(AWKWARD) if dice.chance(0.15) else str(dice.choice(usual))

    count = dice.pick(0, 3, 5, 8, 11, 12, 6.5)
    lines = [count, number(1, 2, 3), number(1, 1, 2, 0)]
    lines.append(dice.pick(4, 2.5, -1.5, "1e300"))
    return Input("".join(f"{line}\n" for line in lines))


def generate(dice: Dice, flags: list[str]) -> Program:
    writer, lines = Writer(dice, mixes=dice.chance(0.35)), []
    for name in ["first", "second"][: dice.pick(0, 0, 1, 2)]:
        lines += writer.function(name)
        writer.functions.append(name)
    lines += start(dice)
    for is_last in [False] * dice.pick(1, 2, 3) + [True]:
        loop = writer.loop(dice.pick(0, 1, 1, 2))
        is_bare = dice.chance(0.7 if is_last else 0.1)
        lines += loop if is_bare else writer.guard(indent(loop), 0)
        lines += ["print [a, b, c, s, p, q, m]"]
    lines += ["print [t, g]"]
    source = "\n".join(lines) + "\n"
    return Program(".elang", source, flags, [given(dice) for _ in range(6)])
