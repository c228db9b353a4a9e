"""Runs a command, and fails if it ever holds more than so many megabytes."""

import os
import sys

limit, *command = sys.argv[1:]
_, status, usage = os.wait4(os.posix_spawn(command[0], command, os.environ), 0)
if status:
    sys.exit(f"the program failed, with wait status {status}")
if usage.ru_maxrss > int(limit) * 1024:
    sys.exit(f"the program took {usage.ru_maxrss // 1024} MB")
