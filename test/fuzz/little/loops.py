"""Loops over arrays: the ways to count, nests, and some whole algorithms."""

from collections.abc import Callable

from ..program import Lines
from .scope import Scope, block, branch
from .statements import rare_test, simple, iteration

Body = Callable[[Scope], Lines]


def limit(s: Scope) -> str:
    return s.dice.pick(
        *["n"] * 12, "n - 1", "n - d", "n + 1", f"sizeof({s.array()}) - {s.slack}",
        *s.positions * 4,
    )


def count_for(s: Scope, body: Body) -> Lines:
    i = s.fresh("i")
    return block(f"for ({i} : {limit(s)})", body(s.at(i).seeing(i)))


def count_up(s: Scope, body: Body) -> Lines:
    dice, i, end = s.dice, s.fresh("i"), limit(s)
    step = dice.pick(*"11111123", "(d & 7) + 1")
    test = dice.pick(f"{i} < {end}", f"{i} <= {end} - 1", f"{end} > {i} + 1")
    if dice.chance(0.25):
        test += f" && !({rare_test(s.at(i))})"
    lines = [*body(s.at(i).seeing(i)), f"{i} := {i} + {step}"]
    first = dice.pick("0", "0", "1", "d", *s.positions)
    return [f"int {i} := {first}", *block(f"while ({test})", lines), f"u := {i}"]


def count_down(s: Scope, body: Body) -> Lines:
    dice, i = s.dice, s.fresh("i")
    step = f"{i} := {i} - {dice.choice('111112')}"
    lines = body(s.at(i).seeing(i))
    if dice.chance(0.3):
        loop = block(f"while ({i} > 1)", [step, *lines])
    else:
        test = dice.pick(f"{i} >= 0", f"{i} > 0", f"{i} >= d")
        loop = block(f"while ({test})", [*lines, step])
    return [f"int {i} := {limit(s)} - 1", *loop]


def count_far(s: Scope, body: Body) -> Lines:
    """The induction variable is large and may overflow. If it wraps, `left` ends it."""
    i, left = s.fresh("i"), s.fresh("j")
    lines = [*body(s.at(f"({i} - k)").seeing(i)), f"{i} := {i} + 1"]
    if s.dice.chance(0.5):
        return [f"int {i} := k", *block(f"while ({i} < k + n)", lines)]
    return [f"int {i} := k", *block(f"for ({left} : n)", lines)]


def count_to_equal(s: Scope, body: Body) -> Lines:
    i = s.fresh("i")
    lines = [*body(s.at(i).seeing(i)), f"{i} := {i} + 1"]
    return [f"int {i}", *block(f"while ({i} != n)", lines)]


def count_until_flag(s: Scope, body: Body) -> Lines:
    """A loop-carried bool may end the loop."""
    i, flag = s.fresh("i"), s.fresh("p")
    inner = s.at(i).seeing(i)
    test = rare_test(inner)
    raised = s.dice.pick(f"if ({test}) {{ {flag} := true }}",
                         f"{flag} := {flag} | ({test})", f"{flag} := {test}")
    lines = body(inner.seeing(f"({flag} ? 1 : 0)")) if s.dice.chance(0.5) else []
    head = f"while ({i} < n{s.dice.pick('', f' && !{flag}')})"
    loop = block(head, [*lines, raised, f"{i} := {i} + 1"])
    return [f"int {i}", f"bool {flag}", *loop, f'print({flag}, {i}, " ")']


def count_by_column(s: Scope, body: Body) -> Lines:
    i, width = s.fresh("i"), s.dice.pick("2", "3", "4", "((d & 3) + 1)")
    cell = f"{s.array()}[{i} * {width} + {s.dice.pick('0', '0', '1', 'd')}]"
    inner = s.at(i).seeing(cell, cell, cell)
    return block(f"for ({i} : n / {width})", body(inner))


def count_both_ways(s: Scope, body: Body) -> Lines:
    i, j = s.fresh("i"), s.fresh("j")
    lines = body(s.at(i).seeing(f"{s.array()}[{j}]")) + simple(s.at(j))
    lines += [f"{i} := {i} + 1", f"{j} := {j} - 1"]
    return [f"int {i}, {j} := n - 1", *block(f"while ({i} < {j})", lines)]


def count_elements(s: Scope, body: Body) -> Lines:
    x = s.fresh("x")
    return block(f"for ({x} : {s.array()})", body(s.seeing(x, x, x)))


def counted(s: Scope, body: Body = iteration) -> Lines:
    return s.dice.pick(
        *[count_for] * 6, *[count_up] * 3, *[count_down] * 3, count_far,
        count_by_column, count_both_ways, count_elements, count_to_equal,
        count_until_flag,
    )(s, body)


