// A client of `lilac lsp`, on Microsoft's libraries.
"use strict";

const { spawn } = require("node:child_process");
const { EventEmitter, once } = require("node:events");
const lsp = require("vscode-languageserver-protocol/node");
const { TextDocument } = require("vscode-languageserver-textdocument");

const capabilities = {
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    signatureHelp: {
      signatureInformation: { parameterInformation: { labelOffsetSupport: true } },
    },
  },
};

/** An open file. Places are given as the text that starts there. */
class Editor {
  constructor(client, uri, text) {
    this.client = client;
    this.document = TextDocument.create(uri, "", 1, text);
  }

  get text() {
    return this.document.getText();
  }

  range(text) {
    const start = this.text.indexOf(text);
    if (start < 0) {
      throw new Error(`no '${text}' in the file`);
    }
    return {
      start: this.document.positionAt(start),
      end: this.document.positionAt(start + text.length),
    };
  }

  async nextMessages() {
    [{ diagnostics: this.messages }] = await once(this.client.published, this.document.uri);
    return this.messages;
  }

  apply(edits) {
    const { uri, version } = this.document;
    const contentChanges = edits
      .map(({ range, newText }) => ({ range, text: newText }))
      .reverse();
    TextDocument.update(this.document, contentChanges, version + 1);
    this.client.connection.sendNotification(lsp.DidChangeTextDocumentNotification.type, {
      textDocument: { uri, version: version + 1 },
      contentChanges,
    });
    return this.nextMessages();
  }

  applyAll({ changes }) {
    return this.apply(changes[this.document.uri]);
  }

  replace(old, newText) {
    return this.apply([{ range: this.range(old), newText }]);
  }

  ask(method, place, more = {}) {
    const range = this.range(place ?? this.text);
    return this.client.connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: this.document.uri },
      position: range.start,
      range,
      ...more,
    });
  }
}

class Client {
  constructor(options) {
    this.server = spawn(process.env.LILAC, ["lsp", ...options], {
      stdio: ["pipe", "pipe", "inherit"],
    });
    this.published = new EventEmitter();
    this.connection = lsp.createProtocolConnection(this.server.stdout, this.server.stdin);
    this.connection.onNotification(lsp.PublishDiagnosticsNotification.type, (params) =>
      this.published.emit(params.uri, params),
    );
    this.connection.listen();
  }

  async open(name, text, languageId = "") {
    const editor = new Editor(this, name.includes(":") ? name : `file:///${name}`, text);
    this.connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, {
      textDocument: { uri: editor.document.uri, languageId, version: 1, text },
    });
    await editor.nextMessages();
    return editor;
  }
}

/** Starts a server, which must end well when the test does. */
async function start(test, ...options) {
  const client = new Client(options);
  const { connection, server } = client;
  await connection.sendRequest(lsp.InitializeRequest.type, { processId: null, capabilities });
  await connection.sendNotification(lsp.InitializedNotification.type, {});
  test.after(async () => {
    await connection.sendRequest(lsp.ShutdownRequest.type);
    connection.sendNotification(lsp.ExitNotification.type);
    const [status] = await once(server, "exit");
    connection.dispose();
    if (status !== 0) {
      throw new Error(`the server ended with ${status}`);
    }
  });
  return client;
}

module.exports = { start };
