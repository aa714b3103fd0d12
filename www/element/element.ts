// The <hybrid-tableau> element. It is made of the page's own views, inside a shadow root.

import type { Engine } from "../engine/engine.js";
import { asRefusal } from "../engine/protocol.js";
import { logicNamed, nameList, type Refusal, type Report, unpackModel, usedMacros } from "../generated/core.js";
import { AnswerView, DEFAULT_COPIES, DEFAULT_LOGIC, type Query, TYPING_MS } from "../views/answer.js";
import { button, fill, h } from "../views/dom.js";
import { FormulaField } from "../views/field.js";
import { sheet, viewStyles } from "../views/looks.js";
import styles from "./element.css";
import { hostMacros, macroWatchers, watchKatex } from "./host-macros.js";
import { writtenFormula } from "./source.js";

/** The attributes that change the question, and those that change only what shows. */
const ASKING = ["formula", "logic", "question", "strategy", "copies", "model", "macros", "nominals"];
const SHOWING = ["show", "editable", "guess", "page"];
const PARTS = ["verdict", "tableau", "countermodel"];
const TAG_IN_FORMULA = "HTML took part of the formula for a tag. Write `&lt;` for `<`, or use the `formula` attribute.";

let shared: { engine: Engine; page: URL; styles?: CSSStyleSheet[] };

export function define(engine: Engine, page: URL): void {
  if (customElements.get("hybrid-tableau")) return;
  shared = { engine, page };
  watchKatex();
  customElements.define("hybrid-tableau", HybridTableauElement);
}

/** Node has no `HTMLElement`, and must get through this file. */
const Base: typeof HTMLElement = globalThis.HTMLElement ?? Object;

/** Fires `result` with a `Report`, `refusal` with a `Refusal`, and `guess` with `{ guess, correct }`. */
export class HybridTableauElement extends Base {
  static readonly observedAttributes = [...ASKING, ...SHOWING];

