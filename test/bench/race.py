#!/usr/bin/env python3
"""Measures lilac against C, and prints a Markdown table.

run     the kernels' run time, over that of the faster unchecked C, and peak memory
build   the time to build hello and the kernels, and the executables' sizes
io      the time to read and print many ints, against scanf and printf; and to count
        lines byte by byte, against getchar_unlocked
wasm    the kernels' run time as WebAssembly under Node.js, over that of the C
twins   the run time of the other languages' kernels, over that of written twins,
        and peak memory

A kernel's first line is a comment, `input: WORDS`: its standard input, a word on each
line. In `run` and `build`, its C twin is made from it statement for statement; with
--peers, Polly and Rust take part in `run` where they are installed. In
`twins`, the twin is NAME.c beside it, or else NAME.lil in the folder above. If the
twin uses GMP, the kernel is built with --int=big. With --peers, the faster of
gcc and clang counts. NAME.py takes part too, as does
NAME.lua where LuaJIT is installed. Rivals take turns, each time is the best wall time
of the runs, and all outputs must agree.
"""

import argparse
import random
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from statistics import geometric_mean, median

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
sys.path.insert(0, str(HERE.parent))

from bench import chart  # noqa: E402
from reference.syntax import parse  # noqa: E402
from reference.to_c import to_c  # noqa: E402
from reference.to_rust import to_rust  # noqa: E402
from runners import WASI, with_deep_stack  # noqa: E402

CLANG = "clang-22"
FLOOR = 0.1
Command = list[str | Path]
# The name and the command of each interpreter, by the suffix of its twins.
INTERPRETERS = {".lua": ("LuaJIT", "luajit"), ".py": ("CPython", sys.executable)}


def row(cells: Iterable[str]) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def heading(*cells: str) -> None:
    row(cells)
    row(["---"] + ["---:"] * (len(cells) - 1))


class Race:
    """Builds and times programs in a scratch folder."""

    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options = options
        self.folder = folder
        self.input = self.write("input", "")

    def write(self, name: str, text: str) -> Path:
        (self.folder / name).write_text(text)
        return self.folder / name

    def feed(self, kernel: Path) -> None:
        """Makes the input that the kernel's first line asks for."""
        first_line = kernel.read_text().partition("\n")[0]
        words = first_line.partition("input:")[2].split()
        self.write("input", "".join(f"{word}\n" for word in words))

    def twin(self, kernel: Path, checked: bool = False) -> Path:
        code = to_c(parse(kernel.read_text()), checked)
        return self.write("checked.c" if checked else "unchecked.c", code)

    def lilac(self, source: Path, more: str = "") -> Command:
        flags = shlex.split(f"--cpu={self.options.cpu} {self.options.flags} {more}")
        return [self.options.lilac.absolute(), "build", *flags, source]

    @property
    def cpu(self) -> str:
        return "x86-64" if self.options.cpu == "generic" else str(self.options.cpu)

    def c(self, compiler: str, source: Path) -> Command:
        return [compiler, "-O3", f"-march={self.cpu}", "-w", source]

    def peers(self, kernel: Path) -> dict[str, Command]:
        """Clang with Polly, and Rust with overflow checks, if they are installed."""
        found: dict[str, Command] = {}
        if not self.options.peers:
            return found
        polly = [*self.c(CLANG, self.twin(kernel)), "-mllvm", "-polly"]
        probe = subprocess.run([*polly, "-fsyntax-only"], capture_output=True)
        if probe.returncode == 0:
            found["Polly"] = polly
        if shutil.which("rustc"):
            source = self.write("twin.rs", to_rust(parse(kernel.read_text())))
            flags = ["opt-level=3", f"target-cpu={self.cpu}", "overflow-checks=on"]
            flags += ["panic=abort", "codegen-units=1"]
            found["Rust"] = ["rustc", *(f"-C{flag}" for flag in flags), source]
        return found

    def with_outputs(self, builds: dict[str, Command]) -> dict[str, Command]:
        return {name: [*builds[name], "-o", self.folder / name] for name in builds}

    def build(self, builds: dict[str, Command]) -> dict[str, Command]:
        """Runs the compilers, and gives the commands that run what they made."""
        for command in self.with_outputs(builds).values():
            subprocess.run(command, check=True)
        return {name: [self.folder / name] for name in builds}

    def time_once(self, command: Command) -> float:
        with self.input.open() as stdin, (self.folder / "output").open("w") as stdout:
            start = time.perf_counter()
            subprocess.run(command, stdin=stdin, stdout=stdout, check=True)
            return (time.perf_counter() - start) * 1000

    def times(self, subject: Path, commands: dict[str, Command]) -> dict[str, float]:
        """Gives each command's best time in milliseconds."""
        best = dict.fromkeys(commands, float("inf"))
        outputs = set()
        for _ in range(self.options.runs):
            for name, command in commands.items():
                best[name] = min(best[name], self.time_once(command))
                outputs.add((self.folder / "output").read_bytes())
        if len(outputs) != 1:
            sys.exit(f"{subject}: the outputs differ: {[o[:60] for o in outputs]}")
        return best

    def peak_megabytes(self, command: Command) -> float:
        # A child of this process would count the interpreter's memory as its own.
        report = self.folder / "peak"
        self.time_once(["time", "--format=%M", f"--output={report}", *command])
        return int(report.read_text()) * 1024 / 1e6


