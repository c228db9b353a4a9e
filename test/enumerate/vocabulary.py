"""The statements that loop bodies are made of.

They may use these variables, which harness.py declares:

    a, b    two arrays, which may be one
    i       the induction variable
    k       a fixed index
    x       a temporary, which starts each iteration equal to `i`
    s       the sum
    t       a threshold
    fatal   the value for which `inspect` aborts

To extend the enumeration, add a row. One that names only `a` needs a twin for `b`,
since bodies that differ by that renaming count as one. The number of bodies grows
with the cube of the number of rows.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Statement:
    # `$` is an addend that depends on the statement's position: 2, 1, then 0. So two
    # stores write different values, and a third statement can restore an element.
    text: str
    # For a condition, how many of the following statements it encloses.
    encloses: int = 0


INDEXES = ["i", "i + 1", "i - 1", "k"]
ELEMENTS = [f"{array}[{index}]" for array in "ab" for index in INDEXES]


def load(element: str) -> Statement:
    return Statement(f"x := {element}")


def store(element: str) -> Statement:
    return Statement(f"{element} := x + $")


VOCABULARY = [
    *map(load, ELEMENTS),
    *map(store, ELEMENTS),
    Statement("s := s + x"),
    Statement("if (x > t)", encloses=1),
    Statement("if (x > t)", encloses=2),
    Statement("if (x == t) { return s }"),
    Statement("x := inspect(a, b, k, x, fatal)"),
]

# The functions that statements call, by name. A recursive one is never inlined.
CALLEES = {
    "inspect": """\
; It reads the arrays only on its way to a trap.
int inspect(array a, array b, int k, int x, int fatal) {
  if (x == fatal) {
    print(a[k], " ", b[k])
    abort("fatal value")
  }
  if (x < 0) { return inspect(a, b, k, -1 - x, fatal) + 1 }
  return x
}
""",
}
