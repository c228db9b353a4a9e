"""Configures the lit suite. Run it with build/bin/lit, which names the build.

Tests may use %lilac, %python, the folders %root and %build, and LLVM's tools:
FileCheck, not, split-file, llvm-as and the rest.
"""

import os
import shlex
import sys

import lit.formats

config = globals()["config"]
params = globals()["lit_config"].params
build = params["build"]

config.name = "lilac"
config.test_format = lit.formats.ShTest(execute_external=False)
config.suffixes = [".aln", ".bas", ".core", ".elang", ".lil", ".test"]
config.excludes = ["Inputs", "bench", "unit"]
config.test_source_root = os.path.dirname(__file__)
config.test_exec_root = os.path.join(build, "test", "lit")

config.environment["LILAC_VERIFY"] = "1"
config.environment["NODE_PATH"] = os.path.join(build, "vscode", "node_modules")
config.environment["PATH"] = os.pathsep.join(
    [params["llvm_tools"], config.environment["PATH"]]
)
config.substitutions += [
    ("%lilac", shlex.quote(os.path.join(build, "bin", "lilac"))),
    ("%root", shlex.quote(os.path.dirname(config.test_source_root))),
    ("%build", shlex.quote(build)),
    ("%python", shlex.quote(sys.executable)),
]

# Each of these CPUs is a feature if the host can run its code.
CPU_FLAGS = {
    "x86-64-v3": {"avx2", "bmi2", "fma"},
    "x86-64-v4": {"avx512f", "avx512bw", "avx512cd", "avx512dq", "avx512vl"},
}
with open("/proc/cpuinfo", encoding="utf-8") as cpuinfo:
    host_flags = set(cpuinfo.read().split())
config.available_features.update(
    name for name, flags in CPU_FLAGS.items() if flags <= host_flags
)
