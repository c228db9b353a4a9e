#!/usr/bin/env python3
"""Loads each BASIC case into the console: console.py LILAC CASES.

A program that loads must be saved as the same text twice. One that has no commands,
and names nothing ahead of its definition, must also do what its case says.
"""

import re
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from conformance.conform import Case, read_cases, run  # noqa: E402

COMMAND = re.compile(r"^ *(RUN|NEW|LIST|VARS|FUNCS|FORGET|SAVE|BYE)\b", re.M | re.I)
BEGIN = re.compile(r"\bBEGIN\b", re.I)


def try_case(case: Case) -> str:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "case.bas").write_text(case.program, "utf-8")
        repl = ["env", *case.words("env"), str(Path(sys.argv[1]).resolve()), "repl"]
        repl += ["-w", *case.words("flags")]
        stdin = case.text("stdin")
        loaded = run([*repl, "case.bas"], folder, stdin)
        does_all = not COMMAND.search(case.program) and not BEGIN.search(case.program)
        is_compared = does_all and not re.search(r"\d: error: ", loaded.errors)
        if is_compared and (loaded.output, bool(loaded.status)) != (
            case.text("stdout"), "trap" in case.parts
        ):
            return f"{case.name}: it gives {loaded.output[:70]!r}, {loaded}"
        verdict = "ran alike, " if is_compared else ""
        if loaded.status != 0:
            return verdict + "did not load"
        typed = stdin + "\nSAVE one\nLOAD one\nSAVE two\n"
        if run([*repl, "case.bas"], folder, typed).status != 0:
            return f"{case.name}: what was saved does not load"
        if Path(folder, "one.bas").read_bytes() != Path(folder, "two.bas").read_bytes():
            return f"{case.name}: it is saved differently the second time"
        return verdict + "saved alike"


def main() -> int:
    with ThreadPoolExecutor() as pool:
        verdicts = list(pool.map(try_case, read_cases(Path(sys.argv[2]))))
    for verdict in sorted(set(verdicts)):
        print(verdicts.count(verdict), verdict)
    return int(any(".bas: " in verdict for verdict in verdicts))


if __name__ == "__main__":
    sys.exit(main())
