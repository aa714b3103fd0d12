// How the formula was read, and the verdict as a sentence in a live region.

import type { Report, ResultFigure } from "../generated/core.js";
import { button, fill, formula, h } from "./dom.js";

/** Work that is over sooner than this shows no progress, so that typing does not flicker. */
const PATIENCE_MS = 250;

export class VerdictView {
  readonly reading = h("div", { class: "reading" });
  readonly #sentence = h("p", { id: "verdict", class: "verdict", role: "status", "data-verdict": "working" });
  readonly #extras = h("div", { class: "extras" });
  readonly element = h("div", { class: "outcome" }, this.#sentence, this.#extras);
  #timer = 0;

  /** Calls `slow` once the work has taken long enough for the last answer to mislead. */
  showWork(limitMs: number, slow: () => void, stop: () => void): void {
    const [since, bar] = [performance.now(), h("progress", { max: limitMs, "aria-label": "Time used of the limit" })];
    const seconds = h("span", { class: "counter" });
    const tick = (): void => {
      if (!bar.parentNode) {
        slow();
        this.say("working", "Working…", "", bar, seconds, button("Stop", stop));
      }
      bar.value = performance.now() - since;
      seconds.textContent = `${((performance.now() - since) / 1000).toFixed(1)} s`;
      this.#timer = window.setTimeout(tick, 100);
    };
    this.rest();
    this.#sentence.dataset.verdict = "working";
    this.#timer = window.setTimeout(tick, PATIENCE_MS);
  }

  rest(): void {
    clearTimeout(this.#timer);
  }

  say(verdict: string, headline: string, rest: string, ...extras: (Node | false)[]): void {
    this.rest();
    this.#sentence.dataset.verdict = verdict;
    // Messages quote the input between backticks.
    const parts = rest.split(/`([^`]*)`/).map((part, index) => (index % 2 ? h("code", {}, part) : part));
    fill(this.#sentence, h("strong", {}, headline), " ", ...parts);
    const hadFocus = this.#extras.querySelector(":focus");
    fill(this.#extras, ...extras);
    if (hadFocus) this.#extras.querySelector("button")?.focus();
  }

  showReading(figure: ResultFigure, { nominals, propositions, warnings }: Report): void {
    const names = (list: string[], face: string): HTMLElement | false =>
      list.length > 0 &&
      h(
        "span",
        { class: "sorts" },
        `${face}${list.length > 1 ? "s" : ""} `,
        h("span", { class: `math ${face}` }, list.slice(0, 12).join(", ") + (list.length > 12 ? ", …" : "")),
      );
    fill(
      this.reading,
      h(
        "p",
        {},
        h("span", { class: "label" }, "Read as "),
        formula(figure.reading()),
        " ",
        names(nominals, "nominal"),
        " ",
        names(propositions, "proposition"),
      ),
      ...warnings.map((warning) => h("p", { class: "notice" }, warning.replaceAll("`", ""))),
    );
  }
}