def often_plain(s: Scope, body: Body) -> Lines:
    """For a body whose point is lost on a loop that the optimiser cannot count."""
    return count_for(s, body) if s.dice.chance(0.5) else counted(s, body)


def few_iterations(s: Scope, body: Body = iteration) -> Lines:
    i, iterations = s.fresh("i"), s.dice.randint(1, 5)
    place = f"({s.positions[-1]} + {i})" if s.positions and s.slack >= iterations else i
    if s.dice.chance(0.6):
        return block(f"for ({i} : {iterations})", body(s.at(place).seeing(i)))
    lines = [*body(s.at(place).seeing(i)), f"{i} := {i} + {s.dice.pick(1, 1, 2)}"]
    return [f"int {i}", *block(f"while ({i} <= {iterations - 1})", lines)]


def nest(s: Scope) -> Lines:
    row = s.fresh("r")
    return s.dice.weighted(
        (3, lambda: block(f"for ({row} : n / 8)", counted(s.at(row).seeing(row)))),
        (1, lambda: counted(s, counted)),
        (2, lambda: counted(s, few_iterations)),
        (0.5, lambda: few_iterations(s, counted)),
    )


def stencil(s: Scope) -> Lines:
    """A short inner loop over an element's neighbours, which may be unrolled."""
    dice, i, j, total = s.dice, s.fresh("i"), s.fresh("j"), s.fresh("v")
    width, inner = dice.randint(2, 5), s.at(f"({i} + {j})").seeing(j)
    term = dice.pick(inner.element(), f"{inner.element()} * ({j} + 1)", inner.value(1))
    return block(f"for ({i} : n - {width})", [
        f"int {total}",
        *block(f"for ({j} : {width})", [f"{total} := {total} + {term}"]),
        dice.pick(f"{s.array()}[{i}] := {total}", f"t := t + {total}"),
    ])


def grid(s: Scope) -> Lines:
    """Rows of a matrix that lies in an array."""
    row, column, width = s.fresh("r"), s.fresh("i"), s.dice.pick(3, 8, 9, 17, 33)
    inner = s.at(row).at(f"({row} * {width} + {column})")
    inner = inner.seeing(f"{s.array()}[{column}]", row, column)
    cells = block(f"for ({column} : {width})", iteration(inner))
    return block(f"for ({row} : n / {width})", cells)


def merge(s: Scope) -> Lines:
    i, j, left, right = s.fresh("i"), s.fresh("j"), s.array(), s.array()
    place = s.dice.pick(f"{s.array()}[({i} + {j}) / 2]", s.total())
    arms = [
        [f"{place} := {array}[{at}] + {s.leaf()}", f"{at} := {at} + 1"]
        for array, at in ((left, i), (right, j))
    ]
    step = branch(f"{left}[{i}] <= {right}[{j}]", *arms)
    return [f"int {i}, {j}", *block(f"while ({i} < n && {j} < {limit(s)})", step)]


def bisect(s: Scope) -> Lines:
    low, high, middle = s.fresh("l"), s.fresh("h"), s.fresh("i")
    step = branch(
        f"{s.array()}[{middle}] < {s.leaf()}",
        [f"{low} := {middle} + 1"],
        [f"{high} := {middle}"],
    )
    step.insert(0, f"int {middle} := ({low} + {high}) / 2")
    loop = block(f"while ({low} < {high})", step)
    return [f"int {low}, {high} := {limit(s)}", *loop, f"t := t + {low}"]


def insert(s: Scope) -> Lines:
    i, j, array, held = s.fresh("i"), s.fresh("j"), s.array(), s.fresh("v")
    test = f"{j} {s.dice.pick('>', '>', '>', '>=')} 0 && {array}[{j} - 1] > {held}"
    shift = [f"{array}[{j}] := {array}[{j} - 1]", f"{j} := {j} - 1"]
    return block(f"for ({i} : n)", [
        f"int {j} := {i}, {held} := {array}[{i}]",
        *block(f"while ({test})", shift),
        f"{array}[{j}] := {held}",
    ])


def scratch(s: Scope) -> Lines:
    """An array that is defined again in each iteration, or assigned to a variable."""
    row, own = s.fresh("r"), s.fresh("w")
    inner = s.at(row)
    inner.arrays = [*s.arrays, own, own]
    lines = [f"array {own}[n + {s.slack}]", *counted(inner), *simple(inner)]
    if s.dice.chance(0.5):
        lines.append(f"{s.array()} := {inner.array()}")
    return block(f"for ({row} : n / 16)", lines)
