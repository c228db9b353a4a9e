"""Tries both editors' syntax files on one-line samples: highlighting.py ROOT."""

import json
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(sys.argv[1])
VSCODE = ROOT / "packaging/vscode"
TRUTHS = ("true", "false")
ENTRY = r'^(?:KEYWORD|BUILTIN|COMMAND)\(\w+, "(\w+)"'


def words(pattern, *tables):
    text = "".join(table.read_text() for table in tables)
    return re.findall(ENTRY + pattern, text, re.M)


LANGUAGES = {
    ".lil": (";", words("", *ROOT.glob("lib/Frontend/Little/*.def"))),
    ".bas": ("!", words("", *ROOT.glob("include/lilac/Frontend/Basic/*.def"))),
    ".elang": ("#", words(", (?!Absent)", *ROOT.glob("lib/Frontend/Script/*.def"))),
    ".aln": (
        "//", words(r", \w+, (?!Absent)", ROOT / "lib/Frontend/Script/Tokens.def")
    ),
}


def vim_kinds(extension, lines):
    """Gives the kind of each line's last character."""
    sample = Path("sample" + extension.upper())
    sample.write_text("\n".join(lines) + "\n")
    group = "synIDattr(synIDtrans(synID(v:val, col([v:val, '$']) - 1, 1)), 'name')"
    subprocess.run(
        [
            "vim", "-es", "-u", "NONE", "-i", "NONE", "-n", "-N",
            "--cmd", f"set runtimepath^={ROOT}/packaging/vim | syntax on",
            "-c", f"call writefile(map(range(1, line('$')), {{-> {group}}}), 'kinds')",
            "-c", "quit", sample,
        ],
        check=True,
    )
    known = {"": "name", "Comment": "comment", "Constant": "constant"}
    return [known.get(name, "word") for name in Path("kinds").read_text().splitlines()]


def textmate_kinds(extension, lines):
    package = json.loads((VSCODE / "package.json").read_text())["contributes"]
    [language] = [x for x in package["languages"] if extension in x["extensions"]]
    comments = json.loads((VSCODE / language["configuration"]).read_text())["comments"]
    assert comments["lineComment"] == LANGUAGES[extension][0]
    sorts = subprocess.check_output(
        ["node", ROOT / "test/Editor/Inputs/textmate.js", extension],
        input="\n".join(lines),
        text=True,
    )
    known = {"": "name", "comment": "comment", "string": "constant"}
    known["constant"] = "constant"
    return [known.get(sort, "word") for sort in sorts.splitlines()]


for extension, (comment, spellings) in LANGUAGES.items():
    assert len(spellings) >= 5, spellings
    expected = {
        **{w: "constant" if w.lower() in TRUTHS else "word" for w in spellings},
        **{f"{word}2x": "name" for word in spellings},
        "42": "constant",
        f'"if {comment} 1"': "constant",
        f'{comment} if "1"': "comment",
    }
    for editor in vim_kinds, textmate_kinds:
        got = dict(zip(expected, editor(extension, expected), strict=True))
        assert got == expected, (editor, extension, got.items() - expected.items())
