// Loads the wasm once.

import * as core from "../generated/core.js";

/** The wasm, or its address. */
export type WasmSource = core.InitInput;

let loading: Promise<unknown> | undefined;
let isLoaded = false;

export async function load(source: () => WasmSource | Promise<WasmSource>): Promise<void> {
  loading ??= core.default({ module_or_path: source() });
  try {
    await loading;
    isLoaded = true;
  } catch (error) {
    loading = undefined;
    throw error;
  }
}

export function ready(): typeof core {
  if (!isLoaded) throw new Error("Call `await init()` first.");
  return core;
}
