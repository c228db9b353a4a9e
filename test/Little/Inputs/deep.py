"""Prints a program with a shape repeated: deep.py SHAPE COUNT."""

import sys

shape, count = sys.argv[1], int(sys.argv[2])
body = {
    "blocks": "{" * count + "}" * count,
    "parentheses": "n := " + "(" * count + "n" + ")" * count,
    "unary": "b := " + "!" * count + "b",
    "sum": "n := n" + " & n" * count,
    "power": "n := n" + " ^ n" * count,
    "choice": "n := " + "b ? n : " * count + "n",
    "else-if": "if (b) { }" + " else if (b) { }" * count,
    "chains": "n := " + "(" * count + "n" + (" & n" * 10000 + ")") * count,
}[shape]
print("void main(int n, bool b) {\n" + body + "\n}")
