"""Runs a parsed Little program, giving its output, exit status and first trap."""
import math
import operator
import re
import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from .syntax import Function, Node

# Variables by name, and the storage of arrays by the identity of their definition.
Frame = dict[str | int, Any]

MIN, MAX = -(1 << 63), (1 << 63) - 1
# Unbounded ints are followed up to this size.
MOST_BITS = 4000
PLAIN = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
         "==": operator.eq, "!=": operator.ne, "&": operator.and_, "|": operator.or_}
CHECKED = {"+": operator.add, "-": operator.sub, "*": operator.mul}

TOTAL: dict[str, Callable[..., int]] = {
    "min": min, "max": max, "xor": operator.xor,
    "wrap_add": lambda a, b: int(a + b - MIN) % (1 << 64) + MIN,
    "wrap_mul": lambda a, b: int(a * b - MIN) % (1 << 64) + MIN,
}
SPACE, WORD = re.compile(rb"\s*"), re.compile(rb"\s*(\S*)")
# What `run` gives for these two statements. A `return` gives its value in a tuple.
BREAK, CONTINUE = ("break", None), ("continue", None)


class Trap(Exception):
    """Arguments: the line, or 0 if any will do, and how the message starts."""


class TooLong(Exception):
    """The step budget ran out, or an unbounded int grew past MOST_BITS."""


@dataclass
class Outcome:
    output: str
    status: int
    trap: tuple[int, str] | None


def show(value: object) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


