// The element for bundlers, which find the wasm and the full page by these addresses.

import { bundled } from "../api/download.js";
import { Engine } from "../engine/engine.js";
import { define } from "./element.js";

export type { HybridTableauElement } from "./element.js";

let engine: Engine | undefined;

// A server that renders the page imports this too, and leaves the element to the browser.
if (typeof customElements !== "undefined") {
  const wasm = bundled(() => new URL("./hybrid-tableau.wasm", import.meta.url), "hybrid-tableau.wasm");
  engine = new Engine(wasm, "setWasmAddress");
  define(
    engine,
    bundled(() => new URL("./offline.html", import.meta.url), "offline.html"),
    () => import("../exercise/index.js"),
  );
}

/** Says where the wasm is, if the bundler has not put it beside the script. Call it right after the import. */
export function setWasmAddress(address: string | URL): void {
  if (engine) engine.address = new URL(address, document.baseURI);
}
