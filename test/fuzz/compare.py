"""Builds a program in several ways, and demands one behaviour of them all."""

import os
import re
import select
import shutil
import signal
import subprocess
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import IO

from reference.interpret import Outcome
from runners import HOST, RUNNERS, WASI, with_deep_stack

from .program import Input, Program

ROOT = Path(__file__).resolve().parents[2]
# Only a hang takes this long, however busy the machine is.
PATIENCE_SECONDS = 300
RUN_SECONDS = 30
# What one run of a generated program may take. Its stack is an eighth of its memory.
CPU_SECONDS = 10
MEMORY_BYTES = 512 << 20
MEMORY_BYTES_FOR_OVERFLOW = 32 << 20
OUTPUT_BYTES = 16 << 20
PRLIMIT = shutil.which("prlimit") or "prlimit"
ENVIRONMENT = {**os.environb, b"LILAC_VERIFY": b"1", b"LILAC_CHECK_LEAKS": b"1"}
# LLVM allocates much, and these save it about a twelfth of its time.
COMPILER_ENVIRONMENT = ENVIRONMENT | {
    b"GLIBC_TUNABLES": b"glibc.malloc.tcache_count=4000:glibc.malloc.top_pad=16000000"
                       b":glibc.malloc.hugetlb=1"
}
# Which call finds the stack full depends on the sizes of the frames.
PLACE_OF_OVERFLOW = re.compile(r":\d+:\d+(?=: runtime error: stack overflow)")
CALLER = re.compile(r"^(?:.*:(\d+:\d+): note: in '.*|note: \d+ more call.*)\n", re.M)


@dataclass(frozen=True)
class Behaviour:
    output: str
    errors: str
    # None if it did not end.
    status: int | None
    # The notes after a trap, by their places. None if they cannot be compared.
    callers: list[tuple[str, str]] | None = field(default=None, compare=False)

    def excess(self) -> str | None:
        """How it ended, if no generated program should end so."""
        if self.status in (None, -signal.SIGXCPU):
            return "it does not end"
        if self.status and self.status < 0:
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
    """The names that --disable takes."""
    table = (ROOT / "include/lilac/Transform/Passes.def").read_text()
    names = re.findall(r'^LILAC_PASS\(\w+, "([\w-]+)[^"]*", [1-3]', table, re.MULTILINE)
    return list(dict.fromkeys(names))


def memory_file(text: str = "") -> IO[str]:
    file = open(os.memfd_create("fuzz"), "w+", errors="replace")
    file.write(text)
    file.seek(0)
    return file


def execute(
    command: Sequence[str | Path], stdin: str, seconds: int,
    environment: Mapping[bytes, bytes] = ENVIRONMENT, folder: Path | None = None,
) -> Behaviour:
    """The output goes to files, since the size of a pipe's traffic has no limit."""
    with memory_file(stdin) as given, memory_file() as output, memory_file() as errors:
        with subprocess.Popen(
            command, stdin=given, stdout=output, stderr=errors, env=environment,
            cwd=folder,
        ) as child:
            # Popen.wait would poll, and sleep for longer than most runs take.
            with open(os.pidfd_open(child.pid)) as ended:
                if not select.select([ended], [], [], seconds)[0]:
                    child.kill()
                    return Behaviour("", "", None)
        output.seek(0)
        errors.seek(0)
        return Behaviour(output.read(), errors.read(), child.returncode)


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
        self.target = HOST

    def compile(self, *options: str) -> Behaviour:
        command = [str(self.lilac), "build", "-w", *self.program.flags, *options]
        command.append(str(self.source))
        return execute(command, "", PATIENCE_SECONDS, COMPILER_ENVIRONMENT)

    def build(self, options: list[str]) -> Mismatch | None:
        targets = [word.partition("--target=")[2] for word in options]
        self.target = "".join(targets) or HOST
        built = self.compile(*options, "-o", str(self.executable))
        if built.status == 0:
            return None
        return Mismatch(options, f"status {built.status} from lilac\n{built.errors}")

    def runner(self) -> list[str]:
        """Limits come from prlimit: a preexec_fn would force Python to fork slowly."""
        limits = [PRLIMIT, f"--fsize={OUTPUT_BYTES}", "--core=0"]
        if self.target == WASI:
            return [*limits, *with_deep_stack()]
        if self.target != HOST:
            return [*limits, *RUNNERS[self.target]]
        is_deep = self.program.overflows_stack
        memory = MEMORY_BYTES_FOR_OVERFLOW if is_deep else MEMORY_BYTES
        return [*limits, f"--as={memory}", f"--cpu={CPU_SECONDS}:"]

    def run(self, given: Input) -> Behaviour:
        command = [*self.runner(), str(self.executable), *map(str, given.arguments)]
        done = execute(command, given.stdin, RUN_SECONDS, folder=self.source.parent)
        errors, overflows = PLACE_OF_OVERFLOW.subn(":0:0", done.errors)
        callers = [(note[1], note[0]) for note in CALLER.finditer(errors)]
        is_whole = not overflows and all(place for place, _ in callers)
        return replace(
            done, errors=CALLER.sub("", errors), callers=callers if is_whole else None
        )

    def has_same_callers(self, expected: Behaviour, actual: Behaviour) -> bool:
        """Only a tail call may be missing; on WASI, any that was not inlined."""
        if expected.callers is None or expected.callers == actual.callers:
            return True
        if self.target == WASI:
            places = {place for place, _ in expected.callers}
            return all(place in places for place, _ in actual.callers or [])
        command = [str(self.lilac), "opt", "-w", *self.program.flags, str(self.source)]
        core = execute([*command, "--passes=mark-tail-calls"], "", PATIENCE_SECONDS)
        tails = re.findall(r" !tail @(\d+:\d+)", core.output)
        wanted, found = (
            [note for place, note in callers or [] if place not in tails]
            for callers in (expected.callers, actual.callers)
        )
        return wanted == found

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
            if not self.has_same_callers(expected, actual):
                what = f"expected {expected.callers}\nbut got  {actual.callers}"
                return Mismatch(options, what, given)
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
