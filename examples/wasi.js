// Runs a module of --target=wasm32-wasi under Node.js 20 or later, with the files
// of the current folder:
//
//   node --no-warnings --no-turbo-fast-api-calls wasi.js PROGRAM.wasm [ARGS...]
//
// Without the second option, Node.js 20 may crash once the memory has grown.
"use strict";

const { readFileSync } = require("node:fs");
const { WASI } = require("node:wasi");

const args = process.argv.slice(2);
const wasi = new WASI({ version: "preview1", args, env: process.env, preopens: { ".": "." } });
const program = new WebAssembly.Module(readFileSync(args[0]));
process.exitCode = wasi.start(new WebAssembly.Instance(program, wasi.getImportObject()));
