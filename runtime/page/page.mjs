// The page: it starts the program in a worker, and shows what that reports.
// The program's name, source and output reach the document only as text.

import { Board } from "./board.mjs";
import { Listing } from "./listing.mjs";
import { Screen } from "./screen.mjs";

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @param {string} encoded */
const bytesOf = (encoded) => Uint8Array.from(atob(encoded), (c) => c.charCodeAt(0));
/** @param {string} encoded */
const textOf = (encoded) => new TextDecoder().decode(bytesOf(encoded));

/** @type {Program} */
const program = JSON.parse(element("program").textContent ?? "");
const name = textOf(program.name);
const machineUrl = URL.createObjectURL(
  new Blob([MACHINE_SOURCE], { type: "text/javascript" }),
);
const argumentField = /** @type {HTMLInputElement} */ (element("arguments"));

/** @type {Worker | undefined} */
let machine;
/** @param {ToMachine} message */
const send = (message) => machine?.postMessage(message);

const listing = new Listing(element("source"), element("lines"), textOf(program.source));
const board = new Board(element("board"), (levels) => send({ is: "switches", levels }));
const screen = new Screen(
  element("terminal"),
  (bytes) => send({ is: "input", bytes }),
  () => finish("Stopped"),
);

/** @param {string} status */
function showStatus(status, isBad = false) {
  element("status").textContent = status;
  element("status").classList.toggle("bad", isBad);
  element("stop").toggleAttribute("disabled", !machine);
}

/** @param {boolean} forInput */
function showWaiting(forInput) {
  element("end-input").hidden = !forInput;
  showStatus(forInput ? "Waiting for input" : "Running");
}

/**
 * Only ending the worker stops a loop that never calls the page.
 * @param {string} status
 */
function finish(status, isBad = false) {
  if (machine) {
    machine.onmessage = null;
    machine.terminate();
    machine = undefined;
  }
  screen.close();
  element("end-input").hidden = true;
  showStatus(status, isBad);
}

/** @param {string} message */
function fail(message) {
  screen.write(new TextEncoder().encode(`\n${message}\n`), true);
  finish("Could not go on", true);
}

/** @param {number} status */
function exit(status) {
  if (listing.trapLine) {
    finish(`Runtime error on line ${listing.trapLine}`, true);
  } else {
    finish(status === 0 ? "Finished" : `Finished with status ${status}`, status !== 0);
  }
}

/** @param {FromMachine} message */
function receive(message) {
  switch (message.is) {
    case "output":
      return screen.write(message.bytes, message.isError);
    case "keys":
      return screen.takeKeys(message.atOnce);
    case "waiting":
      return showWaiting(message.forInput);
    case "line":
      return listing.mark(message.number);
    case "pins":
      return board.show(message.isOutput, message.written);
    case "checkpoint": {
      const asker = machine;
      return screen.whenShown(() => asker === machine && send({ is: "caughtUp" }));
    }
    case "exit":
      return exit(message.status);
    case "failure":
      return fail(message.message);
  }
}

/** Words are split at spaces, except within double quotes. */
function commandLine() {
  const words = argumentField.value.match(/(?:"[^"]*"|\S)+/g) ?? [];
  return [
    name.replace(/\.[^.]*$/, ""),
    ...words.map((word) => word.replace(/"([^"]*)"/g, "$1")),
  ];
}

/** @param {WebAssembly.Module} module */
function run(module) {
  finish("");
  screen.open();
  listing.clear();
  board.show(0, 0);
  machine = new Worker(machineUrl);
  machine.onmessage = (event) => receive(event.data);
  machine.onerror = (event) => fail(event.message ?? "The program cannot be started.");
  send({ is: "switches", levels: board.switches });
  send({ is: "start", module, words: commandLine() });
  showWaiting(false);
}

async function start() {
  document.title = element("name").textContent = name;
  element("arguments-label").hidden = !program.takesArguments;
  const module = await WebAssembly.compile(bytesOf(program.module));
  // The linker has dropped the imports that the program does not use.
  element("board").hidden = !WebAssembly.Module.imports(module).some(
    (used) => used.name === "showPins" || used.name === "readSwitches",
  );
  element("controls").onsubmit = (event) => {
    event.preventDefault();
    run(module);
  };
  element("stop").onclick = () => finish("Stopped");
  element("end-input").onclick = () => screen.endInput();
  run(module);
}

start().catch((error) => fail(`This browser cannot run the program: ${error}`));
