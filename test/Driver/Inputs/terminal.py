"""Runs a command whose standard output is a terminal, and prints its status."""

import pty
import subprocess
import sys

screen, device = pty.openpty()
done = subprocess.run(sys.argv[1:], stdout=device, stderr=sys.stdout, timeout=120)
print(f"status {done.returncode}")
