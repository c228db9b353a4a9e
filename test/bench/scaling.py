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
    store: str
    show: str
    function: str
    first_arm: str
    next_arm: str
    last_arm: str
    declare: str
    loop: str
    end_loop: str
    array: str  # Empty if the language has none.
    remainder: str = "%"
    flags: tuple[str, ...] = ()

    def assign(self, value: str) -> str:
        return self.store.format("y", value)


LITTLE = Syntax(
    suffix=".lil",
    start="void main() {\nint x := input(), y := x",
    end="print(y)\n}",
    store="{} := {}",
    show='print("line {0} ", x + {0})',
    function="int f{0}(int a) {{\nint s := a\nwhile (s > {0}) {{\n"
    "s := s / 2 - 1\n}}\nif (s == 3) {{ print(a) }}\nreturn s + {0}\n}}\n",
    first_arm="if (x == {}) {{",
    next_arm="}} else if (x == {}) {{",
    last_arm="}",
    declare="int {} := x",
    loop="for (i : x) {",
    end_loop="}",
    array="array {}[x + 8]",
)
BASIC = Syntax(
    suffix=".bas",
    start="BEGIN\nLONG x, y\nINPUT x\ny = x",
    end="PRINT y\nEND",
    store="{} = {}",
    show='PRINT "line {0} "; x + {0}',
    function="FUNC f{0}(a)\nLONG s = a\nWHILE s > {0}\n"
    "s = s / 2 - 1\nWEND\nIF s = 3 THEN PRINT a ENDIF\nRETURN s + {0}\nENDFUNC\n",
    first_arm="IF x = {} THEN",
    next_arm="ENDIF : IF x = {} THEN",  # BASIC has no chain.
    last_arm="ENDIF",
    declare="LONG {} = x",
    loop="FOR i = 1 TO x",
    end_loop="NEXT i",
    array="LONG {}[x + 8]",
    remainder="MOD",
)
EASYLANG = Syntax(
    suffix=".elang",
    start="read x\nset y to x",
    end="print y",
    store="set {} to {}",
    show='print "line {0} " + (x + {0})',
    function="function f{0}(a) {{\nset s to a\nwhile s > {0} do\n"
    "set s to s / 2 - 1\nend\nif s == 3 then print a end\nreturn s + {0}\n}}\n",
    first_arm="if x == {} then",
    next_arm="else if x == {} then",
    last_arm="end",
    declare="set {} to x",
    loop="while rand() < 0.9 do",
    end_loop="end",
    array="",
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
    yield from (syntax.assign(f"f{n}(y)") for n in range(count))


def statements(syntax: Syntax, count: int) -> Iterator[str]:
    yield syntax.start
    for n in range(count):
        yield syntax.assign(f"(y * 3 + x) {syntax.remainder} {n + 1000}")


def branches(syntax: Syntax, count: int) -> Iterator[str]:
    yield syntax.start
    for n in range(count):
        yield syntax.first_arm.format(f"y + {n}")
        yield syntax.assign(f"y / {n + 2} + {n}")
        yield syntax.last_arm


def arms(syntax: Syntax, count: int) -> Iterator[str]:
    yield syntax.start
    for n in range(count):
        yield (syntax.next_arm if n else syntax.first_arm).format(3 * n)
        yield syntax.assign(f"y / {n + 2} + {n}")
    yield syntax.last_arm


def terms(syntax: Syntax, count: int) -> Iterator[str]:
    yield syntax.start
    yield syntax.assign(" + ".join(f"x * {n + 2}" for n in range(count)))


def prints(syntax: Syntax, count: int) -> Iterator[str]:
    yield syntax.start
    yield from (syntax.show.format(n) for n in range(count))


def delays(syntax: Syntax, count: int) -> Iterator[str]:
    """A delay line: many loop-carried values, each computed from the next."""
    yield syntax.start
    yield from (syntax.declare.format(f"v{n}") for n in range(count))
    yield syntax.loop
    for n in range(count):
        yield syntax.store.format(f"v{n}", f"v{(n + 1) % count} + 1")
    yield syntax.end_loop
    yield syntax.assign("v0")


def loops(syntax: Syntax, count: int) -> Iterator[str]:
    """Small loops that could each be vectorised."""
    yield syntax.start
    yield syntax.array.format("a")
    yield syntax.store.format("a[1]", "x")
    for n in range(count):
        yield syntax.loop
        yield syntax.store.format("a[i]", f"a[i] * {n + 2} + x")
        yield syntax.assign("y + a[i]")
        yield syntax.end_loop


def stores(syntax: Syntax, count: int) -> Iterator[str]:
    """Loops of eight conditional stores, then checks that may have to undo them."""
    yield syntax.start
    yield syntax.array.format("a")
    for _ in range(max(count // 8, 1)):
        yield syntax.loop
        for n in range(8):
            yield syntax.first_arm.format(f"y + {n}")
            yield syntax.store.format(f"a[i + {n}]", "y")
            yield syntax.last_arm
        yield from (syntax.assign(f"y * {n + 2} - x + i") for n in range(32))
        yield syntax.end_loop
    yield syntax.assign("y + a[x]")


def kinds(syntax: Syntax, count: int) -> Iterator[str]:
    """A ring of functions, each called with every mix of numbers and strings."""
    for n in range(count):
        yield f"function f{n}(p, q, r, s) {{"
        calls = f'f{(n + 1) % count}(q, r, s, "x") + f{(n + 7) % count}(1, p, s, r)'
        yield f"if rand() < 0.5 then return {calls} end"
        yield "return p + q + r + s\n}"
    yield syntax.start
    yield syntax.assign('f0(x, 1, 2, "s")')


Shape = Callable[[Syntax, int], Iterator[str]]
# Each shape's full size. The chains are as long as the limit allows.
SIZES: dict[Shape, int] = {
    functions: 10_000,
    statements: 100_000,
    branches: 30_000,
    arms: 10_000,
    terms: 10_000,
    prints: 30_000,
    delays: 4_000,
    loops: 1_000,
    stores: 400,
    kinds: 400,
}


def can_express(syntax: Syntax, shape: Shape) -> bool:
    if shape is kinds:
        return syntax is EASYLANG
    return bool(syntax.array) or shape not in (loops, stores)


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
                if can_express(LANGUAGES[name], shapes[shape]):
                    measure(options, name, shapes[shape], options.keep or Path(scratch))


if __name__ == "__main__":
    main()