class Machine:
    """`mode` is trap or wrap, as in --overflow, or big, as in --int."""

    def __init__(
        self, functions: dict[str, Function], stdin: str, mode: str, steps: int,
        depth: int,
    ) -> None:
        self.functions, self.mode, self.steps = functions, mode, steps
        self.depth = depth
        self.input = re.sub("\r\n?", "\n", stdin.removeprefix("\ufeff")).encode()
        self.position = 0
        self.output = bytearray()

    def scan(self, pattern: re.Pattern[bytes]) -> re.Match[bytes]:
        found = pattern.match(self.input, self.position)
        assert found
        self.position = found.end()
        return found

    def shift(self, op: str, a: int, count: int, line: int) -> int:
        if count < 0:
            raise Trap(line, "negative shift")
        if op == ">>":
            return a >> count
        return self.fit(a << min(count, MOST_BITS + 1), line)

    def builtin(self, name: str, args: list[int], line: int) -> Any:
        if name in TOTAL:
            return TOTAL[name](*args)
        match name, args:
            case "abs", [a]:
                return self.fit(abs(a), line)
            case "mulmod", [a, b, m]:
                return self.arithmetic("%", a * b, m, line)
            case "at_end", []:
                return self.scan(SPACE).end() == len(self.input)
            case "read_byte", []:
                byte = self.input[self.position:self.position + 1]
                self.position += len(byte)
                return byte[0] if byte else -1
            case "popcount", [a] if a >= 0:
                return a.bit_count()
            case "isqrt", [a] if a >= 0:
                return math.isqrt(a)
            case "print_byte", [a] if 0 <= a <= 255:
                return self.output.append(a)
        raise Trap(line, "out of range")

    def fit(self, value: int, line: int) -> int:
        if MIN <= value <= MAX:
            return value
        if self.mode == "big":
            if value.bit_length() > MOST_BITS:
                raise TooLong
            return value
        if self.mode == "wrap":
            return (value - MIN) % (1 << 64) + MIN
        raise Trap(line, "integer overflow")

    def arithmetic(self, op: str, a: int, b: int, line: int) -> int:
        if op in CHECKED:
            return self.fit(CHECKED[op](a, b), line)
        if op in ("<<", ">>"):
            return self.shift(op, a, b, line)
        if op == "^":
            if b < 0:
                raise Trap(line, "negative exponent")
            if self.mode == "wrap":
                return self.fit(pow(a, b, 1 << 64), line)
            if abs(a) > 1 and b > MOST_BITS:
                if self.mode == "big":
                    raise TooLong
                raise Trap(line, "integer overflow")
            return self.fit(a**b, line)
        if b == 0:
            raise Trap(line, "division by zero")
        quotient = abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)
        return self.fit(quotient, line) if op == "/" else a - quotient * b

    def value(self, e: Node, env: Frame) -> Any:
        # Most nodes are leaves, and a sequence pattern is slow.
        if e[0] == "var":
            return env[e[2]]
        if e[0] in ("int", "bool", "string"):
            return e[2]
        match e:
            case ("binary", _, "&&", a, b):
                return self.value(a, env) and self.value(b, env)
            case ("binary", _, "||", a, b):
                return self.value(a, env) or self.value(b, env)
            case ("binary", line, op, a, b):
                x, y = self.value(a, env), self.value(b, env)
                if op in PLAIN:
                    return PLAIN[op](x, y)
                return self.arithmetic(op, x, y, line)
            case ("index", line, name, index):
                return env[name][self.bounded(env[name], self.value(index, env), line)]
            case ("not", _, a):
                return not self.value(a, env)
            case ("negate", line, a):
                return self.fit(-self.value(a, env), line)
            case ("select", _, test, a, b):
                return self.value(a if self.value(test, env) else b, env)
            case ("sizeof", _, name):
                return len(env[name])
            case ("call", line, name, args):
                given = [self.value(a, env) for a in args]
                if name in self.functions:
                    return self.call(name, given)
                return self.builtin(name, given, line)
            case ("input", line):
                word = self.scan(WORD)[1]
                is_int = re.fullmatch(rb"[-+]?[0-9]+", word)
                if not is_int or not (self.mode == "big" or MIN <= int(word) <= MAX):
                    raise Trap(line, "bad input")
                return int(word)
        raise ValueError(e)

    @staticmethod
    def bounded(array: list[int], index: int, line: int) -> int:
        if not 0 <= index < len(array):
            raise Trap(line, "index out of bounds")
        return index

    def call(self, name: str, args: list[Any]) -> Any:
        function = self.functions[name]
        frame: Frame = {n: a for (_, n), a in zip(function.params, args)}
        if self.depth == 0:
            raise Trap(0, "stack overflow")
        self.depth -= 1
        returned = self.run(function.body, frame)
        self.depth += 1
        return returned[0] if returned else None

    def define_array(self, s: Node, env: Frame) -> None:
        _, line, name, size = s
        count = self.value(size, env) if size else 0
        if count < 0:
            raise Trap(line, "negative array size")
        if id(s) not in env and count > 1 << 40:
            raise Trap(line, "out of memory")
        count = len(env[id(s)]) if id(s) in env else count
        if count > self.steps:
            raise TooLong
        env[name] = env.setdefault(id(s), [])
        env[name][:] = [0] * count

    def run(self, s: Node, env: Frame) -> tuple[Any, ...] | None:
        """Gives a tuple when a jump ran."""
        self.steps -= 1
        if self.steps < 0:
            raise TooLong
        match s:
            case ("assign", _, name, e):
                env[name] = self.value(e, env)
            case ("store", line, name, index, e):
                at, value = self.value(index, env), self.value(e, env)
                env[name][self.bounded(env[name], at, line)] = value
            case ("block", _, body):
                for inner in body:
                    if returned := self.run(inner, env):
                        return returned
            case ("if", _, test, then, other):
                branch = then if self.value(test, env) else other
                return self.run(branch, env) if branch else None
            case ("while", _, test, body):
                while self.value(test, env):
                    if (jump := self.run(body, env)) and jump is not CONTINUE:
                        return None if jump is BREAK else jump
            case ("for", _, name, e, body):
                over = self.value(e, env)
                for env[name] in over if isinstance(over, list) else range(over):
                    if (jump := self.run(body, env)) and jump is not CONTINUE:
                        return None if jump is BREAK else jump
            case ("declare", _, kind, name, e):
                env[name] = self.value(e, env) if e else (0 if kind == "int" else False)
            case ("array", *_):
                self.define_array(s, env)
            case ("print", _, items):
                for item in items:
                    self.output.extend(show(self.value(item, env)).encode())
            case ("abort", line, items):
                message = "".join([show(self.value(item, env)) for item in items])
                raise Trap(line, "abort: " + message.rstrip("\n"))
            case ("return", _, e):
                return (e and self.value(e, env),)
            case ("break" | "continue" as jump, _):
                return BREAK if jump == "break" else CONTINUE
            case ("eval", _, e):
                self.value(e, env)
        return None


def interpret(
    functions: dict[str, Function],
    stdin: str = "",
    mode: str = "trap",
    steps: int = 10**8,
    arguments: tuple[int, ...] = (),
    depth: int = 10**8,
) -> Outcome:
    """`arguments` are for the first parameters of `main`, which are ints.

    The stack holds `depth` calls.
    """
    sys.setrecursionlimit(10**6)
    machine = Machine(functions, stdin, mode, steps, depth)
    absent = {"int": 0, "bool": False, "array": []}
    args = [absent[kind] for kind, _ in functions["main"].params]
    args[: len(arguments)] = arguments
    try:
        result = machine.call("main", args)
    except Trap as trap:
        output = machine.output.decode(errors="replace")
        return Outcome(output, 70, (trap.args[0], trap.args[1]))
    status = int(not result) if isinstance(result, bool) else (result or 0) & 255
    return Outcome(machine.output.decode(errors="replace"), status, None)
