// The worker that runs the program: WASI from a library, and the imports of
// runtime/platform/wasi/page/Host.cpp.
//
// A page that is opened from a file cannot share memory with its worker. So
// whatever waits for the page suspends the program, with JavaScript Promise
// Integration. A browser without that runs only programs that never ask.

import { Fd, PreopenDirectory, WASI, WASIProcExit, wasi } from "@bjorn3/browser_wasi_shim";

/** The page may fall behind by twice this many messages, or kilobytes. */
const BATCH = 512;
/** A program that polls lets the page's messages in this often. */
const POLL_MILLISECONDS = 2;
/** A browser's timer may be this late. */
const TIMER_SLACK_MILLISECONDS = 4;
const CANNOT_WAIT =
  "This browser cannot pause a program for its input, since it lacks JavaScript " +
  "Promise Integration. Open the page in a newer one, such as Chrome 137 or later.";

const { Suspending } = WebAssembly;

/** @type {Uint8Array[]} */
const input = [];
let switches = 0;
let sent = 0;
let checkpoints = 0;
let lastTurn = 0;
/** Resumes the program, if it waits for a message. */
let wake = () => {};

/** @param {FromMachine} message */
function send(message) {
  sent += 1 + (message.is === "output" ? message.bytes.length >> 10 : 0);
  postMessage(message);
}

/** @param {() => boolean} isReady */
async function until(isReady) {
  while (!isReady()) {
    await new Promise((resolve) => (wake = () => resolve(null)));
  }
}

const turns = new MessageChannel();

async function letMessagesIn() {
  if (performance.now() - lastTurn >= POLL_MILLISECONDS) {
    await new Promise((resolve) => {
      turns.port1.onmessage = resolve;
      turns.port2.postMessage(null);
    });
    lastTurn = performance.now();
  }
}

/** @param {number} end */
function spinUntil(end) {
  while (performance.now() < end);
}

/** Keeps an endless stream of output from burying the page. */
function keepPace() {
  if (sent < BATCH) {
    return undefined;
  }
  send({ is: "checkpoint" });
  sent = 0;
  checkpoints++;
  return Suspending ? until(() => checkpoints < 2) : spinUntil(performance.now() + 20);
}

async function waitForInput() {
  send({ is: "waiting", forInput: true });
  await until(() => input.length > 0);
  send({ is: "waiting", forInput: false });
}

/** @param {number} milliseconds */
async function sleep(milliseconds) {
  const end = performance.now() + milliseconds;
  for (let left = milliseconds; left > TIMER_SLACK_MILLISECONDS; left = end - performance.now()) {
    await new Promise((resolve) => setTimeout(resolve, Math.min(left, 2 ** 30)));
  }
  spinUntil(end);
}

class Device extends Fd {
  fd_fdstat_get() {
    return { ret: 0, fdstat: new wasi.Fdstat(wasi.FILETYPE_CHARACTER_DEVICE, 0) };
  }
}

class Keyboard extends Device {
  /** @param {number} size */
  fd_read(size) {
    const bytes = input.shift() ?? new Uint8Array();
    if (bytes.length > size) {
      input.unshift(bytes.subarray(size));
    }
    return { ret: 0, data: bytes.subarray(0, size) };
  }
}

class Display extends Device {
  /** @param {boolean} isError */
  constructor(isError) {
    super();
    this.isError = isError;
  }

  /** @param {Uint8Array} bytes */
  fd_write(bytes) {
    send({ is: "output", bytes, isError: this.isError });
    return { ret: 0, nwritten: bytes.length };
  }
}

/**
 * An import that first waits for what `prepare` gives, if that is a promise.
 * @param {(...words: number[]) => Promise<void> | void} prepare
 * @param {(...words: number[]) => unknown} act
 */
function after(prepare, act) {
  /** @param {number[]} words */
  const both = (...words) => {
    const waiting = prepare(...words);
    return waiting ? waiting.then(() => act(...words)) : act(...words);
  };
  return Suspending ? new Suspending(both) : both;
}

/** @param {() => Promise<void>} wait */
function needingPage(wait) {
  if (!Suspending) {
    throw new Error(CANNOT_WAIT);
  }
  return wait();
}

/** @param {WASI} system */
function importsFor(system) {
  const own = system.wasiImport;
  const memory = () => new DataView(system.inst.exports.memory.buffer);
  // The C library polls only to sleep. The library's own way is to spin.
  const pollOneoff = after(
    (subscription) => {
      const { timeout } = wasi.Subscription.read_bytes(memory(), subscription);
      const milliseconds = Number(timeout) / 1e6;
      return Suspending ? sleep(milliseconds) : spinUntil(performance.now() + milliseconds);
    },
    (subscription, event, _, count) => {
      const { userdata, eventtype } = wasi.Subscription.read_bytes(memory(), subscription);
      new wasi.Event(userdata, wasi.ERRNO_SUCCESS, eventtype).write_bytes(memory(), event);
      memory().setUint32(count, 1, true);
      return wasi.ERRNO_SUCCESS;
    },
  );
  const poll = () => keepPace() ?? needingPage(letMessagesIn);
  return {
    wasi_snapshot_preview1: {
      ...own,
      /**
       * The library counts characters in place of bytes.
       * @param {number} count
       * @param {number} size
       */
      args_sizes_get(count, size) {
        const bytes = new TextEncoder().encode(`${system.args.join("\0")}\0`);
        memory().setUint32(count, system.args.length, true);
        memory().setUint32(size, bytes.length, true);
        return wasi.ERRNO_SUCCESS;
      },
      fd_read: after(
        (fd) => (fd === 0 && input.length === 0 ? needingPage(waitForInput) : undefined),
        own.fd_read,
      ),
      fd_write: after(keepPace, own.fd_write),
      poll_oneoff: pollOneoff,
    },
    page: {
      takeKeys: after(keepPace, (atOnce) => send({ is: "keys", atOnce: atOnce !== 0 })),
      hasKey: after(poll, () => input.length > 0),
      /** @param {number} number */
      markLine: (number) => send({ is: "line", number }),
      showPins: after(keepPace, (isOutput, written) => send({ is: "pins", isOutput, written })),
      readSwitches: after(poll, () => switches),
    },
  };
}

/**
 * @param {WebAssembly.Module} module
 * @param {string[]} words
 */
async function run(module, words) {
  const files = new PreopenDirectory(".", new Map());
  const descriptors = [new Keyboard(), new Display(false), new Display(true), files];
  // A worker's own stack is half the size of one that can be suspended.
  const environment = Suspending ? [] : ["LILAC_STACK_KB=400"];
  const system = new WASI(words, environment, descriptors, { debug: false });
  try {
    const { exports } = await WebAssembly.instantiate(module, importsFor(system));
    system.initialize({ exports: { memory: /** @type {WebAssembly.Memory} */ (exports.memory) } });
    const start = /** @type {() => void} */ (exports._start);
    await (Suspending ? WebAssembly.promising(start) : start)();
    send({ is: "exit", status: 0 });
  } catch (thrown) {
    if (thrown instanceof WASIProcExit) {
      send({ is: "exit", status: thrown.code });
    } else {
      send({ is: "failure", message: thrown instanceof Error ? thrown.message : String(thrown) });
    }
  }
}

/** @param {MessageEvent<ToMachine>} event */
onmessage = ({ data: message }) => {
  switch (message.is) {
    case "start":
      run(message.module, message.words);
      break;
    case "input":
      input.push(message.bytes);
      break;
    case "switches":
      switches = message.levels;
      break;
    case "caughtUp":
      checkpoints--;
      break;
  }
  wake();
};
