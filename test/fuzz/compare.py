"""Builds a program in several ways, and demands one behaviour of them all."""

import os
import re
import resource
import signal
import subprocess
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from reference.interpret import Outcome

from .program import Input, Program

ROOT = Path(__file__).resolve().parents[2]
# Only a hang takes this long, however busy the machine is.
PATIENCE_SECONDS = 300
RUN_SECONDS = 30
# What one run of a generated program may take.
MEMORY_BYTES = 512 << 20
OUTPUT_BYTES = 16 << 20
CHECKS = {"LILAC_VERIFY": "1", "LILAC_CHECK_LEAKS": "1"}
CPU_FLAGS: dict[str, set[str]] = {
    "generic": set(),
    "x86-64-v3": {"avx2", "bmi2", "fma"},
    "x86-64-v4": {"avx512f", "avx512bw", "avx512cd", "avx512dq", "avx512vl"},
}


@dataclass(frozen=True)
class Behaviour:
    output: str
    errors: str
    # None if it did not end.
    status: int | None

    def excess(self) -> str | None:
        """How it ended, if no generated program should end so."""
        if self.status is None:
            return "it does not end"
        if self.status < 0:
            return f"it ends with {signal.Signals(-self.status).name}"
        if "runtime error: out of memory" in self.errors:
            return "it runs out of memory"
        return None

    def fits(self, expected: Outcome) -> bool:
        if (self.output, self.status) != (expected.output, expected.status):
            return False
        if not expected.trap:
            return not self.errors
        line, start = expected.trap
        pattern = rf":{line}:\d+: runtime error: {re.escape(start)}"
        return bool(re.search(pattern, self.errors))


@dataclass
class Mismatch:
    options: list[str]
    what: str
    given: Input = Input("")


def transforms() -> list[str]:
    table = (ROOT / "include/lilac/Transform/Transforms.def").read_text()
    return re.findall(r'^LILAC_TRANSFORM\(\w+, "(.*)"', table, re.MULTILINE)


def optimised_builds(seed: int) -> list[list[str]]:
    """-O3 for each CPU that the host can stand in for, and now and then less."""
    host = set(Path("/proc/cpuinfo").read_text().split())
    cpus = [f"--cpu={name}" for name, flags in CPU_FLAGS.items() if flags <= host]
    builds = [["-O3", cpu] for cpu in reversed(cpus)]
    if seed % 8 < 2:
        builds.append([f"-O{seed % 8 + 1}", cpus[seed // 8 % len(cpus)]])
    return builds


def confine() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    resource.setrlimit(resource.RLIMIT_FSIZE, (OUTPUT_BYTES, OUTPUT_BYTES))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def execute(
    command: Sequence[str | Path], stdin: str, seconds: int,
    prepare: Callable[[], None] | None = None,
) -> Behaviour:
    """The output goes to files, since the size of a pipe's traffic has no limit."""
    with (
        tempfile.TemporaryFile("w+", errors="replace") as output,
        tempfile.TemporaryFile("w+", errors="replace") as errors,
    ):
        try:
            done = subprocess.run(
                command, input=stdin, stdout=output, stderr=errors, text=True,
                timeout=seconds, env={**os.environ, **CHECKS}, preexec_fn=prepare,
            )
        except subprocess.TimeoutExpired:
            return Behaviour("", "", None)
        output.seek(0)
        errors.seek(0)
        return Behaviour(output.read(), errors.read(), done.returncode)


def difference(expected: Behaviour | Outcome, actual: Behaviour) -> str:
    start = max(0, len(os.path.commonprefix([expected.output, actual.output])) - 30)
    trap = expected.trap if isinstance(expected, Outcome) else expected.errors
    return (
        f"expected {expected.output[start:start + 70]!r} {expected.status} {trap!r}\n"
        f"but got  {actual.output[start:start + 70]!r} {actual.status} "
        f"{actual.errors!r}"
    )


class Trial:
    """One program before one compiler, in a folder of its own."""

    def __init__(self, lilac: Path, program: Program, folder: Path) -> None:
        self.lilac, self.program = lilac, program
        self.source = folder / f"program{program.suffix}"
        self.executable = folder / "program"
        self.source.write_text(program.source)
        # What the unoptimised build does with each input.
        self.expected: list[Behaviour] = []
        self.referenced = 0

    def compile(self, *options: str) -> Behaviour:
        command = [str(self.lilac), "build", "-w", *self.program.flags, *options]
        return execute([*command, self.source], "", PATIENCE_SECONDS)

    def build(self, options: list[str]) -> Mismatch | None:
        built = self.compile(*options, "-o", str(self.executable))
        if built.status == 0:
            return None
        return Mismatch(options, f"status {built.status} from lilac\n{built.errors}")

    def run(self, given: Input) -> Behaviour:
        command = [str(self.executable), *map(str, given.arguments)]
        return execute(command, given.stdin, RUN_SECONDS, confine)

    def check_unoptimised(self) -> Mismatch | None:
        if failure := self.build(["-O0"]):
            return failure
        for given in self.program.inputs:
            actual = self.run(given)
            if outcome := self.program.reference(given):
                self.referenced += 1
                if not actual.fits(outcome):
                    return Mismatch(["-O0"], difference(outcome, actual), given)
            elif excess := actual.excess():
                return Mismatch(["-O0"], excess, given)
            self.expected.append(actual)
        return None

    def check_optimised(self, options: list[str]) -> Mismatch | None:
        if failure := self.build(options):
            return failure
        for given, expected in zip(self.program.inputs, self.expected):
            if (actual := self.run(given)) != expected:
                return Mismatch(options, difference(expected, actual), given)
        return None

    def check(self, builds: list[list[str]]) -> Mismatch | None:
        found = self.check_unoptimised()
        for options in builds:
            found = found or self.check_optimised(options)
        return found

    def bisect(self, mismatch: Mismatch) -> list[str]:
        """Switches off each transform that the mismatch can do without."""
        needed: list[str] = []
        off: list[str] = []
        for name in reversed(transforms()):
            disable = "--disable=" + ",".join([*off, name])
            remains = self.check_optimised([*mismatch.options, disable])
            (off if remains else needed).append(name)
        return needed[::-1]
