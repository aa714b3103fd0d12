// The package's entry for Node, whose `fetch` does not read files.

import { readFile } from "node:fs/promises";
import { load, type WasmSource } from "./load.js";

export * from "./calls.js";

export default function init(source?: WasmSource): Promise<void> {
  const wasm = source ?? new URL("./hybrid-tableau.wasm", import.meta.url);
  return load(() => (wasm instanceof URL && wasm.protocol === "file:" ? readFile(wasm) : wasm));
}
