"""Runs a program whose input is a terminal: typist.py PROGRAM LINE..."""

import os
import pty
import subprocess
import sys

keyboard, device = pty.openpty()
os.write(keyboard, "".join(f"{line}\n" for line in sys.argv[2:]).encode())
subprocess.run(sys.argv[1], stdin=device, stderr=sys.stdout, timeout=120, check=True)
