// What the page and its worker tell each other, and what TypeScript lacks.

/** Its strings are Base64. See lib/Native/Page.cpp. */
interface Program {
  module: string;
  name: string;
  source: string;
  takesArguments: boolean;
}

type ToMachine =
  | { is: "start"; module: WebAssembly.Module; words: string[] }
  /** No bytes stand for the end of the input. */
  | { is: "input"; bytes: Uint8Array }
  | { is: "switches"; levels: number }
  | { is: "caughtUp" };

type FromMachine =
  | { is: "output"; bytes: Uint8Array; isError: boolean }
  | { is: "keys"; atOnce: boolean }
  | { is: "waiting"; forInput: boolean }
  | { is: "line"; number: number }
  | { is: "pins"; isOutput: number; written: number }
  /** Asks for `caughtUp`, once all before it is shown. */
  | { is: "checkpoint" }
  | { is: "exit"; status: number }
  | { is: "failure"; message: string };

/** machine.mjs, bundled. */
declare const MACHINE_SOURCE: string;

/** JavaScript Promise Integration. */
declare namespace WebAssembly {
  const Suspending: (new (wrapped: Function) => Function) | undefined;
  function promising(exported: Function): () => Promise<void>;
}
