// How the formula was read, and the verdict as a sentence in a live region.

import type { Report, ResultFigure, Wording } from "../generated/core.js";
import { button, fill, h, notice, quoting, sentence, typeset } from "./dom.js";
import { glossLine, type Rereading } from "./glosses.js";

/** Work that is over sooner than this shows no progress, so that typing does not flicker. */
const PATIENCE_MS = 250;
const MAX_LISTED = 12;

/** The ways to report on work in hand. */
export interface Work {
  doing(words: string): void;
  /** The verdict is found, and its evidence is not. */
  knows(headline: string): void;
}

/** The full page shows an aside in another way: the logic's title in the question, and the check as a badge. */
function phrased(words: Wording | string): ReturnType<typeof quoting> {
  if (typeof words === "string") return quoting(words);
  return words.flatMap(({ text, isAside }) => (isAside ? [h("span", { class: "aside" }, text)] : quoting(text)));
}

export class VerdictView {
  readonly reading = h("div", { class: "reading" });
  readonly #sentence = h("p", { id: "verdict", class: "verdict", role: "status", "data-verdict": "working" });
  readonly #extras = h("div", { class: "extras" });
  readonly #conditions = h("ul", { class: "conditions", "aria-label": "Conditions" });
  readonly element = h("div", { class: "outcome" }, this.#sentence, this.#extras, this.#conditions);
  #timer = 0;
  /** The name whose button had the focus, which the next reading gives back to it. */
  #focusedName: string | undefined;

  /** Calls `slow` once the work has taken long enough for the last answer to mislead. */
  showWork(limitMs: number, slow: () => void, stop: () => void): Work {
    const [since, bar] = [performance.now(), h("progress", { max: limitMs, "aria-label": "Time used of the limit" })];
    // It stands outside the live region, which would read each new count aloud.
    const [seconds, progress] = [h("span", { class: "counter" }), h("span", { class: "caption doing" })];
    const extras = [bar, seconds, button("Stop", stop), progress];
    let known: string | undefined;
    const sayAll = (): void => {
      this.say("working", known ?? "Working…", known ? "This is not yet checked." : "", ...extras);
      if (known) this.mark("not yet checked");
    };
    const tick = (): void => {
      if (!bar.parentNode) {
        slow();
        sayAll();
      }
      bar.value = performance.now() - since;
      seconds.textContent = `${((performance.now() - since) / 1000).toFixed(1)} s`;
      this.#timer = window.setTimeout(tick, 100);
    };
    this.rest();
    this.#sentence.dataset.verdict = "working";
    this.#timer = window.setTimeout(tick, PATIENCE_MS);
    return {
      doing: (words) => fill(progress, words),
      knows: (headline) => {
        known = headline;
        if (!bar.parentNode) return;
        sayAll();
        tick();
      },
    };
  }

  /** Says how far the verdict in view has been checked. */
  mark(state: "checked" | "not checked" | "not yet checked"): void {
    this.#sentence.dataset.state = state;
  }

  rest(): void {
    clearTimeout(this.#timer);
  }

  say(verdict: string, headline: Wording | string, rest: Wording | string, ...extras: (Node | false)[]): void {
    this.rest();
    this.#sentence.dataset.verdict = verdict;
    delete this.#sentence.dataset.state;
    fill(this.#sentence, h("strong", {}, ...phrased(headline)), " ", h("span", { class: "grounds" }, ...phrased(rest)));
    this.showConditions([]);
    const hadFocus = this.#extras.querySelector(":focus");
    fill(this.#extras, ...extras);
    if (hadFocus) this.#extras.querySelector("button")?.focus();
  }

  /** Each sentence with the words in front of it. */
  showConditions(conditions: [string, string][]): void {
    const item = ([words, text]: [string, string]): HTMLElement => h("li", {}, `${words}: `, sentence(text));
    fill(this.#conditions, ...conditions.map(item)).hidden = !conditions.length;
  }

  showReading(figure: ResultFigure, report: Report, rereading: Rereading = {}): void {
    const { nominals, propositions, warnings, glosses = [] } = report;
    // An intuitionistic logic has no nominals to turn a name into.
    const turn = figure.isSigned() ? undefined : rereading.turnName;
    const offer = (name: string): string => `Make ${name} a ${nominals.includes(name) ? "proposition" : "nominal"}`;
    const symbols = figure.reading().flatMap(([name, runs, isUnused]) =>
      runs.map(typeset).map((run) => {
        run.classList.toggle("unused", isUnused);
        if (!name || !turn) return run;
        run.title = offer(name);
        run.addEventListener("click", () => turn(name));
        return run;
      }),
    );
    const listed = (name: string, face: string): HTMLElement => {
      const text = h("span", { class: `math ${face}` }, name);
      if (!turn) return text;
      const attributes = { class: "name", value: name, title: offer(name), "aria-label": offer(name) };
      return fill(
        button("", () => turn(name), attributes),
        text,
      );
    };
    const names = (list: string[], face: string): HTMLElement | false =>
      list.length > 0 &&
      h(
        "span",
        { class: "sorts" },
        `${face}${list.length > 1 ? "s" : ""} `,
        ...list.slice(0, MAX_LISTED).flatMap((name, index) => [index > 0 && ", ", listed(name, face)]),
        list.length > MAX_LISTED && ", …",
      );
    const line = h(
      "p",
      {},
      h("span", { class: "label" }, "Read as "),
      h("span", { class: "math" }, ...symbols),
      " ",
      names(nominals, "nominal"),
      " ",
      names(propositions, "proposition"),
    );
    fill(this.reading, line, glosses.length > 0 && glossLine(glosses, rereading), ...warnings.map(notice));
    [...line.querySelectorAll("button")].find(({ value }) => value === this.#focusedName)?.focus();
    this.#focusedName = undefined;
  }

  clearReading(): void {
    this.#focusedName ??= this.reading.querySelector<HTMLButtonElement>("button:focus")?.value;
    this.reading.replaceChildren();
  }
}
