// The element for a script tag. The wasm is found beside the script.

import { Engine } from "../engine/engine.js";
import { exercisesBeside } from "../exercise/load.js";
import { define } from "./element.js";

// A script of type "module" has no `currentScript`.
const script = document.currentScript ?? document.querySelector('script[src*="hybrid-tableau"]');
const base = (script instanceof HTMLScriptElement && script.src) || document.baseURI;
define(new Engine(new URL(WASM_ADDRESS, base)), new URL(PAGE_ADDRESS, base), exercisesBeside(base));
