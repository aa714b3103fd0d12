// The package's entry for browsers and bundlers.

import { bundled, fetchWasm } from "./download.js";
import { load, type WasmSource } from "./load.js";

export * from "./calls.js";
export type { WasmSource };

const beside = (): URL => bundled(() => new URL("./hybrid-tableau.wasm", import.meta.url), "hybrid-tableau.wasm");

/** Loads the prover. Await it once, before any other call. */
export default function init(source?: WasmSource): Promise<void> {
  return load(
    () =>
      source ??
      fetchWasm(beside(), "init").catch((cause: Error) => {
        throw new Error(`The prover could not be loaded: ${cause.message}`, { cause });
      }),
  );
}
