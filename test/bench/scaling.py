#!/usr/bin/env python3
"""Measures how a build's time and memory grow with the source.

Each shape of program is built at a size and at a tenth of it. Time is CPU time, user
and system. Every program starts from a number that it reads, so none folds away.
"""

import argparse
import os
import resource
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from bench.race import ROOT, heading, row  # noqa: E402

# A build that runs away must not take the machine with it.
MAX_BYTES = 10 << 30


@dataclass(frozen=True)
class Syntax:
    """How a language spells each piece. `x` is read, and `y` is computed from it."""

    suffix: str
    start: str
    end: str
    assign: str
    show: str
    function: str
    first_arm: str
    next_arm: str
    last_arm: str
    remainder: str = "%"
    flags: tuple[str, ...] = ()


LITTLE = Syntax(
    suffix=".lil",
    start="void main() {\nint x := input(), y := x",
    end="print(y)\n}",
    assign="y := {}",
    show='print("line {0} ", x + {0})',
    function="int f{0}(int a) {{\nint s := a\nwhile (s > {0}) {{\n"
    "s := s / 2 - 1\n}}\nif (s == 3) {{ print(a) }}\nreturn s + {0}\n}}\n",
    first_arm="if (x == {}) {{",
    next_arm="}} else if (x == {}) {{",
    last_arm="}",
)
BASIC = Syntax(
    suffix=".bas",
    start="BEGIN\nLONG x, y\nINPUT x\ny = x",
    end="PRINT y\nEND",
    assign="y = {}",
    show='PRINT "line {0} "; x + {0}',
    function="FUNC f{0}(a)\nLONG s = a\nWHILE s > {0}\n"
    "s = s / 2 - 1\nWEND\nIF s = 3 THEN PRINT a ENDIF\nRETURN s + {0}\nENDFUNC\n",
    first_arm="IF x = {} THEN",
    next_arm="ENDIF : IF x = {} THEN",  # BASIC has no chain.
    last_arm="ENDIF",
    remainder="MOD",
)
EASYLANG = Syntax(
    suffix=".elang",
    start="read x\nset y to x",
    end="print y",
    assign="set y to {}",
    show='print "line {0} " + (x + {0})',
    function="function f{0}(a) {{\nset s to a\nwhile s > {0} do\n"
    "set s to s / 2 - 1\nend\nif s == 3 then print a end\nreturn s + {0}\n}}\n",
    first_arm="if x == {} then",
    next_arm="else if x == {} then",
    last_arm="end",
)
LANGUAGES = {
    "little": LITTLE,
    "big": replace(LITTLE, flags=("--int=big",)),
    "basic": BASIC,
    "easylang": EASYLANG,
}


def functions(syntax: Syntax, count: int) -> Iterator[str]:
    """Ten lines for each: a function with a loop and a branch, and its call."""
    yield from (syntax.function.format(n) for n in range(count))
    yield syntax.start
    yield from (syntax.assign.format(f"f{n}(y)") for n in range(count))


def statements(syntax: Syntax, count: int) -> Iterator[str]:
    yield syntax.start
    for n in range(count):
        yield syntax.assign.format(f"(y * 3 + x) {syntax.remainder} {n + 1000}")


def branches(syntax: Syntax, count: int) -> Iterator[str]:
    yield syntax.start
    for n in range(count):
        yield syntax.first_arm.format(f"y + {n}")
        yield syntax.assign.format(f"y / {n + 2} + {n}")
        yield syntax.last_arm


def arms(syntax: Syntax, count: int) -> Iterator[str]:
    yield syntax.start
    for n in range(count):
        yield (syntax.next_arm if n else syntax.first_arm).format(3 * n)
        yield syntax.assign.format(f"y / {n + 2} + {n}")
    yield syntax.last_arm


def terms(syntax: Syntax, count: int) -> Iterator[str]:
    yield syntax.start
    yield syntax.assign.format(" + ".join(f"x * {n + 2}" for n in range(count)))


def prints(syntax: Syntax, count: int) -> Iterator[str]:
    yield syntax.start
    yield from (syntax.show.format(n) for n in range(count))


Shape = Callable[[Syntax, int], Iterator[str]]
# Each shape's full size. The chains are as long as the limit allows.
SIZES: dict[Shape, int] = {
    functions: 10_000,
    statements: 100_000,
    branches: 30_000,
    arms: 10_000,
    terms: 10_000,
    prints: 30_000,
}


def build(command: list[str], limit: int) -> tuple[float, float] | None:
    """Gives seconds and peak megabytes, or None if the build fails or is stopped."""
    child = os.posix_spawn(command[0], command, os.environ)
    resource.prlimit(child, resource.RLIMIT_CPU, (limit, limit))
    resource.prlimit(child, resource.RLIMIT_AS, (MAX_BYTES, MAX_BYTES))
    _, status, usage = os.wait4(child, 0)
    return None if status else (usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def measure(options: argparse.Namespace, name: str, shape: Shape, folder: Path) -> None:
    syntax, size = LANGUAGES[name], SIZES[shape] // options.divide
    cells = [name, f"{size:,} {shape.__name__}"]
    costs = []
    for count in size // 10, size:
        source = folder / f"{shape.__name__}{count}{syntax.suffix}"
        source.write_text("\n".join([*shape(syntax, count), syntax.end, ""]))
        flags = [*syntax.flags, *options.flags.split()]
        command = [options.lilac, *flags, source, "-o", os.devnull]
        cost = build([str(word) for word in command], options.limit)
        if not cost:
            row([*cells, f"failed at {count:,}, or took over {options.limit} s"])
            return
        costs.append(cost)
    for small, large, digits in zip(costs[0], costs[1], (2, 0)):
        cells += [f"{small:.{digits}f}", f"{large:.{digits}f}", f"{large / small:.1f}"]
    row(cells)


def main() -> None:
    shapes = {shape.__name__: shape for shape in SIZES}
    cli = argparse.ArgumentParser(description=__doc__)
    cli.add_argument("--lilac", type=Path, default=ROOT / "build" / "bin" / "lilac")
    cli.add_argument("--languages", nargs="+", choices=LANGUAGES, default=["little"])
    cli.add_argument("--shapes", nargs="+", choices=shapes, default=shapes)
    cli.add_argument("--flags", default="", help="for lilac, as in --flags=-O0")
    cli.add_argument("--divide", type=int, default=1, help="make all sizes smaller")
    cli.add_argument("--limit", type=int, default=300, help="seconds for one build")
    cli.add_argument("--keep", type=Path, help="a folder in which to leave the sources")
    options = cli.parse_args()
    heading(
        "Language", "Size", "A tenth, s", "Full, s", "Ratio",
        "A tenth, MB", "Full, MB", "Ratio",
    )  # fmt: skip
    with tempfile.TemporaryDirectory() as scratch:
        for name in options.languages:
            for shape in options.shapes:
                measure(options, name, shapes[shape], options.keep or Path(scratch))


if __name__ == "__main__":
    main()
