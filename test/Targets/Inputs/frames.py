"""Overflows the stack with frames of many shapes, in both of V8's compilers.

The deep stack leaves the count a margin of under 2%.
"""

import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))
from runners import WASI, with_deep_stack  # noqa: E402


def each(count, pattern, between="\n"):
    return between.join(pattern.format(i=i, next=(i + 1) % count) for i in range(count))


def live_values(count):
    return f"""int f(int n) {{
      {each(count, "int v{i} := wrap_mul(n, n + {i}) % 1009")}
      int r := f(n + 1)
      return {each(count, "r % (v{i} + 2000)", " + ")}
    }}""", "f(1)"


def parameters(count):
    return f"""int f({each(count, "int p{i}", ", ")}) {{
      return f({each(count, "p{next} + 1", ", ")}) % 7 + p0
    }}""", f"f({each(count, '{i}', ', ')})"


def wide_call(count):
    return f"""int g({each(count, "int p{i}", ", ")}) {{
      if (p0 < 0) {{ return g({each(count, "p{next} + 1", ", ")}) % 3 }}
      return {each(count, "p{i}", " + ")}
    }}
    int f(int n) {{ return f(g({each(count, "n % 1{i}1", ", ")})) % 7 + 1 }}""", "f(1)"


def pending(count):
    nested = each(count, "(n * {i} + 1) % (", "") + "n" + " + 5000)" * count
    return f"int f(int n) {{ return f(n + 1) + {nested} }}", "f(1)"


def vectors(count):
    loop = "for (i : sizeof(a)) {{ s := s + a[i] * {i}\na[i] := (a[i] + n) % 64 }}"
    return f"""int f(array a, int n) {{
      int s := 0
      {each(count, loop)}
      return f(a, n + 1) % 7 + s
    }}
    int start() {{
      array a[input()]
      return f(a, 1)
    }}""", "start()"


MUTUAL = """int f(int n) { return g(n + 1) % 7 + 1 }
int g(int n) { return n < 0 ? 0 : f(n + 1) % 5 + 1 }""", "f(1)"
NEVER_RETURNS = "int f() { return f() + f() }", "f()"
SWAPS = "int f(int x, int y) {\nf(y, x)\nreturn 0\n}", "f(1, 2)"
SHAPES = [MUTUAL, NEVER_RETURNS, SWAPS, pending(60),
          live_values(300), parameters(9), parameters(100),
          wide_call(8), wide_call(100), vectors(6)]

for functions, call in SHAPES:
    Path("f.lil").write_text(f'{functions}\nvoid main() {{ print("before", {call}) }}')
    for level in ("-O0", "-O3"):
        build = [sys.argv[1], "-w", level, f"--target={WASI}", "f.lil"]
        subprocess.run(build, check=True)
        for tier in ("--liftoff-only", "--no-liftoff"):
            done = subprocess.run([*with_deep_stack(tier), "f.wasm"], input="40",
                                  capture_output=True, text=True)
            assert done.stdout == "before" and done.returncode == 70, (functions, done)
            assert "runtime error: stack overflow" in done.stderr, done
