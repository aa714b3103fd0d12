// Starts the page.

import { Engine } from "../engine/engine.js";
import { asRefusal } from "../engine/protocol.js";
import { fill, h } from "../views/dom.js";
import { sheet, viewStyles } from "../views/looks.js";
import styles from "./page.css";
import { Page } from "./page.js";

async function start(main: HTMLElement): Promise<void> {
  const engine = new Engine(new URL(WASM_ADDRESS, location.href));
  const say = (verdict: string, text: string): HTMLElement =>
    fill(main, h("p", { class: "verdict", role: "status", "data-verdict": verdict }, text));
  say("working", "Loading the prover…");
  try {
    await engine.load();
    new Page(main, engine);
  } catch (error) {
    say("error", asRefusal(error).message);
  }
}

document.adoptedStyleSheets = [viewStyles(), sheet(styles)];
const main = document.querySelector("main");
if (main) void start(main);
