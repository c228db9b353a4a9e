"""Saves a program of each language in many ways, and checks what each one prints.

saved.py LILAC FOLDER
"""

import subprocess
import sys
from pathlib import Path

PROGRAMS = {
    ".LIL": 'void main() { ; \u00e9\n\tprint("caf\u00e9",\u00a06\u2009* 7, "\\n")\n}',
    ".Bas": 'BEGIN ! \u00e9\n\tPRINT\u00a0"caf\u00e9"; 6\u2009* 7\nEND',
    ".ELANG": '# \u00e9\n\tprint\u00a0"caf\u00e9" + 6\u2009* 7',
    ".ALN": '// \u00e9\n\twrite("caf\u00e9",\u00a06\u2009* 7);',
}
# The encoding, the byte-order mark and the line end.
FORMS = [
    ("utf-8", "", "\n"),
    ("utf-8", "\ufeff", "\r\n"),
    ("utf-16-le", "\ufeff", "\r\n"),
    ("utf-16-be", "\ufeff", "\r"),
    ("cp1252", "", "\r\n"),
]

lilac, folder = sys.argv[1:]
for suffix, program in PROGRAMS.items():
    path = Path(folder) / f"my 'first' \"pr\u00f6gram\" \u4e00{suffix}"
    for encoding, mark, end in FORMS:
        legacy = encoding == "cp1252"
        text = program.replace("\u2009", " ") if legacy else program
        path.write_bytes((mark + text.replace("\n", end)).encode(encoding))
        output = subprocess.check_output([lilac, "run", "-O0", str(path)])
        line = "caf\u00e942.000\n" if suffix == ".ALN" else "caf\u00e942\n"
        expected = line.encode(encoding if legacy else "utf-8")
        assert output == expected, (suffix, encoding, output)
