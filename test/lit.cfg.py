"""Configures the lit suite. Run it with build/bin/lit, which names the build.

Tests may use %lilac, %python, the folders %root and %build, and LLVM's tools:
FileCheck, not, split-file, llvm-as and the rest. Each target that can run here is a
feature. %arm and %wasi run programs for those two.
"""

import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import lit.formats

sys.path.insert(0, os.path.dirname(__file__))
import runners  # noqa: E402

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
config.environment["NODE_PATH"] = os.pathsep.join(
    os.path.join(build, folder, "node_modules") for folder in ("vscode", "runtime/page")
)
config.environment["PATH"] = os.pathsep.join(
    [params["llvm_tools"], config.environment["PATH"]]
)
config.substitutions += [
    ("%lilac", shlex.quote(os.path.join(build, "bin", "lilac"))),
    ("%root", shlex.quote(os.path.dirname(config.test_source_root))),
    ("%build", shlex.quote(build)),
    ("%python", shlex.quote(sys.executable)),
    ("%arm", shlex.join(runners.RUNNERS["aarch64-linux"]) or "env"),
    ("%wasi", shlex.join(runners.RUNNERS[runners.WASI])),
]

config.available_features.update(
    target for target in [*runners.RUNNERS, "html"]
    if not runners.obstacle(Path(build, "bin", "lilac"), target)
)
# Changing the root takes root's rights, or a user namespace.
for prefix in ([], ["unshare", "--map-root-user"]):
    chroot = [*prefix, shutil.which("chroot") or "/usr/sbin/chroot"]
    tried = subprocess.run(["env", *chroot, "/", "true"], capture_output=True)
    if tried.returncode == 0:
        config.available_features.add("chroot")
        config.substitutions.append(("%chroot", shlex.join(chroot)))
        break
for feature, program in {"qemu": "qemu-x86_64-static", "g++": "g++"}.items():
    if shutil.which(program):
        config.available_features.add(feature)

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
