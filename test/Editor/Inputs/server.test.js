"use strict";

const { deepEqual, equal, match, ok, rejects } = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const { test } = require("node:test");
const { start } = require("./client.js");

const LITTLE = `; Adds the *first* n.
int total(array a, int n) {
  int sum := 0
  for (i : n) { sum := sum + a[i] }
  return sum
}

void main(int n) {
  array a[n]
  int sum := total(a, n)
  print("\u{1F600}é", sum)
}
`;

const labels = (items) => items.map(({ label }) => label);
const hovered = async (file, place) => (await file.ask("hover", place)).contents.value;

for (const [form, text] of Object.entries({
  LF: LITTLE,
  CRLF: LITTLE.replaceAll("\n", "\r\n"),
  CR: LITTLE.replaceAll("\n", "\r"),
  "a byte-order mark": "\uFEFF" + LITTLE.slice(LITTLE.indexOf("int total")),
})) {
  test(`messages and their fixes follow edits, with ${form}`, async (t) => {
    const file = await (await start(t)).open("a.lil", text);
    deepEqual(file.messages, []);
    const [message, ...others] = await file.replace("sum)", "summ)");
    deepEqual([message.range, message.severity, others], [file.range("summ"), 1, []]);
    const [action] = await file.ask("codeAction", "summ", { context: { diagnostics: [] } });
    deepEqual(await file.applyAll(action.edit), []);
    equal(file.text, text);
    deepEqual((await file.ask("definition", "total(a, n")).range, file.range("total"));
  });
}

test("a lint has its name, and the options of the server count", async (t) => {
  const text = "set x to 3\nif 1 < x < 2 then print x end\n";
  const [lint] = (await (await start(t)).open("a.elang", text)).messages;
  deepEqual([lint.code, lint.severity], ["chained-comparison", 2]);
  const quiet = await start(t, "-Wno-chained-comparison", "--int=big");
  deepEqual((await quiet.open("a.elang", text)).messages, []);
  deepEqual((await quiet.open("untitled:1", "PRINT 1\n", "hopperbasic")).messages, []);
});

test("all certain fixes are one action", async (t) => {
  const file = await (await start(t)).open("a.elang", "print Hello, World!\nprint 1, 2\n");
  const [all] = await file.ask("codeAction", null, { context: { only: ["source.fixAll"] } });
  deepEqual(await file.applyAll(all.edit), []);
  match(file.text, /^print "Hello, World!"\n/);
});

