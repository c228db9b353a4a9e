"""Translates the subset of Little that the shared kernels use, line by line."""

import re

from ..program import Lines

OPERATORS = {":=": "=", "==": "=", "!=": "<>", "%": "MOD", "&&": "AND", "||": "OR"}
# A pattern, what it becomes, and what closes the block that it opens.
RULES = [
    (r"void main\(\) \{", "BEGIN", "END"),
    (r"int (\w+\(.*\)) \{", r"FUNC \1", "ENDFUNC"),
    (r"for \((\w+) : (.*)\) \{", r"FOR \1 = 0 TO \2 - 1", "NEXT"),
    (r"while \((.*)\) \{", r"WHILE \1", "WEND"),
    (r"if \((.*)\) \{", r"IF \1 THEN", "ENDIF"),
    (r"\} else \{", "ELSE", ""),
    (r"int (\w+) := input\(\)", r'VAR \1\nINPUT ""; \1', ""),
    (r"(\w+) := input\(\)", r'INPUT ""; \1', ""),
    (r"int (.*)", r"VAR \1", ""),
    (r"array (.*)", r"LONG \1", ""),
    (r'print\((.*), "\\n"\)', r"PRINT \1", ""),
    (r"print\((.*)\)", r"PRINT \1,", ""),
    # BASIC has no abort, so another trap stands in.
    (r"abort\(.*\)", "PRINT CHR(-1)", ""),
    (r"return (.*)", r"RETURN \1", ""),
    (r"(.*)", r"\1", ""),
]


def to_basic(lines: Lines) -> Lines:
    translated: Lines = []
    closers: Lines = []
    for line in filter(None, lines):
        text = line.lstrip()
        margin = line.removesuffix(text)
        if text == "}":
            translated.append(margin + closers.pop())
            continue
        for pattern, template, closer in RULES:
            if match := re.fullmatch(pattern, text):
                text = match.expand(template)
                closers += [closer] * bool(closer)
                break
        text = re.sub(r"\b(int|array) ", "", text).replace("sizeof", "LEN")
        for little, basic in OPERATORS.items():
            text = text.replace(little, basic)
        translated += [margin + part for part in text.splitlines()]
    return translated
