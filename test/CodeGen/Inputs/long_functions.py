"""Writes three long programs, each with what it must print."""

from pathlib import Path


def write(name, lines, expected):
    Path(name).write_text("\n".join(lines) + "\n")
    Path(name).with_suffix(".expected").write_text(f"{expected}\n")


# Values live from end to end, around a loop, and across branches and calls.
lines = ["int twice(int n) { return 2 * n }", "void main(int x) {"]
lines += ["array a[7]", "int y := x", "for (iteration : 3) {"]
a, x, y = [0] * 7, 5, 5
for n in range(2500):
    lines += [f"if (y % 3 == iteration) {{ a[{n % 7}] := y + {n} }}"]
    lines += [f"y := (twice(y) + x * a[y % 7]) % {n + 1000}"]
for iteration in range(3):
    for n in range(2500):
        if y % 3 == iteration:
            a[n % 7] = y + n
        y = (2 * y + x * a[y % 7]) % (n + 1000)
write("huge.lil", [*lines, "}", 'print(y + a[3] / x, "\\n") }'], y + a[3] // x)

lines, y = ["read x", "set y to number(x)"], 3.0
for n in range(6000):
    lines += [f"if y > {n}.5 then set y to y / 2 + {n}.25 else set y to y + {n}.75 end"]
    y = y / 2 + (n + 0.25) if y > n + 0.5 else y + (n + 0.75)
write("reals.elang", [*lines, "print floor(y * 1000)"], int(y * 1000))

lines, y = ["BEGIN", "LONG x, y", 'INPUT ""; x'], 0
for n in range(400):
    lines += [f"y = (y * 3 + x MOD 9) MOD {n + 1000}"]
    y = (y * 3 + 5) % (n + 1000)
write("block.bas", [*lines, "PRINT y", "END"], y)
