"""Writes a Little kernel as Rust, statement for statement.

A kernel keeps the rules of to_c.py, and passes no array twice in one call.
"""

import json

from .syntax import Function, Node
from .to_c import Writer

HEAD = """#![allow(warnings)]
use std::io::{BufWriter, Read, Stdout, Write};
static mut WORDS: Option<std::str::SplitAsciiWhitespace<'static>> = None;
static mut OUT: Option<BufWriter<Stdout>> = None;
fn input() -> i64 {
  unsafe { WORDS.as_mut().unwrap().next().unwrap().parse().unwrap() }
}
fn put<T: std::fmt::Display>(v: T) {
  unsafe { write!(OUT.as_mut().unwrap(), "{}", v).unwrap() }
}
fn main() {
  let mut text = String::new();
  std::io::stdin().read_to_string(&mut text).unwrap();
  unsafe {
    WORDS = Some(Box::leak(text.into_boxed_str()).split_ascii_whitespace());
    OUT = Some(BufWriter::new(std::io::stdout()));
  }
  f_main();
  unsafe { OUT.as_mut().unwrap().flush().unwrap() }
}
"""


class RustWriter(Writer):
    TYPES = {"int": "i64", "bool": "bool", "void": "()", "array": "&mut [i64]"}
    DECLARE = "let mut "

    def call(self, name: str, args: list[Node]) -> str:
        """Scalars are computed first, since they may read an array that is passed."""
        scalars = [k for k, a in enumerate(args) if self.type_of(a) != "array"]
        early = "".join(f"{self.expr(args[k])}, " for k in scalars)
        passed = ", ".join(
            f"a_.{scalars.index(k)}" if k in scalars else self.expr(a)
            for k, a in enumerate(args)
        )
        return f"({{ let a_ = ({early}); f_{name}({passed}) }})"

    def expr(self, e: Node) -> str:
        match e:
            case ("int", _, value):
                return f"({value}i64)"
            case ("bool", _, value):
                return str(value).lower()
            case ("string", _, value):
                return json.dumps(value, ensure_ascii=False)
            case ("var", _, name):
                return f"v_{name}"
            case ("index", _, name, i):
                return f"({{ let i_ = {self.expr(i)}; v_{name}[i_ as usize] }})"
            case ("binary", _, "^", a, b):
                return f"{self.expr(a)}.pow({self.expr(b)} as u32)"
            case ("binary", _, op, a, b):
                return f"({self.expr(a)} {op} {self.expr(b)})"
            case ("not" | "negate" as kind, _, a):
                return f"({'!' if kind == 'not' else '-'}{self.expr(a)})"
            case ("select", _, test, a, b):
                arms = f"{{ {self.expr(a)} }} else {{ {self.expr(b)} }}"
                return f"(if {self.expr(test)} {arms})"
            case ("sizeof", _, name):
                return f"(v_{name}.len() as i64)"
            case ("call", _, name, args):
                return self.call(name, args)
        return "input()"

    def statement(self, s: Node) -> str:
        match s:
            case ("declare", _, kind, name, e):
                self.types[name] = kind
                value = self.expr(e) if e else "Default::default()"
                return f"let mut v_{name}: {self.TYPES[kind]} = {value};"
            case ("array", _, name, size):
                self.types[name] = "array"
                owner = f"let mut o_{name} = vec![0i64; {self.expr(size)} as usize];"
                return f"{owner} let v_{name} = &mut o_{name}[..];"
            case ("store", _, name, i, e):
                both = f"let (i_, e_) = ({self.expr(i)}, {self.expr(e)});"
                return f"{{ {both} v_{name}[i_ as usize] = e_; }}"
            case ("while", _, ("bool", _, True), body):
                return f"loop {self.block(body)}"
            case ("for", _, name, e, body):
                if self.type_of(e) == "array":
                    count, value = f"v_{e[2]}.len()", f"v_{e[2]}[k_]"
                else:
                    count, value = self.expr(e), "k_"
                return f"for k_ in 0..{count} {self.loop_body(name, value, body)}"
            case ("print", _, items):
                return " ".join(f"put({self.expr(item)});" for item in items)
            case ("block" | "assign" | "if" | "while" | "return" | "eval", *_):
                return super().statement(s)
        return "std::process::exit(70);"

    def program(self) -> str:
        parts = [HEAD]
        for f in self.functions.values():
            self.types = {n: t for t, n in f.params}
            params = ", ".join(f"mut v_{n}: {self.TYPES[t]}" for t, n in f.params)
            result = self.TYPES[f.result]
            parts.append(f"fn f_{f.name}({params}) -> {result} {self.block(f.body)}")
        return "\n".join(parts) + "\n"


def to_rust(functions: dict[str, Function]) -> str:
    return RustWriter(functions, checked=False).program()
