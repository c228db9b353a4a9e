"""A family of kernels, and the numbers that suit it."""

from collections.abc import Callable
from dataclasses import dataclass

from ..dice import Dice
from ..little.scope import Scope
from ..program import Lines

NOTHING: Lines = []


def outer_trips(dice: Dice) -> int:
    """Mostly a chunk or two of lanes; at times more than a strip, or too few."""
    if dice.chance(0.08):
        return dice.pick(256, 271, 272, 273, dice.randint(274, 300))
    return dice.randint(0, 15) if dice.chance(0.06) else dice.randint(24, 48)


def near(dice: Dice, *bits: int) -> int:
    return dice.clamp((dice.pick(1, 1, -1) << dice.choice(bits)) + dice.nudge())


def spiked(dice: Dice, values: list[int], spike: Callable[[], int]) -> list[int]:
    for _ in range(dice.pick(1, 1, 2, 4) if values else 0):
        values[dice.randrange(len(values))] = spike()
    return values


def mild_data(dice: Dice, count: int, harsh: bool) -> list[int]:
    if harsh and dice.chance(0.6):
        return spiked(dice, dice.data(count, 0), dice.edge)
    return dice.data(count, 0.5 * harsh)


def mild_scalars(dice: Dice, harsh: bool) -> tuple[int, int]:
    return dice.number(0.5 * harsh), dice.divisor() if harsh else dice.randint(2, 9999)


@dataclass(frozen=True)
class Family:
    """`harsh` asks for numbers at the limits, which may trap."""

    write: Callable[[Scope], Lines]
    # Draws n.
    trips: Callable[[Dice], int] = outer_trips
    # The length that the arrays need, from n and w.
    cells: Callable[[int, int], int] = lambda n, w: n + w + 2
    data: Callable[[Dice, int, bool], list[int]] = mild_data
    # Draws k and m.
    scalars: Callable[[Dice, bool], tuple[int, int]] = mild_scalars
    # How an element is made from the input `$`, which the compiler's ranges see.
    fills: tuple[str, ...] = ("$", "$", "$", "$ % 1000", "$ & 255", "$ % 2147483648")
    # Whether the kernel itself reads n digits.
    reads_digits: bool = False
