"""Reads `--diagnostics=json` strictly, and prints a line for each part."""

import json
import sys
from typing import Any


def show(kind: str, part: dict[str, Any]) -> None:
    span = part["range"] and "{line}:{column}-".format(**part["range"]["start"])
    span = span and span + "{line}:{column}".format(**part["range"]["end"])
    rest = [ascii(part[key]) for key in ("replacement", "hidden") if key in part]
    print(kind, ascii(part["file"]), span, ascii(part["message"]), *rest)


for line in sys.stdin.buffer:
    message = json.loads(line.decode("utf-8"))
    show(message["severity"], message)
    for note in message["notes"]:
        show("with note", note)
    for fix in message["fixes"]:
        show("with fix", fix)
