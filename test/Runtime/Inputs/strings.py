"""Writes cases for strings.bas and its output: strings.py INPUT EXPECTED."""

import random
import sys

CASES = 1500
SIZES = [*range(20), 23, 24, 25, 127, 128, 129, 300]
generator = random.Random(1)


def some_bytes(size: int) -> bytes:
    return bytes(generator.choices(b"\0ab\xff", k=size))


def bit(value: bool) -> bytes:
    return b"TRUE" if value else b"FALSE"


with open(sys.argv[1], "wb") as given, open(sys.argv[2], "wb") as expected:
    given.write(b"%d\n" % CASES)
    for case in range(CASES):
        a = some_bytes(generator.choice(SIZES if case % 300 else [32700, 70000]))
        start, count = generator.randint(0, len(a)), generator.choice(SIZES)
        part = a[start:][:count]
        other = some_bytes(generator.choice(SIZES))
        b = generator.choice([a, a + b"\0", a[:start], a[:start] + other, part, other])
        given.write(b"%b\n%b\r\n%d\n%d\n" % (a, b, start, count))
        order = b" ".join(map(bit, [a == b, a < b, a > b]))
        expected.write(b"%d %b %d %b\n" % (len(a), order, a.find(b), part))
        expected.write(b"TRUE TRUE %b\n" % ((a + b) * 2))
