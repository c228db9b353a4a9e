"""Parses Little into tuples: (kind, line, ...)."""
import re
from dataclasses import dataclass
from typing import Any

Node = tuple[Any, ...]

TOKEN = re.compile(
    r'(?P<skip>[ \t\r]+|;[^\n]*|\\\r?\n)|'
    r'(?P<tok>\n|\w+|"(?:\\.|[^"\\\n])*"'
    r"|'\\?.'|:=|==|!=|<=|>=|<<|>>|&&|\|\||[-+*/%^&|<>~!?:,(){}\[\]])"
)
COMPARISONS = ["<", "<=", ">", ">=", "==", "!="]
LEVELS = [["||"], ["&&"], ["|"], ["&"], COMPARISONS, ["<<", ">>"], ["+", "-"],
          ["*", "/", "%"]]
ESCAPES = {"n": "\n", "t": "\t", '"': '"', "'": "'", "\\": "\\"}


@dataclass
class Function:
    result: str
    name: str
    params: list[tuple[str, str]]
    body: Node


def tokenize(text: str) -> list[tuple[str, int]]:
    tokens, line, at = [], 1, 0
    while at < len(text):
        match = TOKEN.match(text, at)
        if not match:
            raise SyntaxError(f"line {line}: unexpected {text[at]!r}")
        if match["tok"]:
            tokens.append((match["tok"], line))
        line += match[0].count("\n")
        at = match.end()
    return tokens + [("\n", line), ("", line)]


class Parser:
    def __init__(self, text: str) -> None:
        self.tokens, self.at = tokenize(text), 0
        # The variables in scope, since one may be called `break` or `continue`.
        self.visible: list[str] = []

    @property
    def tok(self) -> str:
        return self.tokens[self.at][0]

    @property
    def line(self) -> int:
        return self.tokens[self.at][1]

    def next(self) -> str:
        self.at += 1
        return self.tokens[self.at - 1][0]

    def eat(self, token: str) -> bool:
        found = self.tok == token
        self.at += found
        return found

    def need(self, token: str) -> None:
        if not self.eat(token):
            raise SyntaxError(f"line {self.line}: expected {token!r}, not {self.tok!r}")

    def blank(self) -> None:
        while self.eat("\n"):
            pass

    def program(self) -> dict[str, Function]:
        functions = {}
        self.blank()
        while self.tok:
            result, name, params = self.next(), self.next(), []
            self.need("(")
            while not self.eat(")"):
                params.append((self.next(), self.next()))
                self.eat(",")
            self.visible = [param for _, param in params]
            functions[name] = Function(result, name, params, self.block())
            self.blank()
        return functions

    def block(self) -> Node:
        self.blank()
        line = self.line
        body: list[Node] = []
        self.need("{")
        self.blank()
        outer = len(self.visible)
        while not self.eat("}"):
            body += self.statement()
            self.blank()
        del self.visible[outer:]
        return ("block", line, body)

    def enclosed(self, opener: str, closer: str) -> Node:
        self.need(opener)
        value = self.expr()
        self.need(closer)
        return value

    def declarations(self) -> list[Node]:
        line, kind = self.line, self.next()
        found: list[Node] = []
        while not found or self.eat(","):
            name = self.next()
            self.visible.append(name)
            if kind == "array":
                size = self.enclosed("[", "]") if self.tok == "[" else None
                found.append(("array", line, name, size))
            else:
                value = self.expr() if self.eat(":=") else None
                found.append(("declare", line, kind, name, value))
        return found

    def statement(self) -> list[Node]:
        line = self.line
        if self.tok == "{":
            return [self.block()]
        if self.tok in ("int", "bool", "array"):
            return self.declarations()
        if self.eat("if"):
            test, then, other = self.enclosed("(", ")"), self.block(), None
            self.blank()
            if self.eat("else"):
                chained = self.tok == "if"
                other = ("block", line, self.statement()) if chained else self.block()
            return [("if", line, test, then, other)]
        if self.eat("while"):
            return [("while", line, self.enclosed("(", ")"), self.block())]
        if self.eat("for"):
            self.need("(")
            self.visible.append(self.next())
            over, body = self.enclosed(":", ")"), self.block()
            return [("for", line, self.visible.pop(), over, body)]
        if self.tok in ("print", "abort"):
            kind, items = self.next(), []
            self.need("(")
            while not self.eat(")"):
                items.append(self.string() if self.tok[0] == '"' else self.expr())
                self.eat(",")
            return [(kind, line, items)]
        if self.eat("return"):
            return [("return", line, None if self.tok in ("\n", "}") else self.expr())]
        left = self.expr()
        if left[0] == "var" and left[2] in {"break", "continue"} - set(self.visible):
            return [(left[2], line)]
        if not self.eat(":="):
            return [("eval", line, left)]
        if left[0] == "var":
            return [("assign", line, left[2], self.expr())]
        return [("store", line, left[2], left[3], self.expr())]

    def string(self) -> Node:
        line, text = self.line, self.next()[1:-1]
        return ("string", line, re.sub(r"\\(.)", lambda m: ESCAPES[m[1]], text))

    def expr(self) -> Node:
        test = self.binary(0)
        if self.tok != "?":
            return test
        return ("select", self.line, test, self.enclosed("?", ":"), self.expr())

    def binary(self, level: int) -> Node:
        if level == len(LEVELS):
            return self.unary()
        left = self.binary(level + 1)
        while self.tok in LEVELS[level]:
            left = ("binary", self.line, self.next(), left, self.binary(level + 1))
        return left

    def unary(self) -> Node:
        line = self.line
        if self.eat("!"):
            return ("not", line, self.unary())
        if self.eat("~"):
            return ("binary", line, "-", ("int", line, -1), self.unary())
        if self.eat("-"):
            literal, operand = self.tok[0].isdigit(), self.unary()
            if literal and operand[0] == "int":
                return ("int", line, -operand[2])
            return ("negate", line, operand)
        base = self.primary()
        if self.tok != "^":
            return base
        return ("binary", self.line, self.next(), base, self.unary())

    def primary(self) -> Node:
        line = self.line
        if self.tok == "(":
            return self.enclosed("(", ")")
        if self.tok[0] == "'":
            return ("int", line, ord(self.string()[2]))
        word = self.next()
        if word[0].isdigit():
            return ("int", line, int(word, 16 if word[:2] in ("0x", "0X") else 10))
        if word in ("true", "false"):
            return ("bool", line, word == "true")
        if self.tok == "[":
            return ("index", line, word, self.enclosed("[", "]"))
        if not self.eat("("):
            return ("var", line, word)
        args = []
        while not self.eat(")"):
            args.append(self.expr())
            self.eat(",")
        if word == "sizeof":
            return ("sizeof", line, args[0][2])
        return ("input", line) if word == "input" else ("call", line, word, args)


def parse(text: str) -> dict[str, Function]:
    return Parser(text).program()
