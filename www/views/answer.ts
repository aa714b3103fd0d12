// Asks the engine, and shows the verdict and the two pictures. The page and the element are both built around this.

import type { Engine } from "../engine/engine.js";
import { asRefusal } from "../engine/protocol.js";
import {
  type Correspondence,
  type Countermodel,
  correspond,
  expound,
  logicNamed,
  type Model,
  type Options,
  Posed,
  packModel,
  prove,
  type Refusal,
  type Report,
  ResultFigure,
  type View,
} from "../generated/core.js";
import { button, h, marked } from "./dom.js";
import { FramesView } from "./frames.js";
import { type Candidate, ModelView } from "./model.js";
import { optionsOf, type Query, questionOf, readingOf, TIME_LIMIT_MS } from "./query.js";
import { TableauView } from "./tableau.js";
import { type Rereading, VerdictView } from "./verdict.js";

/** A browser that is about to print cannot wait for the worker. */
const PRINTING_LIMIT_MS = 1000;
/** The wait after a key, before the prover is asked. */
export const TYPING_MS = 120;

export interface AnswerListener extends Rereading {
  answered?(report: Report): void;
  corresponded?(result: Correspondence): void;
  refused?(refusal: Refusal): void;
  /** A simpler model has arrived. */
  offered?(): void;
  /** The reader changed the model or its copies. */
  changed?(): void;
  /** The reader asks for the same formula in another logic. */
  openLogic?(logic: string): void;
  /** The reader takes the condition that was found into the logic. */
  addCondition?(logic: string): void;
}

/** Smaller is simpler: finite before infinite, then by worlds, edges and true propositions. */
function isSimpler(model: Countermodel, other: Countermodel): boolean {
  const measure = ({ clusters, worlds, edges }: Countermodel): number[] => [
    Math.sign(clusters.length),
    worlds.length,
    edges.length,
    worlds.flatMap((world) => world.propositions).length,
  ];
  const theirs = measure(other);
  return (
    (measure(model)
      .map((value, index) => value - (theirs[index] ?? 0))
      .find(Boolean) ?? 0) < 0
  );
}

/** Whether the branch's model is so much larger that it is not worth being the one that the tableau speaks of. */
function isMuchLarger(model: Countermodel, small: Countermodel): boolean {
  const [size, least] = [model.worlds.length, small.worlds.length];
  return size > Math.max(2 * least, least + 2) || (model.clusters.length > 0 && small.clusters.length === 0);
}

