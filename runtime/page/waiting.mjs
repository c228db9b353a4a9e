// Two ways for a program to wait for the page's messages. A page that is opened from
// a file cannot share memory with its worker, so the worker must return to its
// event loop.

/**
 * Gives a promise if the program must wait for that before a call.
 * @typedef {(...words: number[]) => Promise<void> | void} Prepare
 */
/** @typedef {(...words: number[]) => unknown} Act */

/** A browser's timer may be this late. */
const TIMER_SLACK_MILLISECONDS = 4;

const turns = new MessageChannel();

/** @returns {Promise<void>} */
function letMessagesIn() {
  return new Promise((resolve) => {
    turns.port1.onmessage = () => resolve();
    turns.port2.postMessage(null);
  });
}

/** @param {number} milliseconds */
function spin(milliseconds) {
  const end = performance.now() + milliseconds;
  while (performance.now() < end);
}

/** Suspends the program, with JavaScript Promise Integration. */
export class Suspender {
  /** @type {string[]} */
  environment = [];
  isRepeating = false;
  #lastTurn = 0;

  /** @param {new (wrapped: Function) => Function} Suspending */
  constructor(Suspending) {
    this.Suspending = Suspending;
  }

  /** @param {() => Promise<() => void>} instantiate Gives the program's entry. */
  async run(instantiate) {
    await WebAssembly.promising(await instantiate())();
  }

  /**
   * @param {Prepare} prepare
   * @param {Act} act
   */
  importOf(prepare, act) {
    return new this.Suspending((/** @type {number[]} */ ...words) => {
      const waiting = prepare(...words);
      return waiting ? waiting.then(() => act(...words)) : act(...words);
    });
  }

  /**
   * @template T
   * @param {() => T} ask
   */
  answer(ask) {
    return ask();
  }

  poll() {
    if (performance.now() - this.#lastTurn < 2) {
      return undefined;
    }
    this.#lastTurn = performance.now();
    return letMessagesIn();
  }

  /** @param {() => Promise<void>} caughtUp */
  holdBack(caughtUp) {
    return caughtUp();
  }

  /** @param {number} milliseconds */
  async sleep(milliseconds) {
    const end = performance.now() + milliseconds;
    const left = () => end - performance.now();
    while (left() > TIMER_SLACK_MILLISECONDS) {
      await new Promise((resolve) => setTimeout(resolve, Math.min(left(), 2 ** 30)));
    }
    spin(left());
  }
}

class Pause {
  /** @param {Promise<void>} over */
  constructor(over) {
    this.over = over;
  }
}

/**
 * For a browser that cannot suspend. It abandons the run, waits, and then runs the
 * program again in silence up to the same call, with the answers that it got before.
 * So each wait costs all the computing so far.
 */
export class Replayer {
  /** A worker's own stack is half the size of one that can be suspended. */
  environment = ["LILAC_STACK_KB=400"];
  isRepeating = false;
  /** @type {{value: unknown, count: number}[]} */
  #answers = [];
  #nextAnswer = 0;
  #repeats = 0;
  #calls = 0;
  #mostCalls = 0;
  #startedAt = 0;
  /** When a program that polls next pauses. Replays take a fifth of its time. */
  #nextTurn = 0;

  /** @param {() => Promise<() => void>} instantiate */
  async run(instantiate) {
    for (;;) {
      this.#calls = this.#nextAnswer = this.#repeats = this.#nextTurn = 0;
      this.#startedAt = performance.now();
      try {
        return (await instantiate())();
      } catch (thrown) {
        if (!(thrown instanceof Pause)) {
          throw thrown;
        }
        await thrown.over;
      }
    }
  }

  /**
   * @param {Prepare} prepare
   * @param {Act} act
   */
  importOf(prepare, act) {
    return (/** @type {number[]} */ ...words) => {
      this.isRepeating = this.#calls < this.#mostCalls;
      if (!this.isRepeating) {
        const now = performance.now();
        this.#nextTurn ||= now + Math.max(50, 4 * (now - this.#startedAt));
        const waiting = prepare(...words);
        if (waiting) {
          throw new Pause(waiting);
        }
        this.#mostCalls++;
      }
      this.#calls++;
      return act(...words);
    };
  }

  /**
   * @template T
   * @param {() => T} ask
   */
  answer(ask) {
    if (this.isRepeating) {
      const { value, count } = this.#answers[this.#nextAnswer];
      this.#repeats = (this.#repeats + 1) % count;
      this.#nextAnswer += this.#repeats === 0 ? 1 : 0;
      return /** @type {T} */ (value);
    }
    const value = ask();
    const last = this.#answers.at(-1);
    if (last && last.value === value) {
      last.count++;
    } else {
      this.#answers.push({ value, count: 1 });
    }
    return value;
  }

  /** The fewer polls there are, the quicker they are repeated. */
  poll() {
    return performance.now() < this.#nextTurn ? spin(0.2) : letMessagesIn();
  }

  holdBack() {
    spin(20);
  }

  /** @param {number} milliseconds */
  sleep(milliseconds) {
    spin(milliseconds);
  }
}
