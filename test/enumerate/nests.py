"""Enumerates the bodies that hold an inner loop.

Here `k` is the count of the inner loop, and `t` the length of a matrix's row.
"""

from itertools import product
from random import Random

from .bodies import Body

# What starts a sum, and where it is kept.
TOTALS: list[tuple[list[str], str]] = [
    (["x := 0"], "x"), (["a[i] := 0"], "a[i]"), ([], "a[i]"),
]
TERMS = ["b[j * t + i]", "a[j] * b[j * t + i]", "b[i + j]", "a[j * t + i]"]
COUNTS = ["k", "i & 3"]
USES = ["s := s + $", "b[i + 1] := $"]

CHECKS: list[list[str]] = [[], ["if (a[i] == fatal) { abort(i) }"]]
STARTS = ["i * 37", "a[i]"]
# The test and the body of loops that the lanes leave at different times.
WHILES = [
    ("x != 0", ["y := y + x % 10", "x := x / 10"]),
    ("x > 0", ["y := y * 10 + x % 10", "x := x / 10"]),
    ("x != 0", ["int r := y % x", "y := x", "x := r"]),
    ("x != 1 && y < 20", ["x := x % 2 == 0 ? x / 2 : 3 * x + 1", "y := y + 1"]),
]

SHIFTS = ["", " - 1", " + 1"]


def nest(before: list[str], head: str, body: list[str], after: list[str]) -> Body:
    inner = [head + " {", *("  " + line for line in body), "}"]
    return Body((*before, *inner, *after), is_nest=True)


def sums() -> list[Body]:
    return [
        nest(start, f"for (j : {count})", [f"{total} := {total} + {term}"],
             [use.replace("$", total)])
        for (start, total), term, count, use in product(TOTALS, TERMS, COUNTS, USES)
    ]


def diverging() -> list[Body]:
    return [
        nest([*check, f"x := {start}", "int y := k"], f"while ({test})", body,
             [use.replace("$", "y")])
        for check, start, (test, body), use in product(CHECKS, STARTS, WHILES, USES)
    ]


def columns() -> list[Body]:
    """Perfect nests, in which an element is made from a neighbour."""
    return [
        nest([], "for (j : k)", [
            f"a[(j + 1) * t + i] := {array}[(j + 1{down}) * t + i{across}] + 1"
        ], [])
        for array, down, across in product("ab", SHIFTS, SHIFTS)
    ]


def all_nests() -> list[Body]:
    return sums() + diverging() + columns()


def slice_of_nests(seed: int, count: int) -> list[Body]:
    """As many of each kind."""
    random = Random(seed)
    return [
        body
        for bodies in (sums(), diverging(), columns())
        for body in random.sample(bodies, min(count, len(bodies)))
    ]