  readonly #field = new FormulaField(
    () => {
      this.#isTyped = true;
      void this.#ask(TYPING_MS);
    },
    () => {},
  );
  readonly #answer = new AnswerView(shared.engine, {
    answered: (report) => this.#answered(report),
    refused: (refusal) => this.#refused(refusal),
    offered: () => this.#showLink(),
    changed: () => this.#showLink(),
  });
  readonly #source = h("p", { class: "math" });
  readonly #notice = h("p", { class: "status" });
  readonly #quiz = h("div", { class: "quiz", "aria-live": "polite", tabindex: -1 });
  readonly #link = h("a", { target: "_blank", rel: "noopener", hidden: true }, "Open in the full prover");
  readonly #frame = h(
    "div",
    { class: "views", part: "frame" },
    this.#field.element,
    this.#field.symbols,
    this.#source,
    this.#answer.verdict.reading,
    this.#notice,
    this.#quiz,
    this.#answer.verdict.element,
    this.#answer.pictures,
    h("p", { class: "full-page" }, this.#link),
  );
  readonly #sight = new IntersectionObserver(
    (entries) => entries.some((entry) => entry.isIntersecting) && this.#start(),
    { rootMargin: "300px" },
  );
  readonly #content = new MutationObserver(() => writtenFormula(this) !== this.#written && this.#reread());
  readonly #startForPrint = (): void => this.#start();
  readonly #followMacros = (): void => {
    if (this.#field.value.includes("\\")) this.#askSoon();
  };
  #written: string | undefined;
  #isTyped = false;
  #isStarted = false;
  #isQueued = false;
  #hasGuessed = false;

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    shared.styles ??= [viewStyles(), sheet(styles)];
    root.adoptedStyleSheets = shared.styles;
    root.append(this.#frame);
  }

  /** The latest result, once there is one. */
  get result(): Report | undefined {
    return this.#answer.report;
  }

  connectedCallback(): void {
    this.#content.observe(this, { childList: true, characterData: true, subtree: true });
    this.#sight.observe(this);
    window.addEventListener("beforeprint", this.#startForPrint);
    macroWatchers.add(this.#followMacros);
    if (!this.#isTyped) this.#reread();
  }

  disconnectedCallback(): void {
    this.#content.disconnect();
    this.#sight.disconnect();
    window.removeEventListener("beforeprint", this.#startForPrint);
    macroWatchers.delete(this.#followMacros);
    this.#answer.cancel();
    this.#isStarted = false;
  }

  attributeChangedCallback(name: string, before: string | null, after: string | null): void {
    if (before === after) return;
    if (name === "formula") this.#reread();
    else if (ASKING.includes(name)) this.#askSoon();
    else this.#showParts();
  }

  #start(): void {
    if (this.#isStarted) return;
    this.#sight.disconnect();
    this.#isStarted = true;
    this.#askSoon();
  }

  #reread(): void {
    [this.#written, this.#isTyped] = [writtenFormula(this), false];
    this.#field.value = this.#written ?? "";
    this.#showParts();
    this.#askSoon();
  }

  /** Several attributes that change together make one question. */
  #askSoon(): void {
    if (!this.#isStarted || this.#isQueued) return;
    this.#isQueued = true;
    queueMicrotask(() => {
      this.#isQueued = false;
      void this.#ask(0);
    });
  }

  async #ask(delayMs: number): Promise<void> {
    try {
      this.#answer.cancel();
      await shared.engine.load();
      if (!this.#isStarted) return;
      if (this.#written === undefined && !this.#isTyped)
        throw Object.assign(new Error(TAG_IN_FORMULA), { kind: "input" });
      const [packed, attribute] = [this.getAttribute("model"), (name: string) => this.getAttribute(name) || undefined];
      const model = packed && !this.#isTyped ? unpackModel(packed) : null;
      this.#notice.textContent =
        packed && !this.#isTyped && !model ? "The pinned model is damaged, so it is not shown." : "";
      // The core refuses any value that is not one of the options'.
      const options = {
        question: attribute("question") ?? "valid",
        strategy: attribute("strategy") ?? "default",
      } as Query;
      const copies = Number(attribute("copies") ?? DEFAULT_COPIES);
      const formula = this.#field.value;
      const macros = formula.includes("\\") ? usedMacros(formula, `${hostMacros()}\n${attribute("macros") ?? ""}`) : "";
      const nominals = nameList(attribute("nominals") ?? "");
      this.#hasGuessed = false;
      void this.#answer.ask(
        { ...options, formula, macros, nominals, logic: attribute("logic") ?? DEFAULT_LOGIC, copies, model },
        { delayMs },
      );
      this.#showParts();
    } catch (error) {
      this.#answer.say("error", "No answer.", asRefusal(error).message);
      this.#refused(asRefusal(error));
    }
  }

  #answered(report: Report): void {
    this.#showParts();
    this.#fire("result", report);
  }

  #refused(refusal: Refusal): void {
    this.#field.underline(refusal);
    this.#showParts(refusal);
    this.#fire("refusal", refusal);
  }

  #fire(type: string, detail: unknown): void {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }

  #showParts({ start, end } = { start: 0, end: 0 }): void {
    const shown =
      this.getAttribute("show")
        ?.toLowerCase()
        .split(/[\s,]+/) ?? PARTS;
    const [isEditable, text, report] = [this.hasAttribute("editable"), this.#field.value, this.result];
    const isGuessing = this.hasAttribute("guess") && !this.#hasGuessed && report?.verdict !== "unknown";
    for (const part of PARTS) this.#frame.classList.toggle(`hides-${part}`, !shown.includes(part));
    this.#frame.classList.toggle("editable", isEditable);
    this.#frame.classList.toggle("guessing", isGuessing);
    this.#field.element.hidden = this.#field.symbols.hidden = !isEditable;
    // Until the formula has been read, it shows as it was written.
    this.#source.hidden = isEditable || Boolean(report);
    fill(this.#source, text.slice(0, start), end > start && h("mark", {}, text.slice(start, end)), text.slice(end));
    this.#answer.verdict.reading.hidden = !isEditable && !report;
    if (isGuessing && report) this.#showQuiz(report);
    else if (!this.#hasGuessed) this.#quiz.replaceChildren();
    this.#showLink();
  }

  #showQuiz({ question, verdict, logic }: Report): void {
    const commit = (guess: string): void => {
      this.#hasGuessed = true;
      fill(
        this.#quiz,
        h("p", {}, h("strong", {}, guess === verdict ? "Right." : "Not so."), ` You guessed ${guess}.`),
      ).focus();
      this.#showParts();
      this.#fire("guess", { guess, correct: guess === verdict });
    };
    const guesses = question === "valid" ? ["valid", "invalid"] : ["satisfiable", "unsatisfiable"];
    const prompt = `Is it ${question} on ${logicNamed(logic).frames} (${logic})?`;
    fill(
      this.#quiz,
      h("p", { class: "controls" }, prompt, ...guesses.map((guess) => button(`It is ${guess}`, () => commit(guess)))),
    );
  }

  #showLink(): void {
    this.#link.hidden = !this.result || this.#frame.classList.contains("guessing");
    const page = URL.parse(this.getAttribute("page") ?? "", document.baseURI);
    const isGiven = this.hasAttribute("page") && page && ["http:", "https:", "file:"].includes(page.protocol);
    if (this.result) this.#link.href = new URL(`#${this.#answer.permalink()}`, isGiven ? page : shared.page).href;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "hybrid-tableau": HybridTableauElement;
  }
}
