"""The table of generators. A language or a mode is one row."""

from collections.abc import Callable
from functools import partial

from . import alien, containers, easylang
from .basic import generate as basic
from .basic import imports
from .dice import Dice
from .kernels import generate as kernels
from .little import big, everyday
from .little import generate as little
from .program import Program

# CTest runs the seeds below this, and plant.py demands that they catch each fault.
CI_PROGRAMS = 850
# Of each such run of seeds, the last ones go to the generators in EXTENSIONS.
EXTENSION_PROGRAMS = 250

WRAP = ["--overflow=wrap"]
EVERYDAY = partial(everyday.shape, older=little.any_shape)

# The share of Little's and BASIC's programs that are built around numeric kernels.
KERNEL_SHARE = 0.52

Generator = Callable[[Dice], Program]

# Each has a weight: its share of the seeds.
EXTENSIONS: dict[str, tuple[int, Generator]] = {
    "everyday": (8, partial(little.generate, mode="trap", flags=[], shape=EVERYDAY)),
    "everyday-wrap": (
        3, partial(little.generate, mode="wrap", flags=WRAP, shape=EVERYDAY)
    ),
    "everyday-big": (
        4, partial(big.generate, shapes=partial(everyday.shape, older=big.shape))
    ),
    "hopper3": (3, partial(basic.generate, flags=[basic.HOPPER3])),
    "imports": (2, imports.generate),
    "containers": (11, partial(containers.generate, flags=[])),
    "containers-big": (2, partial(containers.generate, flags=["--int=big"])),
}
GENERATORS: dict[str, tuple[int, Generator]] = EXTENSIONS | {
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
    extends = seed % CI_PROGRAMS >= CI_PROGRAMS - EXTENSION_PROGRAMS
    names = [name for name in names if (name in EXTENSIONS) == extends] or names
    [name] = dice.choices(names, [GENERATORS[name][0] for name in names])
    is_kernel = name in KERNELS and dice.chance(KERNEL_SHARE)
    write = KERNELS[name] if is_kernel else GENERATORS[name][1]
    return write(Dice(f"{name} {seed}"))
