// The package's entry for browsers and bundlers.

import { load, type WasmSource } from "./load.js";

export * from "./calls.js";
export type { WasmSource };

/** Loads the prover. Await it once, before any other call. */
export default function init(source?: WasmSource): Promise<void> {
  return load(() => source ?? new URL("./hybrid-tableau.wasm", import.meta.url));
}
