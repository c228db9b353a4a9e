"""Runs a program with awkward standard streams: streams.py SCENARIO PROGRAM.

The program is echo.lil, except on a terminal.
A scenario prints what it saw, for FileCheck.
"""

import os
import pty
import signal
import subprocess
import sys
import time
from pathlib import Path
from subprocess import PIPE


def closed_pipe(program: str) -> None:
    for words in (b"1 7 ", b"2 7 x "):
        for action in (signal.SIG_DFL, signal.SIG_IGN):
            reader, writer = os.pipe()
            os.close(reader)
            signal.signal(signal.SIGPIPE, action)
            done = subprocess.run(
                program,
                input=words,
                stdout=writer,
                stderr=PIPE,
                restore_signals=False,
            )
            print(done.returncode, done.stderr)


def dialogue(program: str) -> None:
    """Each answer must come before the next question is sent."""
    with subprocess.Popen(program, stdin=PIPE, stdout=PIPE, bufsize=0) as child:
        assert child.stdin and child.stdout
        for question in (b"2 10\n", b"20\n"):
            child.stdin.write(question)
            print(child.stdout.readline())


def trickle(program: str) -> None:
    """Sends a byte at a time, through a pipe that does not block."""
    reader, writer = os.pipe()
    os.set_blocking(reader, False)
    with subprocess.Popen(program, stdin=reader):
        for byte in "\ufeff2\r\n-123 45".encode():
            time.sleep(0.005)
            os.write(writer, bytes([byte]))
        os.close(writer)


def slow_reader(program: str) -> None:
    """Lets a pipe that does not block fill up, so that writes are partial."""
    values = [(-7) ** (i % 23) + i for i in range(10000)]
    text = "".join(f"{value}\n" for value in values).encode()
    numbers = Path(program + ".input")
    numbers.write_bytes(b"%d\n" % len(values) + text)
    reader, writer = os.pipe()
    os.set_blocking(writer, False)
    with numbers.open() as stdin, subprocess.Popen(program, stdin=stdin, stdout=writer):
        os.close(writer)
        received = b""
        while piece := os.read(reader, 5000):
            received += piece
            time.sleep(0.002)
    print("same" if received == text else "different")


def terminal(program: str) -> None:
    """The program prints a line and then spins; the line must appear."""
    screen, device = pty.openpty()
    with subprocess.Popen(program, stdout=device) as child:
        try:
            print(os.read(screen, 100))
        finally:
            child.kill()


def give_up(*_: object) -> None:
    raise TimeoutError("the program never answered")


if __name__ == "__main__":
    signal.signal(signal.SIGALRM, give_up)
    signal.alarm(120)
    globals()[sys.argv[1]](sys.argv[2])
