// Writes bundle.html, which is page.html with all its parts inside, and `notices`,
// the licences of the libraries among them.

import { readFileSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";

const LICENCES = [
  ["@xterm/xterm", "LICENSE"],
  ["@xterm/addon-fit", "LICENSE"],
  ["@bjorn3/browser_wasi_shim", "LICENSE-MIT"],
];

/**
 * @param {string} entry
 * @param {Record<string, string>} define
 * @returns {string}
 */
function bundle(entry, define = {}) {
  const { text } = buildSync({
    entryPoints: [entry],
    bundle: true,
    define,
    legalComments: "none",
    minify: true,
    target: "es2022",
    write: false,
  }).outputFiles[0];
  // The second would hide the end of the script from HTML's parser.
  if (/<\/(script|style)|<!--/i.test(text)) {
    throw new Error(`${entry} cannot stand inside HTML`);
  }
  return text.trim();
}

const notices = LICENCES.map(
  ([name, file]) => `${name}\n\n${readFileSync(`node_modules/${name}/${file}`)}`,
).join("\n\n");

/** @type {Record<string, string>} */
const parts = {
  NOTICES: notices,
  STYLE: bundle("page.css"),
  SCRIPT: bundle("page.mjs", {
    MACHINE_SOURCE: JSON.stringify(bundle("machine.mjs")),
  }),
};
// The compiler fills in @PROGRAM@.
const page = readFileSync("page.html", "utf8").replace(
  /@(NOTICES|STYLE|SCRIPT)@/g,
  (_, name) => parts[name],
);
writeFileSync("bundle.html", page);
writeFileSync("notices", notices);
