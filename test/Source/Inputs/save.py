"""Saves one program as an editor might: save.py FILE ENCODING lf|crlf|cr."""

import sys

TEXT = """#!/usr/bin/env lilac
void main() { ; caf\u00e9
  print("\u00e9",\u00a0\\
"\u00e9", missing)
}
"""

path, encoding, ends = sys.argv[1:]
newline = {"lf": "\n", "crlf": "\r\n", "cr": "\r"}[ends]
with open(path, "w", encoding=encoding, newline=newline) as file:
    file.write(TEXT)
