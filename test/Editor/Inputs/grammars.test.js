// The TextMate grammars, as VS Code's own engine reads them.
"use strict";

const { deepEqual } = require("node:assert/strict");
const { test } = require("node:test");
const { sortsOf } = require("./textmate.js");

const SAMPLES = {
  ".lil": [
    ['while (x < 0x1F) { print("a ; b") } ; if', { while: "keyword", x: "", "0x1F": "constant", "a ; b": "string", if: "comment" }],
    ["While := 1", { While: "" }],
  ],
  ".bas": [
    ['if Size THEN Print "!" ENDIF ! FOR', { if: "keyword", Size: "", Print: "keyword", "!": "string", FOR: "comment" }],
    ["REM WHILE", { WHILE: "comment" }],
  ],
  ".elang": [
    ['SET x TO "#" + 1.5 # end', { SET: "keyword", x: "", "#": "string", 1.5: "constant", end: "comment" }],
  ],
  ".aln": [
    ['WHILE (x) { Write("//"); } // if', { WHILE: "keyword", x: "", Write: "keyword", "//": "string", if: "comment" }],
    ["iF (a) { READ(b); } Else { writes = 2; }", { iF: "keyword", READ: "keyword", Else: "keyword", writes: "" }],
  ],
};

for (const [extension, samples] of Object.entries(SAMPLES)) {
  test(`the grammar of ${extension} files`, async () => {
    // A string that is left open must not colour the next line.
    const lines = await sortsOf(extension, ['"open', ...samples.map(([line]) => line)]);
    samples.forEach(([line, expected], index) => {
      const found = Object.keys(expected).map((word) => [word, lines[index + 1][line.indexOf(word)]]);
      deepEqual(Object.fromEntries(found), expected);
    });
  });
}
