#!/usr/bin/env python3
"""Types random BASIC programs at the console, and compares -O0 with -O3.

The console goes on after a trap, so this compares what each trap leaves in the globals.
"""

import argparse
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from fuzz.compare import ROOT, RUN_SECONDS, difference, execute  # noqa: E402
from fuzz.generators import generate  # noqa: E402


def try_seed(lilac: Path, seed: int) -> bool:
    program = generate(seed, ["basic", "basic-wrap"])
    answers = iter(program.inputs[seed % len(program.inputs)].stdin.splitlines())
    typed = ""
    for line in program.source.splitlines():
        typed += f"{line}\n{next(answers)}\n" if line[:5] == "INPUT" else f"{line}\n"
    # The other answers are for BEGIN. After a trap, each is a harmless syntax error.
    typed += "".join(f"{line}\n" for line in ["RUN", *answers, "VARS"])
    plain, optimised = (
        execute([lilac, "repl", "-w", level, *program.flags], typed, RUN_SECONDS)
        for level in ("-O0", "-O3")
    )
    if plain == optimised and plain.status in (0, 1):
        return True
    print(f"seed {seed}:\n{typed}{difference(plain, optimised)}")
    return False


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lilac", type=Path, default=ROOT / "build/bin/lilac")
    parser.add_argument("--count", type=int, default=20, help="how many programs")
    options = parser.parse_args()
    with ThreadPoolExecutor(2) as pool:
        seeds = range(options.count)
        agreed = sum(pool.map(lambda seed: try_seed(options.lilac, seed), seeds))
    print(f"{agreed} of {options.count} programs agree")
    return int(agreed != options.count)


if __name__ == "__main__":
    sys.exit(main())
