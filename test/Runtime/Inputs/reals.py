"""Writes cases about reals and their output: reals.py TOPIC INPUT EXPECTED.

The input starts with the number of cases. The tests named reals-* have the programs.
"""

import math
import random
import re
import sys
from collections.abc import Iterator
from pathlib import Path

# The lines that a program reads, and the one that it prints.
Cases = Iterator[tuple[list[str], str]]

CASES = 4000
EDGES = [
    0.0, 1.0, 2.0, 3.0, 0.1, 0.5, 0.0005, 0.0015, 0.0625, 0.9995, 0.0001, 0.00001,
    999999.5, 1e6, 1e15, 1e22, 1e23, 2.0**31, 2.0**32, 2.0**52, 2.0**53, 2.0**63,
    2.0**64, 5e-324, sys.float_info.min, sys.float_info.max, math.inf,
]
SPELLINGS = [
    "", " ", "+", "-", ".", "-.", "e5", ".e5", "1e", "1e+", "--1", "+-1", "- 1", "1 2",
    "0x10", "0b1", "1_000", "1,5", "1f", "inf", "nan", "infinity", "1\0", "\u0661",
    "\u00a01", "-0", "+0", "-0.0", "-0e9", "1.", ".1", "1.e1", "1e999", "-1e999",
    "1e-999", "1e" + "9" * 30, "2.4703282292062327e-324", "2.4703282292062328e-324",
    "9007199254740993", "9007199254740995", "9007199254740993." + "0" * 900 + "1",
    "9223372036854775807", "9223372036854775808", "-9223372036854775808",
    "-9223372036854775809", "18446744073709551617", "0" * 400 + "7", "9" * 400,
]
NUMBER = re.compile(r"\s*[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?\s*", re.ASCII)
generator = random.Random(1)


def neighbours(x: float) -> list[float]:
    near = [x, math.nextafter(x, 0), math.nextafter(x, math.inf)]
    return near + [-y for y in near]


def some_real() -> float:
    size = generator.choice([
        generator.choice(neighbours(generator.choice(EDGES))),
        generator.randint(0, 20),
        generator.getrandbits(generator.randint(1, 70)),
        2 ** generator.choice([31, 52, 53, 63]) + generator.randint(-9, 9),
        generator.randint(0, 10**7) / generator.choice([2, 10, 16, 1000, 2000]),
        math.ldexp(generator.random(), generator.randint(-20, 70)),
        math.ldexp(generator.random(), generator.randint(-1074, 1023)),
    ])
    return float(size) * generator.choice([1, -1])


def reals() -> list[float]:
    edges = [x for edge in EDGES for x in neighbours(edge)]
    return edges + [some_real() for _ in range(CASES)]


def spell(x: float) -> str:
    return repr(x).replace("inf", "1e999")


def general(x: float) -> str:
    return str(int(x)) if abs(x) < 2**53 and x.is_integer() else f"{x:g}"


def fixed(x: float) -> str:
    return "0.000" if f"{x:.3f}" == "-0.000" else f"{x:.3f}"


def sign(x: float) -> int:
    return int(math.copysign(1, x))


def remainders() -> Cases:
    pairs = [(x * s, y * t) for x in EDGES for y in EDGES
             for s in (1, -1) for t in (1, -1)]
    for x in reals():
        y = some_real()
        pairs.append((x, y))
        # Next to a multiple, a rounded quotient would be off by one.
        if y and math.isfinite(y) and math.isfinite(x / y):
            pairs += [(near, y) for near in neighbours(round(x / y) * y)]
    for x, y in pairs:
        if y and math.isinf(x):
            yield [spell(x), spell(y), "0"], "nan"
        elif y:
            rest = math.fmod(x, y)
            yield [spell(x), spell(y), spell(rest)], f"same {sign(rest)}"


def general_texts() -> Cases:
    for x in reals():
        yield [spell(x)], f"{general(x)} {len(general(x))}"


def fixed_texts() -> Cases:
    for x in reals():
        yield [spell(x)], f"{fixed(x)} <{fixed(x)}>"


def some_spelling() -> str:
    spaces = ["", "", "", " ", "\t", " \v\f "]
    middle = generator.choice([
        "".join(generator.choices("0123456789", k=generator.randint(1, 25))),
        "".join(generator.choices("0019+-..eE x", k=generator.randint(1, 6))),
        spell(some_real()),
        f"{some_real():+.{generator.randint(0, 25)}E}",
    ])
    return generator.choice(spaces) + middle + generator.choice(spaces)


def spellings() -> Cases:
    """The right value is a whole number times a power of two: it needs no rounding."""
    for text in SPELLINGS + [some_spelling() for _ in range(CASES)]:
        if not NUMBER.fullmatch(text):
            yield [text, ":" + text, "0", "0"], f"text <{text}>"
            continue
        x = float(text)
        if math.isinf(x):
            whole, power = sign(x), 1024
        else:
            power = max(math.frexp(x)[1] - 53, -1074)
            whole = int(math.ldexp(x, -power))
        yield [text, ":" + text, str(whole), str(power)], f"1 1 {sign(x)}"


TOPICS = {
    "remainders": remainders, "general": general_texts, "fixed": fixed_texts,
    "spellings": spellings,
}
cases = list(TOPICS[sys.argv[1]]())
given = [str(len(cases)), *(line for lines, _ in cases for line in lines)]
Path(sys.argv[2]).write_bytes(
    "".join(line + generator.choice(["\n", "\r\n"]) for line in given).encode()
)
Path(sys.argv[3]).write_bytes("".join(line + "\n" for _, line in cases).encode())
