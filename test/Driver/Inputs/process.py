"""Starts `lilac run` in unusual ways: process.py LILAC."""

import os
import subprocess
import sys
import time
from pathlib import Path

run = [sys.argv[1], "run"]

reader, writer = os.pipe()
os.set_blocking(reader, False)
with subprocess.Popen([*run, "--lang=little", "-"], stdin=reader):
    for line in Path("hello.lil").read_bytes().splitlines(keepends=True):
        time.sleep(0.1)
        os.write(writer, line)
    os.close(writer)

Path("waiting.lil").write_text('void main() { print("?", input()) }')
pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
with subprocess.Popen([*run, "waiting.lil"], **pipes) as child:
    child.stdout.read(1)
    print(Path(f"/proc/{child.pid}/comm").read_text(), end="")
    child.communicate(b"1\n")
