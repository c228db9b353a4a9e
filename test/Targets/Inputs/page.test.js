// Opens pages from files, and uses them as a person would. With SCREENSHOTS set to a
// folder, it leaves pictures there.
/* global document, window */
"use strict";

const { deepEqual, equal, match, ok } = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { readFileSync, writeFileSync } = require("node:fs");
const { resolve } = require("node:path");
const { after, before, test: once } = require("node:test");
const { pathToFileURL } = require("node:url");
const { chromium } = require("playwright-core");

const WIDE = { width: 1200, height: 700 };
const NARROW = { width: 380, height: 740 };

const BY_REPLAY = ", in a browser that cannot suspend";

function test(name, body) {
  once(name, body);
  once(name + BY_REPLAY, body);
}

let browser;
before(async () => {
  const executablePath = execFileSync("sh", ["-c", "command -v chromium"]).toString().trim();
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});
after(() => browser.close());

async function open(context, name, source, flags = []) {
  writeFileSync(name, source);
  execFileSync(process.env.LILAC, ["-w", "--target=html", ...flags, name, "-o", "page.html"]);
  if (context.name.endsWith(BY_REPLAY)) {
    const html = readFileSync("page.html", "utf8");
    const older = html.replace("new Blob([", '$&"delete WebAssembly.Suspending;",');
    ok(older !== html);
    writeFileSync("page.html", older);
  }
  const page = await browser.newPage({ viewport: WIDE, offline: true });
  page.setDefaultTimeout(60000);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (line) => line.type() === "error" && faults.push(line.text()));
  page.on("request", (sent) => /^(file|blob|data):/.test(sent.url()) || faults.push(sent.url()));
  page.on("dialog", (dialog) => faults.push(dialog.message()));
  context.after(async () => {
    await page.close();
    deepEqual(faults, []);
  });
  await page.goto(pathToFileURL(resolve("page.html")).href);
  return page;
}

const shows = (page, text) => page.locator(".xterm-rows", { hasText: text }).waitFor();
const hasStatus = (page, text) => page.locator("#status", { hasText: text }).waitFor();
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

