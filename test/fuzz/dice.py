"""Random choices, and numbers that are biased to where compilers go wrong."""

import random
from collections.abc import Callable
from typing import TypeVar

from reference.interpret import MAX, MIN

T = TypeVar("T")

EDGE_BITS = [7, 8, 15, 16, 30, 31, 31, 32, 32, 40, 50, 56, 60, 61, 62, 62, 63, 63]
DIVISORS = [1, 2, 2, 3, 4, 5, 7, 7, 8, 10, 15, 16, 100, 127, 255, 256, 641, 1000, 65521,
            65535, 998244353, 1000000007, 2**31 - 1, 2**32, 2**32 + 1, 2**61 - 1]


class Dice(random.Random):
    def chance(self, probability: float) -> bool:
        return self.random() < probability

    def pick(self, *options: T) -> T:
        return self.choice(options)

    def weighted(self, *options: tuple[float, Callable[[], T]]) -> T:
        """Calls one of the options."""
        weights, makers = zip(*options)
        made: T = self.choices(makers, weights)[0]()
        return made

    def clamp(self, value: int) -> int:
        """The nearest value that an int can hold."""
        return max(MIN, min(MAX, value))

    def edge(self) -> int:
        """A power of two at which some width ends, or a neighbour."""
        power = self.pick(1, 1, -1) << self.choice(EDGE_BITS)
        return self.clamp(power + self.nudge())

    def nudge(self) -> int:
        return self.pick(0, 0, -1, -1, 1, -2, self.randint(-70, 70))

    def small(self) -> int:
        return self.pick(0, 1, 1, -1, 2, 3, self.randint(-9, 9), self.randint(0, 300))

    def number(self, edges: float) -> int:
        return self.edge() if self.chance(edges) else self.small()

    def divisor(self) -> int:
        if self.chance(0.88):
            return self.choice(DIVISORS)
        return self.pick(0, -1, -1, -2, -7, self.edge(), self.edge())

    def length(self) -> int:
        """Most are close to a multiple of some number of lanes."""
        if self.chance(0.12):
            return self.randint(0, 7)
        whole = self.pick(8, 16, 16, 24, 32, 32, 48, 64, 64, 96, 128, 192)
        return whole + self.pick(0, 0, 1, -1, self.randint(-7, 7))

    def distance(self) -> int:
        """A gap between two indexes, mostly shorter than a vector."""
        return self.pick(0, 1, 1, 2, 3, self.pick(4, 8, 16, 32) - self.pick(0, 1, 1))

    def data(self, count: int, edges: float) -> list[int]:
        """The contents of an array: of one magnitude, perhaps but for a few."""
        low, high = self.pick((0, 1), (0, 9), (1, 100), (-100, 100), (-300, 70000))
        if self.chance(edges):
            edge = self.edge()
            size = abs(edge)
            low, high = self.pick((edge - 3, edge + 3), (0, size), (-size, size))
        values = [self.clamp(self.randint(low, high)) for _ in range(count)]
        if self.chance(0.15):
            values.sort(reverse=self.chance(0.3))
        while values and self.chance(edges):
            values[self.randrange(count)] = self.edge()
        return values


class BigDice(Dice):
    """For unbounded ints. 2^62 ends the small values, 2^63 a word and 2^64 a limb."""

    def clamp(self, value: int) -> int:
        return value

    def edge(self) -> int:
        if self.chance(0.35):
            return super().edge()
        size = self.weighted(
            (6, lambda: 1 << self.pick(62, 62, 62, 63, 63, 64)),
            # Sums of these cross an edge in mid-loop.
            (2, lambda: (1 << self.pick(62, 63)) // self.randint(2, 40)),
            (1, lambda: 1 << self.pick(65, 124, 126, 127, 128, 192)),
            (1, lambda: self.getrandbits(self.randint(63, 330))),
        )
        return self.pick(1, 1, -1) * size + self.nudge()