export class AnswerView {
  readonly verdict = new VerdictView();
  readonly tableau = new TableauView((nominal) => this.#pointAt(nominal));
  readonly model: ModelView;
  readonly pictures: HTMLElement;
  readonly frames = new FramesView();
  report: Report | undefined;
  correspondence: Correspondence | undefined;
  readonly #engine: Engine;
  readonly #listener: AnswerListener;
  #query: Query | undefined;
  #figure: ResultFigure | undefined;
  #work = new AbortController();
  /** The worlds of the model in view, as JSON, if that is not the model of the open branch. */
  #foreignWorlds = "[]";
  #size = "";

  constructor(engine: Engine, listener: AnswerListener) {
    [this.#engine, this.#listener] = [engine, listener];
    this.model = new ModelView({
      choose: (figure, world) =>
        this.tableau.flag(
          "lit",
          this.#figure && world !== undefined ? figure.linesAt(this.#figure, world, this.#showsBranchModel) : [],
        ),
      open: () => this.#keepNamesApart(),
      change: () => listener.changed?.(),
    });
    this.pictures = h("div", { class: "pictures" }, this.model.element, this.tableau.element);
    this.#clear();
    const followSize = (): void => {
      const size = `${this.#width} ${this.pictures.closest(".fitted") && this.pictures.clientHeight}`;
      if (size !== this.#size) this.refit();
      this.#size = size;
      this.#notePlaces();
    };
    // Redrawing changes the height, so it waits for the next frame.
    new ResizeObserver(() => requestAnimationFrame(followSize)).observe(this.pictures);
  }

  get #width(): number {
    return this.pictures.clientWidth || 800;
  }

  /** How the pictures are drawn. */
  get view(): View {
    return { ...this.model.view, notation: this.#query?.notation ?? "auto" };
  }

  /** The model in view, as a link pins it. */
  get shownModel(): Model | null {
    return this.model.shown?.candidate.model ?? null;
  }

  get #showsBranchModel(): boolean {
    const [shown, own] = [this.shownModel, this.report?.countermodel];
    return Boolean(shown && own && this.report?.tableau?.worlds.length && packModel(shown) === packModel(own));
  }

  /** The result with the model in view, as long as that is a countermodel. */
  get shownReport(): Report | undefined {
    const [report, inspection] = [this.report, this.model.shown?.inspection];
    if (!report || !inspection?.ok || this.#showsBranchModel) return report;
    const { countermodel } = inspection;
    const finiteCountermodel = countermodel?.clusters.length === 0 || report.finiteCountermodel;
    return {
      ...report,
      countermodel,
      finiteCountermodel,
      tableau: report.tableau && { ...report.tableau, worlds: [] },
    };
  }

  /** Beside another model that uses its names, the tableau's nominals get primes. */
  #keepNamesApart(): void {
    const worlds = this.#showsBranchModel ? [] : (this.shownModel?.worlds.map((world) => world.id) ?? []);
    if (!this.report?.tableau || JSON.stringify(worlds) === this.#foreignWorlds) return;
    this.#figure?.free();
    [this.#figure, this.#foreignWorlds] = [new ResultFigure(this.report, worlds, this.view), JSON.stringify(worlds)];
    this.tableau.rename(this.#figure);
  }

  #pointAt(nominal: string | undefined): void {
    const naming = this.report?.tableau?.worlds.find((each) => each.nominal === nominal);
    this.model.point(this.#foreignWorlds === "[]" ? naming?.world : undefined);
  }

  /** Beside a long tableau, the model stays in sight. */
  #notePlaces(): void {
    const [model, tableau] = [this.model.element, this.tableau.element];
    const isBeside = tableau.offsetLeft > model.offsetLeft && model.offsetHeight < window.innerHeight;
    model.classList.toggle("beside", isBeside && !this.pictures.closest(".fitted"));
  }

  refit(): void {
    this.model.fitTo(this.#width);
    this.tableau.fitTo(this.#width);
    this.frames.fitTo(this.#width);
    this.#notePlaces();
  }

  /** The query with the model that is in view, drawn as it is now. */
  pinned(query: Query): Query {
    return { ...query, ...this.model.view, copies: this.model.copies, model: this.shownModel };
  }

  /** Ends the work in hand, so that its answer can never arrive. */
  cancel(): void {
    this.#work.abort();
    this.verdict.rest();
  }

  async ask(query: Query, { delayMs = 0, timeoutMs = TIME_LIMIT_MS } = {}): Promise<void> {
    this.#begin(query);
    const [{ signal }, { formula, logic }] = [this.#work, query];
    if (!formula.trim()) return this.say("empty", "", "Type a formula, such as `[]p -> [][]p`.");
    const stop = (): void =>
      this.say(
        "unknown",
        "Stopped.",
        "There is no answer yet.",
        button("Start again", () => this.ask(query, { timeoutMs })),
      );
    const watcher = this.verdict.showWork(timeoutMs, () => this.#clear(), stop);
    try {
      if (delayMs) await new Promise((resolve) => setTimeout(resolve, delayMs));
      const options = optionsOf(query, timeoutMs);
      if (query.question === "frames") {
        const result = await this.#engine.submit({ kind: "correspond", formula, logic, options }, signal);
        signal.throwIfAborted();
        return this.#showFrames(result, query);
      }
      const report = await this.#engine.prove(formula, logic, options, signal, watcher);
      signal.throwIfAborted();
      this.#show(report, query, timeoutMs);
      this.#listener.answered?.(report);
      if (report.verdict === "invalid" || report.verdict === "satisfiable")
        await this.#offerSmallest(report, query, signal);
    } catch (error) {
      if (signal.aborted) return;
      const refusal = asRefusal(error);
      const [named, { openLogic }] = [refusal.logic, this.#listener];
      const offers = named && openLogic ? [button(`Switch to ${named}`, () => openLogic(named))] : [];
      const place = refusal.text ? [h("code", { class: "faulty" }, ...marked(refusal.text, refusal))] : [];
      this.say("error", refusal.kind === "syntax" ? "Not read." : "No answer.", refusal.message, ...place, ...offers);
      this.#listener.refused?.(refusal);
    }
  }

  /** Answers on this thread, before anything else happens. */
  askNow(query: Query): void {
    const asked = [query.formula, query.logic, optionsOf(query, PRINTING_LIMIT_MS)] as const;
    this.#begin(query);
    if (query.question === "frames") {
      this.#showFrames(correspond(...asked), query);
      return;
    }
    const report = prove(...asked);
    this.#show(report, query, PRINTING_LIMIT_MS);
    this.#listener.answered?.(report);
  }

  #begin(query: Query): void {
    this.cancel();
    this.#work = new AbortController();
    [this.#query, this.report, this.correspondence, this.model.copies] = [query, undefined, undefined, query.copies];
    this.model.view = { arrows: query.arrows, atoms: query.atoms };
  }

  /** Shows a message in place of any answer. */
  say(verdict: string, headline: string, rest: string, ...extras: Node[]): void {
    this.cancel();
    this.#clear();
    this.verdict.say(verdict, headline, rest, ...extras);
  }

  /** Shows nothing at all. */
  withdraw(): void {
    this.cancel();
    this.#clear();
    this.verdict.say("empty", "", "");
  }

  #clear(): void {
    this.model.clear();
    this.tableau.clear();
    this.frames.clear();
    this.verdict.clearReading();
    this.#figure?.free();
    this.correspondence = undefined;
    [this.#figure, this.report, this.#foreignWorlds] = [undefined, undefined, "[]"];
  }

  #show(report: Report, query: Query, timeoutMs: number): void {
    this.#clear();
    const figure = this.#showVerdict(report, query, timeoutMs);
    [this.#figure, this.report] = [figure, report];
    this.verdict.showReading(figure, report, this.#listener);
    this.tableau.show(figure, this.#width);
    const candidates: Candidate[] = [];
    if (query.model) candidates.push({ origin: "pinned", title: "Pinned", model: query.model });
    if (report.countermodel) {
      candidates.push({
        origin: "branch",
        title: report.tableau?.worlds.length ? "From the branch" : "As found",
        model: report.countermodel,
      });
    }
    this.model.show(report, candidates, this.#width);
    if (this.pictures.closest(".fitted")) this.refit();
    this.tableau.centre();
  }

  #showFrames(result: Correspondence, query: Query): void {
    this.#clear();
    const [exposition, { addCondition }] = [expound(result, this.view), this.#listener];
    const conditions = result.names.length ? result.names : [result.sentence];
    const isWorthAdding = addCondition && result.checked && !["⊤", "⊥"].includes(result.sentence ?? "");
    const add =
      isWorthAdding && button("Add it to the logic", () => addCondition([query.logic, ...conditions].join(" + ")));
    this.correspondence = result;
    this.verdict.say(result.sentence ? "defined" : "unknown", exposition.headline, exposition.grounds, add ?? false);
    const posed = new Posed(query.formula, result.logic, readingOf(query));
    this.#figure = posed.figure();
    this.verdict.showReading(this.#figure, posed.question(), this.#listener);
    posed.free();
    this.frames.show(result, exposition, this.view, this.#width);
    this.#listener.corresponded?.(result);
  }

  #showVerdict(report: Report, query: Query, timeoutMs: number): ResultFigure {
    const [figure, { openLogic }] = [new ResultFigure(report, [], this.view), this.#listener];
    const finite = report.finiteCountermodel === false && report.countermodel ? logicNamed(report.logic).finite : null;
    const added = (report.frames ?? []).map(({ name, sentence }) => name ?? sentence);
    const longer = { timeoutMs: timeoutMs * 6 };
    const ranOutOfTime = report.verdict === "unknown" && report.stats.microseconds >= timeoutMs * 990;
    this.verdict.say(
      report.verdict,
      figure.headline(),
      figure.grounds(),
      finite && openLogic
        ? button(
            `See the proof in ${finite} (${logicNamed(finite).frames})`,
            () => openLogic([finite, ...added].join(" + ")),
            {
              class: "link",
            },
          )
        : false,
      ranOutOfTime && button(`Try for ${longer.timeoutMs / 1000} s`, () => this.ask(query, longer)),
    );
    this.verdict.showConditions(figure.conditions());
    return figure;
  }

  async #offerSmallest(report: Report, query: Query, signal: AbortSignal): Promise<void> {
    const { formula, logic, copies } = query;
    const options: Options = { ...readingOf(query), question: questionOf(query), copies, model: "smallest" };
    const small = await this.#engine.prove(formula, logic, options, signal);
    signal.throwIfAborted();
    if (report.finiteCountermodel === null && small.finiteCountermodel !== null) {
      this.report = { ...report, finiteCountermodel: small.finiteCountermodel };
      this.#showVerdict(this.report, query, TIME_LIMIT_MS).free();
    }
    const model = small.countermodel;
    if (!model || (report.countermodel && !isSimpler(model, report.countermodel))) return;
    if (query.model && packModel(query.model) === packModel(model)) return;
    const isBesideTableau = report.tableau?.worlds.length && !this.pictures.closest(".hides-tableau");
    const preferred = !isBesideTableau || !report.countermodel || isMuchLarger(report.countermodel, model);
    this.model.offer({ origin: "smallest", title: small.minimal ? "Smallest" : "Smaller", model }, preferred);
    this.#listener.offered?.();
  }
}
