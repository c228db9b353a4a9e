"""Writes a program that compares maths on constants with maths on its input.

maths.py PROGRAM INPUT. It prints each call that differs, and then how many agree.
"""

import sys
from pathlib import Path

# LLVM would rewrite the powers with a constant as roots, products and the like.
CALLS = ["sin({})", "cos({})", "tan({})", "atan({})", "exp({})", "log({})", "sqrt({})",
         "pow({}, 0.3)", "pow(1.1, {})", "pow(10, {})", "pow(2, {})", "pow(y, {})"]
ARGUMENTS = ["0.1", "0.5", "2.5", "100.25", *map(str, range(1, 37))]

lines = ["set same to 0", "read y"]
for argument in ARGUMENTS:
    lines.append("read x")
    for call in CALLS:
        constant = call.format(argument)
        lines.append(f"if {constant} == {call.format('x')} then set same to same + 1")
        lines.append(f'else print "{constant}" end')
Path(sys.argv[1]).write_text("\n".join([*lines, 'print same + " agree"', ""]))
Path(sys.argv[2]).write_text("\n".join(["1.7", *ARGUMENTS, ""]))
