"""Compares code with and without -g: same_code.py LILAC SCRATCH FILE..."""

import subprocess
import sys

lilac, scratch, *sources = sys.argv[1:]


def code(*arguments):
    subprocess.run([lilac, "build", "-w", *arguments, "-o", scratch], check=True)
    dump = ["llvm-objcopy", "-O", "binary", "--only-section=.text", scratch, "-"]
    return subprocess.check_output(dump)


for source in sources:
    for level in "-O1", "-O2", "-O3":
        assert code(level, source) == code(level, "-g", source), (source, level)
        table = subprocess.check_output(["llvm-dwarfdump", "--debug-line", scratch])
        assert table.count(b"is_stmt") > 10, (source, level)
