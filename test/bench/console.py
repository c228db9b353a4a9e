#!/usr/bin/env python3
"""Measures the console against building, and prints Markdown tables."""

import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from bench.race import HERE, ROOT, Race, heading, row  # noqa: E402

BATCH = 1000


def entry(n: int) -> str:
    """Declares, redefines, assigns and prints in turn. Each answers with one line."""
    name = f"v{n // 4}"
    return [
        f"LONG {name} = {n}",
        f"FUNC f(x) RETURN x + {name} ENDFUNC",
        f"{name} = f(2)",
        f'PRINT "the value is", {name}',
    ][n % 4]


def race_kernels(race: Race) -> None:
    heading("Kernel", "lilac run, ms", "LOAD and RUN")
    for kernel in sorted((HERE / "kernels" / "basic").glob("*.bas")):
        race.feed(kernel)
        lilac = race.options.lilac
        built = race.times(kernel, {"run": [lilac, "run", kernel]})["run"]
        race.write("input", "RUN\n" + race.input.read_text())
        loaded = race.times(kernel, {"repl": [lilac, "repl", kernel]})["repl"]
        row([kernel.name, f"{built:.0f}", f"{loaded / built:.2f}"])


def race_entries(race: Race) -> None:
    hello = ROOT / "examples" / "hello.lil"
    build = race.times(hello, race.with_outputs({"hello": race.lilac(hello)}))["hello"]
    heading("Entries", "ms each", "over building hello", "memory, MB")
    pipe, command = subprocess.PIPE, [race.options.lilac, "repl"]
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True) as console:
        assert console.stdin and console.stdout
        for first in range(0, 5 * BATCH, BATCH):
            start = time.perf_counter()
            for n in range(first, first + BATCH):
                print(entry(n), file=console.stdin, flush=True)
                console.stdout.readline()
            each = (time.perf_counter() - start) * 1000 / BATCH
            pages = int(Path(f"/proc/{console.pid}/statm").read_text().split()[1])
            cells = [f"{each:.2f}", f"{each / build:.2f}", f"{pages * 4096 / 1e6:.0f}"]
            row([f"{first + 1} to {first + BATCH}", *cells])


def main() -> None:
    cli = argparse.ArgumentParser(description=__doc__)
    cli.add_argument("--lilac", type=Path, default=ROOT / "build" / "bin" / "lilac")
    cli.add_argument("--runs", type=int, default=5)
    cli.set_defaults(cpu="native", flags="")
    with tempfile.TemporaryDirectory() as folder:
        race = Race(cli.parse_args(), Path(folder))
        race_kernels(race)
        print()
        race_entries(race)


if __name__ == "__main__":
    main()
