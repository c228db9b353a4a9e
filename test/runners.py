"""The commands that run programs for each target on this machine."""

import platform
import shutil
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
HOST = f"{platform.machine()}-linux"
WASI = "wasm32-wasi"
NODE = ["node", "--no-warnings", "--no-turbo-fast-api-calls"]
WASI_HOST = str(ROOT / "examples" / "wasi.js")
RUNNERS: dict[str, list[str]] = {
    "x86_64-linux": ["qemu-x86_64-static"],
    "aarch64-linux": ["qemu-aarch64-static"],
    WASI: [*NODE, WASI_HOST],
    HOST: [],
}
SKIPPED_STATUS = 77


def with_deep_stack(*node_flags: str) -> list[str]:
    """Runs a WASI module on as much stack as Node.js can have of the usual 8 MB."""
    kilobytes = 7000
    stack = f"--stack-size={kilobytes + 100}"
    return ["env", f"LILAC_STACK_KB={kilobytes}", *NODE, stack, *node_flags, WASI_HOST]


def obstacle(lilac: Path, target: str) -> str | None:
    """Why the target cannot be tested here, if it cannot."""
    command = [str(lilac), f"--target={target}", "--emit=runtime", "-o", "/dev/null"]
    tried = subprocess.run(command, capture_output=True)
    if b"built without the target" in tried.stderr:
        return f"lilac was built without {target}"
    program = "chromium" if target == "html" else (RUNNERS[target] or ["env"])[0]
    return None if shutil.which(program) else f"{program} is not installed"
