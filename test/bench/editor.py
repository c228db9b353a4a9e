#!/usr/bin/env python3
"""Measures the language server on a long file in each language.

It gives the time from an edit to its messages, as a multiple of the time to build
"hello", and the server's memory early and late in many edits. Hints are asked for
after each edit, and now and then the optimiser is at work when the next one comes.
"""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from bench.race import ROOT, heading, row  # noqa: E402

# The edits type a digit after the first 7, and take it away again.
PARTS = {
    ".lil": """int f@(array a, int n) {
  int sum := 7 ; where it starts
  for (i : n) {
    if (a[i] % 2 == 0) {
      sum := sum + a[i] * @
    }
  }
  return sum
}

""",
    ".bas": """FUNC F@(a, n)
    VAR sum = 7 ! where it starts
    FOR i = 0 TO n - 1
        IF a[i] MOD 2 = 0 THEN
            sum = sum + a[i] * @
        ENDIF
    NEXT i
    RETURN sum
ENDFUNC

""",
    ".elang": """function f@(a, n) {
  set sum to 7 # where it starts
  for i from 1 to n do
    if a[i] % 2 == 0 then
      set sum to sum + a[i] * @
    end
  end
  return sum
}

""",
    ".aln": """read(n);
sum@ = 7; // where it starts
while (n > 0) {
  if (n / 2 > 1) {
    sum@ = sum@ + n * @;
  }
  n = n - 1;
}
write(sum@);

""",
}
# The start of the main program, each call, and the end.
CALLERS = {
    ".lil": ("void main(int n) {\n  array a[n]\n", "  print(f@(a, n))\n", "}\n"),
    ".bas": ("INT a[9]\nBEGIN\n", "    PRINT F@(a, 9)\n", "END\n"),
    ".elang": ("read n\nset a to list(n, 2)\n", "print f@(a, n)\n", ""),
    ".aln": ("", "write(@);\n", ""),
}


def program(extension: str, lines: int) -> str:
    start, call, end = CALLERS[extension]
    numbers = [str(number) for number in range(lines // 11 + 1)]
    parts = [PARTS[extension].replace("@", number) for number in numbers]
    return "".join([*parts, start, *(call.replace("@", n) for n in numbers), end])


class Server:
    def __init__(self, lilac: Path) -> None:
        pipe = subprocess.PIPE
        self.process = subprocess.Popen([lilac, "lsp"], stdin=pipe, stdout=pipe)
        self.send("initialize", {}, id=0)

    def send(self, method: str, params: Any, **more: int) -> None:
        assert self.process.stdin
        body = json.dumps({"method": method, "params": params, **more}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def await_messages(self, version: int) -> None:
        assert self.process.stdout
        while True:
            length = int(self.process.stdout.readline().split()[1])
            params = json.loads(self.process.stdout.read(length + 2)).get("params", {})
            if params.get("version") == version:
                assert not params["diagnostics"], params
                return

    def megabytes(self) -> float:
        pages = Path(f"/proc/{self.process.pid}/statm").read_text().split()[1]
        return int(pages) * 4096 / 1e6


def build_time(lilac: Path) -> float:
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        subprocess.run([lilac, ROOT / "examples/hello.lil"], cwd=folder, check=True)
        return time.perf_counter() - start


def measure(lilac: Path, extension: str, lines: int, edits: int) -> list[str]:
    text = program(extension, lines)
    file = {"uri": "file:///long" + extension}
    server = Server(lilac)
    opened = file | {"text": text, "version": 0}
    server.send("textDocument/didOpen", {"textDocument": opened})
    server.await_messages(0)
    at = text.splitlines()[1].index("7") + 1
    delays, builds, early = [], [], 0.0
    for version in range(1, edits + 1):
        types = version % 2
        ends = ({"line": 1, "character": column} for column in (at, at + 1 - types))
        place = dict(zip(("start", "end"), ends))
        asked = {"textDocument": file, "range": place}
        server.send("textDocument/inlayHint", asked, id=version)
        if version % 100 == 1:
            builds.append(build_time(lilac))
            time.sleep(0.2)
        start = time.perf_counter()
        server.send(
            "textDocument/didChange",
            {
                "textDocument": file | {"version": version},
                "contentChanges": [{"range": place, "text": "1" * types}],
            },
        )
        server.await_messages(version)
        delays.append(time.perf_counter() - start)
        early = server.megabytes() if version == 100 else early
    late = server.megabytes()
    server.process.terminate()
    hello = statistics.median(builds)
    times = [
        statistics.mean(delays),
        statistics.median(delays),
        statistics.quantiles(delays, n=100)[-1],
        max(delays),
        statistics.median(delays[::100]),
    ]
    ratios = (f"{each / hello:.2f}" for each in times)
    return [extension, *ratios, f"{early:.1f}", f"{late:.1f}"]


def main() -> None:
    cli = argparse.ArgumentParser(description=__doc__)
    cli.add_argument("--lilac", type=Path, default=ROOT / "build/bin/lilac")
    cli.add_argument("--lines", type=int, default=5000)
    cli.add_argument("--edits", type=int, default=10_000)
    options = cli.parse_args()
    times = ["Mean", "Median", "99%", "Worst", "Beside the optimiser"]
    heading("File", *times, "MB after 100 edits", "MB at the end")
    for extension in PARTS:
        row(measure(options.lilac.resolve(), extension, options.lines, options.edits))


if __name__ == "__main__":
    main()
