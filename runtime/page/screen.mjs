// The terminal, and what a system's terminal driver would do: it echoes and edits
// a line until Enter, or hands over each key at once.

import { FitAddon } from "@xterm/addon-fit";
import { Terminal } from "@xterm/xterm";

const CTRL_C = "\x03";
const CTRL_D = "\x04";
const CTRL_U = "\x15";
const ESCAPE = "\x1b";
const ERASE = "\x7f";
const RESET = `${ESCAPE}c`;
/** Lets a backspace go up into a line that has wrapped. */
const REVERSE_WRAP = `${ESCAPE}[?45h`;
const HYPERLINK = 8;
const TWO_CELLS =
  /[\u1100-\u115f\u2e80-\u303e\u3040-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;

export class Screen {
  #isOpen = false;
  #takesKeys = false;
  #line = "";
  #terminal = new Terminal({
    convertEol: true,
    cursorBlink: true,
    fontFamily: getComputedStyle(document.body).getPropertyValue("--mono"),
    fontSize: 14,
    scrollback: 10000,
    theme: { background: "#16131d", foreground: "#ece8f4", brightRed: "#ff8a80" },
  });
  #onInput;
  #onInterrupt;

  /**
   * @param {HTMLElement} panel
   * @param {(bytes: Uint8Array) => void} onInput Gets no bytes for the input's end.
   * @param {() => void} onInterrupt
   */
  constructor(panel, onInput, onInterrupt) {
    this.#onInput = onInput;
    this.#onInterrupt = onInterrupt;
    const fitter = new FitAddon();
    this.#terminal.loadAddon(fitter);
    this.#terminal.parser.registerOscHandler(HYPERLINK, () => true);
    this.#terminal.attachCustomKeyEventHandler((event) => !this.#isBrowsers(event));
    this.#terminal.onData((typed) => this.#isOpen && this.#type(typed));
    this.#terminal.open(panel);
    fitter.fit();
    new ResizeObserver(() => fitter.fit()).observe(panel);
  }

  /** Clears it for a new run. */
  open() {
    this.#isOpen = true;
    this.#takesKeys = false;
    this.#line = "";
    this.#terminal.write(`${RESET}${REVERSE_WRAP}${ESCAPE}[?25h`);
    this.#terminal.focus();
  }

  close() {
    this.#isOpen = false;
    this.#terminal.write(`${ESCAPE}[?25l`);
  }

  /**
   * @param {Uint8Array} bytes
   * @param {boolean} isError
   */
  write(bytes, isError) {
    if (isError) {
      this.#terminal.write(`${ESCAPE}[91m`);
    }
    this.#terminal.write(bytes);
    if (isError) {
      this.#terminal.write(`${ESCAPE}[39m`);
    }
  }

  /** @param {() => void} action Runs once all that was written is on the screen. */
  whenShown(action) {
    this.#terminal.write("", action);
  }

  /** @param {boolean} atOnce */
  takeKeys(atOnce) {
    this.#takesKeys = atOnce;
    if (atOnce && this.#line) {
      this.#handOver();
    }
  }

  endInput() {
    if (this.#line) {
      this.#type("\r");
    }
    this.#handOver();
    this.#terminal.focus();
  }

  /**
   * Copying, pasting and moving the focus stay with the browser.
   * @param {KeyboardEvent} event
   */
  #isBrowsers(event) {
    const key = event.ctrlKey ? `^${event.key.toLowerCase()}` : event.key;
    return (
      !this.#isOpen ||
      key === "^v" ||
      (key === "^c" && this.#terminal.hasSelection()) ||
      (key === "Tab" && (event.shiftKey || !this.#takesKeys))
    );
  }

  #handOver() {
    this.#onInput(new TextEncoder().encode(this.#line));
    this.#line = "";
  }

  /** @param {string} typed One key's characters, or pasted text. */
  #type(typed) {
    if (typed === CTRL_C) {
      this.#onInterrupt();
    } else if (this.#takesKeys) {
      this.#line = typed.replaceAll("\r", "\n");
      this.#handOver();
    } else if (!typed.startsWith(ESCAPE)) {
      for (const character of typed) {
        this.#edit(character);
      }
    }
  }

  /** @param {string} character */
  #edit(character) {
    if (character === "\r" || character === "\n") {
      this.#terminal.write("\n");
      this.#line += "\n";
      this.#handOver();
    } else if (character === CTRL_D) {
      this.#handOver();
    } else if (character === ERASE || character === "\b") {
      this.#erase();
    } else if (character === CTRL_U) {
      while (this.#line) {
        this.#erase();
      }
    } else if (character >= " " || character === "\t") {
      this.#terminal.write(character === "\t" ? " " : character);
      this.#line += character;
    }
  }

  /** Takes back a character with its accents. */
  #erase() {
    const last = /\P{M}?\p{M}*$/u.exec(this.#line)?.[0] ?? "";
    if (last) {
      this.#line = this.#line.slice(0, -last.length);
      this.#terminal.write(`\b${ESCAPE}[X`.repeat(TWO_CELLS.test(last) ? 2 : 1));
    }
  }
}
