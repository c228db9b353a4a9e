// Colours lines with the extension's grammars. As a program, it takes a file's
// extension and lines on its input, and prints the sort of each one's end.
"use strict";

const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const folder = join(__dirname, "../../../packaging/vscode");
const read = (path) => JSON.parse(readFileSync(join(folder, path), "utf8"));
const { languages, grammars } = read("package.json").contributes;

const registry = new textmate.Registry({
  onigLib: oniguruma
    .loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")))
    .then(() => oniguruma),
  loadGrammar: async (scope) => read(grammars.find((each) => each.scopeName === scope).path),
});

/** For each character of each line, the first word of its scope, or "". */
async function sortsOf(extension, lines) {
  const { id } = languages.find((each) => each.extensions.includes(extension));
  const { scopeName } = grammars.find((each) => each.language === id);
  const grammar = await registry.loadGrammar(scopeName);
  let state = textmate.INITIAL;
  return lines.map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return line.split("").map((_, at) => {
      const { scopes } = tokens.find(({ endIndex }) => at < endIndex);
      return scopes[1]?.split(".")[0] ?? "";
    });
  });
}

if (require.main === module) {
  sortsOf(process.argv[2], readFileSync(0, "utf8").split("\n")).then((lines) =>
    lines.forEach((sorts) => console.log(sorts.at(-1))),
  );
}

module.exports = { sortsOf };
