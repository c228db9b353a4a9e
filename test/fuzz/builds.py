"""Chooses the optimised builds that a program is compared in."""

from pathlib import Path

AUDIT = "--audit"
AUDIT_STATUS = 72

HOST = set(Path("/proc/cpuinfo").read_text().split())
HAS_AVX2 = {"avx2", "bmi2", "fma"} <= HOST
HAS_AVX512 = {"avx512f", "avx512bw", "avx512cd", "avx512dq", "avx512vl"} <= HOST

GENERIC = ["--cpu=generic"]
AVX2 = ["--cpu=x86-64-v3"] if HAS_AVX2 else GENERIC
# Without AVX-512 the plans are the same, and LLVM splits their vectors.
AVX512 = ["--cpu=x86-64-v4"] if HAS_AVX512 else [*AVX2, "--vector-bits=512"]

# A program takes two neighbours: one at -O3, and one at a lower level for another
# target. -O2 lacks only two transforms, and builds in little over half the time.
ROTATION = [
    ["-O3", *AVX2], ["-O2", *AVX512], ["-O3", *AVX2], ["-O2", *AVX512],
    ["-O3", *AVX2], ["-O2", *GENERIC], ["-O3", *AVX512], ["-O2", *AVX2],
    ["-O3", *AVX512], ["-O1", *AVX2], ["-O3", *AVX512], ["-O2", *AVX2],
    ["-O3", *GENERIC], ["-O2", *AVX512],
]


def optimised_builds(seed: int) -> list[list[str]]:
    """A plain build and an audited one."""
    plain, audited = (ROTATION[(seed + step) % len(ROTATION)] for step in (0, 1))
    return [plain, [*audited, AUDIT]]


def foreign_builds(seed: int, target: str) -> list[list[str]]:
    """Mostly at -O3, and else at a lower level or audited."""
    how = [["-O3"], ["-O2"], ["-O3"], ["-O0"], ["-O3"], ["-O3", AUDIT], ["-O1"]]
    return [[*how[seed % len(how)], f"--target={target}"]]


def all_builds() -> list[list[str]]:
    """Each level for each target, plain and audited."""
    plain = [
        [level, *target]
        for level in ("-O3", "-O2", "-O1") for target in (AVX2, AVX512, GENERIC)
    ]
    return plain + [[*options, AUDIT] for options in plain]
