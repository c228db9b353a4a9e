"""What one iteration of a loop over arrays does."""

from ..program import Lines
from .scope import Scope, block, branch, literal


def store(s: Scope) -> Lines:
    value = s.value()
    return [f"{s.element()} := {s.confined(value) if s.dice.chance(0.3) else value}"]


def update(s: Scope) -> Lines:
    place = s.element()
    return [f"{place} := {place} {s.dice.choice('++-|')} {s.value(1)}"]


def update_fixed(s: Scope) -> Lines:
    place = f"{s.array()}[{s.fixed_index()}]"
    return [f"{place} := {place} {s.dice.choice('++-')} {s.value(1)}"]


def relax(s: Scope) -> Lines:
    place, value = s.element(), s.value(1)
    return block(f"if ({value} {s.dice.choice('<>')} {place})", [f"{place} := {value}"])


def swap(s: Scope) -> Lines:
    x, y, held = s.element(), s.element(), s.fresh("h")
    moves = [f"int {held} := {x}", f"{x} := {y}", f"{y} := {held}"]
    return block(f"if ({x} {s.dice.pick('<', '>', '<=')} {y})", moves)


def choose(s: Scope) -> Lines:
    """Both arms set one place, after comparing data."""
    place = s.dice.pick(s.element(), s.total())
    arms = [[f"{place} := {s.leaf()} {s.dice.choice('+-')} {s.leaf()}"] for _ in "12"]
    return branch(f"{s.element()} {s.dice.pick('<', '>=')} {s.leaf()}", *arms)


def accumulate(s: Scope) -> Lines:
    total = s.total()
    return [f"{total} := {total} {s.dice.choice('+++++--&|')} {s.value()}"]


def accumulate_modulo(s: Scope) -> Lines:
    total, term = s.total(), s.value(1)
    if s.dice.chance(0.6):
        term = f"({term} & {(1 << s.dice.pick(8, 31, 33, 55)) - 1})"
    scaled = s.dice.pick(total, total, total, f"{total} * 31")
    return [f"{total} := ({scaled} + {term}) % {s.divisor()}"]


def record(s: Scope) -> Lines:
    """A running minimum or maximum, and perhaps its index."""
    best, where = s.dice.sample("stu", 2)
    value = s.value(1)
    body = [f"{best} := {value}"]
    if s.positions and s.dice.chance(0.5):
        body.append(f"{where} := {s.positions[-1]}")
    return block(f"if ({value} {s.dice.pick('<', '>', '<=', '>=')} {best})", body)


def carry(s: Scope) -> Lines:
    """A loop-carried value."""
    last, own = s.total(), s.fresh("v")
    use = simple(s.seeing(last, last, own))
    return [f"int {own} := {s.value(1)}", *use, f"{last} := {own}"]


def recur(s: Scope) -> Lines:
    total = s.total()
    return [f"{total} := {s.seeing(total, total, s.total()).value()}"]


def rare_test(s: Scope) -> str:
    return s.dice.pick(
        f"{s.element()} == {s.leaf()}",
        f"{s.value(1)} > {s.dice.pick(8, 98, 69000, 2**31)}",
        f"{s.dice.choice(s.positions or ['n'])} == {s.dice.length()}",
        s.test(),
    )


def interrupt(s: Scope) -> Lines:
    shown = f'{s.dice.choice(s.positions or ["n"])}, " ", {s.total()}, "\\n"'
    action = s.dice.pick(f"print({shown})", f"abort({shown})", *["return s"] * 3)
    return block(f"if ({rare_test(s)})", [action])


def look_back(s: Scope) -> Lines:
    """An access that only its condition keeps within the array, if that."""
    i, array = s.dice.choice(s.positions or ["d"]), s.array()
    gap = s.dice.pick("1", "d", str(s.dice.distance()))
    test, index = s.dice.pick(
        (f"{i} >= {gap}", f"{i} - {gap}"),
        (f"{i} + {gap} < sizeof({array})", f"{i} + {gap}"),
        (f"{i} + {gap} <= sizeof({array})", f"{i} + {gap}"),
    )
    return block(f"if ({test})", simple(s.seeing(*[f"{array}[{index}]"] * 3)))


def conditional(s: Scope) -> Lines:
    if s.dice.chance(0.6):
        return block(f"if ({s.test()})", statement(s))
    return branch(s.test(), simple(s), statement(s))


def chain(s: Scope) -> Lines:
    """`else if`, on one value or on several, into one place or into several."""
    dice, subject = s.dice, s.leaf()
    place = dice.pick(s.element(), s.total())
    bounds = sorted(dice.number(s.edges) for _ in range(dice.randint(2, 4)))
    tests = dice.pick(
        [f"{subject} {dice.pick('<', '<=')} {literal(bound)}" for bound in bounds],
        [f"{subject} % 5 == {rest}" for rest in range(len(bounds))],
        [s.test(0) for _ in bounds],
    )
    heads = [f"if ({tests[0]})", *(f"}} else if ({test})" for test in tests[1:])]
    if dice.chance(0.6):
        heads.append("} else")
    has_one_place, own, lines = dice.chance(0.5), s.seeing(subject), []
    for head in heads:
        arm = [f"{place} := {own.value(1)}"] if has_one_place else simple(own)
        lines += block(head, arm)[:-1]
    return [*lines, "}"]


def simple(s: Scope) -> Lines:
    return s.dice.pick(store, store, update, accumulate)(s)


STATEMENTS = {store: 6, update: 3, update_fixed: 1.5, relax: 1, swap: 1, choose: 1.5,
              accumulate: 4, accumulate_modulo: 2, record: 2, carry: 1, recur: 0.7,
              interrupt: 1.5, look_back: 1.2, conditional: 3, chain: 1.5}


def statement(s: Scope) -> Lines:
    return s.dice.choices(list(STATEMENTS), list(STATEMENTS.values()))[0](s)


def iteration(s: Scope) -> Lines:
    return [line for _ in range(s.dice.pick(1, 1, 1, 2, 2, 3)) for line in statement(s)]
