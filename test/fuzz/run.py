#!/usr/bin/env python3
"""Compares random programs across levels, CPUs and the reference interpreter.

A program that shows a mismatch is kept, with its input and a report that names the
transforms without which it goes away.
"""

import argparse
import shlex
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from fuzz.builds import all_builds, foreign_builds, optimised_builds  # noqa: E402
from fuzz.compare import ROOT, Mismatch, Trial  # noqa: E402
from fuzz.generators import CI_PROGRAMS, GENERATORS, generate  # noqa: E402
from runners import RUNNERS, SKIPPED_STATUS, obstacle  # noqa: E402

PROGRESS_EVERY = 250


def keep(trial: Trial, mismatch: Mismatch, stem: Path) -> str:
    stem.parent.mkdir(parents=True, exist_ok=True)
    source, stdin = stem.with_suffix(trial.program.suffix), stem.with_suffix(".in")
    source.write_text(trial.program.source)
    stdin.write_text(mismatch.given.stdin)
    command = [trial.lilac, "run", *trial.program.flags, *mismatch.options, source,
               *mismatch.given.arguments]
    report = f"{shlex.join(map(str, command))} < {shlex.quote(str(stdin))}\n"
    report += mismatch.what + "\n"
    if "-O0" not in mismatch.options:
        report += f"it needs: {', '.join(trial.bisect(mismatch)) or 'no transform'}\n"
    stem.with_suffix(".txt").write_text(report)
    return report


def try_seed(options: argparse.Namespace, seed: int) -> Counter[str]:
    with tempfile.TemporaryDirectory() as folder:
        trial = Trial(options.lilac, generate(seed, options.only), Path(folder))
        builds = all_builds() if options.all_builds else optimised_builds(seed)
        if options.target:
            builds = foreign_builds(seed, options.target)
        mismatch = trial.check(builds)
        if mismatch:
            print(keep(trial, mismatch, options.keep / str(seed)), flush=True)
    return Counter({
        "programs": 1,
        "inputs": len(trial.expected),
        "without a trap": sum(not run.errors for run in trial.expected),
        "also interpreted": trial.referenced,
        "mismatches": int(bool(mismatch)),
    })


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--lilac", type=Path, default=ROOT / "build/bin/lilac")
    add("--seed", type=int, default=0, help="that of the first program")
    add("--count", type=int, default=CI_PROGRAMS, help="how many programs")
    add("--only", nargs="+", choices=GENERATORS, default=list(GENERATORS))
    add("--all-builds", action="store_true", help="each level, target and --audit")
    add("--target", choices=RUNNERS, help="compare that with -O0 on this machine")
    add("--jobs", type=int, help="how many at once (default: one for each CPU)")
    add("--keep", type=Path, default=ROOT / "build/fuzz", help="where failures go")
    add("--show", action="store_true", help="only print the first program")
    return parser.parse_args()


def main() -> int:
    options = parse_options()
    if options.show:
        print(generate(options.seed, options.only).source, end="")
        return 0
    if reason := options.target and obstacle(options.lilac, options.target):
        print(f"skipped: {reason}")
        return SKIPPED_STATUS
    totals: Counter[str] = Counter()
    seeds = range(options.seed, options.seed + options.count)
    with ProcessPoolExecutor(options.jobs) as pool:
        for done, counts in enumerate(pool.map(partial(try_seed, options), seeds), 1):
            totals.update(counts)
            if done % PROGRESS_EVERY == 0 or done == options.count:
                summary = ", ".join(f"{count} {what}" for what, count in totals.items())
                print(summary, flush=True)
    return int(totals["mismatches"] > 0)


if __name__ == "__main__":
    sys.exit(main())
