"""Writes cases for the text built-ins and their output: characters.py INPUT EXPECTED.

Python's `surrogateescape` makes a character of each malformed byte, as lilac does.
"""

import random
import sys

CASES = 2000
SIZES = [*range(12), 15, 16, 17, 31, 32, 33, 63, 64, 65, 129, 300]
SPACES = [b" ", b"\t", b"\v", b"\f"]
ASCII = [*SPACES, *(bytes([byte]) for byte in b"aaabzAZ@[`{\0\x1c\x7f")]
VALID = [c.encode() for c in "\x80\xa0éÉ\u07ff\u0800€\ud7ff\uffff\U00010000\U0010ffff"]
# Stray, cut short, overlong, a surrogate, and past the end of Unicode.
MALFORMED = [
    b"\x80", b"\xa9", b"\x82\xac", b"\xff", b"\xc3", b"\xe2", b"\xe2\x82",
    b"\xf0\x90\x80", b"\xc0\x80", b"\xc1\xbf", b"\xe0\x9f\xbf", b"\xf0\x8f\xbf\xbf",
    b"\xed\xa0\x80", b"\xf4\x90\x80\x80", b"\xf5\x80\x80\x80",
]
ALPHABETS = [SPACES, ASCII, ASCII * 9 + VALID, VALID, ASCII + VALID + MALFORMED,
             MALFORMED]
generator = random.Random(1)


def some_bytes(size: int) -> bytes:
    return b"".join(generator.choices(generator.choice(ALPHABETS), k=size))


def decode(data: bytes) -> str:
    return data.decode(errors="surrogateescape")


def encode(text: str) -> bytes:
    return text.encode(errors="surrogateescape")


with open(sys.argv[1], "wb") as given, open(sys.argv[2], "wb") as expected:
    given.write(b"%d\n" % CASES)
    for case in range(CASES):
        a = some_bytes(generator.choice(SIZES if case % 400 else [5000]))
        text, cut = decode(a), generator.randint(0, len(a))
        start = generator.randint(1, len(text) + 2) + generator.choice([0, 0, 0.75])
        count = generator.choice([*SIZES, -1, -0.5, 2.5, 1e30])
        rest = text[int(start) - 1:]
        part = encode(rest[:max(0, int(count))])
        other = some_bytes(generator.choice(SIZES))
        b = generator.choice([a, a[:cut], a[cut:][:3], a[cut:], part, other, other])
        given.write(b"%b\r\n%b\r\n%a\n%a\n" % (a, b, start, count))

        joined = decode(a + b)
        facts = [len(text), text.find(decode(b)) + 1, text.startswith(decode(b)),
                 a.isspace(), a == b, a < b, len(joined)]
        lines = [
            b" ".join(b"%d" % fact for fact in facts),
            b"|".join([part, encode(rest), a.strip(), a.upper(), a.lower()]),
            encode("".join(c + "|" for c in reversed(joined))),
        ]
        expected.write(b"\n".join(lines) + b"\n")
