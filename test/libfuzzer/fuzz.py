#!/usr/bin/env python3
"""Fuzzes one front end with libFuzzer, starting from the project's programs.

Further arguments go to libFuzzer: flags such as -max_total_time=600, or files
to run once each. --tool=fmt or --tool=lsp among them fuzzes that in place of
the compiler. What it learns and finds is kept in BUILD/libfuzzer/LANGUAGE.
"""

import argparse
import os
import re
import resource
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "test"))

from conformance.conform import read_cases  # noqa: E402

MAX_LENGTH = 4096
# Enough for the deepest tree of that length, with ASan's large frames.
STACK_BYTES = 256 << 20
SPELLING = re.compile(
    r'^(?:KEYWORD|SYMBOL|BUILTIN|COMMAND|LILAC_OPCODE)\(\w+, (".+?")[,)]', re.M
)
# The heading of a part of a lit test, for split-file.
PART = re.compile(rb"^\W{1,2}--- (\S+)\n", re.M)
LIT_LINE = re.compile(rb"^\W*(RUN|REQUIRES|CHECK[-\w]*):.*\n", re.M)
# Byte-order marks, line ends, pasted characters, and the ends of number ranges.
COMMON_WORDS = [
    b"\xff\xfe",
    b"\xfe\xff",
    *(word.encode() for word in ["\r\n", "#!", *"\ufeff\u00a0\u201c\u201d\u2212"]),
    *(b"%d" % (2**bits - less) for bits in (8, 16, 31, 62, 63, 64) for less in (0, 1)),
]


@dataclass
class Language:
    extension: str
    tables: str  # The folder of the .def files that spell its words.


LANGUAGES = {
    "little": Language(".lil", "lib/Frontend/Little"),
    "basic": Language(".bas", "include/lilac/Frontend/Basic"),
    "easylang": Language(".elang", "lib/Frontend/Script"),
    "alien": Language(".aln", "lib/Frontend/Script"),
    "core": Language(".core", "include/lilac/Core"),
}


def programs(extension: str) -> Iterator[tuple[str, bytes]]:
    """Gives the names and texts of files, of their parts, and of cases."""
    for path in sorted([*ROOT.glob("examples/**/*.*"), *ROOT.glob("test/**/*.*")]):
        if path.suffix == ".cases":
            yield from ((case.name, case.program.encode()) for case in read_cases(path))
        elif path.suffix in (extension, ".test"):
            parts = [path.name.encode(), *PART.split(path.read_bytes())]
            for name, text in zip(parts[::2], parts[1::2]):
                yield name.decode(), LIT_LINE.sub(b"", text)


def write_seeds(language: Language, folder: Path) -> None:
    folder.mkdir()
    for number, (name, text) in enumerate(programs(language.extension)):
        if name.endswith(language.extension):
            (folder / str(number)).write_bytes(text)


def write_dictionary(language: Language, path: Path) -> None:
    words = ['"' + "".join(f"\\x{b:02x}" for b in word) + '"' for word in COMMON_WORDS]
    for table in sorted((ROOT / language.tables).glob("*.def")):
        words += SPELLING.findall(table.read_text("utf-8"))
    path.write_text("\n".join(words) + "\n", "utf-8")


def enlarge_stack() -> None:
    _, most = resource.getrlimit(resource.RLIMIT_STACK)
    size = STACK_BYTES if most == resource.RLIM_INFINITY else min(STACK_BYTES, most)
    resource.setrlimit(resource.RLIMIT_STACK, (size, most))


def main() -> int:
    cli = argparse.ArgumentParser(description=__doc__)
    cli.add_argument("--build", type=Path, default=ROOT / "build")
    cli.add_argument("--fresh", action="store_true", help="ignore earlier runs")
    cli.add_argument("language", choices=LANGUAGES)
    cli.add_argument("arguments", nargs=argparse.REMAINDER)
    options = cli.parse_args()

    fuzzer = options.build / "bin" / "lilac-fuzzer"
    if not fuzzer.exists():
        sys.exit(f"fuzz: {fuzzer} is missing; `./bootstrap test` builds it")
    kept = options.build / "libfuzzer" / options.language
    (kept / "corpus").mkdir(parents=True, exist_ok=True)
    os.environ.setdefault("UBSAN_OPTIONS", "print_stacktrace=1")
    enlarge_stack()

    with tempfile.TemporaryDirectory() as scratch:
        seeds, dictionary = Path(scratch, "seeds"), Path(scratch, "dictionary")
        write_seeds(LANGUAGES[options.language], seeds)
        write_dictionary(LANGUAGES[options.language], dictionary)
        command = [
            fuzzer,
            f"--lang={options.language}",
            f"-dict={dictionary}",
            f"-max_len={MAX_LENGTH}",
            f"-artifact_prefix={kept}/",
            "-timeout=60",
            "-reload=0",
            "-print_funcs=0",
            "-print_final_stats=1",
            *options.arguments,
        ]
        if all(argument.startswith("-") for argument in options.arguments):
            # New inputs go to the first folder.
            command += [seeds] if options.fresh else [kept / "corpus", seeds]
        return subprocess.run(command).returncode


if __name__ == "__main__":
    sys.exit(main())
