// The <hybrid-tableau> element. It is made of the page's own views, inside a shadow root.

import type { Engine } from "../engine/engine.js";
import { asRefusal } from "../engine/protocol.js";
import type { Correspondence, Refusal, Report } from "../generated/core.js";
import { AnswerView, TYPING_MS } from "../views/answer.js";
import { fill, h, marked, quoting } from "../views/dom.js";
import { ExercisePlace, type ExerciseScript } from "../views/exercises.js";
import { FormulaField } from "../views/field.js";
import { stepByKey } from "../views/keys.js";
import { sheet, viewStyles } from "../views/looks.js";
import { fragment, type Query } from "../views/query.js";
import { ASKING, DAMAGED_MODEL, PARTS, partsShown, queryOf, SHOWING } from "./attributes.js";
import styles from "./element.css";
import { convertFences } from "./fences.js";
import { hostMacros, macroWatchers, watchKatex } from "./host-macros.js";
import { hasGivenHeight, isInSight } from "./placement.js";
import { Quiz } from "./quiz.js";
import { isInParagraph, type Source, USE_A_FENCE, writtenFormula } from "./source.js";
import { followSpeaker } from "./speaker.js";

let shared: { engine: Engine; page: URL; exercises: () => Promise<ExerciseScript>; styles?: CSSStyleSheet[] };

export function define(engine: Engine, page: URL, exercises: () => Promise<ExerciseScript>): void {
  if (customElements.get("hybrid-tableau")) return;
  shared = { engine, page, exercises };
  watchKatex();
  customElements.define("hybrid-tableau", HybridTableauElement);
  convertFences();
}

/** Node has no `HTMLElement`, and must get through this file. */
const Base: typeof HTMLElement = globalThis.HTMLElement ?? Object;

/** Fires `result` with a `Report`, `refusal` with a `Refusal`, `guess` with `{ guess, correct }`, and `solved` with `{ mistakes, hints }`. */
export class HybridTableauElement extends Base {
  static readonly observedAttributes = [...ASKING, ...SHOWING, "style"];

