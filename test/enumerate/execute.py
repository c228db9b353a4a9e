"""Runs a packed program on a list of scenarios, and restarts it after each trap.

Most of the runs take less than a millisecond, so this spawns them directly: going
through `prlimit`, as `fuzz.compare` does, would double the number of programs started.
"""

import contextlib
import os
import resource
from collections.abc import Iterator, Sequence
from pathlib import Path

from fuzz.compare import CPU_SECONDS, ENVIRONMENT, OUTPUT_BYTES, Behaviour

from .harness import input_for

LIMITS = {
    resource.RLIMIT_CPU: CPU_SECONDS,
    resource.RLIMIT_FSIZE: OUTPUT_BYTES,
    resource.RLIMIT_CORE: 0,
}


def contents(file: int) -> str:
    return os.pread(file, os.fstat(file).st_size, 0).decode(errors="replace")


def run_once(executable: Path, body: int, scenarios: Sequence[str]) -> Behaviour:
    files = [os.memfd_create(name) for name in ("stdin", "stdout", "stderr")]
    try:
        os.pwrite(files[0], input_for(body, scenarios).encode(), 0)
        actions = [(os.POSIX_SPAWN_DUP2, file, to) for to, file in enumerate(files)]
        command = [str(executable)]
        child = os.posix_spawn(executable, command, ENVIRONMENT, file_actions=actions)
        with contextlib.suppress(ProcessLookupError):
            for kind, limit in LIMITS.items():
                resource.prlimit(child, kind, (limit, limit))
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        return Behaviour(contents(files[1]), contents(files[2]), status)
    finally:
        for file in files:
            os.close(file)


def run_all(
    executable: Path, body: int, scenarios: Sequence[str]
) -> Iterator[tuple[int, Behaviour]]:
    """Gives what each process did, after the index of its first scenario."""
    start = 0
    while start < len(scenarios):
        behaviour = run_once(executable, body, scenarios[start:])
        yield start, behaviour
        start += behaviour.output.count("\n") + 1
