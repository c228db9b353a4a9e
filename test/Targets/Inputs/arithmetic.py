"""Compares the arithmetic that each target does in its own way with Python's."""

import random
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))
from runners import HOST, RUNNERS, WASI  # noqa: E402

TARGETS = [HOST, "aarch64-linux", WASI]
LIMIT = 2**63
dice = random.Random(1)


def build(name, source, target, *flags):
    Path(name).write_text(source)
    command = [sys.argv[1], "-w", f"--target={target}", *flags, name, "-o", "program"]
    subprocess.run(command, check=True)


def run(target, numbers=()):
    given = " ".join(map(str, numbers))
    command = [*RUNNERS[target], "./program"]
    return subprocess.run(command, input=given, capture_output=True, text=True)


def quotient(a, b):
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


def word():
    return dice.choice([1, -1]) * dice.getrandbits(dice.randrange(64))


def products_at_the_limit():
    """Unbounded ints test each product for overflow, and go on."""
    pairs = [(word(), word()) for _ in range(3000)] + [(-(2**31), -(2**31))]
    for _ in range(3000):
        a = word() or 1
        for limit in (LIMIT // 2, LIMIT, -LIMIT, 2 * LIMIT):
            pairs.append((a, limit // a + dice.randrange(-1, 2)))
    source = """void main() { for (i : input()) {
      int a := input(), b := input()
      print(a * b, " ", a * -1000003, " ", b * 3, "\\n")
    } }"""
    wanted = "".join(f"{a * b} {a * -1000003} {b * 3}\n" for a, b in pairs)
    for level in ("-O0", "-O3"):
        build("p.lil", source, WASI, "--int=big", level)
        assert run(WASI, [len(pairs), *(n for p in pairs for n in p)]).stdout == wanted

    build("p.lil", "void main() { print(input() * input()) }", WASI)
    for a, b in [(-LIMIT, -1), (-LIMIT, 1), (2**32, 2**31), (2**32, -(2**31)),
                 (3037000499, 3037000499), (3037000500, 3037000500), (2**32, 2**32)]:
        done = run(WASI, [a, b])
        if -LIMIT <= a * b < LIMIT:
            assert done.stdout == str(a * b), done
        else:
            assert done.returncode == 70 and "integer overflow" in done.stderr, done


def modular_products():
    rows = [(word(), word(), abs(word()) or 1) for _ in range(3000)]
    source = """void main() { for (i : input()) {
      int a := input(), b := input(), m := input()
      print(mulmod(a, b, m), "\\n")
    } }"""
    wanted = "".join(f"{a * b - quotient(a * b, m) * m}\n" for a, b, m in rows)
    for target in TARGETS:
        build("m.lil", source, target)
        assert run(target, [len(rows), *(n for r in rows for n in r)]).stdout == wanted


def constant_divisors():
    """In lanes of each width, and in scalar code."""
    divisors = [2, 3, 7, 10, 64, 100, 641, 1000003]
    for low, high in [(-128, 127), (0, 127), (-(2**15), 2**15 - 1), (0, 2**15 - 1),
                      (-(2**31), 2**31 - 1), (0, 2**31 - 1), (-(2**62), 2**62)]:
        numbers = [low, high, *(dice.randint(low, high) for _ in range(198))]
        loops = "".join(
            f'for (i : n) {{ q[i] := a[i] {sign} {d} }}\n'
            'for (v : q) { print(v, " ") }\n'
            for d in divisors for sign in "/%"
        )
        source = f"""void main() {{
          int n := input()
          array a[n], q[n]
          for (i : n) {{ a[i] := min(max(input(), {low}), {high}) }}
          {loops}
        }}"""
        wanted = "".join(
            f"{quotient(n, d) if sign == '/' else n - quotient(n, d) * d} "
            for d in divisors for sign in "/%" for n in numbers
        )
        for flags in ([], ["--disable=vectorize"]):
            build("d.lil", source, WASI, *flags)
            assert run(WASI, [len(numbers), *numbers]).stdout == wanted, (low, flags)


def reals():
    """The last bit of the C library's functions must not depend on the target."""
    source = """set sums to [0, 0, 0, 0, 0, 0, 0]
    for i from 1 to 100000 do
      set x to i / 9973
      set results to [pow(x, 1.37), exp(x), log(x), sin(x), cos(x), tan(x), atan(x)]
      for k from 1 to 7 do
        set sums[k] to (sums[k] * 3 + abs(results[k]) * pow(2, 70) % 999983) % 999983
      end
    end
    print sums
    print powmod(pow(3, 200), 12345, pow(2, 300) + pow(2, 260))
    """
    outputs = set()
    for target in TARGETS:
        build("r.elang", source, target)
        done = run(target)
        assert done.returncode == 0, done
        outputs.add(done.stdout)
    assert len(outputs) == 1, outputs


products_at_the_limit()
modular_products()
constant_divisors()
reals()
