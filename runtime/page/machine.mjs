// The worker that runs the program: WASI from a library, and the imports of
// runtime/platform/wasi/page/Host.cpp.

import { Fd, PreopenDirectory, WASI, WASIProcExit, wasi } from "@bjorn3/browser_wasi_shim";
import { Replayer, Suspender } from "./waiting.mjs";

/** The page may fall behind by twice this many messages, or kilobytes. */
const BATCH = 512;

const waiter = WebAssembly.Suspending ? new Suspender(WebAssembly.Suspending) : new Replayer();

/** @type {Uint8Array[]} */
const input = [];
let switches = 0;
let sent = 0;
let checkpoints = 0;
/** Resumes the program, if it waits for a message. */
let wake = () => {};

/** @param {FromMachine} message */
function send(message) {
  if (!waiter.isRepeating) {
    sent += 1 + (message.is === "output" ? message.bytes.length >> 10 : 0);
    postMessage(message);
  }
}

/** @param {() => boolean} isReady */
async function until(isReady) {
  while (!isReady()) {
    await new Promise((resolve) => (wake = () => resolve(null)));
  }
}

/** Keeps an endless stream of output from burying the page. */
function keepPace() {
  if (sent < BATCH) {
    return undefined;
  }
  send({ is: "checkpoint" });
  sent = 0;
  checkpoints++;
  return waiter.holdBack(() => until(() => checkpoints < 2));
}

async function waitForInput() {
  send({ is: "waiting", forInput: true });
  await until(() => input.length > 0);
  send({ is: "waiting", forInput: false });
}

/** @param {number} size */
function takeInput(size) {
  const bytes = input.shift() ?? new Uint8Array();
  if (bytes.length > size) {
    input.unshift(bytes.subarray(size));
  }
  return bytes.subarray(0, size);
}

class Device extends Fd {
  fd_fdstat_get() {
    return { ret: 0, fdstat: new wasi.Fdstat(wasi.FILETYPE_CHARACTER_DEVICE, 0) };
  }
}

class Keyboard extends Device {
  /** @param {number} size */
  fd_read(size) {
    return { ret: 0, data: waiter.answer(() => takeInput(size)) };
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

/** @param {WASI} system */
function importsFor(system) {
  const own = system.wasiImport;
  const memory = () => new DataView(system.inst.exports.memory.buffer);
  const after = waiter.importOf.bind(waiter);
  const nothing = () => {};
  const poll = () => keepPace() ?? waiter.poll();
  /** @param {number} at */
  const subscriptionAt = (at) => wasi.Subscription.read_bytes(memory(), at);
  return {
    wasi_snapshot_preview1: {
      ...own,
      // The library counts characters in place of bytes.
      args_sizes_get: after(nothing, (count, size) => {
        const bytes = new TextEncoder().encode(`${system.args.join("\0")}\0`);
        memory().setUint32(count, system.args.length, true);
        memory().setUint32(size, bytes.length, true);
        return wasi.ERRNO_SUCCESS;
      }),
      clock_time_get: after(nothing, (_clock, _precision, time) => {
        const nanoseconds = waiter.answer(() => Math.round(performance.now() * 1e6));
        memory().setBigUint64(time, BigInt(nanoseconds), true);
        return wasi.ERRNO_SUCCESS;
      }),
      fd_read: after(
        (fd) => (fd === 0 && input.length === 0 ? waitForInput() : undefined),
        own.fd_read,
      ),
      fd_write: after(keepPace, own.fd_write),
      // The C library polls only to sleep.
      poll_oneoff: after(
        (asked) => waiter.sleep(Number(subscriptionAt(asked).timeout) / 1e6),
        (asked, event, _, count) => {
          const { userdata, eventtype } = subscriptionAt(asked);
          new wasi.Event(userdata, wasi.ERRNO_SUCCESS, eventtype).write_bytes(memory(), event);
          memory().setUint32(count, 1, true);
          return wasi.ERRNO_SUCCESS;
        },
      ),
      random_get: after(nothing, (start, size) => {
        const bytes = waiter.answer(() => crypto.getRandomValues(new Uint8Array(size)));
        new Uint8Array(memory().buffer).set(bytes, start);
        return wasi.ERRNO_SUCCESS;
      }),
    },
    page: {
      takeKeys: after(keepPace, (atOnce) => send({ is: "keys", atOnce: atOnce !== 0 })),
      hasKey: after(poll, () => waiter.answer(() => input.length > 0)),
      markLine: after(nothing, (number) => send({ is: "line", number })),
      showPins: after(keepPace, (isOutput, written) => send({ is: "pins", isOutput, written })),
      readSwitches: after(poll, () => waiter.answer(() => switches)),
    },
  };
}

/**
 * Gives the entry of a new instance, which has an empty folder.
 * @param {WebAssembly.Module} module
 * @param {string[]} words
 */
async function instantiate(module, words) {
  const files = new PreopenDirectory(".", new Map());
  const descriptors = [new Keyboard(), new Display(false), new Display(true), files];
  const system = new WASI(words, waiter.environment, descriptors, { debug: false });
  const { exports } = await WebAssembly.instantiate(module, importsFor(system));
  system.initialize({ exports: { memory: /** @type {WebAssembly.Memory} */ (exports.memory) } });
  return /** @type {() => void} */ (exports._start);
}

/**
 * @param {WebAssembly.Module} module
 * @param {string[]} words
 * @returns {Promise<FromMachine>}
 */
async function run(module, words) {
  try {
    await waiter.run(() => instantiate(module, words));
    return { is: "exit", status: 0 };
  } catch (thrown) {
    return thrown instanceof WASIProcExit
      ? { is: "exit", status: thrown.code }
      : { is: "failure", message: String(thrown) };
  }
}

/** @param {MessageEvent<ToMachine>} event */
onmessage = ({ data: message }) => {
  switch (message.is) {
    case "start":
      run(message.module, message.words).then((end) => postMessage(end));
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
