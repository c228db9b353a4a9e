// Starts `lilac lsp` for the four languages, and again when a setting changes.
"use strict";

const vscode = require("vscode");
const manifest = require("./package.json");

/** @type {import("vscode-languageclient/node").LanguageClient | undefined} */
let client;
/** Starts and stops take their turns. */
let queue = Promise.resolve();

/** @returns {Promise<void>} */
async function stop() {
  const running = client;
  client = undefined;
  // A server that never started cannot be stopped.
  await running?.dispose().catch(() => undefined);
}

/** @returns {Promise<void>} */
async function start() {
  const { LanguageClient } = require("vscode-languageclient/node");
  const settings = vscode.workspace.getConfiguration("lilac");
  /** @type {string[]} */
  const options = settings.get("options", []);
  client = new LanguageClient(
    "lilac",
    { command: settings.get("path", "lilac"), args: ["lsp", ...options] },
    { documentSelector: manifest.contributes.languages.map(({ id }) => id) },
  );
  await client.start();
}

/** @param {Error & {code?: string}} error */
function explain(error) {
  vscode.window.showWarningMessage(
    error.code === "MODULE_NOT_FOUND"
      ? "This copy of the lilac extension only colours. Install lilac.vsix for the rest."
      : "'lilac lsp' did not start. Check the settings lilac.path and lilac.options.",
  );
}

/** @returns {Promise<void>} */
function restart() {
  queue = queue.then(stop).then(start).catch(explain);
  return queue;
}

/**
 * @param {vscode.ExtensionContext} context
 * @returns {Promise<void>}
 */
function activate(context) {
  context.subscriptions.push(
    vscode.commands.registerCommand("lilac.restart", restart),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("lilac")) {
        restart();
      }
    }),
  );
  return restart();
}

module.exports = { activate, deactivate: () => queue.then(stop) };
