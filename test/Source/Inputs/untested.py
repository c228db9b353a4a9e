"""Fails if no test expects some diagnostic: untested.py REGISTRY TESTS."""

import json
import re
import sys
from pathlib import Path

ENTRY = re.compile(r'^(?:DIAGNOSTIC|LINT)\((\w+), \S+, (".*")\)$', re.MULTILINE)
EXPECTATION = re.compile(r"\b(?!RUN)[A-Z][A-Z-]+: (.*)")

registry = Path(sys.argv[1]).read_text(encoding="utf-8")
entries = ENTRY.findall(registry)
if len(entries) != registry.count("\nDIAGNOSTIC(") + registry.count("\nLINT("):
    sys.exit("an entry of the registry is not on one line")

expected = "\n".join(
    line
    for path in Path(sys.argv[2]).rglob("*")
    if path.is_file()
    for line in EXPECTATION.findall(path.read_text("utf-8", "replace"))
)
untested = []
for name, literal in entries:
    pieces = re.split(r"\{\d+\}", json.loads(literal).replace("{{", "{"))
    pattern = ".*".join(re.escape(piece) for piece in pieces)
    if not re.search("(?:error:|warning:|note:|=) " + pattern, expected):
        untested.append(name)
if untested:
    sys.exit("no test expects: " + ", ".join(untested))
