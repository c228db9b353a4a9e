"""The inputs that each body runs on.

A scenario that ends normally costs microseconds, so those form a full product. One
that traps costs a process, so each cause of a trap is tried at one length and one
position, which vary from body to body. A body gets only the choices that it can see.
"""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from random import Random

from .bodies import Body

MAX = 2**63 - 1
# A chunk has 8 or 16 lanes, and the chunks of a loop's tail have 4 or 8.
TRIP_COUNTS = [0, 1, 2, 3, 4, 5, 7, 8, 9, 12, 15, 16, 17, 24, 31, 32, 33, 67]
# These leave room for a whole chunk before a trap.
LONG_TRIP_COUNTS = [24, 31, 32, 33, 48, 67]
# Above every small element and every index.
HIGH = 1000

Elements = tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class Scenario:
    # The range of `i`.
    start: int
    end: int
    size_a: int
    size_b: int
    k: int
    t: int = HIGH
    fatal: int = -HIGH
    s: int = 0
    # Elements are in -40..60, times this.
    scale: int = 1
    # The exceptions to that, as indexes and values.
    in_a: Elements = ()
    in_b: Elements = ()
    same_array: bool = False

    def line(self) -> str:
        numbers = [
            self.start, self.end, self.k, self.t, self.fatal, self.s, self.scale,
            self.size_a, self.size_b,
            len(self.in_a), *itertools.chain(*self.in_a),
            len(self.in_b), *itertools.chain(*self.in_b),
            int(self.same_array),
        ]
        return " ".join(map(str, numbers)) + "\n"


def in_bounds(trips: int) -> Scenario:
    """`i - 1` reaches the first element, and `i + 1` the last."""
    return Scenario(1, trips + 1, trips + 2, trips + 2, k=trips // 2 + 1)


def with_aliasing(base: Scenario, names: frozenset[str]) -> Iterator[Scenario]:
    yield base
    if "b" in names:
        yield replace(base, same_array=True)


def with_thresholds(base: Scenario, names: frozenset[str]) -> Iterator[Scenario]:
    """`x > t` holds never, at times and always; `x == t` never, late and early."""
    yield base
    if "t" in names:
        late = base.end * 3 // 4
        hit = ((late, late),) if 0 <= late < min(base.size_a, base.size_b) else ()
        yield replace(base, t=late, in_a=hit + base.in_a, in_b=hit + base.in_b)
        # From a start of 0, this makes `if (i > 0)` protect `a[i - 1]`.
        yield replace(base, t=base.start)
        yield replace(base, t=-HIGH)


def variants(base: Scenario, names: frozenset[str]) -> Iterator[Scenario]:
    for aliased in with_aliasing(base, names):
        yield from with_thresholds(aliased, names)


def ordinary(names: frozenset[str]) -> Iterator[Scenario]:
    """Scenarios in which no body traps."""
    for trips in TRIP_COUNTS:
        base = in_bounds(trips)
        fixed = {0, 1, base.k, trips, trips + 1} if "k" in names else {base.k}
        for k in sorted(fixed):
            # Among equal elements, a store often leaves its element as it was.
            for scale in (1, 0):
                yield from variants(replace(base, k=k, scale=scale), names)
        # A large term fails a chunk's test of the sum, but nothing overflows.
        large = ((base.k, 2**55),)
        yield from variants(replace(base, k=0, in_a=large, in_b=large), names)
    # No iteration runs, so no index matters.
    yield from variants(Scenario(0, 0, 0, 0, k=0), names)
    yield from variants(Scenario(5, -MAX, 0, 0, k=-1), names)


def hazardous(names: frozenset[str], random: Random) -> Iterator[Scenario]:
    """Scenarios in which some bodies trap."""
    trips = random.choice(LONG_TRIP_COUNTS)
    base = in_bounds(trips)
    middle = random.randrange(17, trips)
    # The first iteration is out of bounds, the last, or one between.
    yield replace(base, start=0, end=trips)
    yield replace(base, size_a=trips + 1, size_b=trips + 1)
    yield replace(base, size_a=middle)
    # A store overflows, or the sum does, though the next term would bring it back.
    spike = ((middle, MAX), (middle + 1, -MAX))
    yield replace(base, s=HIGH, in_a=spike)
    if "b" in names:
        yield replace(base, size_b=middle)
        yield replace(base, s=HIGH, in_b=spike)
    if "s" in names:
        # Small terms take the sum over the top, and large ones under the bottom.
        yield replace(base, s=MAX - 8 * middle)
        yield replace(base, scale=-(2**55), s=-MAX // 4)
    if "k" in names:
        yield replace(base, k=random.choice([-1, -MAX - 1]))
        yield replace(base, k=base.size_a)
    if "fatal" in names:
        hit = ((middle, middle),)
        yield replace(base, fatal=middle, in_a=hit, in_b=hit)


def matrix(trips: int, rows: int, excess: int = 0) -> Scenario:
    """For a nest. With a negative `excess`, the rows overlap."""
    width = trips + 2 + excess
    size = (max(rows, 2) + 2) * max(width, trips + 2)
    return Scenario(1, trips + 1, size, size, k=rows, t=width)


def nest_scenarios(random: Random) -> Iterator[Scenario]:
    """Those that may trap come last."""
    for trips, rows in itertools.product([0, 3, 15, 16, 17, 32, 39], [0, 1, 3]):
        yield matrix(trips, rows)
    # This is more than one strip.
    yield matrix(290, 2)
    for excess in (3, -2, -3, -20):
        yield matrix(33, 4, excess)
    base, middle = matrix(39, 3), random.randrange(17, 39)
    late = 2 * base.t + middle
    yield replace(base, size_a=late)
    yield replace(base, size_b=late)
    yield replace(base, in_a=((middle, MAX),), in_b=((late, MAX),))
    yield replace(base, in_a=((late, MAX),), in_b=((middle, MAX),))
    yield replace(base, fatal=HIGH, in_a=((middle, HIGH), (middle + 1, MAX)))
    yield replace(base, s=MAX - 8 * middle)
    yield replace(base, scale=2**28)


@cache
def ordinary_lines(names: frozenset[str]) -> list[str]:
    return [scenario.line() for scenario in ordinary(names)]


def scenarios_for(body: Body, seed: int) -> list[str]:
    """Each as a line of text, for `harness.input_for`."""
    names = body.names()
    random = Random(f"{seed} {body}")
    if body.is_nest:
        return [
            variant.line()
            for base in nest_scenarios(random)
            for variant in with_aliasing(base, names)
        ]
    return ordinary_lines(names & {"b", "k", "t"}) + [
        variant.line()
        for base in hazardous(names, random)
        for variant in variants(base, names)
    ]
