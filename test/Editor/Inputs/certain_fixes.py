"""Applies each certain fix that a test's program gets: certain_fixes.py LILAC ROOT.

The message must go.
"""

import json
import subprocess
import sys
from pathlib import Path

LILAC, ROOT = sys.argv[1], Path(sys.argv[2])
sys.path.insert(0, str(ROOT / "test"))

from libfuzzer.fuzz import LANGUAGES, programs  # noqa: E402


def messages(language, text):
    done = subprocess.run(
        [LILAC, "check", "--diagnostics=json", f"--lang={language}", "-"],
        input=text.encode(),
        capture_output=True,
    )
    return [json.loads(line) for line in done.stderr.splitlines()]


def offset(text, place):
    lines = text.split("\n")[: place["line"] - 1]
    return sum(len(line) + 1 for line in lines) + place["column"] - 1


def count(message, among):
    return sum(other["message"] == message["message"] for other in among)


tried, faults = 0, []
for language in "little", "basic", "easylang", "alien":
    extension = LANGUAGES[language].extension
    for name, data in programs(extension):
        if not name.endswith(extension):
            continue
        text = data.decode(errors="replace")
        before = messages(language, text)
        if any("hidden" in message for message in before):
            continue
        for message in before:
            for fix in (fix for fix in message["fixes"] if fix["certain"]):
                start, end = (offset(text, fix["range"][k]) for k in ("start", "end"))
                mended = text[:start] + fix["replacement"] + text[end:]
                after = messages(language, mended)
                tried += 1
                same = [m for m in after if m["range"] == message["range"]]
                if count(message, same) and count(message, after) >= count(
                    message, before
                ):
                    faults.append(f"{name}: {message['message']}: {fix['message']}")
assert tried >= 50, tried
assert not faults, "\n".join(faults)
