"""Types an accent at the console that the arguments start, through a terminal."""

import os
import pty
import sys

pid, terminal = pty.fork()
if pid == 0:
    os.execvp(sys.argv[1], sys.argv[1:])


def read_until(end):
    shown = b""
    while not shown.endswith(end):
        shown += os.read(terminal, 1)
    return shown


read_until(b"> ")
os.write(terminal, 'PRINT "<"; LEN("é"); "]"\r'.encode())
shown = read_until(b"]\r\n")
assert shown.endswith(b"<2]\r\n"), shown
os.write(terminal, b"\x04")
assert os.waitpid(pid, 0)[1] == 0
