// The element for bundlers, which find the wasm and the full page by these addresses.

import { define } from "./element.js";

export type { HybridTableauElement } from "./element.js";

define(new URL("./hybrid-tableau.wasm", import.meta.url), new URL("./offline.html", import.meta.url));
