#!/usr/bin/env python3
"""Shows that Core's text loses nothing, on the cases, examples and kernels.

At -O0 and -O3, reading a program's Core must print the same text again, and must
give the same object code as the source does. So must the front end's own Core.
"""

import argparse
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "test"))

from conformance.conform import read_cases  # noqa: E402

EXTENSIONS = (".lil", ".bas", ".elang", ".aln")


@dataclass
class Program:
    name: str
    text: bytes
    flags: list[str]


def programs() -> Iterator[Program]:
    for path in sorted(ROOT.glob("test/conformance/*.cases")):
        for case in read_cases(path):
            yield Program(case.name, case.program.encode(), case.words("flags"))
    for folder in ("examples", "test/bench/kernels"):
        for path in sorted((ROOT / folder).rglob("*.*")):
            yield Program(path.name, path.read_bytes(), [])
            if path.suffix == ".lil" and "big" in str(path.relative_to(ROOT)):
                yield Program(path.name, path.read_bytes(), ["--int=big"])


def check(lilac: Path, program: Program) -> str:
    """Gives "passed", "skipped" for a program that is no valid one, or the fault."""
    with tempfile.TemporaryDirectory() as folder:

        def run(*words: str) -> bytes:
            return subprocess.run(
                [lilac, *words], cwd=folder, capture_output=True, check=True
            ).stdout

        Path(folder, program.name).write_bytes(program.text)
        source = [*program.flags, program.name]
        core = Path(folder, "program.core")
        try:
            first = run("opt", *source)
        except subprocess.CalledProcessError as failure:
            return "skipped" if failure.returncode > 0 else "the front end crashes"
        try:
            for level in ("-O0", "-O3"):
                expected = run("build", level, "--emit=obj", "-o-", *source)
                last = run("build", level, "--emit=core", *source)
                for stage, text in (("first", first), ("last", last)):
                    core.write_bytes(text)
                    if run("opt", core.name) != text:
                        return f"at {level}, its {stage} Core prints differently"
                    if run("build", level, "--emit=obj", "-o-", core.name) != expected:
                        return f"at {level}, its {stage} Core gives other code"
        except subprocess.CalledProcessError as failure:
            return f"status {failure.returncode}: {failure.stderr.decode()}"
    return "passed"


def main() -> int:
    cli = argparse.ArgumentParser(description=__doc__)
    cli.add_argument("--lilac", type=Path, default=ROOT / "build/bin/lilac")
    cli.add_argument("--every", type=int, default=1, help="take only each Nth program")
    options = cli.parse_args()
    chosen = [p for p in programs() if p.name.endswith(EXTENSIONS)][:: options.every]
    with ThreadPoolExecutor(2) as pool:
        verdicts = list(pool.map(lambda p: check(options.lilac.resolve(), p), chosen))
    passed, skipped = verdicts.count("passed"), verdicts.count("skipped")
    for program, verdict in zip(chosen, verdicts):
        if verdict not in ("passed", "skipped"):
            print(f"{program.name}: {verdict}")
    failed = len(chosen) - passed - skipped
    print(f"{passed} passed, {failed} failed, {skipped} skipped")
    return int(failed > 0 or passed == 0)


if __name__ == "__main__":
    sys.exit(main())
