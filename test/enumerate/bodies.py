"""Enumerates the loop bodies over the vocabulary."""

import itertools
import re
from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from .vocabulary import ELEMENTS, VOCABULARY, Statement, load, store

MOST_STATEMENTS = 3


@dataclass(frozen=True)
class Body:
    lines: tuple[str, ...]
    # Whether it holds a loop, as those of nests.py do.
    is_nest: bool = False

    def __str__(self) -> str:
        text = "; ".join(line.strip() for line in self.lines)
        return text.replace("{;", "{").replace("; }", " }")

    def names(self) -> frozenset[str]:
        return frozenset(re.findall(r"[a-z]\w*", str(self)))


def is_canonical(statements: Sequence[Statement]) -> bool:
    """Of two bodies that differ by renaming the arrays, one indexes `a` first."""
    first = re.search(r"\b([ab])\[", " ".join(each.text for each in statements))
    return not first or first[1] == "a"


def reads_x(statement: Statement) -> bool:
    return bool(re.search(r"\bx\b(?! :=)", statement.text))


def spell(statements: Sequence[Statement], position: int) -> str:
    """A value that the next statement does not use goes into the sum, to be seen."""
    addend = MOST_STATEMENTS - 1 - position
    text = statements[position].text.replace(" + $", f" + {addend}" if addend else "")
    if not any(map(reads_x, statements[position + 1:position + 2])):
        text = re.sub(r"^x := ", "s := s + ", text)
    return text


def compose(statements: Sequence[Statement]) -> Body | None:
    """None if a condition reaches past the end of the body, or of one around it."""
    lines: list[str] = []
    ends = [len(statements)]
    for position, statement in enumerate(statements):
        lines.append("  " * (len(ends) - 1) + spell(statements, position))
        if statement.encloses:
            lines[-1] += " {"
            ends.append(position + 1 + statement.encloses)
            if ends[-1] > ends[-2]:
                return None
        while len(ends) > 1 and ends[-1] == position + 1:
            ends.pop()
            lines.append("  " * (len(ends) - 1) + "}")
    return Body(tuple(lines))


def distinct(sequences: Sequence[Sequence[Statement]]) -> list[Body]:
    bodies = map(compose, filter(is_canonical, sequences))
    return list(dict.fromkeys(body for body in bodies if body))


def all_bodies() -> list[Body]:
    return distinct([
        statements
        for length in range(1, MOST_STATEMENTS + 1)
        for statements in itertools.product(VOCABULARY, repeat=length)
    ])


def restoring_bodies() -> list[Body]:
    """A store, a load at the fixed index, and a store that undoes the first."""
    return distinct([
        [store(element), load(fixed), store(element)]
        for element in ELEMENTS
        for fixed in ("a[k]", "b[k]")
    ])


def slice_of_bodies(seed: int, count: int) -> list[Body]:
    """The restoring bodies, which a sample would mostly miss, and a sample."""
    bodies = all_bodies()
    sample = Random(seed).sample(bodies, min(count, len(bodies)))
    return list(dict.fromkeys(restoring_bodies() + sample))