async function fitsBothWidths(page, name) {
  for (const [shape, size] of Object.entries({ wide: WIDE, narrow: NARROW })) {
    await page.setViewportSize(size);
    await page.waitForFunction(() => {
      const right = (selector) => document.querySelector(selector).getBoundingClientRect().right;
      return (
        document.documentElement.scrollWidth <= window.innerWidth &&
        right(".xterm-screen") <= right("#screen") &&
        right(".xterm-screen") > right("#screen") - 50
      );
    });
    if (process.env.SCREENSHOTS) {
      await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}-${shape}.png` });
    }
  }
}

test("it takes an answer, and marks the line of a trap", async (context) => {
  const page = await open(context, "share.lil", `int each(int sweets, int children) {
  return sweets / children
}

void main() {
  while (true) {
    print("How many children? ")
    int children := input()
    print("Each gets ", each(60, children), ".\\n")
  }
}
`);
  await shows(page, "How many children?");
  await hasStatus(page, "Waiting for input");
  await page.keyboard.type("13");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("2\n");
  await shows(page, "How many children? 12Each gets 5.");
  await page.keyboard.type("0\n");
  await hasStatus(page, "Runtime error on line 2");
  await shows(page, "share.lil:2:17: runtime error: division by zero");
  equal(await page.locator(".trap").textContent(), "  return sweets / children");
  match(await page.locator(".caller").textContent(), /Each gets/);
  await fitsBothWidths(page, "trap");

  await press(page, "Run");
  await hasStatus(page, "Waiting for input");
  equal(await page.locator(".trap").count(), 0);
});

test("output shows during an endless loop, which Stop ends", async (context) => {
  const page = await open(context, "spin.lil", `void main() {
  for (i : 3000) { print(i, "\\n") }
  print("no line end")
  while (true) { }
}`);
  await shows(page, "2999no line end");
  await hasStatus(page, "Running");
  await press(page, "Stop");
  await hasStatus(page, "Stopped");
  while (page.workers().length > 0) {
    await page.waitForTimeout(100);
  }
});

test("Ctrl-C ends an endless stream of output", async (context) => {
  const page = await open(context, "flood.lil", `void main() {
  int i := 0
  while (true) {
    print("line ", i, "\\n")
    i := i + 1
  }
}`);
  await shows(page, /line \d{4,}/);
  await page.keyboard.press("Control+c");
  await hasStatus(page, "Stopped");
});

test("keys come at once, and pins are lights and switches", async (context) => {
  const page = await open(context, "board.bas", `BEGIN
    PINMODE(3, 1)
    PRINT "Flip switch 5."
    WHILE READ(5) = FALSE
    WEND
    WRITE(3, TRUE)
    DELAY(20)
    PRINT "Press a key."
    WHILE PEEK(0x0A) = 0
    WEND
    PRINT "Key "; PEEK(0x0200)
END
`, ["--std=hopper3"]);
  await shows(page, "Flip switch 5.");
  await page.getByRole("switch", { name: "Switch 3", exact: true, disabled: true }).waitFor();
  await page.getByRole("switch", { name: "Switch 5", exact: true }).click();
  await page.getByRole("img", { name: "Light 3 is on" }).waitFor();
  await shows(page, "Press a key.");
  await page.keyboard.press("a");
  await shows(page, "Press a key.Key 97");
  await hasStatus(page, "Finished");
  await fitsBothWidths(page, "board");
});

test("the name, the source and the output stay text", async (context) => {
  const attack = "</script><img src=x onerror=alert(1)><!-- @PROGRAM@ $&";
  const name = "<img src=x onerror=alert(2)>é&amp;.elang";
  const source = `print "${attack}"\nprint 1 / 0`;
  const page = await open(context, name, source);
  await hasStatus(page, "Runtime error on line 2");
  await shows(page, attack);
  equal(await page.title(), name);
  equal(await page.locator("h1").textContent(), name);
  deepEqual(await page.locator("#lines li").allTextContents(), source.split("\n"));
  equal(await page.locator("img, a").count(), 0);
  ok(await page.locator("#board").isHidden());
  ok(await page.locator("#arguments").isHidden());
});

test("a program has arguments, files, large ints and an end of input", async (context) => {
  const page = await open(context, "all.elang", `write_file("note.txt", "kept")
append_file("note.txt", "!")
print read_file("note.txt")
print pow(2, 100)
print arguments()
try
  read name
catch problem
  print "no more"
end
`, ["--int=big"]);
  await shows(page, "kept!1267650600228229401496703205376[]");
  await page.getByLabel("Arguments").fill('"two wörds" 日本語');
  await page.keyboard.press("Enter");
  await shows(page, '["two wörds", "日本語"]');
  await press(page, "End input");
  await shows(page, "no more");
  await hasStatus(page, "Finished");
});

const DEEP = `int down(int n) { return n < 0 ? 0 : down(n + 1) % 7 + 1 }
void main() { print("before\\n", down(0)) }`;

test("a recursion that is too deep is our own trap", async (context) => {
  const page = await open(context, "deep.lil", DEEP, ["-O0"]);
  await shows(page, /before.*runtime error: stack overflow/);
  await hasStatus(page, "Runtime error on line 1");
});

test("random numbers and the clock stay as they were across a wait", async (context) => {
  const page = await open(context, "twice.elang", `set kept to rand() + clock()
print fixed(kept, 12)
read first
read second
print fixed(kept, 12) + " again"
`);
  for (const answer of ["one", "two"]) {
    await hasStatus(page, "Waiting for input");
    await page.keyboard.type(`${answer}\n`);
  }
  await shows(page, /^(\d+\.\d{12})onetwo\1 again/);
});
