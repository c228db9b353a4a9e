"""Writes an input for operators.lil, and the output that Python expects.

Usage: operators.py INPUT EXPECTED
"""

import operator
import random
import sys
from typing import Callable

DIVIDE, REMAINDER, POWER = 3, 4, 7
COUNT = 12000
dice = random.Random(6)


def quotient(a: int, b: int) -> int:
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


OPERATORS: list[Callable[[int, int], int]] = [
    operator.add,
    operator.sub,
    operator.mul,
    quotient,
    lambda a, b: a - quotient(a, b) * b,
    operator.and_,
    operator.or_,
    operator.pow,
    lambda a, b: (a > b) - (a < b),
]


def number() -> int:
    bits = dice.choice([0, 1, 31, 62, 62, 63, 64, 64, 65, 128, 192, 384, 448, 2560])
    near = (1 << bits) + dice.randint(-2, 2)
    return dice.choice([1, -1]) * dice.choice([near, near, dice.getrandbits(bits)])


def operands(op: int) -> tuple[int, int]:
    a = number()
    if op == POWER and abs(a) <= 1:
        return a, abs(number())
    if op == POWER:
        return a, dice.choice([0, 1, 2, 3, 39, 62, 63, 64] if abs(a) < 9 else [0, 1, 5])
    b = dice.choice([a, -a]) + number() if dice.random() < 0.3 else number()
    return a, b or int(op in (DIVIDE, REMAINDER))


with open(sys.argv[1], "w") as given, open(sys.argv[2], "w") as expected:
    print(COUNT, file=given)
    for _ in range(COUNT):
        op = dice.randrange(len(OPERATORS))
        a, b = operands(op)
        print(op, *[a, b] * 3, b, file=given)
        result = OPERATORS[op](a, b)
        inside = str(-(2**62) < result < 2**62 - 1).lower()
        twice = OPERATORS[op](b, b) if op < POWER else b
        print(result, inside, *[result] * 3, a, b, twice, file=expected)