for (const isBroken of [false, true]) {
  const opened = async (t) => {
    const file = await (await start(t)).open("a.lil", LITTLE);
    if (isBroken) {
      ok((await file.replace("  return sum", "  if (sum > ) {\n  return sum")).length > 0);
    }
    return file;
  };
  const where = isBroken ? "in a broken file" : "in a sound file";

  test(`hover, ${where}`, async (t) => {
    const file = await opened(t);
    match(await hovered(file, "sum + "), /int sum/);
    match(await hovered(file, "total(a, n"), /int total\(array a, int n\)[^]*\\\*first\\\*/);
    match(await hovered(file, "print"), /print\([^]*```\n\n\w/);
    equal(await file.ask("hover", "void"), null);
  });

  test(`references and rename keep scopes apart, ${where}`, async (t) => {
    const file = await opened(t);
    const uses = await file.ask("references", "sum)", { context: { includeDeclaration: false } });
    deepEqual(uses.map(({ range }) => file.document.getText(range)), ["sum"]);
    equal((await file.ask("documentHighlight", "sum)")).length, 2);
    await file.applyAll(await file.ask("rename", "sum)", { newName: "all" }));
    match(file.text, /return sum[^]*int all := total[^]*é", all\)/);
  });

  test(`symbols, completion and signatures, ${where}`, async (t) => {
    const file = await opened(t);
    const outline = await file.ask("documentSymbol");
    deepEqual(outline.map(({ name }) => name), ["total", "main"]);
    deepEqual(outline[1].children.map(({ name }) => name), ["n", "a", "sum"]);
    const offered = labels(await file.ask("completion", "print"));
    ok(["a", "sum", "total", "print", "while"].every((name) => offered.includes(name)));
    ok(!offered.includes("i"));
    deepEqual(await file.ask("completion", "first"), []);
    await file.replace("total(a, n)", "total(a, (1 + ");
    const help = await file.ask("signatureHelp", '\n  print("');
    const [{ label, parameters }] = help.signatures;
    equal(label.slice(...parameters[help.activeParameter].label), "int n");
  });
}

test("a rename that would change the program is refused", async (t) => {
  const file = await (await start(t)).open("a.lil", LITTLE);
  for (const [newName, message] of [
    ["while", /cannot be a name/],
    ["a b", /cannot be a name/],
    ["", /cannot be a name/],
    ["n", /already means/],
  ]) {
    await rejects(file.ask("rename", "sum)", { newName }), { message });
  }
  await rejects(file.ask("rename", "main", { newName: "start" }), /new error/);
  await rejects(file.ask("prepareRename", "print"), /built in/);
});

test("BASIC and EasyLang find a name in any case, and alien does not", async (t) => {
  const client = await start(t);
  for (const [name, text, count] of [
    ["a.bas", "VAR Size = 1\nBEGIN\n  PRINT SIZE; size\nEND\n", 3],
    ["a.elang", "set Size to 1\nprint SIZE + size\n", 3],
    ["a.aln", "Size = 1; size = 2;\nwrite(Size + size);\n", 2],
  ]) {
    equal((await (await client.open(name, text)).ask("references", "Size")).length, count);
  }
});

test("a call may go on in the next line, and a function may lack its end", async (t) => {
  const client = await start(t);
  const split = "int abs(int a) { return 7 }\nvoid main() { print(abs \\\n(2)) }\n";
  equal((await (await client.open("a.lil", split)).ask("references", "abs")).length, 2);
  await rejects((await client.open("a.aln", "WRITE\n(1);")).ask("prepareRename"), /built in/);
  for (const [name, text] of [
    ["b.lil", "void main(int given) {\nint own := 1\nprint(1 + "],
    ["b.bas", "FUNC f(given)\nINT own\n  "],
    ["b.elang", "function f(given) {\nset own to 1\n  "],
  ]) {
    const file = await client.open(name, text);
    const position = file.range(text).end;
    const offered = labels(await file.ask("completion", null, { position }));
    ok(offered.includes("given") && offered.includes("own"), name);
  }
});

test("hover shows inferred kinds, and keeps them while the file is broken", async (t) => {
  const client = await start(t);
  const file = await client.open(
    "a.elang",
    `function twice(value) {
  set both to [value, value]
  return both
}
set count to 1
read answer
print twice(count)
`,
  );
  for (let round = 0; round < 2; round++) {
    match(await hovered(file, "count to"), /count: number\n/);
    match(await hovered(file, "value,"), /value: number\n/);
    match(await hovered(file, "both to"), /both: list\n/);
    match(await hovered(file, "answer"), /answer: number or string\n/);
    await file.replace("twice(count", "* twice(count");
  }
  const basic = await client.open("a.bas", 'VAR v = 1\nBEGIN\n  v = "a"\n  PRINT v\nEND\n');
  match(await hovered(basic, 'v = "'), /VAR v: number or string/);
  const alien = await client.open("a.aln", "x = 1;\nwrite(x);\n");
  match(await hovered(alien, "x)"), /x: number\n/);
});

test("formatting keeps the line ends, and leaves a broken file alone", async (t) => {
  const file = await (await start(t)).open("a.aln", "x = 1;\r\nif(x){\r\nwrite( x );\r\n}\r\n");
  await file.apply(await file.ask("formatting"));
  equal(file.text, "x = 1;\r\nif (x) {\r\n  write(x);\r\n}\r\n");
  deepEqual(await file.ask("formatting"), []);
  await file.replace("}", "");
  equal(await file.ask("formatting"), null);
});

test("hints tell of vector code and checks, and outlive a syntax error", async (t) => {
  const file = await (await start(t, "--cpu=x86-64-v3")).open(
    "a.lil",
    `void main(int n) {
  array next[n]
  for (i : n) { next[i] := i }
  int at := 0
  while (at != 7) { at := next[at] }
}
`,
  );
  const hints = await file.ask("inlayHint");
  deepEqual(labels(hints), ["vector, no checks left", "scalar, checks index (next[at])"]);
  deepEqual(hints[0].position, file.range(":= i }").end);
  match(hints[1].tooltip, /line 5: index check kept/);
  await file.replace("  array", "  print(\n\n  array");
  const [moved] = await file.ask("inlayHint");
  deepEqual([moved.label, moved.position], [hints[0].label, file.range(":= i }").end]);
});

test("an edit ends the wait for hints", async (t) => {
  const file = await (await start(t)).open("a.lil", LITTLE);
  const overtaken = rejects(file.ask("inlayHint"), { code: -32801 });
  await file.replace("sum := 0", "sum := 1");
  await overtaken;
});

test("a long file gets its warnings about traps a little later", async (t) => {
  const text = `void main() { print(1 / 0) }\n${"; A comment.\n".repeat(4000)}`;
  const file = await (await start(t)).open("a.lil", text);
  match((await file.nextMessages())[0].message, /always traps/);
});

test("each malformed message gets an error, and the server goes on", () => {
  const framed = (body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
  const call = (method, params) => framed(JSON.stringify({ id: 1, method, params }));
  const textDocument = { uri: "file:///a.lil", text: LITTLE };
  const opening = framed(
    JSON.stringify({ method: "textDocument/didOpen", params: { textDocument } }),
  );
  const session = [
    [call("textDocument/hover"), -32002],
    [call("initialize", {}) + opening, undefined],
    [call("initialize", {}), -32600],
    [framed("{"), -32700],
    [framed("[".repeat(100000)), -32700],
    ["Content-Length: many\r\n\r\n", -32700],
    [framed("[]"), -32600],
    [framed('{"id": {}, "method": "shutdown"}'), -32600],
    [call("dance"), -32601],
    [call("textDocument/hover", 3), -32602],
    [call("textDocument/hover", { textDocument, position: { line: "1" } }), -32602],
    [call("textDocument/hover", { textDocument, position: { line: 99, character: -1 } }), undefined],
    [call("shutdown"), undefined],
    [call("textDocument/hover"), -32600],
  ];
  const input = session.map(([bytes]) => bytes).join("");
  const { stdout, status } = spawnSync(process.env.LILAC, ["lsp", "--stdio"], { input });
  const replies = String(stdout).split(/Content-Length: \d+\r\n\r\n/).slice(1).map(JSON.parse);
  deepEqual(
    replies.filter((reply) => "id" in reply).map(({ error }) => error?.code),
    session.map(([, code]) => code),
  );
  equal(status, 0);
  equal(spawnSync(process.env.LILAC, ["lsp"], { input: "" }).status, 1);
});