  readonly #field = new FormulaField(
    () => {
      const model = this.#asked?.model;
      this.#isModelSpent ||= !this.#isTyped && Boolean(model && this.#answer.finds(model));
      this.#isTyped = true;
      void this.#ask(TYPING_MS);
    },
    () => {},
  );
  readonly #answer = new AnswerView(shared.engine, {
    answered: (report) => this.#answered(report),
    evaluated: () => this.#showParts(),
    corresponded: (result) => {
      this.#showParts();
      this.#fire("result", result);
    },
    refused: (refusal) => this.#refused(refusal),
    offered: () => this.#showLink(),
    changed: () => this.#showLink(),
  });
  readonly #exercise = new ExercisePlace(shared.engine, shared.exercises, {
    page: () => this.#page,
    solved: (score) => this.#fire("solved", score),
    refused: (refusal) => this.#refused(refusal),
  });
  readonly #source = h("p", { class: "math" });
  readonly #notice = h("p", { class: "status" });
  readonly #quiz = new Quiz((guess, correct) => {
    this.#showParts();
    this.#fire("guess", { guess, correct });
  });
  readonly #probe = h("div", { class: "probe" });
  readonly #link = h("a", { target: "_blank", rel: "noopener", hidden: true }, "Open in the full prover");
  readonly #frame = h(
    "div",
    { class: "views", part: "frame" },
    this.#field.element,
    this.#field.symbols,
    this.#source,
    this.#answer.verdict.reading,
    this.#notice,
    this.#quiz.element,
    this.#answer.verdict.element,
    this.#answer.pictures.element,
    this.#answer.pictures.frames.element,
    this.#exercise.element,
    h("p", { class: "full-page" }, this.#link),
  );
  readonly #sight = new IntersectionObserver(
    (entries) => entries.some((entry) => entry.isIntersecting) && this.#start(),
    { rootMargin: "300px" },
  );
  readonly #content = new MutationObserver(() => {
    if (JSON.stringify(writtenFormula(this)) !== JSON.stringify(this.#written)) this.#reread();
  });
  readonly #followMacros = (): void => {
    if (this.#field.value.includes("\\")) this.#askSoon();
  };
  #joinSpeaker = (): void => {};
  #written: Source = { text: "" };
  #asked: Query | undefined;
  #connection = new AbortController();
  /** The calculus, if `style` has named one. It is kept, since a script that sets any CSS drops that word. */
  #calculus: string | undefined;
  #isLoaded = false;
  #isTyped = false;
  #isModelSpent = false;
  #isStarted = false;
  #isQueued = false;

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    shared.styles ??= [viewStyles(), sheet(styles)];
    root.adoptedStyleSheets = shared.styles;
    root.append(this.#probe, this.#frame);
    new ResizeObserver(() => requestAnimationFrame(() => this.#followHeight())).observe(this.#probe);
  }

  /** In a box of a given height an answer is scaled, and an exercise scrolls. */
  #followHeight(): void {
    const isBoxed = hasGivenHeight(this, this.#probe);
    const isFitted = isBoxed && !this.#isExercise;
    this.#frame.classList.toggle("scrolling", isBoxed && this.#isExercise);
    if (isFitted === this.#frame.classList.contains("fitted")) return;
    this.#frame.classList.toggle("fitted", isFitted);
    this.#answer.pictures.refit();
  }

  get #isExercise(): boolean {
    return this.hasAttribute("exercise");
  }

  get #hidesVerdict(): boolean {
    return this.hasAttribute("guess") || !partsShown((name) => this.getAttribute(name)).includes("verdict");
  }

  /** The latest result, once there is one. */
  get result(): Report | undefined {
    return this.#answer.report;
  }

  /** The same for `question="frames"`. */
  get correspondence(): Correspondence | undefined {
    return this.#answer.correspondence;
  }

  connectedCallback(): void {
    this.#content.observe(this, { childList: true, characterData: true, subtree: true });
    this.#sight.observe(this);
    this.#connection = new AbortController();
    const [{ signal }, step] = [
      this.#connection,
      (lines: number): boolean => this.#answer.pictures.tableau.stepBy(lines),
    ];
    window.addEventListener("beforeprint", () => this.#prepareToPrint(), { signal });
    window.addEventListener("afterprint", () => this.#answer.pictures.tableau.showForPrint(false), { signal });
    window.addEventListener("keydown", (event) => this.#isPresented && stepByKey(event, step), {
      signal,
      capture: true,
    });
    this.#joinSpeaker = followSpeaker(this, this.#answer.pictures.tableau, () => this.#isPresented, signal);
    // Printing needs the prover at once, even for an element that was never in view.
    shared.engine.load().then(
      () => {
        this.#isLoaded = true;
        // An exercise cannot be set up at the moment of printing, and costs no search.
        if (this.#isExercise && this.isConnected) this.#start();
      },
      () => {},
    );
    macroWatchers.add(this.#followMacros);
    if (!this.#isTyped) this.#reread();
  }

  disconnectedCallback(): void {
    this.#content.disconnect();
    this.#sight.disconnect();
    this.#connection.abort();
    macroWatchers.delete(this.#followMacros);
    this.#answer.cancel();
    this.#exercise.freeze();
    this.#isStarted = false;
  }

  attributeChangedCallback(name: string, before: string | null, after: string | null): void {
    if (before === after) return;
    if (name === "style") this.#readStyle(after);
    else if (name === "formula") this.#reread();
    else if (ASKING.includes(name)) this.#askSoon();
    else this.#showParts();
    if (name === "exercise" && this.isConnected) this.#followHeight();
    if (name === "height") this.style.height = /^\d+$/.test(after ?? "") ? `${after}px` : (after ?? "");
  }

  #readStyle(style: string | null): void {
    const named =
      style === null ? undefined : (/(?:^|;)\s*(classroom|paper)\s*(?:;|$)/.exec(style)?.[1] ?? this.#calculus);
    if (named === this.#calculus) return;
    this.#calculus = named;
    this.#askSoon();
  }

  #start(): void {
    if (this.#isStarted) return;
    this.#sight.disconnect();
    this.#isStarted = true;
    this.#askSoon();
  }

  #reread(): void {
    [this.#written, this.#isTyped] = [writtenFormula(this), false];
    this.#field.value = this.#written.text;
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

  /** What the attributes ask. It needs the core to be loaded. */
  #query(): Query {
    const [formula, { damage }] = [this.#field.value, this.#written];
    if (damage && !this.#isTyped) throw Object.assign(new Error(damage), { kind: "input" });
    const attributes = (name: string): string | null =>
      name === "calculus" ? this.getAttribute(name) || (this.#calculus ?? null) : this.getAttribute(name);
    const { query, isModelDamaged } = queryOf(formula, attributes, hostMacros);
    this.#notice.textContent = isModelDamaged ? DAMAGED_MODEL : "";
    this.#answer.pictures.model.isPlain = this.#answer.pictures.tableau.isPlain = this.hasAttribute("figure");
    // A model that the prover has found belongs to its formula. Any other is somebody's work, and stays.
    this.#isModelSpent &&= this.#isTyped && !this.#isExercise;
    return this.#isModelSpent ? { ...query, model: null } : query;
  }

  async #ask(delayMs: number): Promise<void> {
    try {
      this.#answer.cancel();
      await shared.engine.load();
      if (!this.#isStarted) return;
      this.#quiz.isAnswered = false;
      this.#asked = this.#query();
      if (this.#isExercise) await this.#setExercise(this.#asked);
      else {
        this.#exercise.clear();
        void this.#answer.ask(this.#asked, { delayMs, tellsEarly: !this.#hidesVerdict });
        this.#showParts();
      }
    } catch (error) {
      this.#fail(error);
    }
  }

  #setExercise(query: Query): Promise<void> {
    const begun = (!this.#isTyped && this.getAttribute("work")) || "";
    const scope = [location.pathname, this.id, begun].filter(Boolean).join(" ");
    this.#answer.withdraw();
    this.#showParts();
    return this.#exercise.show({ query, scope, begun });
  }

  #fail(error: unknown): void {
    this.#exercise.clear();
    this.#answer.refuse(asRefusal(error));
    this.#refused(asRefusal(error));
  }

  #prepareToPrint(): void {
    try {
      if (this.#isLoaded && !this.result && !this.correspondence && this.#field.value && !this.#isExercise) {
        this.#asked = this.#query();
        this.#answer.askNow(this.#asked);
      }
    } catch (error) {
      this.#fail(error);
    }
    this.#answer.pictures.tableau.showForPrint(true);
  }

  /** Whether a presenter's keys are meant for this proof. */
  get #isPresented(): boolean {
    return this.hasAttribute("steps") && this.#answer.pictures.tableau.element.checkVisibility() && isInSight(this);
  }

  #answered(report: Report): void {
    this.#showParts();
    if (this.hasAttribute("steps") && !this.#isTyped) {
      this.#answer.pictures.tableau.stepTo(1, false);
      this.#joinSpeaker();
    }
    this.#fire("result", report);
  }

  #refused(refusal: Refusal): void {
    this.#field.underline(refusal);
    this.#showParts(refusal.text ? undefined : refusal);
    if (refusal.kind === "syntax" && !refusal.text && !this.#isTyped && isInParagraph(this)) {
      fill(this.#notice, ...quoting(`Markdown may have changed this formula. ${USE_A_FENCE}`));
    }
    this.#fire("refusal", refusal);
  }

  #fire(type: string, detail: unknown): void {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }

  #showParts({ start, end } = { start: 0, end: 0 }): void {
    const shown = partsShown((name) => this.getAttribute(name));
    const [isEditable, report] = [this.hasAttribute("editable"), this.result];
    // Truth at a world of a given model is evaluated by the checker itself.
    const result = report ?? this.correspondence ?? (this.#answer.pictures.shownModel && { checked: true });
    const isGuessing =
      this.hasAttribute("guess") &&
      !this.#isExercise &&
      !this.#quiz.isAnswered &&
      report?.verdict !== "unknown" &&
      !this.correspondence;
    for (const part of PARTS) this.#frame.classList.toggle(`hides-${part}`, !shown.includes(part));
    this.#frame.classList.toggle("editable", isEditable);
    this.#frame.classList.toggle("plain", this.hasAttribute("figure") && !this.#isExercise);
    this.#frame.classList.toggle("exercising", this.#isExercise);
    this.#frame.classList.toggle("stepping", this.hasAttribute("steps"));
    this.#frame.classList.toggle("answered", Boolean(result));
    this.#frame.classList.toggle("checked", Boolean(result?.checked));
    this.#frame.classList.toggle("guessing", isGuessing);
    const isSecret = this.getAttribute("exercise") === "formula" && !end;
    this.#field.element.hidden = this.#field.symbols.hidden = !isEditable || isSecret;
    // Until the formula has been read, it shows as it was written.
    this.#source.hidden = isEditable || Boolean(result);
    fill(this.#source, ...(isSecret ? [] : marked(this.#field.value, { start, end })));
    this.#answer.verdict.reading.hidden = !isEditable && !result;
    this.#quiz.ask(isGuessing ? report : undefined);
    this.#showLink();
  }

  get #page(): URL {
    const page = URL.parse(this.getAttribute("page") ?? "", document.baseURI);
    const isGiven = this.hasAttribute("page") && page && ["http:", "https:", "file:"].includes(page.protocol);
    return isGiven ? page : shared.page;
  }

  #showLink(): void {
    const query = (this.result ?? this.correspondence) && this.#asked && this.#answer.pinned(this.#asked);
    this.#link.hidden = !query || this.#frame.classList.contains("guessing");
    if (query) this.#link.href = new URL(`#${fragment(query, true)}`, this.#page).href;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "hybrid-tableau": HybridTableauElement;
  }
}
