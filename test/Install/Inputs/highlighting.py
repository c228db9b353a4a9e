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


def pattern_of(rule):
    return rule.get("match") or "{begin}.*({end})".format(**rule)


def textmate_kinds(extension, lines):
    package = json.loads((VSCODE / "package.json").read_text())["contributes"]
    [language] = [x for x in package["languages"] if extension in x["extensions"]]
    [entry] = [x for x in package["grammars"] if x["language"] == language["id"]]
    comments = json.loads((VSCODE / language["configuration"]).read_text())["comments"]
    assert comments["lineComment"] == LANGUAGES[extension][0]
    grammar = json.loads((VSCODE / entry["path"]).read_text())
    assert grammar["scopeName"] == entry["scopeName"]
    known = {"comment": "comment", "constant": "constant", "string": "constant"}
    for line in lines:
        scopes = [
            rule["name"].split(".")[0]
            for rule in grammar["patterns"]
            if re.fullmatch(pattern_of(rule), line)
        ]
        yield known.get(scopes[0], "word") if scopes else "name"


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
