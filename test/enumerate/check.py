"""Compares the builds of one pack of bodies with -O0, and reports what differs."""

import hashlib
import os
import tempfile
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from fuzz.compare import Behaviour, Trial
from fuzz.program import Input, Program
from fuzz.run import keep

from .bodies import Body
from .execute import run_all, run_once
from .harness import input_for, pack
from .remarks import is_vectorised, remarks_by_body
from .scenarios import scenarios_for

UNOPTIMISED = "O0"
# One fault tends to show in many bodies, and a full report takes seconds.
MOST_REPORTS = 2


@dataclass(frozen=True)
class Settings:
    lilac: Path
    # The options of each optimised build, by name.
    builds: dict[str, list[str]]
    # The options that are part of a program's meaning.
    flags: list[str]
    seed: int
    keep: Path
    check_packing: bool


class PackCheck:
    def __init__(self, settings: Settings, bodies: Sequence[Body], folder: Path):
        self.settings, self.bodies, self.folder = settings, bodies, folder
        self.builds = {UNOPTIMISED: ["-O0"], **settings.builds}
        self.pack = pack(bodies)
        self.totals = Counter({"bodies": len(bodies), "failures": 0})

    def trial(self, source: str, inputs: Sequence[Input] = ()) -> Trial:
        program = Program(".lil", source, self.settings.flags, list(inputs))
        return Trial(self.settings.lilac, program, self.folder)

    def fail(self, message: str) -> None:
        self.totals["failures"] += 1
        print(message, flush=True)

    def stem(self, source: str) -> Path:
        return self.settings.keep / hashlib.sha256(source.encode()).hexdigest()[:8]

    def build(self, name: str) -> bool:
        options = [*self.builds[name], "--remarks", "-o", str(self.folder / name)]
        built = self.trial(self.pack.source).compile(*options)
        if built.status != 0:
            self.report_broken_build(name, built)
        elif name != UNOPTIMISED:
            remarks = remarks_by_body(self.pack, built.errors)
            self.totals[f"vectorised in {name}"] += sum(map(is_vectorised, remarks))
            self.check_packing(name, remarks)
        return built.status == 0

    def check_packing(self, name: str, packed: list[list[str]]) -> None:
        """A budget that runs out shows at one end of the pack or the other."""
        numbers = range(len(self.bodies))
        for number in numbers if self.settings.check_packing else {0, numbers[-1]}:
            alone = pack([self.bodies[number]])
            options = [*self.builds[name], "--remarks", "--emit=core", "-o", "-"]
            messages = self.trial(alone.source).compile(*options).errors
            if changed := {*remarks_by_body(alone, messages)[0]} ^ {*packed[number]}:
                self.fail(
                    f"packing changes the remarks in {name}: {self.bodies[number]}\n"
                    + "\n".join(sorted(changed))
                )

    def check_body(self, number: int) -> None:
        scenarios = scenarios_for(self.bodies[number], self.settings.seed)
        runs = list(run_all(self.folder / UNOPTIMISED, number, scenarios))
        self.totals["scenarios"] += len(scenarios)
        self.totals["traps"] += sum(run.status != 0 for _, run in runs)
        for start, expected in runs:
            if expected.excess() or "bad input" in expected.errors:
                self.fail(f"-O0 fails: {self.bodies[number]}\n{expected.errors}")
                return
            for name in self.settings.builds:
                actual = run_once(self.folder / name, number, scenarios[start:])
                if actual != expected:
                    agreed = os.path.commonprefix([expected.output, actual.output])
                    self.report(name, number, scenarios[start:], agreed.count("\n"))
                    return

    def isolate(self, name: str, number: int, scenarios: list[str]) -> list[str] | None:
        """The first scenario to differ. A crash loses output, so it may come late."""
        for scenario in scenarios:
            expected = run_once(self.folder / UNOPTIMISED, number, [scenario])
            if run_once(self.folder / name, number, [scenario]) != expected:
                return [scenario]
        return None

    def report(self, name: str, number: int, scenarios: list[str], agreed: int) -> None:
        """Keeps the body as a program of its own, or else the pack that shows it."""
        body = self.bodies[number]
        self.fail(f"mismatch in {name}: {body}")
        if self.totals["failures"] > MOST_REPORTS:
            return
        needed = self.isolate(name, number, scenarios[agreed:]) or scenarios
        for source, selected in (pack([body]).source, 0), (self.pack.source, number):
            stdin = input_for(selected, needed)
            trial = self.trial(source, [Input(stdin)])
            if mismatch := trial.check([self.builds[name]]):
                print(keep(trial, mismatch, self.stem(source + stdin)), flush=True)
                return
        print("it did not happen again", flush=True)

    def report_broken_build(self, name: str, built: Behaviour) -> None:
        """Keeps the first body that cannot be built alone, or else the pack."""
        options = self.builds[name]
        sources = (pack([body]).source for body in self.bodies)
        source = next(
            (each for each in sources if self.trial(each).build(options)),
            self.pack.source,
        )
        kept = self.stem(source).with_suffix(".lil")
        kept.parent.mkdir(parents=True, exist_ok=True)
        kept.write_text(source)
        command = [self.settings.lilac, "build", *self.settings.flags, *options, kept]
        self.fail(
            f"{' '.join(map(str, command))}\n"
            f"status {built.status} from lilac\n{built.errors[-2000:]}"
        )


def check_pack(settings: Settings, bodies: Sequence[Body]) -> Counter[str]:
    with tempfile.TemporaryDirectory() as folder:
        check = PackCheck(settings, bodies, Path(folder))
        if all(map(check.build, check.builds)):
            for number in range(len(bodies)):
                check.check_body(number)
        return check.totals
