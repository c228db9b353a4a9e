"""Fails if a lint speaks of an example or a kernel: silent.py LILAC ROOT."""

import subprocess
import sys
from pathlib import Path

LILAC, ROOT = sys.argv[1], Path(sys.argv[2])
files = [
    file
    for folder in ("examples", "test/bench/kernels")
    for file in (ROOT / folder).rglob("*")
    if file.suffix in (".lil", ".bas", ".elang", ".aln")
]
assert len(files) > 50
for file in files:
    flags = ["--std=hopper3"] * ("--std=hopper3" in file.read_text())
    command = [LILAC, "check", "--diagnostics=json", *flags, file]
    messages = subprocess.run(command, capture_output=True, text=True).stderr
    assert '"lint":' not in messages, messages
