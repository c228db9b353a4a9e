"""Writes short programs that would be slow to compile without the budgets."""

from pathlib import Path


def write(name: str, *lines: str) -> None:
    Path(name).write_text("\n".join(lines) + "\n")


def delay_line(length: int) -> list[str]:
    return [
        "void main(int n) {",
        *(f"int v{k}" for k in range(length)),
        "for (i : n) {",
        *(f"v{k} := v{(k + 1) % length} + 1" for k in range(length)),
        "}",
        "print(v0)",
        "}",
    ]


write("long-delay.lil", *delay_line(60))
write("short-delay.lil", *delay_line(8))

write(
    "loops.lil",
    "void main(int n, int k) {",
    "array a[n]",
    *(f"for (i : n) {{ a[i] := a[i] + k - {k} }}" for k in range(200)),
    "for (j : n) { for (i : n) { a[i] := a[i] + k * j } }",
    "print(a[n - 1])",
    "}",
)

write(
    "stores.lil",
    "void main(int n, int k) {",
    "array a[n + 8]",
    "for (i : n) {",
    *(f"if (k > {k}) {{ a[i + {k}] := k }}" for k in range(8)),
    *(f"k := k * {k + 2} - n + i" for k in range(60)),
    "}",
    "print(a[n])",
    "}",
)

write(
    "kinds.elang",
    *(
        f"function f{k}(p, q, r, s) {{\n"
        f'if rand() < 0.5 then return f{(k + 1) % 40}(q, r, s, "x")'
        f" + f{(k + 7) % 40}(1, p, s, r) end\n"
        "return p + q + r + s\n}"
        for k in range(40)
    ),
    'print f0(1, 1, 2, "s")',
)
