"""Programs that resize arrays under loops and callers, and a model of their output.

Every array has one type, and `Show` prints its length and a checksum.
"""

from typing import Any

from reference.interpret import Outcome

from ..dice import Dice
from ..program import Input, Lines, Program, indent

Arrays = dict[str, list[int]]
# ("import", array, file), ("show", array), ("set", array, index, file),
# ("sum", array, turn, statement), or ("call", function, array, array).
Statement = tuple[Any, ...]

LARGEST = {"BYTE": 255, "INT": 32767, "WORD": 65535, "LONG": 2**31 - 1}
GLOBALS = ["g", "h"]
SHOW = """FUNC Show(a)
  VAR sum = 0
  FOR i = 0 TO LEN(a) - 1 : sum = (sum * 3 + a[i]) MOD 9973 : NEXT
  PRINT LEN(a), sum
ENDFUNC""".splitlines()


class OutOfBounds(Exception):
    """Its argument is the statement."""


def statement(dice: Dice, names: list[str], callees: int, is_inner: bool) -> Statement:
    array, file = dice.choice(names), dice.randrange(4)
    return dice.weighted(
        (3, lambda: ("import", array, file)),
        (0 if is_inner else 2, lambda: ("show", array)),
        (0 if is_inner else 1, lambda: ("set", array, dice.pick(0, 0, 2), file)),
        (4 * bool(callees), lambda: ("call", dice.randrange(callees), array,
                                     dice.choice(names))),
        (0 if is_inner else 1, lambda: ("sum", array, dice.pick(0, 1, 30),
                                        statement(dice, names, callees, True))),
    )


def spell(s: Statement, serial: int) -> str:
    match s:
        case ("import", array, file):
            return f'PRINT IMPORT({array}, "F{file}")'
        case ("set", array, index, file):
            return f'{array}[{index}] = IMPORT({array}, "F{file}")'
        case ("call", callee, first, second):
            return f"F{callee}({first}, {second})"
        case ("sum", array, turn, inner):
            i = f"i{serial}"
            return (f"total = 0 : FOR {i} = 0 TO LEN({array}) - 1 : IF {i} = {turn} "
                    f"THEN {spell(inner, 0)} ENDIF : total = total + ({array}[{i}] & "
                    f"255) : NEXT : PRINT total")
    return f"Show({s[1]})"


class Model:
    def __init__(self, files: list[list[int]], bodies: list[list[Statement]]) -> None:
        self.files, self.bodies = files, bodies
        self.globals: Arrays = {name: [0] * 5 for name in GLOBALS}
        self.output: list[str] = []

    def load(self, array: list[int], file: int) -> int:
        if file >= len(self.files):
            return 0
        array[:] = self.files[file]
        return len(array)

    def call(self, callee: int, first: list[int], second: list[int]) -> None:
        arrays = {**self.globals, "p": first, "q": second, "own": [0] * 3}
        for s in self.bodies[callee]:
            self.run(s, arrays)

    def run(self, s: Statement, arrays: Arrays) -> None:
        match s:
            case ("import", name, file):
                self.output.append(str(self.load(arrays[name], file)))
            case ("set", name, index, file):
                length = self.load(arrays[name], file)
                if index >= len(arrays[name]):
                    raise OutOfBounds(s)
                arrays[name][index] = length
            case ("call", callee, first, second):
                self.call(callee, arrays[first], arrays[second])
            case ("sum", name, turn, inner):
                total = 0
                for i in range(len(arrays[name])):
                    if i == turn:
                        self.run(inner, arrays)
                    if i >= len(arrays[name]):
                        raise OutOfBounds(s)
                    total += arrays[name][i] & 255
                self.output.append(str(total))
            case ("show", name):
                checksum = 0
                for element in arrays[name]:
                    checksum = (checksum * 3 + element) % 9973
                self.output.append(f"{len(arrays[name])} {checksum}")


def generate(dice: Dice) -> Program:
    kind = dice.choice(list(LARGEST))
    sizes = [dice.pick(3, 3, 4, 40, 70, dice.length()) for _ in range(3)]
    steps = [dice.randint(1, 2**20) for _ in sizes]
    files = [[(i + 1) * step & LARGEST[kind] for i in range(size)]
             for size, step in zip(sizes, steps)]
    lines: Lines = [*SHOW, f"{kind} g[5], h[5]"]
    for number, (size, step) in enumerate(zip(sizes, steps)):
        lines.append(f"{kind} d{number}[{size}] : FOR i = 0 TO {size} - 1 : d{number}"
                     f"[i] = ((i + 1) * {step}) & {LARGEST[kind]} : NEXT : "
                     f'EXPORT(d{number}, "F{number}")')
    bodies: list[list[Statement]] = []
    line_of: dict[int, int] = {}
    for callee in range(dice.randint(1, 4)):
        names = [*GLOBALS, "p", "p", "q", "own"]
        body = [statement(dice, names, callee, False)
                for _ in range(dice.randint(1, 4))]
        bodies.append([*body, *(("show", name) for name in dice.sample(names, 3))])
        lines += [f"FUNC F{callee}(p, q)", f"  {kind} own[3] : VAR total"]
        for s in bodies[-1]:
            lines += indent([spell(s, len(lines))])
            line_of[id(s)] = len(lines)
        lines.append("ENDFUNC")
    last = ("call", len(bodies) - 1, dice.choice(GLOBALS), dice.choice(GLOBALS))
    ending = [last, *(("show", name) for name in GLOBALS)]
    lines += [spell(s, 0) for s in ending]

    model, trap = Model(files, bodies), None
    try:
        for s in ending:
            model.run(s, model.globals)
    except OutOfBounds as failure:
        trap = (line_of[id(failure.args[0])], "index out of bounds")
    output = "".join(line + "\n" for line in model.output)
    outcome = Outcome(output, 70 if trap else 0, trap)
    return Program(".bas", "\n".join([*lines, ""]), [], [Input("")], lambda _: outcome)
