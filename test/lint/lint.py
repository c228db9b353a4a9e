#!/usr/bin/env python3
"""Runs clang-format, clang-tidy, flake8, mypy, shellcheck, ESLint and tsc.

clang-tidy is slow, so each file that passes is remembered under a hash of all
that decides the result. The hashes do not depend on where the checkout is. They
are kept in $LILAC_LINT_CACHE, or else in the build folder.
"""

import argparse
import hashlib
import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FORMAT = "clang-format-22"
TIDY = "clang-tidy-22"
INCLUDE = re.compile(rb'^\s*#\s*include\s*"([^"]+)"', re.MULTILINE)
# Where the build looks for a header that is not beside the file that includes it.
PORTS = ("linux/x86_64", "linux/aarch64", "wasi")
INCLUDE_PATH = ("include", "lib", ".", *(f"runtime/platform/{port}" for port in PORTS))
SHELL = re.compile(rb"#!.*\b(ba)?sh\b")


def files_under(path: Path) -> list[Path]:
    """Lists source files, without build folders and the tools' caches."""
    if not path.is_dir():
        return [path]
    hidden = path.name.startswith(".") and path.name != ".ci"
    is_build = path.parent == ROOT and path.name.startswith("build")
    if path != ROOT and (hidden or is_build or (path / "CMakeCache.txt").exists()):
        return []
    return [file for entry in sorted(path.iterdir()) for file in files_under(entry)]


def is_shell_script(path: Path) -> bool:
    if path.suffix == ".bash":
        return True
    if path.suffix not in ("", ".sh"):
        return False
    with path.open("rb") as file:
        return bool(SHELL.match(file.readline(100)))


def run(command: list[str], files: list[Path]) -> bool:
    """Runs a linter on some files, and shows its output if it objects."""
    if not files:
        return True
    done = subprocess.run(
        [*command, *(os.path.relpath(file, ROOT) for file in files)],
        cwd=ROOT,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    )
    if done.returncode != 0:
        print(done.stdout.decode(errors="replace"), end="", flush=True)
    return done.returncode == 0


def with_includes(source: Path) -> set[Path]:
    """Gives a file and all the project's files that it includes, however deep."""
    found, pending = {source}, [source]
    while pending:
        file = pending.pop()
        for name in INCLUDE.findall(file.read_bytes()):
            for folder in (file.parent, *(ROOT / path for path in INCLUDE_PATH)):
                header = (folder / name.decode()).resolve()
                if header.is_file() and header not in found:
                    found.add(header)
                    pending.append(header)
    return found


class Tidy:
    """clang-tidy, with a cache of the files that passed."""

    def __init__(self, build: Path) -> None:
        self.build = build
        self.cache = Path(os.environ.get("LILAC_LINT_CACHE") or build / "lint-cache")
        self.cache.mkdir(parents=True, exist_ok=True)
        entries = json.loads((build / "compile_commands.json").read_text())
        self.commands: dict[Path, str] = {
            Path(entry["file"]).resolve(): entry["command"] for entry in entries
        }
        self.version = subprocess.check_output([TIDY, "--version"]).splitlines()[0]

    def key(self, source: Path) -> str:
        command = self.commands[source].replace(str(self.build), "")
        digest = hashlib.sha256(self.version + command.replace(str(ROOT), "").encode())
        configurations = {folder / ".clang-tidy" for folder in source.parents}
        for file in sorted(with_includes(source) | configurations):
            if file.is_relative_to(ROOT) and file.is_file():
                digest.update(bytes(file.relative_to(ROOT)))
                digest.update(hashlib.sha256(file.read_bytes()).digest())
        return digest.hexdigest()

    def check(self, source: Path) -> bool:
        if source not in self.commands:
            print(f"{source}: not part of the build in {self.build}")
            return False
        stamp = self.cache / self.key(source)
        if not stamp.exists() and run([TIDY, "--quiet", f"-p={self.build}"], [source]):
            stamp.touch()
        return stamp.exists()


def tidy(files: list[Path], build: Path, jobs: int) -> bool:
    """Checks sources; a header is checked with the sources that include it."""
    sources = [file for file in files if file.suffix == ".cpp"]
    if not sources:
        return True
    with ThreadPoolExecutor(jobs) as pool:
        return all(list(pool.map(Tidy(build).check, sources)))


def lint(files: list[Path], options: argparse.Namespace) -> list[str]:
    """Gives the names of the linters that object."""
    cxx = [file for file in files if file.suffix in (".cpp", ".h")]
    python = [file for file in files if file.suffix == ".py"]
    # The tools are typed. lit's configuration and a test's own scripts need not be.
    modules = [f for f in python if f.stem.isidentifier() and f.parent.name != "Inputs"]
    scripts = [file for file in files if file.suffix in (".js", ".mjs")]
    # The build has copies of the extension and the page, with their packages.
    extension = options.build.resolve() / "vscode"
    typed = [extension, options.build.resolve() / "runtime" / "page"] if scripts else []
    os.environ["NODE_PATH"] = str(extension / "node_modules")
    tools = extension / "node_modules" / ".bin"
    formatting = ["-i"] if options.fix else ["--dry-run", "--Werror"]
    passed = {
        FORMAT: run([FORMAT, *formatting], cxx),
        "flake8": run(["flake8"], python),
        "mypy": run(["mypy", f"--cache-dir={options.build / 'mypy'}"], modules),
        "shellcheck": run(["shellcheck"], list(filter(is_shell_script, files))),
        "eslint": run([str(tools / "eslint")], scripts),
        "tsc": all([run([str(tools / "tsc"), "-p"], [folder]) for folder in typed]),
        TIDY: options.fix or tidy(cxx, options.build.resolve(), options.jobs),
    }
    return [name for name in passed if not passed[name]]


def main() -> int:
    cli = argparse.ArgumentParser(description=__doc__)
    cli.add_argument("paths", nargs="*", type=Path, help="by default, the whole tree")
    cli.add_argument("--fix", action="store_true", help="format C++; skip clang-tidy")
    cli.add_argument("--build", type=Path, default=ROOT / "build")
    cli.add_argument("--jobs", type=int, default=len(os.sched_getaffinity(0)))
    options = cli.parse_args()
    files = [f for path in options.paths or [ROOT] for f in files_under(path.resolve())]
    try:
        failed = lint(files, options)
    except FileNotFoundError as error:
        sys.exit(f"lint: {error.filename} is missing; `./bootstrap test` sets all up")
    print(f"lint: failed: {', '.join(failed)}" if failed else "lint: passed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
