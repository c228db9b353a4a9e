"""Runs a program unoptimised and with several vector plans, and demands one behaviour.

Usage: everywhere.py LILAC EXECUTABLE PLAN,... [--OPTION] FILE INPUT...
A PLAN is an option that chooses one. Each word of an INPUT is given as a line.
"""

import re
import subprocess
import sys

lilac, executable, plans, *rest = sys.argv[1:]
build = [lilac, "build", "--cpu=generic"]
build += [rest.pop(0)] if rest[0].startswith("--") else []
source, *inputs = rest


def transcript(*options: str) -> str:
    subprocess.run([*build, *options, source, "-o", executable], check=True)
    text = ""
    for given in inputs:
        lines = given.replace(" ", "\n")
        run = subprocess.run([executable], input=lines, capture_output=True, text=True)
        # A tail call may be missing from the callers.
        trap = re.sub(r".*: note: in '.*\n", "", run.stderr).strip()
        text += f"{given}: {run.stdout}{trap} (status {run.returncode})\n"
    return text


expected = transcript("-O0")
builds = [[plan, *audit] for plan in plans.split(",") for audit in ([], ["--audit"])]
for options in [[], *builds]:
    actual = transcript(*options)
    if actual != expected:
        sys.exit(f"-O0 gives\n{expected}but {options} gives\n{actual}")
print(expected, end="")
