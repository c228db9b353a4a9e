"""Runs a command, and prints its standard error and then its exit status."""

import subprocess
import sys

done = subprocess.run(sys.argv[1:], stderr=subprocess.STDOUT, check=False)
print(f"status {done.returncode}")
