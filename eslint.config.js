// For the VS Code extension, the web page and their tests. test/lint/lint.py runs it.
"use strict";

const js = require("@eslint/js");
const globals = require("globals");

module.exports = [
  js.configs.recommended,
  {
    files: ["**/*.js"],
    languageOptions: { sourceType: "commonjs", globals: globals.node },
  },
  {
    files: ["runtime/page/*.mjs"],
    languageOptions: { globals: { ...globals.browser, MACHINE_SOURCE: "readonly" } },
  },
];
