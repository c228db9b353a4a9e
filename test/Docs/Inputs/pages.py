"""Tries what the README and the docs show: pages.py LILAC ROOT.

```LANGUAGE FILE  a program. It is saved, and must compile unless a session names it.
```console        a session. Its commands are run, and `...` stands for any output.
```sh             commands that install, or run this very suite. Each must exist.
```text           no example
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

LILAC, ROOT = (Path(argument).resolve() for argument in sys.argv[1:])
FENCE = re.compile(r"^```(.*)\n((?:.*\n)*?)```$", re.M)
SOURCE_PATH = re.compile(r"`((?:lib|include|runtime|driver|test|docs)/[^` ]*)([^`]*)`")
PROGRAMS = {"little", "basic", "easylang", "alien", "core"}


def shell(command, folder, typed=""):
    return subprocess.run(
        command, shell=True, cwd=folder, input=typed, text=True,
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
        env=os.environ | {"PATH": f"{LILAC.parent}:{os.environ['PATH']}"},
    )


def session_faults(text, folder):
    for step in re.split(r"^\$ ", text, flags=re.M)[1:]:
        command, _, shown = step.partition("\n")
        prompt = r"\(gdb\)" if command.startswith("gdb") else "[>*]"
        typed = ""
        if re.match(r"gdb|lilac repl", command):
            typed = "".join(re.findall(rf"^{prompt} (.*\n)", shown, re.M))
            unseen = rf"^({prompt} .*|READY|lilac, .* :help .*)\n"
            shown = re.sub(unseen, "", shown, flags=re.M)
        if command.startswith("gdb"):
            Path(folder, "commands").write_text(typed)
            command = command.replace("gdb", "gdb -nx -batch -x commands", 1)
        got = shell(command, folder, typed).stdout
        pattern = ".*".join(map(re.escape, re.split(r"\.\.\.\n?", shown)))
        if not re.fullmatch(pattern, got, re.S):
            yield f"{command} gives:\n{got}"


def command_faults(command):
    program, *words = command.split("#")[0].split() or ["true"]
    if "/" not in program:
        if program not in ("sudo", "cd") and not shutil.which(program):
            yield f"there is no command {program}"
    elif not (ROOT / program).exists() and not program.startswith("build/"):
        yield f"there is no {program}"
    elif program.endswith(".py") and words:
        known = shell(f"{program} --help", ROOT).stdout
        for option in re.findall(r" \[?(--[a-z-]+)", " " + " ".join(words)):
            if option not in known:
                yield f"{program} has no option {option}"


def example_faults(text, folder):
    blocks = [(info.split() or [""], body) for info, body in FENCE.findall(text)]
    sessions = "".join(body for info, body in blocks if info[0] == "console")
    for (kind, *names), body in blocks:
        if kind in PROGRAMS:
            file = Path(folder, names[0])
            if file.exists() and body not in file.read_text():
                yield f"{names[0]} differs from what is shown"
            file.write_text(body)
            if names[0] not in sessions:
                checked = shell(f"lilac check -Werror {names[0]}", folder)
                yield from filter(None, [checked.stdout])
        elif kind == "console":
            yield from session_faults(body, folder)
        elif kind == "sh":
            for line in body.splitlines():
                yield from command_faults(line)
        elif not kind:
            yield f"a block does not say what it is:\n{body}"


def anchors(page):
    headings = re.findall(r"^#+ (.*)", FENCE.sub("", page.read_text()), re.M)
    return {re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings}


def reference_faults(page, prose):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            yield f"the link to {path}#{anchor} is broken"
    for path, rest in SOURCE_PATH.findall(prose):
        if not any(ROOT.glob(path)):
            yield f"there is no {path}"
        elif rest:
            yield from command_faults(path + rest)


faults = []
for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]:
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copytree(ROOT / "examples", Path(scratch, "examples"))
        Path(scratch, "build").symlink_to(LILAC.parents[1])
        text = page.read_text()
        found = [*example_faults(text, scratch)]
        found += reference_faults(page, FENCE.sub("", text))
        faults += [f"{page.name}: {fault}" for fault in found]
sys.exit("\n".join(faults) or None)