def summarize(ratios: dict[str, list[float]], blanks: int) -> None:
    """A ratio below the floor counts as that, so that no kernel carries a mean."""
    columns = [[max(ratio, FLOOR) for ratio in column] for column in ratios.values()]
    summaries: dict[str, Callable[[list[float]], float]]
    summaries = {"geometric mean": geometric_mean, "median": median, "worst": max}
    for name, summary in summaries.items():
        row([name, "", *(f"{summary(c):.2f}" for c in columns), *[""] * blanks])


def race_runs(race: Race, kernels: list[Path]) -> None:
    ratios: dict[str, list[float]] = {"clang": [], "gcc": [], "checked C": []}
    others = [*race.peers(kernels[0]), "lilac", *race.options.also]
    ratios.update({name: [] for name in others})
    heading("Kernel", "C, ms", *ratios, "C, MB", "lilac, MB")
    for kernel in kernels:
        race.feed(kernel)
        programs = race.build(
            {
                "clang": race.c(CLANG, race.twin(kernel)),
                "gcc": race.c("gcc", race.twin(kernel)),
                "checked C": race.c(CLANG, race.twin(kernel, checked=True)),
                **race.peers(kernel),
                "lilac": race.lilac(kernel),
                **{flags: race.lilac(kernel, flags) for flags in race.options.also},
            }
        )
        best = race.times(kernel, programs)
        rival = min("clang", "gcc", key=lambda name: best[name])
        for name in ratios:
            ratios[name].append(best[name] / best[rival])
        cells = [f"{column[-1]:.2f}" for column in ratios.values()]
        peaks = [f"{race.peak_megabytes(programs[n]):.1f}" for n in (rival, "lilac")]
        row([kernel.stem, f"{best[rival]:.0f}", *cells, *peaks])
    summarize(ratios, 2)
    if race.options.chart:
        race.options.chart.write_text(chart.draw([k.stem for k in kernels], ratios))


def race_wasm(race: Race, kernels: list[Path]) -> None:
    """Each time includes the start of Node.js."""
    ratios: dict[str, list[float]] = {"C with SIMD": [], "lilac": []}
    ratios.update({flags: [] for flags in race.options.also})
    heading("Kernel", "C, ms", *ratios)
    engine = with_deep_stack(*shlex.split(race.options.node))
    for kernel in kernels:
        race.feed(kernel)
        c: Command = [CLANG, f"--target={WASI}", "-O3", "-w", race.twin(kernel)]
        builds = {"C": c, "C with SIMD": [*c, "-msimd128"]}
        for name, flags in {"lilac": "", **{f: f for f in race.options.also}}.items():
            builds[name] = race.lilac(kernel, f"--target={WASI} {flags}")
        modules = race.build(builds)
        best = race.times(kernel, {name: [*engine, *modules[name]] for name in modules})
        for name in ratios:
            ratios[name].append(best[name] / best["C"])
        cells = [f"{column[-1]:.2f}" for column in ratios.values()]
        row([kernel.stem, f"{best['C']:.0f}", *cells])
    summarize(ratios, 0)


def race_builds(race: Race, kernels: list[Path]) -> None:
    names = ["gcc -O2", "clang -O3", "lilac"]
    heading("Program", *(f"{name}, ms" for name in names), "lilac / gcc", "lilac, KB")
    hello = ROOT / "examples" / "hello.lil"
    totals = dict.fromkeys(names, 0.0)
    for source in [hello, *kernels]:
        twin = HERE / "hello.c" if source == hello else race.twin(source)
        gcc: Command = ["gcc", "-O2", "-w", twin]
        builds = dict(zip(names, [gcc, race.c(CLANG, twin), race.lilac(source)]))
        best = race.times(source, race.with_outputs(builds))
        ratio = best["lilac"] / best["gcc -O2"]
        size = (race.folder / "lilac").stat().st_size / 1000
        cells = [f"{milliseconds:.0f}" for milliseconds in best.values()]
        row([source.stem, *cells, f"{ratio:.2f}", f"{size:.1f}"])
        if source != hello:
            totals = {name: totals[name] + best[name] for name in names}
    ratio = totals["lilac"] / totals["gcc -O2"]
    row(["all kernels", *(f"{ms:.0f}" for ms in totals.values()), f"{ratio:.2f}", ""])


def race_io(race: Race) -> None:
    count = race.options.ints
    generator = random.Random(1)
    ints = (generator.randrange(-(10**9), 10**9) for _ in range(count))
    race.write("input", f"{count}\n" + "".join(f"{value}\n" for value in ints))
    source = HERE / "echo.lil"
    builds = {"C": race.c(CLANG, HERE / "echo.c"), "lilac": race.lilac(source)}
    best = race.times(source, race.build(builds))
    heading("Ints", "scanf and printf, ms", "lilac, ms", "lilac / C")
    cells = [f"{milliseconds:.0f}" for milliseconds in best.values()]
    row([f"{count:,}", *cells, f"{best['lilac'] / best['C']:.2f}"])
    print()
    race_lines(race)


