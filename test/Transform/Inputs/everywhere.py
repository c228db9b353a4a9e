"""Runs a program unoptimised and for several CPUs, and demands one behaviour.

Usage: everywhere.py LILAC EXECUTABLE CPU,... [--OPTION] FILE INPUT...
Each word of an INPUT is given as a line.
"""

import subprocess
import sys

lilac, executable, cpus, *rest = sys.argv[1:]
build = [lilac, "build", *([rest.pop(0)] if rest[0].startswith("--") else [])]
source, *inputs = rest


def transcript(option: str) -> str:
    subprocess.run([*build, option, source, "-o", executable], check=True)
    text = ""
    for given in inputs:
        lines = given.replace(" ", "\n")
        run = subprocess.run([executable], input=lines, capture_output=True, text=True)
        text += f"{given}: {run.stdout}{run.stderr.strip()} (status {run.returncode})\n"
    return text


expected = transcript("-O0")
for cpu in cpus.split(","):
    actual = transcript(f"--cpu={cpu}")
    if actual != expected:
        sys.exit(f"-O0 gives\n{expected}but --cpu={cpu} gives\n{actual}")
print(expected, end="")
