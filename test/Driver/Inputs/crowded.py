"""Has `lilac run` pass on more arguments than fit: crowded.py LILAC.

The room for arguments is a quarter of the stack limit, which is lowered once
lilac has started.
"""

import resource
import subprocess
import sys

MIB = 1 << 20
command = [sys.argv[1], "run", "--lang=little", "-"] + ["0" * 65536] * 8
with subprocess.Popen(command, stdin=subprocess.PIPE, stderr=sys.stdout) as lilac:
    assert lilac.stdin
    lilac.stdin.write(b" " * 2 * MIB)  # More than a pipe holds: lilac is reading.
    resource.prlimit(lilac.pid, resource.RLIMIT_STACK, (MIB, MIB))
    lilac.stdin.write(b"void main(array all) {}\n")
print(f"status {lilac.returncode}")
