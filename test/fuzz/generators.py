"""The table of generators. A language or a mode is one row."""

from collections.abc import Callable
from functools import partial

from . import alien, easylang
from .basic import generate as basic
from .dice import Dice
from .kernels import generate as kernels
from .little import big
from .little import generate as little
from .program import Program

# CTest runs the seeds below this, and plant.py demands that they catch each fault.
CI_PROGRAMS = 600

WRAP = ["--overflow=wrap"]

# The share of Little's and BASIC's programs that are built around numeric kernels.
KERNEL_SHARE = 0.52

Generator = Callable[[Dice], Program]

# Each has a weight: its share of the seeds.
GENERATORS: dict[str, tuple[int, Generator]] = {
    "little": (12, partial(little.generate, mode="trap", flags=[])),
    "little-wrap": (5, partial(little.generate, mode="wrap", flags=WRAP)),
    "little-big": (6, big.generate),
    "basic": (4, partial(basic.generate, flags=[])),
    "basic-wrap": (2, partial(basic.generate, flags=WRAP)),
    "easylang": (3, easylang.generate),
    "alien": (1, alien.generate),
}
KERNELS: dict[str, Generator] = {
    "little": partial(kernels.generate_little, mode="trap", flags=[]),
    "little-wrap": partial(kernels.generate_little, mode="wrap", flags=WRAP),
    "little-big": partial(big.generate, write=kernels.generate_little),
    "basic": partial(kernels.generate_basic, flags=[]),
    "basic-wrap": partial(kernels.generate_basic, flags=WRAP),
}


def generate(seed: int, names: list[str]) -> Program:
    """Gives the seed's program from one of the named generators."""
    dice = Dice(seed)
    [name] = dice.choices(names, [GENERATORS[name][0] for name in names])
    is_kernel = name in KERNELS and dice.chance(KERNEL_SHARE)
    write = KERNELS[name] if is_kernel else GENERATORS[name][1]
    return write(Dice(f"{name} {seed}"))
