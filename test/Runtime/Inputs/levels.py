"""Prints a program's trap, which must be the same however the program is built.

Usage: levels.py LILAC [OPTION...] FILE INPUT
"""

import subprocess
import sys

lilac, *options, source, given = sys.argv[1:]


def trap(*level):
    command = [lilac, "run", "-w", *options, *level, source]
    done = subprocess.run(command, input=given + "\n", capture_output=True, text=True)
    return f"{done.stderr}status {done.returncode}"


expected = trap("-O0")
for level in ["-g"], ["-O1"], ["-O2"], ["-O3"], ["-O3", "-g"]:
    assert trap(*level) == expected, (level, trap(*level), expected)
print(expected)
