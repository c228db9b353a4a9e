#!/usr/bin/env python3
"""Runs .cases files against a compiler and lists the cases that it gets wrong.

#### name.lil       starts a case; the program follows
---- flags --strict more flags for the compiler
---- args 1 2       the program's command line
---- env A=1        its environment
---- stdin          its input follows
---- stdout         its exact output follows; `stdout -n` drops the last newline
---- status 3       its exit status, when not 0
---- trap 4: TEXT   it traps on line 4, with a message that starts with TEXT
---- error 4 7      it has errors on just these lines; with no number, on any
---- repl           the program is typed into the console instead
"""

import argparse
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from runners import HOST, RUNNERS, SKIPPED_STATUS, obstacle  # noqa: E402

TRAP_STATUS = 70
TIMEOUT_SECONDS = 120


@dataclass
class Case:
    name: str
    program: str
    parts: dict[str, tuple[str, str]]  # The rest of the heading, and the body.

    def words(self, key: str) -> list[str]:
        return shlex.split(self.parts.get(key, ("", ""))[0])

    def text(self, key: str) -> str:
        head, body = self.parts.get(key, ("", ""))
        return body.removesuffix("\n") if head == "-n" else body


@dataclass
class Result:
    output: str
    errors: str
    status: int

    def __str__(self) -> str:
        return f"status {self.status}, {self.errors[:300]!r}"


def read_cases(path: Path) -> list[Case]:
    cases = []
    for chunk in re.split(r"^#### ", path.read_text("utf-8"), flags=re.M)[1:]:
        name, _, rest = chunk.partition("\n")
        program, *sections = re.split(r"^---- ", rest, flags=re.M)
        parts = {}
        for section in sections:
            head, _, body = section.partition("\n")
            key, _, argument = head.partition(" ")
            parts[key] = (argument.strip(), body)
        cases.append(Case(name.strip(), program, parts))
    return cases


def run(command: list[str], folder: str, stdin: str = "") -> Result:
    done = subprocess.run(
        command,
        input=stdin.encode(),
        capture_output=True,
        cwd=folder,
        env=os.environ | {"LILAC_VERIFY": "1"},
        timeout=TIMEOUT_SECONDS,
    )
    output, errors = (b.decode(errors="replace") for b in (done.stdout, done.stderr))
    return Result(output, errors, done.returncode)


def judge_errors(case: Case, built: Result) -> str | None:
    lines = set(re.findall(r":(\d+):\d+: error: ", built.errors))
    wanted = set(case.words("error"))
    if built.status == 1 and (lines == wanted if wanted else "error: " in built.errors):
        return None
    return f"wanted errors on {sorted(wanted)}; got {built}"


def judge_run(case: Case, ran: Result) -> str | None:
    status = int((case.words("status") or ["0"])[0])
    if "trap" in case.parts:
        status = TRAP_STATUS
        line, _, message = case.parts["trap"][0].partition(": ")
        place = rf"{re.escape(case.name)}:{line}:\d+"
        if not re.search(f"{place}: runtime error: {re.escape(message)}", ran.errors):
            return f"wanted trap {line}: {message}; got {ran}"
    if ran.status != status:
        return f"wanted status {status}; got {ran}"
    wanted = case.text("stdout")
    if ran.output == wanted:
        return None
    at = max(0, len(os.path.commonprefix([ran.output, wanted])) - 20)
    shown = slice(at, at + 70)
    return f"from byte {at}: wanted {wanted[shown]!r}, got {ran.output[shown]!r}"


def try_case(case: Case, build: list[str], runner: list[str]) -> str | None:
    """Gives what went wrong, if anything did."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, case.name).write_text(case.program, "utf-8")
        try:
            if "repl" in case.parts:
                console = [build[0], "repl", *case.words("flags")]
                return judge_run(case, run(console, folder, case.program))
            built = run([*build, *case.words("flags"), case.name, "-o", "exe"], folder)
            if "error" in case.parts:
                return judge_errors(case, built)
            if built.status != 0:
                return f"did not compile: {built}"
            command = ["env", *case.words("env"), *runner, "./exe", *case.words("args")]
            return judge_run(case, run(command, folder, case.text("stdin")))
        except subprocess.TimeoutExpired as error:
            return str(error)


def host_has(feature: str) -> bool:
    return feature in Path("/proc/cpuinfo").read_text().split()


def main() -> int:
    cli = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    cli.add_argument("files", nargs="+", type=Path)
    cli.add_argument("--lilac", type=Path, required=True, help="the compiler")
    cli.add_argument("--flags", default="", help="flags for it, as in --flags=-O0")
    cli.add_argument("--only", default="", help="a regular expression for case names")
    cli.add_argument("--needs", help="skip all unless the CPU has this feature")
    cli.add_argument("--target", choices=RUNNERS, default=HOST)
    cli.add_argument("--every", type=int, default=1, help="take each Nth case")
    options = cli.parse_args()
    if reason := obstacle(options.lilac, options.target):
        print(f"skipped: {reason}")
        return SKIPPED_STATUS
    if options.needs and not host_has(options.needs):
        print(f"skipped: this CPU lacks {options.needs}")
        return SKIPPED_STATUS

    cases = [case for path in options.files for case in read_cases(path)]
    cases = [case for case in cases if re.search(options.only, case.name)]
    build = [str(options.lilac.resolve()), "build", *shlex.split(options.flags)]
    build.append(f"--target={options.target}")
    runner = RUNNERS[options.target]
    cases = cases[::options.every]
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        found = pool.map(lambda case: try_case(case, build, runner), cases)
        faults = [f"{case.name}: {text}" for case, text in zip(cases, found) if text]
    summary = f"{len(cases) - len(faults)} passed, {len(faults)} failed"
    print(*faults, summary, sep="\n")
    return 1 if faults or not cases else 0


if __name__ == "__main__":
    sys.exit(main())
