// The tableau: a tree that explains its lines, steps through them, and folds.

import type { ResultFigure, Tableau } from "../generated/core.js";
import { claim, closest, h, makeTabStop, picture, signButton } from "./dom.js";
import { Viewport } from "./viewport.js";

/** How many lines are in view at first, and how many more each unfolding shows. */
const LINES_AT_ONCE = 120;
const HINT = "Point at a line, or step through, to see why it may be written. A star marks an accessibility formula.";

export class TableauView {
  readonly #viewport = new Viewport();
  readonly #why = h("p", { class: "caption why-line" });
  readonly #counter = h("span", { class: "counter" });
  readonly element = h(
    "section",
    { class: "panel tableau" },
    h(
      "header",
      {},
      h("span", { class: "title", role: "heading", "aria-level": 2 }, "Tableau"),
      h(
        "div",
        { class: "tools", role: "group", "aria-label": "Steps" },
        this.#counter,
        signButton("«", "First step", () => this.#stepTo(1)),
        signButton("‹", "Step back", () => this.#stepTo(this.#step - 1)),
        signButton("›", "Step forward", () => this.#stepTo((this.#step % this.#length) + 1)),
        signButton("»", "Last step", () => this.#stepTo(this.#length)),
      ),
      this.#viewport.controls,
    ),
    this.#viewport.element,
    this.#why,
  );
  #shown: { figure: ResultFigure; tableau: Tableau } | undefined;
  #lines = new Map<number, SVGElement>();
  #folded = new Set<number>();
  #lit = new Set<number>();
  /** The last line that is shown. */
  #step = 0;
  /** The line that is explained when the pointer is on none. */
  #current: number | undefined;
  #wrap = 0;

  constructor() {
    const view = this.#viewport.element;
    const lineOf = (event: Event): number | undefined => Number(closest(event, ".line")?.dataset.line) || undefined;
    view.addEventListener("pointerover", (event) => this.#explain(lineOf(event) ?? this.#current));
    view.addEventListener("pointerleave", () => this.#explain(this.#current));
    view.addEventListener("focusin", (event) => this.#makeCurrent(lineOf(event)));
    view.addEventListener("keydown", (event) => this.#onKey(event, lineOf(event)));
    view.addEventListener("click", (event) => {
      const toggle = closest(event, "[data-fold]");
      if (toggle) this.#toggle(Number(toggle.dataset.fold));
    });
  }

  get #length(): number {
    return this.#shown?.tableau.lines.length ?? 0;
  }

  show(figure: ResultFigure, tableau: Tableau | null, width: number): void {
    this.#shown = tableau ? { figure, tableau } : undefined;
    this.element.hidden = !tableau;
    this.#folded = new Set(figure.folds(1, LINES_AT_ONCE));
    [this.#step, this.#current, this.#lit, this.#wrap] = [this.#length, undefined, new Set(), 0];
    this.#why.ariaLive = null;
    this.fitTo(width);
  }

  clear(): void {
    this.#shown = undefined;
    this.element.hidden = true;
    this.#viewport.element.replaceChildren();
  }

  fitTo(width: number): void {
    const wrap = width < 520 ? 280 : 440;
    if (wrap === this.#wrap) return;
    this.#wrap = wrap;
    this.#draw(false);
  }

  centre(): void {
    const root = this.#lines.get(1);
    if (root) this.#viewport.reveal(root, true);
  }

  /** Lights up the lines of a world. */
  light(lines: Iterable<number>): void {
    this.#lit = new Set(lines);
    for (const [id, line] of this.#lines) line.classList.toggle("lit", this.#lit.has(id));
  }

  #draw(keepView: boolean): void {
    if (!this.#shown) return;
    const drawing = this.#shown.figure.draw(Uint32Array.from(this.#folded), this.#wrap);
    const svg = picture(drawing, "tree", "Tableau");
    const lines = [...svg.querySelectorAll<SVGElement>(".line")];
    this.#lines = new Map(lines.map((line) => [Number(line.dataset.line), line]));
    if (!keepView) this.element.style.setProperty("--natural", `${drawing.width}px`);
    this.#viewport.show(svg, keepView);
    this.light(this.#lit);
    this.#showStep();
    this.#makeCurrent(this.#current);
  }

  #makeCurrent(id: number | undefined): void {
    this.#current = id;
    makeTabStop(this.#lines.values(), this.#lines.get(id ?? 1) ?? this.#lines.get(1));
    this.#explain(id);
  }

  #explain(id: number | undefined): void {
    const line = this.#lines.get(id ?? 0);
    const listed = (list: string | undefined, other: number): boolean => ` ${list} `.includes(` ${other} `);
    for (const [other, each] of this.#lines) {
      each.classList.toggle("current", each === line);
      each.classList.toggle("premise", listed(line?.dataset.from, other));
      each.classList.toggle("clashing", listed(line?.dataset.clash, other));
    }
    this.#why.classList.toggle("explaining", Boolean(line));
    this.#why.textContent = line ? `Line ${id}. ${line.dataset.why}` : HINT;
  }

  #showStep(): void {
    for (const part of this.#viewport.element.querySelectorAll<SVGElement>("[data-line], [data-step]")) {
      part.classList.toggle("later", Number(part.dataset.line ?? part.dataset.step) > this.#step);
    }
    const total = `${this.#length} line${this.#length === 1 ? "" : "s"}`;
    this.#counter.textContent = this.#step === this.#length ? total : `${this.#step} of ${total}`;
  }

  #parent(id: number): number | undefined {
    return this.#shown?.tableau.lines[id - 1]?.parent ?? undefined;
  }

  #stepTo(step: number): void {
    this.#step = Math.max(1, step);
    if (!this.#lines.has(this.#step)) this.#unfoldDownTo(this.#step);
    this.#why.ariaLive = "polite";
    this.#showStep();
    this.#makeCurrent(this.#step);
    const line = this.#lines.get(this.#step);
    if (line) this.#viewport.reveal(line);
  }

  #unfoldDownTo(id: number): void {
    const path = new Set<number>();
    for (let above = this.#parent(id); above; above = this.#parent(above)) path.add(above);
    // The subtrees beside the path stay folded, or a step to the end would draw everything.
    for (const { id: line, parent } of this.#shown?.tableau.lines ?? []) {
      if (parent && path.has(parent) && !path.has(line) && !this.#lines.has(line)) {
        this.#foldUnder(line, line === id ? LINES_AT_ONCE : 0);
      }
    }
    for (const line of path) this.#folded.delete(line);
    this.#draw(true);
  }

  #foldUnder(id: number, shown: number): void {
    for (const line of this.#shown?.figure.folds(id, shown) ?? []) this.#folded.add(line);
  }

  #toggle(id: number): void {
    const before = this.#lines.get(id)?.getBoundingClientRect();
    if (this.#folded.delete(id)) this.#foldUnder(id, LINES_AT_ONCE);
    else this.#folded.add(id);
    this.#draw(true);
    const line = this.#lines.get(id);
    const after = line?.getBoundingClientRect();
    if (before && after) this.#viewport.element.scrollBy(after.left - before.left, after.top - before.top);
    line?.focus({ preventScroll: true });
  }

  #onKey(event: KeyboardEvent, id: number | undefined): void {
    if (!id || event.altKey || event.ctrlKey || event.metaKey) return;
    const ids = [...this.#lines.keys()].filter((other) => other <= this.#step);
    const [index, expanded] = [ids.indexOf(id), this.#lines.get(id)?.getAttribute("aria-expanded")];
    const targets: Record<string, number | undefined> = {
      ArrowDown: ids[index + 1],
      ArrowUp: ids[index - 1],
      ArrowLeft: this.#parent(id),
      ArrowRight: ids[index + 1],
      Home: 1,
      End: ids.at(-1),
    };
    const toggles = ["Enter", " ", expanded === "true" ? "ArrowLeft" : "ArrowRight"].includes(event.key);
    if (toggles && expanded) this.#toggle(id);
    else if (event.key in targets) this.#lines.get(targets[event.key] ?? id)?.focus();
    else return;
    claim(event);
  }
}
