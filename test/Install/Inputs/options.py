"""Compares the lists of options with --help: options.py LILAC ROOT."""

import re
import subprocess
import sys
from pathlib import Path

LILAC, ROOT = sys.argv[1], Path(sys.argv[2])
COMPLETION = ROOT / "packaging/completion.bash"


def options(text):
    """-O2 counts as -O, and -Werror as -W."""
    return set(re.findall(r"(?<![\w-])(--[a-z]+|-[A-Za-z])", text))


def output(*command):
    return subprocess.check_output(command, text=True)


page = re.sub(r"\\f.|\\", "", (ROOT / "packaging/lilac.1.in").read_text())
documented = options((ROOT / "docs/command-line.md").read_text())
for command in "build", "run", "check", "fmt", "fix", "lsp", "repl", "opt":
    rows = re.findall(r"^ +(-.*?)(?:  |$)", output(LILAC, command, "--help"), re.M)
    real = options(" ".join(rows))
    assert "--color" in real, real
    script = f"source $0; _lilac_options {command}"
    completed = options(output("bash", "-c", script, COMPLETION))
    assert completed == real, (command, completed ^ real)

    section = rf"^\.SS (?:All|.*\b{command}\b).*\n((?:(?!\.S[SH]).*\n)*)"
    parts = re.findall(section, page, re.M)
    in_page = options(" ".join(re.findall(r"^\.TP\n(.*)", "".join(parts), re.M)))
    assert in_page == real, (command, in_page ^ real)
    assert real - {"-h"} <= documented, real - documented
