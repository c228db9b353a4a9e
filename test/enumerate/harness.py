"""Packs loop bodies into one Little program.

Each line of its input has the number of a body and a scenario. For each, it prints a
line with both arrays and the sum. A trap ends it in mid-line.

Each loop has a function of its own, which is recursive in form, so that neither lilac
nor LLVM inlines it. The optimisers' budgets are by function, so a loop then gets what
it would get alone. It has its own callees too, or their ranges would be shared.

A recursive function's nests are never vectorised, so a nest's function is a plain one.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from .bodies import Body
from .vocabulary import CALLEES

LOOP = """\
int loop{number}(array a, array b, int i, int end, int k, int t, int fatal, int s) {{
{recursion}  while (i < end) {{
    int x := i
{body}
    i := i + 1
  }}
  return s
}}
"""

RECURSION = """\
  ; Never true; it prevents inlining.
  if (t == -1) {{ return loop{number}(b, a, end, i, t, k, s, fatal) | 1 }}
"""

# It reads what `Scenario.line` writes. All input is read within the loop of `main`,
# or `input-guards` would copy a small program and not a large one.
DRIVER = """\
bool scenario() {{
  int body := input()
  if (body < 0) {{ return false }}
  int i := input(), end := input(), k := input(), t := input()
  int fatal := input(), s := input(), scale := input()
  array a[input()], b[input()]
  for (j : sizeof(a)) {{ a[j] := ((j * 37 + 11) % 101 - 40) * scale }}
  for (j : sizeof(b)) {{ b[j] := ((j * 59 + 70) % 101 - 40) * scale }}
  for (j : input()) {{ a[input()] := input() }}
  for (j : input()) {{ b[input()] := input() }}
  if (input() == 1) {{ b := a }}
{calls}
  for (x : a) {{ print(x, " ") }}
  print("| ")
  for (x : b) {{ print(x, " ") }}
  print("| ", s, "\\n")
  return true
}}
void main() {{
  while (scenario()) {{ }}
}}
"""

CALL = "  if (body == {number}) {{ s := loop{number}(a, b, i, end, k, t, fatal, s) }}"


@dataclass(frozen=True)
class Pack:
    source: str
    # The line numbers of the function with each body's loop. Its helpers are left out:
    # the budget for inlining a recursion covers only a few of them.
    spans: list[range]


def pack(bodies: Sequence[Body]) -> Pack:
    source, spans = "", []
    for number, body in enumerate(bodies):
        start = source.count("\n") + 1
        lines = "\n".join("    " + line for line in body.lines)
        recursion = "" if body.is_nest else RECURSION.format(number=number)
        functions = LOOP.format(number=number, recursion=recursion, body=lines)
        for name, definition in CALLEES.items():
            if name in body.names():
                functions = (functions + definition).replace(name, f"{name}{number}")
        source += functions
        length = functions.partition("\n}")[0].count("\n") + 2
        spans.append(range(start, start + length))
    calls = "\n".join(CALL.format(number=number) for number in range(len(bodies)))
    return Pack(source + DRIVER.format(calls=calls), spans)


def input_for(number: int, scenarios: Sequence[str]) -> str:
    """What makes a pack run one of its bodies on these scenarios."""
    return f"{number} ".join(["", *scenarios]) + "-1\n"
