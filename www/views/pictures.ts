// The figures of an answer. It fits them to their room, and keeps the model and the tableau in step with each other.

import type { Model, Report, ResultFigure } from "../generated/core.js";
import { h } from "./dom.js";
import { FramesView } from "./frames.js";
import { type Candidate, ModelView } from "./model.js";
import { isOfTheBranch } from "./simpler.js";
import { TableauView } from "./tableau.js";

export interface PicturesListener {
  /** The reader changed the model or its copies. */
  changed?(): void;
  /** The reader wants to be rid of the pinned model. */
  dropModel?(): void;
}

export class Pictures {
  readonly tableau = new TableauView((nominal) => this.#pointAt(nominal));
  readonly model: ModelView;
  /** It holds those two. */
  readonly element: HTMLElement;
  /** These stand in their place when frames are asked for. */
  readonly frames = new FramesView();
  #result: { report: Report; figure: ResultFigure } | undefined;
  /** The worlds of the model in view, as JSON, if that is not the model of the open branch. */
  #foreignWorlds = "[]";
  #size = "";

  constructor(listener: PicturesListener) {
    this.model = new ModelView({
      choose: (figure, world) =>
        this.tableau.flag(
          "lit",
          this.#result && world !== undefined ? figure.linesAt(this.#result.figure, world, this.#showsBranchModel) : [],
        ),
      open: () => this.#keepNamesApart(),
      change: () => listener.changed?.(),
      ...(listener.dropModel && { drop: listener.dropModel }),
    });
    this.element = h("div", { class: "pictures" }, this.model.element, this.tableau.element);
    const followSize = (): void => {
      const size = `${this.width} ${this.#isFitted && this.element.clientHeight}`;
      if (size !== this.#size) this.refit();
      this.#size = size;
      this.#notePlaces();
    };
    // Redrawing changes the height, so it waits for the next frame.
    new ResizeObserver(() => requestAnimationFrame(followSize)).observe(this.element);
  }

  get width(): number {
    return this.element.clientWidth || 800;
  }

  /** Whether they must fit a given height too, as on a slide. */
  get #isFitted(): boolean {
    return Boolean(this.element.closest(".fitted"));
  }

  get mayShowTableau(): boolean {
    return !this.element.closest(".hides-tableau");
  }

  /** The model in view, as a link pins it. */
  get shownModel(): Model | null {
    return this.model.shown?.candidate.model ?? null;
  }

  get #showsBranchModel(): boolean {
    return Boolean(this.shownModel && this.#result && isOfTheBranch(this.shownModel, this.#result.report));
  }

  /** The result with the model in view, as long as that is a countermodel. */
  withShownModel(report: Report): Report {
    const inspection = this.model.shown?.inspection;
    if (!inspection?.ok || this.#showsBranchModel) return report;
    const { countermodel } = inspection;
    const finiteCountermodel = countermodel?.clusters.length === 0 || report.finiteCountermodel;
    return {
      ...report,
      countermodel,
      finiteCountermodel,
      tableau: report.tableau && { ...report.tableau, worlds: [] },
    };
  }

  /** The `figure` stays the caller's, who may free it once these are cleared. */
  show(report: Report, figure: ResultFigure, candidates: Candidate[]): void {
    this.#result = { report, figure };
    this.tableau.show(figure, this.width);
    this.model.show(report, candidates, this.width);
    if (this.#isFitted) this.refit();
    this.tableau.centre();
  }

  clear(): void {
    this.model.clear();
    this.tableau.clear();
    this.frames.clear();
    [this.#result, this.#foreignWorlds] = [undefined, "[]"];
  }

  refit(): void {
    this.model.fitTo(this.width);
    this.tableau.fitTo(this.width);
    this.frames.fitTo(this.width);
    this.#notePlaces();
  }

  /** Beside another model that uses its names, the tableau's nominals get primes. */
  #keepNamesApart(): void {
    const worlds = this.#showsBranchModel ? [] : (this.shownModel?.worlds.map((world) => world.id) ?? []);
    if (!this.#result?.report.tableau || JSON.stringify(worlds) === this.#foreignWorlds) return;
    const { figure } = this.#result;
    this.#foreignWorlds = JSON.stringify(worlds);
    figure.standBeside(worlds);
    this.tableau.rename(figure);
    this.tableau.note.textContent = figure.primes();
  }

  #pointAt(nominal: string | undefined): void {
    const naming = this.#result?.report.tableau?.worlds.find((each) => each.nominal === nominal);
    this.model.point(this.#foreignWorlds === "[]" ? naming?.world : undefined);
  }

  /** Beside a long tableau, the model stays in sight. */
  #notePlaces(): void {
    const [model, tableau] = [this.model.element, this.tableau.element];
    const isBeside = tableau.offsetLeft > model.offsetLeft && model.offsetHeight < window.innerHeight;
    model.classList.toggle("beside", isBeside && !this.#isFitted);
  }
}
