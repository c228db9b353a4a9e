#!/usr/bin/env python3
"""Plants a fault in each transform, and counts the programs until one shows it.

A faulty compiler is the build's own, linked with an edited copy of one source file.
The source tree does not change. The result is a Markdown table. The seeds, programs
and builds are those of CTest's run, and a fault that needs more programs is a failure.
"""

import argparse
import json
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from fuzz.builds import AUDIT, AUDIT_STATUS, optimised_builds  # noqa: E402
from fuzz.compare import ROOT, Trial, transforms  # noqa: E402
from fuzz.faults import FAULTS, Fault  # noqa: E402
from fuzz.generators import CI_PROGRAMS, GENERATORS, generate  # noqa: E402


def compile_planted(fault: Fault, build: Path, folder: Path) -> Path:
    original = ROOT / fault.path
    source, result = folder / original.name, folder / "planted.o"
    source.write_text(fault.planted())
    entries = json.loads((build / "compile_commands.json").read_text())
    [entry] = [entry for entry in entries if Path(entry["file"]) == original]
    command = shlex.split(entry["command"])
    command[command.index("-o") + 1] = str(result)
    command[command.index("-c") + 1] = str(source)
    command += ["-O0", "-w", "-iquote", str(original.parent)]
    subprocess.run(command, cwd=entry["directory"], check=True)
    return result


def link_with(planted: Path, build: Path) -> Path:
    """Links `planted` ahead of the libraries, so that it replaces their original."""
    steps = subprocess.check_output(
        ["ninja", "-t", "commands", "-s", "bin/lilac"], cwd=build, text=True
    )
    [command] = [shlex.split(step) for step in steps.split("&&") if " -o " in step]
    lilac, at = planted.with_name("lilac"), command.index("-o")
    command[at : at + 2] = [str(planted), "-o", str(lilac)]
    subprocess.run(command, cwd=build, check=True)
    return lilac


def only_audit_shows(trial: Trial, audited: list[str], fact: str) -> bool:
    """Whether the audit names the fact, in a program whose plain build is right."""
    if trial.check_unoptimised() or not (found := trial.check_optimised(audited)):
        return False
    failed = trial.run(found.given)
    return (
        failed.status == AUDIT_STATUS
        and bool(re.search(f"audit failed: .*{fact}", failed.errors))
        and not trial.check_optimised([word for word in audited if word != AUDIT])
    )


def is_caught(fault: Fault, faulty: Path, sound: Path, seed: int) -> bool:
    """Tries the program and the builds that run.py takes for the seed."""
    program = generate(seed, list(GENERATORS))
    bad, good = (Trial(lilac, program, faulty.parent) for lilac in (faulty, sound))

    def differs(options: list[str]) -> bool:
        emit = [*options, "--emit=core", "-o", "-"]
        return not fault.shows_in_core or bad.compile(*emit) != good.compile(*emit)

    builds = [
        options for options in optimised_builds(seed)
        if (AUDIT in options or not fault.audited_fact) and differs(options)
    ]
    if not builds:
        return False
    if fault.audited_fact:
        fails = only_audit_shows(bad, builds[0], fault.audited_fact)
    else:
        fails = bool(bad.check(builds))
    return fails and not good.check(builds)


def programs_until_caught(fault: Fault, build: Path, most: int) -> int | None:
    with tempfile.TemporaryDirectory() as folder:
        faulty = link_with(compile_planted(fault, build, Path(folder)), build)
        for seed in range(most):
            if is_caught(fault, faulty, build / "bin/lilac", seed):
                return seed + 1
    return None


def check_table() -> list[str]:
    # The budget only withholds other passes, so no fault in it shows in a result.
    missing = set(transforms()) - {"loop-budget"} - {f.transform for f in FAULTS}
    return [f"{name}: no fault is planted in it" for name in sorted(missing)] + [
        f"{fault.transform}: {fault.path} must have this once: {fault.old}"
        for fault in FAULTS if not fault.applies()
    ]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("transforms", nargs="*", help="default: all")
    parser.add_argument("--about", default="", help="only faults described so")
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    parser.add_argument("--count", type=int, default=CI_PROGRAMS, help="at most")
    parser.add_argument("--check", action="store_true", help="only try the edits")
    options = parser.parse_args()
    if unknown := set(options.transforms) - {fault.transform for fault in FAULTS}:
        parser.error(f"no such transform: {', '.join(sorted(unknown))}")
    if problems := check_table():
        sys.exit("\n".join(problems))
    if options.check:
        return 0

    build, survivors = options.build.resolve(), 0
    # The edited file must agree with the headers that the libraries were built from.
    subprocess.run(["ninja", "lilac"], cwd=build, stdout=sys.stderr, check=True)
    print("| Transform | Planted fault | Programs |\n|---|---|--:|")
    for fault in FAULTS:
        if options.transforms and fault.transform not in options.transforms:
            continue
        if options.about not in fault.what:
            continue
        count = programs_until_caught(fault, build, options.count)
        survivors += count is None or count > CI_PROGRAMS
        cells = [f"`{fault.transform}`", fault.what, str(count or "not caught")]
        print(f"| {' | '.join(cells)} |", flush=True)
    return int(survivors > 0)


if __name__ == "__main__":
    sys.exit(main())
