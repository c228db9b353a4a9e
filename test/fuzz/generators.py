"""The table of generators. A language or a mode is one row."""

from collections.abc import Callable
from functools import partial

from . import alien, easylang
from .basic import generate as basic
from .dice import Dice
from .little import big
from .little import generate as little
from .program import Program

# CTest runs the seeds below this, and plant.py demands that they catch each fault.
CI_PROGRAMS = 600

WRAP = ["--overflow=wrap"]

# Each has a weight: its share of the seeds.
GENERATORS: dict[str, tuple[int, Callable[[Dice], Program]]] = {
    "little": (12, partial(little.generate, mode="trap", flags=[])),
    "little-wrap": (5, partial(little.generate, mode="wrap", flags=WRAP)),
    "little-big": (6, big.generate),
    "basic": (4, partial(basic.generate, flags=[])),
    "basic-wrap": (2, partial(basic.generate, flags=WRAP)),
    "easylang": (3, easylang.generate),
    "alien": (1, alien.generate),
}


def generate(seed: int, names: list[str]) -> Program:
    """Gives the seed's program from one of the named generators."""
    [name] = Dice(seed).choices(names, [GENERATORS[name][0] for name in names])
    return GENERATORS[name][1](Dice(f"{name} {seed}"))
