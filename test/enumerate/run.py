#!/usr/bin/env python3
"""Compares small loops at -O0 with their optimised builds: a slice of them, or all.

A body that shows a mismatch is kept as a program of its own, with its input and a
report that gives the command which repeats it.
"""

import argparse
import os
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from enumerate.bodies import Body, all_bodies, slice_of_bodies  # noqa: E402
from enumerate.check import Settings, check_pack  # noqa: E402
from enumerate.harness import pack  # noqa: E402
from enumerate.nests import all_nests, slice_of_nests  # noqa: E402
from fuzz.builds import AUDIT, AVX2, AVX512  # noqa: E402
from fuzz.compare import ROOT  # noqa: E402

# More would exceed the optimiser's budget for the loops of one program.
PACK_SIZE = 20
NEST_PACK_SIZE = 3
# A slice has one nest of each kind for this many bodies.
BODIES_PER_NEST = 70
PROGRESS_EVERY = 10
BUILDS = {
    "avx2": AVX2,
    "avx512": AVX512,
    "audit": [*AVX2, AUDIT],
    "audit-avx512": [*AVX512, AUDIT],
}


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--lilac", type=Path, default=ROOT / "build/bin/lilac")
    add("--all", action="store_true", help="the whole enumeration")
    add("--only", metavar="TEXT", help="every body that contains this, as --list shows")
    add("--count", type=int, default=142, help="how many bodies a slice samples")
    add("--seed", type=int, default=0, help="for the slice, and the places of traps")
    add("--builds", nargs="+", choices=BUILDS, default=["avx2", "avx512", "audit"])
    add("--flag", action="append", default=[], help="as in --flag=--overflow=wrap")
    add("--check-packing", action="store_true",
        help="compare every body's remarks with those that it gets alone")
    add("--jobs", type=int, help="how many at once (default: one for each CPU)")
    add("--keep", type=Path, default=ROOT / "build/enumerate", help="where failures go")
    add("--list", action="store_true", help="only list the bodies")
    add("--show", action="store_true", help="only print the first packed program")
    return parser.parse_args()


def select(options: argparse.Namespace) -> list[Body]:
    if options.only or options.all:
        bodies = all_bodies() + all_nests()
        return [body for body in bodies if (options.only or "") in str(body)]
    nests = slice_of_nests(options.seed, options.count // BODIES_PER_NEST)
    return slice_of_bodies(options.seed, options.count) + nests


def split(bodies: list[Body]) -> list[list[Body]]:
    packs = []
    for is_nest, size in (False, PACK_SIZE), (True, NEST_PACK_SIZE):
        alike = [body for body in bodies if body.is_nest == is_nest]
        packs += [alike[at:at + size] for at in range(0, len(alike), size)]
    return packs


def summary(totals: Counter[str]) -> str:
    return ", ".join(
        f"{count} ({count / totals['bodies']:.0%}) {what}"
        if what.startswith("vectorised")
        else f"{count} {what}"
        for what, count in totals.items()
    )


def main() -> int:
    options = parse_options()
    bodies = select(options)
    if not bodies:
        sys.exit(f"no body contains '{options.only}'")
    packs = split(bodies)
    if options.list or options.show:
        print("\n".join(map(str, bodies)) if options.list else pack(packs[0]).source)
        return 0
    builds = {name: BUILDS[name] for name in options.builds}
    settings = Settings(
        options.lilac, builds, options.flag, options.seed, options.keep,
        options.check_packing,
    )
    totals: Counter[str] = Counter()
    with ProcessPoolExecutor(options.jobs) as pool:
        results = pool.map(partial(check_pack, settings), packs)
        for done, counts in enumerate(results, 1):
            totals.update(counts)
            if done % PROGRESS_EVERY == 0 or done == len(packs):
                print(summary(totals), flush=True)
    print(f"{sum(os.times()[:4]):.0f} s of CPU")
    return int(totals["failures"] > 0)


if __name__ == "__main__":
    sys.exit(main())
