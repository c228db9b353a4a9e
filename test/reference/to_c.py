"""Writes a Little kernel as C, statement for statement, so both do the same work.

A kernel assigns no array, defines none in a loop, has no parameters in `main`, and
has at most one side effect in an expression. One that uses the everyday additions
has a twin that is written out.
"""

import json

from .syntax import Function, Node

COMPARING = {"<", "<=", ">", ">=", "==", "!=", "&&", "||"}

C_HEAD = """#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
typedef long long i64;
static i64 input(void) { i64 v; if (scanf("%lld", &v) != 1) exit(70); return v; }
static void release(i64 **p) { free(*p); }
#define OWNED __attribute__((cleanup(release)))
static i64 power(i64 b, i64 e) {
  i64 r = 1;
  for (; e; e >>= 1) { if (e & 1) r *= b; if (e > 1) b *= b; }
  return r;
}
"""
C_CHECKS = r"""__attribute__((cold, noreturn, noinline))
static void trap(int line) { fprintf(stderr, "%d\n", line); exit(70); }
#define CHECKED(op, a, b, line) \
  ({ i64 r_; if (__builtin_##op##_overflow((i64)(a), (i64)(b), &r_)) trap(line); r_; })
static inline i64 at(i64 i, i64 n, int line) {
  if ((unsigned long long)i >= (unsigned long long)n) trap(line);
  return i;
}
static inline i64 quot(i64 a, i64 b, int line) {
  if (!b || (b == -1 && a == -__LONG_LONG_MAX__ - 1)) trap(line);
  return a / b;
}
static inline i64 rem(i64 a, i64 b, int line) {
  if (!b) trap(line);
  return b == -1 ? 0 : a % b;
}
"""


class Writer:
    TYPES = {"int": "i64", "bool": "bool", "void": "void"}
    DECLARE = "i64 "

    def __init__(self, functions: dict[str, Function], checked: bool) -> None:
        self.functions = functions
        self.checked = checked
        self.types: dict[str, str] = {}

    def type_of(self, e: Node) -> str:
        match e:
            case ("var", _, name):
                return self.types[name]
            case ("call", _, name, _):
                return self.functions[name].result
            case ("binary", _, op, a, _):
                return "bool" if op in COMPARING else self.type_of(a)
            case ("select", _, _, a, _):
                return self.type_of(a)
        return {"bool": "bool", "not": "bool", "string": "string"}.get(e[0], "int")

    def block(self, s: Node, head: str = "") -> str:
        outer = dict(self.types)
        body = "".join(self.statement(inner) + "\n" for inner in s[2])
        text = "{\n" + head + body + "}"
        self.types = outer
        return text

    def loop_body(self, name: str, value: str, body: Node) -> str:
        fresh = name not in self.types
        self.types[name] = "int"
        text = self.block(body, f"{self.DECLARE * fresh}v_{name} = {value};\n")
        if fresh:
            del self.types[name]
        return text

    def expr(self, e: Node) -> str:
        match e:
            case ("int", _, value):
                return f"({value}LL)"
            case ("bool", _, value):
                return str(value).lower()
            case ("var", _, name):
                is_array = self.types[name] == "array"
                return f"v_{name}, n_{name}" if is_array else f"v_{name}"
            case ("index", line, name, i):
                index = self.expr(i)
                if self.checked:
                    index = f"at({index}, n_{name}, {line})"
                return f"v_{name}[{index}]"
            case ("binary", _, "^", a, b):
                return f"power({self.expr(a)}, {self.expr(b)})"
            case ("binary", line, "+" | "-" | "*" as op, a, b) if self.checked:
                name = {"+": "add", "-": "sub", "*": "mul"}[op]
                return f"CHECKED({name}, {self.expr(a)}, {self.expr(b)}, {line})"
            case ("binary", line, "/" | "%" as op, a, b) if self.checked:
                name = "quot" if op == "/" else "rem"
                return f"{name}({self.expr(a)}, {self.expr(b)}, {line})"
            case ("binary", _, op, a, b):
                return f"({self.expr(a)} {op} {self.expr(b)})"
            case ("not", _, a):
                return f"(!{self.expr(a)})"
            case ("negate", line, a):
                return self.expr(("binary", line, "-", ("int", line, 0), a))
            case ("select", _, test, a, b):
                return f"({self.expr(test)} ? {self.expr(a)} : {self.expr(b)})"
            case ("sizeof", _, name):
                return f"n_{name}"
            case ("call", _, name, args):
                return f"f_{name}({', '.join(map(self.expr, args))})"
        return "input()"

    def put(self, item: Node) -> str:
        if item[0] == "string":
            return f"fputs({json.dumps(item[2], ensure_ascii=False)}, stdout);"
        if self.type_of(item) == "bool":
            return f'fputs({self.expr(item)} ? "true" : "false", stdout);'
        return f'printf("%lld", {self.expr(item)});'

    def statement(self, s: Node) -> str:
        match s:
            case ("block", *_):
                return self.block(s)
            case ("declare", _, kind, name, e):
                self.types[name] = kind
                return f"{self.TYPES[kind]} v_{name} = {self.expr(e) if e else 0};"
            case ("array", _, name, size):
                self.types[name] = "array"
                length = f"i64 n_{name} = {self.expr(size)};"
                return f"{length} OWNED i64 *v_{name} = calloc(n_{name}, 8);"
            case ("assign", _, name, e):
                return f"v_{name} = {self.expr(e)};"
            case ("store", line, name, i, e):
                return f"{self.expr(('index', line, name, i))} = {self.expr(e)};"
            case ("if", _, test, then, other):
                text = f"if ({self.expr(test)}) {self.block(then)}"
                return text + (f" else {self.block(other)}" if other else "")
            case ("while", _, test, body):
                return f"while ({self.expr(test)}) {self.block(body)}"
            case ("for", _, name, e, body):
                if self.type_of(e) == "array":
                    count, value = f"n_{e[2]}", f"v_{e[2]}[k_]"
                else:
                    count, value = self.expr(e), "k_"
                head = f"for (i64 end_ = {count}, k_ = 0; k_ < end_; k_++) "
                return head + self.loop_body(name, value, body)
            case ("print", _, items):
                return " ".join(map(self.put, items))
            case ("return", _, e):
                return f"return {self.expr(e) if e else ''};"
            case ("eval", _, e):
                return self.expr(e) + ";"
        return "exit(70);"

    def signature(self, f: Function) -> str:
        params = ", ".join(
            f"i64 *v_{n}, i64 n_{n}" if t == "array" else f"{self.TYPES[t]} v_{n}"
            for t, n in f.params
        )
        return f"static {self.TYPES[f.result]} f_{f.name}({params or 'void'})"

    def program(self) -> str:
        parts = [C_HEAD, C_CHECKS * self.checked]
        parts += [self.signature(f) + ";" for f in self.functions.values()]
        for f in self.functions.values():
            self.types = {n: t for t, n in f.params}
            parts.append(f"{self.signature(f)} {self.block(f.body)}")
        return "\n".join(parts) + "\nint main(void) { f_main(); return 0; }\n"


def to_c(functions: dict[str, Function], checked: bool) -> str:
    """With `checked`, indexes and arithmetic are tested in the plain way."""
    return Writer(functions, checked).program()