def race_lines(race: Race) -> None:
    generator = random.Random(1)
    piece = "".join("x" * generator.randrange(80) + "\n" for _ in range(30000))
    race.write("input", piece[:10**6] * race.options.megabytes)
    source = HERE / "lines.lil"
    builds = {name: race.c(name, HERE / "lines.c") for name in ("gcc", CLANG)}
    best = race.times(source, race.build(builds | {"lilac": race.lilac(source)}))
    own, c = best.pop("lilac"), min(best.values())
    heading("MB", "getchar_unlocked, ms", "read_byte, ms", "lilac / C")
    row([str(race.options.megabytes), f"{c:.0f}", f"{own:.0f}", f"{own / c:.2f}"])


def interpreted_twins(kernel: Path) -> dict[str, Command]:
    return {
        name: [command, kernel.with_suffix(suffix)]
        for suffix, (name, command) in INTERPRETERS.items()
        if kernel.with_suffix(suffix).exists() and shutil.which(command)
    }


def build_twins(race: Race, kernel: Path) -> dict[str, Command]:
    """Gives the commands that run a kernel and its written twins."""
    c, flags = kernel.with_suffix(".c"), ""
    if c.exists():
        # Fused multiplications and additions would round differently.
        twin = [*race.c("gcc", c), "-ffp-contract=off", "-lm"]
        if "<gmp.h>" in c.read_text():
            twin.append("-lgmp")
            flags = "--int=big"
    else:
        twin = race.lilac(kernel.resolve().parents[1] / f"{kernel.stem}.lil")
    builds = {"twin": twin, "lilac": race.lilac(kernel, flags)}
    if c.exists() and race.options.peers:
        builds[CLANG] = [CLANG, *twin[1:]]
    return race.build(builds) | interpreted_twins(kernel)


def race_twins(race: Race, kernels: list[Path]) -> None:
    names = [name for kernel in kernels for name in interpreted_twins(kernel)]
    ratios: dict[str, list[float]] = {name: [] for name in [*names, "lilac"]}
    heading("Kernel", "Twin, ms", *ratios, "Twin, MB", *(f"{n}, MB" for n in ratios))
    for kernel in kernels:
        race.feed(kernel)
        programs = build_twins(race, kernel)
        best = race.times(kernel, programs)
        best["twin"] = min(best["twin"], best.get(CLANG, best["twin"]))
        cells = dict.fromkeys(ratios, "")
        for name in ratios.keys() & best.keys():
            ratios[name].append(best[name] / best["twin"])
            cells[name] = f"{ratios[name][-1]:.2f}"
        peaks = [
            f"{race.peak_megabytes(programs[name]):.1f}" if name in programs else ""
            for name in ["twin", *ratios]
        ]
        row([kernel.name, f"{best['twin']:.0f}", *cells.values(), *peaks])
    summarize(ratios, len(ratios) + 1)


def main() -> None:
    cli = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    cli.add_argument("mode", choices=["run", "build", "io", "wasm", "twins"])
    cli.add_argument("--megabytes", type=int, default=100, help="of lines, for io")
    cli.add_argument("kernels", nargs="*", type=Path, help="by default, the suite")
    cli.add_argument("--lilac", type=Path, default=ROOT / "build" / "bin" / "lilac")
    cli.add_argument("--flags", default="", help="more flags for it: --flags=-O2")
    cli.add_argument(
        "--also", action="append", default=[], help="for run, a column with these flags"
    )
    cli.add_argument("--peers", action="store_true", help="for run, Polly and Rust too")
    cli.add_argument("--chart", type=Path, help="for run, an SVG file to draw")
    cli.add_argument("--cpu", default="native", help="for lilac and C alike")
    cli.add_argument("--node", default="", help="for wasm, more flags for Node.js")
    cli.add_argument("--runs", type=int, default=5)
    cli.add_argument("--ints", type=int, default=5_000_000, help="how many, for io")
    options = cli.parse_intermixed_args()
    if options.runs < 1:
        cli.error("--runs must be at least 1")
    pattern = "scripts/*" if options.mode == "twins" else "suite/*.lil"
    files = options.kernels or sorted((HERE / "kernels").glob(pattern))
    kernels = [file for file in files if file.suffix not in (".c", *INTERPRETERS)]
    if not kernels:
        cli.error("these files are twins: name their kernels")
    with tempfile.TemporaryDirectory() as folder:
        race = Race(options, Path(folder))
        if options.mode == "run":
            race_runs(race, kernels)
        elif options.mode == "build":
            race_builds(race, kernels)
        elif options.mode == "wasm":
            race_wasm(race, kernels)
        elif options.mode == "twins":
            race_twins(race, kernels)
        else:
            race_io(race)


if __name__ == "__main__":
    try:
        main()
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"race: {error}")
