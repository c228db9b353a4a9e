"""Kills builds at ever later moments, then runs several at once: interrupt.py LILAC."""

import itertools
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

BUILD = [sys.argv[1], "hello.lil", "-o", "out"]
out = Path("out")


def built(*options):
    subprocess.run([*BUILD, *options], check=True)
    return out.read_bytes()


old, new = built("-g"), built()
assert old != new

for kill in signal.SIGINT, signal.SIGKILL:
    for step in itertools.count():
        out.write_bytes(old)
        build = subprocess.Popen(BUILD)
        time.sleep(0.001 * 1.2**step)
        build.send_signal(kill)
        assert build.wait() in (0, -kill), build.returncode
        assert out.read_bytes() in (old, new)
        # SIGKILL can fall between giving the whole file a name and renaming it.
        for draft in Path().glob(".lilac-*"):
            assert kill == signal.SIGKILL
            draft.unlink()
        if build.returncode == 0:
            assert out.read_bytes() == new
            break

builds = [subprocess.Popen(BUILD + options) for options in [[], ["-g"]] * 3]
while any(build.poll() is None for build in builds):
    assert out.read_bytes() in (old, new)
assert not any(build.returncode for build in builds)
assert sorted(os.listdir()) == ["hello.lil", "out"]
