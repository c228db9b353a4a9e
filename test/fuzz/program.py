"""What a generator makes: a program, and the inputs to run it on."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from reference.interpret import Outcome

Lines = list[str]


@dataclass(frozen=True)
class Input:
    stdin: str
    arguments: tuple[int, ...] = ()


@dataclass
class Program:
    """It must end on each input, and within the limits that compare.py sets."""

    suffix: str
    source: str
    # The options that are part of its meaning, such as --overflow=wrap.
    flags: list[str]
    inputs: list[Input]
    # What it should do, by a reading other than lilac's; None where that is unknown.
    reference: Callable[[Input], Outcome | None] = lambda _: None
    # Whether it may recurse until the stack is full. It then gets a small one.
    overflows_stack: bool = False


def indent(lines: Iterable[str]) -> Lines:
    return ["  " + line for line in lines]
