#!/usr/bin/env python3
"""Shows that `lilac fmt` is stable, and keeps tokens, comments and behaviour.

It takes the cases, examples and kernels, and random programs with comments and
white space scattered in. Behaviour is compared as Core, without its locations.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from random import Random

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "test"))

from conformance.round_trip import EXTENSIONS, Program, programs  # noqa: E402
from fuzz.generators import GENERATORS, generate  # noqa: E402

COMMENTS = {".lil": ";", ".bas": "!", ".elang": "#", ".aln": "//"}
REMARKS = ["", " a  note", '"', " {", "\t)", " caf\u00e9 \U0001f600", " end", "!#;//"]
PLACE = re.compile(rb" @\d+:\d+\S*|^\d+:\d+ ", re.M)


def scattered(seed: int) -> Program:
    made, dice = generate(seed, list(GENERATORS)), Random(seed)
    lines: list[str] = []
    for line in made.source.splitlines():
        comment = f"{COMMENTS[made.suffix]}{dice.choice(REMARKS)} note{len(lines)}"
        if '"' not in line and "'" not in line and dice.random() < 0.3:
            line = re.sub(" ", lambda _: dice.choice([" ", "  ", "\t"]), line)
            line = line.replace(", ", ",").replace("(", "( ")
        line = dice.choice(["", " ", "\t", " " * 9]) + line.lstrip()
        if not line.endswith("\\"):
            after = ["", "", "", "  ", "\n\n\n", " " + comment, "\n" + comment]
            line += dice.choice(after)
        lines.append(line)
    return Program(f"seed{seed}{made.suffix}", "\n".join(lines).encode(), made.flags)


def check(lilac: Path, program: Program) -> str:
    """Gives "passed", "skipped" for a program with a syntax error, or the fault."""
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, program.name)

        def run(*words: str) -> tuple[int, bytes]:
            command = [str(lilac), *words, *program.flags, program.name]
            done = subprocess.run(command, cwd=folder, capture_output=True)
            return done.returncode, PLACE.sub(b"", done.stdout)

        def meaning() -> tuple[list[bytes], tuple[int, bytes], bytes]:
            tokens = run("--emit=tokens")[1].splitlines()
            return (
                [token for token in tokens if not token.startswith(b"Newline")],
                run("opt", "-w"),
                b"".join(source.read_bytes().split()),
            )

        source.write_bytes(program.text)
        before = meaning()
        if run("fmt")[0] != 0:
            if source.read_bytes() != program.text:
                return "it was refused, and changed"
            return "it compiles, but was refused" if before[1][0] == 0 else "skipped"
        for name, old, new in zip(("tokens", "Core", "text"), before, meaning()):
            if old != new:
                return f"its {name} changed"
        return "passed" if run("fmt", "--check")[0] == 0 else "a second run changes it"


def main() -> int:
    cli = argparse.ArgumentParser(description=__doc__)
    cli.add_argument("--lilac", type=Path, default=ROOT / "build/bin/lilac")
    cli.add_argument("--every", type=int, default=1, help="take only each Nth case")
    cli.add_argument("--random", type=int, default=2000, help="how many to generate")
    options = cli.parse_args()
    chosen = [p for p in programs() if p.name.endswith(EXTENSIONS)][:: options.every]
    # A wide step, so that a few seeds reach all generators.
    chosen += [scattered(seed * 37) for seed in range(options.random)]
    with ThreadPoolExecutor(2) as pool:
        verdicts = list(pool.map(lambda p: check(options.lilac.resolve(), p), chosen))
    for program, verdict in zip(chosen, verdicts):
        if verdict not in ("passed", "skipped"):
            print(f"{program.name}: {verdict}")
    counts = Counter(verdicts)
    failed = len(chosen) - counts["passed"] - counts["skipped"]
    print(f"{counts['passed']} passed, {failed} failed, {counts['skipped']} skipped")
    return int(failed > 0 or counts["passed"] == 0)


if __name__ == "__main__":
    sys.exit(main())
