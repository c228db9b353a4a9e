"""Sends real signals to a program that prints: signals.py SCENE PROGRAM."""

import array
import fcntl
import os
import pty
import signal
import subprocess
import sys
import termios
import time
from contextlib import contextmanager
from pathlib import Path

ENDING = signal.SIGINT, signal.SIGTERM, signal.SIGHUP
OUTPUT = Path("output")
scene, program = sys.argv[1:]


def wait_until(condition):
    while not condition():
        time.sleep(0.001)


@contextmanager
def started(stdout):
    with subprocess.Popen(program, stdout=stdout) as child:
        try:
            yield child
        finally:
            child.kill()


def has_printed(child):
    """Its first print sets the handler of the timer's signal."""
    status = Path(f"/proc/{child.pid}/status").read_text()
    caught = int(status.split("SigCgt:")[1].split()[0], 16)
    return caught >> (signal.SIGVTALRM - 1) & 1


def appears():
    signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGVTALRM])
    for reader, writer in os.pipe(), pty.openpty():
        with started(writer):
            assert os.read(reader, 10) == b"..."
    with OUTPUT.open("w") as file, started(file):
        wait_until(lambda: OUTPUT.read_text() == "...")


def is_written_first():
    for number in ENDING:
        with OUTPUT.open("w") as file, started(file) as child:
            wait_until(lambda: has_printed(child))
            child.send_signal(number)
            child.send_signal(number)
            assert child.wait() == -number
        assert OUTPUT.read_text() == "..."


def ignored_stays_ignored():
    signal.signal(signal.SIGHUP, signal.SIG_IGN)
    with started(subprocess.DEVNULL) as child:
        wait_until(lambda: has_printed(child))
        child.send_signal(signal.SIGHUP)
        child.send_signal(signal.SIGTERM)
        assert child.wait() == -signal.SIGTERM


def blocked_pipe():
    def is_nearly_full():
        waiting = array.array("i", [0])
        fcntl.ioctl(reader, termios.FIONREAD, waiting)
        return waiting[0] > 60000

    for is_blocking in True, False:
        reader, writer = os.pipe()
        os.set_blocking(writer, is_blocking)
        with started(writer) as child:
            wait_until(is_nearly_full)
            time.sleep(0.2)
            child.terminate()
            assert child.wait() == -signal.SIGTERM


def nothing_twice():
    """The flush comes at any instruction, and loses or repeats no byte."""
    with OUTPUT.open("w") as file, started(file) as child:
        wait_until(lambda: has_printed(child))
        while OUTPUT.stat().st_size < 3_000_000:
            child.send_signal(signal.SIGVTALRM)
        child.terminate()
        assert child.wait() == -signal.SIGTERM
    lines = OUTPUT.read_text().split()
    assert lines == [str(n) for n in range(len(lines))]


def give_up(*_):
    raise TimeoutError(scene)


for ending in ENDING:
    signal.signal(ending, signal.SIG_DFL)
signal.signal(signal.SIGALRM, give_up)
signal.alarm(120)
globals()[scene]()
