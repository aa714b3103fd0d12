// Asks the engine, and has the verdict and the pictures shown. The page and the element are both built around this.

import type { Engine } from "../engine/engine.js";
import { asRefusal, type Progress } from "../engine/protocol.js";
import {
  addedEdges,
  type Correspondence,
  correspond,
  earlyHeadline,
  expound,
  joinSum,
  logicNamed,
  type Model,
  type Options,
  Posed,
  packModel,
  prove,
  type Refusal,
  type Report,
  ResultFigure,
  type Scope,
  type View,
} from "../generated/core.js";
import { evaluateClaim } from "./claim.js";
import { button, h, marked, notice } from "./dom.js";
import type { Rereading } from "./glosses.js";
import { ladder } from "./ladder.js";
import type { Candidate } from "./model.js";
import { modelFigure } from "./model-picture.js";
import { NeedsView } from "./needs.js";
import { Pictures, type PicturesListener } from "./pictures.js";
import { optionsOf, parted, type Query, questionOf, readingOf, TIME_LIMIT_MS } from "./query.js";
import { isPreferred, isSimpler } from "./simpler.js";
import { VerdictView } from "./verdict.js";

/** A browser that is about to print cannot wait for the worker. */
const PRINTING_LIMIT_MS = 1000;
/** Up to this length, a formula is asked whether it needs each condition, with this long for each. */
const SMALL_FORMULA = 200;
const NEED_LIMIT_MS = 2000;
/** The wait after a key, before the prover is asked. */
export const TYPING_MS = 120;

export interface AnswerListener extends Rereading, PicturesListener {
  /** The text has been read, and either is or is not a claim about a given model. */
  posed?(isAClaim: boolean): void;
  answered?(report: Report): void;
  corresponded?(result: Correspondence): void;
  /** The truth of a formula in a model is shown. */
  evaluated?(): void;
  refused?(refusal: Refusal): void;
  /** A link to what helps with a refusal. */
  help?(refusal: Refusal): HTMLElement | false;
  /** A simpler model has arrived. */
  offered?(): void;
  /** The reader asks for another formula, such as a translation. */
  openFormula?(formula: string, logic: string): void;
  /** The reader takes the condition that was found into the logic. */
  addCondition?(logic: string): void;
}

export class AnswerView {
  readonly verdict = new VerdictView();
  readonly pictures: Pictures;
  report: Report | undefined;
  correspondence: Correspondence | undefined;
  readonly #needs = new NeedsView();
  readonly #engine: Engine;
  readonly #listener: AnswerListener;
  #query: Query | undefined;
  #figure: ResultFigure | undefined;
  #work = new AbortController();
  #tellsEarly = true;
  /** The models that the prover has found, packed. */
  #ownModels: string[] = [];

  constructor(engine: Engine, listener: AnswerListener) {
    [this.#engine, this.#listener] = [engine, listener];
    this.pictures = new Pictures(listener);
    this.#clear();
  }

  /** How the pictures are drawn. */
  get view(): View {
    return { ...this.pictures.model.view, notation: this.#query?.notation ?? "auto" };
  }

  /** Whether a model is one that the prover finds for the present question, and so nobody's own work. */
  finds(model: Model): boolean {
    return this.#ownModels.includes(packModel(model));
  }

  /** Why a model cannot even be held against the formula, if it cannot. */
  #misfit(report: Report, model: Model): string | undefined {
    try {
      modelFigure(report, model, 1, this.pictures.model.view).free();
    } catch (error) {
      return asRefusal(error).message;
    }
    return undefined;
  }

  /** The result with the model in view, as long as that is a countermodel. */
  get shownReport(): Report | undefined {
    return this.report && this.pictures.withShownModel(this.report);
  }

  /** The query with the model that is in view, drawn as it is now. */
  pinned(query: Query): Query {
    const { model, shownModel } = this.pictures;
    return { ...query, ...model.view, copies: model.copies, model: shownModel };
  }

  /** Ends the work in hand, so that its answer can never arrive. */
  cancel(): void {
    this.#work.abort();
    this.verdict.rest();
  }

  /** With `tellsEarly`, a verdict shows while its evidence is still being sought. */
  async ask(given: Query, { delayMs = 0, timeoutMs = TIME_LIMIT_MS, tellsEarly = true } = {}): Promise<void> {
    this.#begin(given);
    this.#tellsEarly = tellsEarly;
    const { signal } = this.#work;
    if (!given.formula.trim()) return this.say("empty", "", "Type a formula, such as `[]p -> [][]p`.");
    let early: string | undefined;
    const stop = (): void => {
      const again = button("Start again", () => this.ask(given, { timeoutMs, tellsEarly }));
      if (!early) this.say("unknown", "Stopped.", "There is no answer yet.", again);
      else this.say("unknown", early, "This was not checked: the search for its evidence was stopped.", again);
    };
    const work = this.verdict.showWork(timeoutMs, () => this.#clear(), stop);
    const watcher = ({ doing, hasModel }: Progress): void => {
      if (doing) work.doing(doing);
      if (hasModel === undefined || !tellsEarly) return;
      early = earlyHeadline(questionOf(given), hasModel, given.logic);
      work.knows(early);
    };
    try {
      if (delayMs) await new Promise((resolve) => setTimeout(resolve, delayMs));
      signal.throwIfAborted();
      const { query, scope } = parted(given);
      const [{ formula, logic }, options] = [query, optionsOf(query, timeoutMs)];
      this.#listener.posed?.(Boolean(scope && query.model));
      if (scope && query.model) return this.#showTruth(given, query, query.model, scope);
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
      this.refuse(refusal);
      this.#listener.refused?.(refusal);
    }
  }

  /** Answers on this thread, before anything else happens. */
  askNow(given: Query): void {
    const { query, scope } = parted(given);
    const asked = [query.formula, query.logic, optionsOf(query, PRINTING_LIMIT_MS)] as const;
    this.#begin(query);
    if (scope && query.model) {
      this.#showTruth(given, query, query.model, scope);
      return;
    }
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
    [this.#query, this.report, this.correspondence] = [query, undefined, undefined];
    this.pictures.model.copies = query.copies;
    this.pictures.model.view = { arrows: query.arrows, atoms: query.atoms };
  }

  refuse(refusal: Refusal): void {
    const [named, { openLogic }] = [refusal.logic, this.#listener];
    const offers = named && openLogic ? [button(`Switch to ${named}`, () => openLogic(named))] : [];
    const place = refusal.text ? [h("code", { class: "faulty" }, ...marked(refusal.text, refusal))] : [];
    const extras = [...place, ...offers, this.#listener.help?.(refusal) ?? false];
    this.say("error", refusal.kind === "syntax" ? "Not read." : "No answer.", refusal.message, ...extras);
  }

  /** Shows a message in place of any answer. */
  say(verdict: string, headline: string, rest: string, ...extras: (Node | false)[]): void {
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
    this.pictures.clear();
    this.#needs.clear();
    this.verdict.clearReading();
    this.#figure?.free();
    [this.#figure, this.report, this.correspondence] = [undefined, undefined, undefined];
  }

  #show(report: Report, query: Query, timeoutMs: number): void {
    this.#clear();
    const figure = this.#showVerdict(report, query, timeoutMs);
    [this.#figure, this.report] = [figure, report];
    this.verdict.showReading(figure, report, this.#listener);
    const candidates: Candidate[] = [];
    const misfit = query.model && this.#misfit(report, query.model);
    if (misfit) this.verdict.reading.append(notice(`Your model is kept, but cannot be shown. ${misfit}`));
    else if (query.model) candidates.push({ origin: "pinned", title: "Pinned", model: query.model });
    if (!misfit) this.#nameAddedEdges(query, report.logic);
    this.#ownModels = report.countermodel ? [packModel(report.countermodel)] : [];
    if (report.countermodel) {
      candidates.push({
        origin: "branch",
        title: report.tableau?.worlds.length ? "From the branch" : "As found",
        model: report.countermodel,
      });
    }
    this.pictures.show(report, figure, candidates);
  }

  /** Shows how a formula is read that the prover is not asked about, and returns that question. */
  #showReading(query: Query, logic: string): Report {
    const posed = new Posed(query.formula, logic, readingOf(query));
    const question = posed.question();
    this.#figure = posed.figure();
    this.verdict.showReading(this.#figure, question, this.#listener);
    posed.free();
    return question;
  }

  /** A logic closes the relation of a written model, and the reader must know which relation the answer is about. */
  #nameAddedEdges({ model, form = "built" }: Query, logic: string): void {
    const added = model && addedEdges(model, form, logic);
    if (added)
      this.verdict.reading.append(form === "whole-relation" ? notice(added) : h("p", { class: "caption" }, added));
  }

  #showTruth(given: Query, query: Query, written: Model, scope: Scope): void {
    this.#clear();
    const question = this.#showReading(query, query.logic);
    this.#nameAddedEdges(query, question.logic);
    const { value, sentence, model } = evaluateClaim(given, question, written, scope);
    if (value === undefined) this.verdict.say("error", "No answer.", sentence);
    else this.verdict.say(String(value), sentence, "");
    const asked: Report = { ...question, question: value ? "satisfiable" : "valid" };
    this.pictures.model.show(asked, [{ origin: "pinned", title: "Given", model }], this.pictures.width, true);
    this.#listener.evaluated?.();
  }

  #showFrames(result: Correspondence, query: Query): void {
    this.#clear();
    const [exposition, { addCondition }] = [expound(result, this.view), this.#listener];
    const conditions = result.names.length ? result.names : [result.sentence ?? ""];
    const isWorthAdding = addCondition && result.checked && !["⊤", "⊥"].includes(result.sentence ?? "");
    const add = isWorthAdding && button("Add it to the logic", () => addCondition(joinSum(query.logic, conditions)));
    this.correspondence = result;
    this.verdict.say(result.sentence ? "defined" : "unknown", exposition.headline, exposition.grounds, add ?? false);
    if (result.checked && result.sentence) this.verdict.mark("checked");
    this.#showReading(query, query.logic);
    this.pictures.frames.show(result, exposition, this.view, this.pictures.width);
    this.#listener.corresponded?.(result);
  }

  #showVerdict(report: Report, query: Query, timeoutMs: number): ResultFigure {
    const figure = new ResultFigure(report, this.view);
    const longer = { timeoutMs: timeoutMs * 6, tellsEarly: this.#tellsEarly };
    const ranOutOfTime = report.verdict === "unknown" && report.stats.microseconds >= timeoutMs * 990;
    const classes = report.reading.length <= SMALL_FORMULA ? figure.classesWithout() : [];
    const options: Options = { question: report.question, model: "smallest", timeoutMs: NEED_LIMIT_MS };
    const { signal } = this.#work;
    const proveIn = (logic: string): Promise<Report> => this.#engine.prove(report.reading, logic, options, signal);
    const [translation, { openLogic, openFormula }] = [
      report.question === "valid" && figure.translation(),
      this.#listener,
    ];
    this.verdict.say(
      report.verdict,
      figure.headline(),
      figure.grounds(),
      classes.length > 0 && this.#needs.conditions(classes, proveIn),
      translation ? ladder(translation, { proveIn, openLogic, openFormula }) : false,
      this.#offerFiniteProof(report, figure.finiteClass()),
      ranOutOfTime && button(`Try for ${longer.timeoutMs / 1000} s`, () => this.ask(query, longer)),
    );
    if (report.verdict !== "unknown") this.verdict.mark(report.checked ? "checked" : "not checked");
    this.verdict.showConditions(figure.conditions());
    return figure;
  }

  /** The proof that every countermodel is infinite, or if the result has none, the way to ask for it. */
  #offerFiniteProof(report: Report, sum: string | undefined): HTMLElement | false {
    const { logic, countermodel, finiteCountermodel, finiteProof } = report;
    const [finite, { openLogic }] = [logicNamed(logic).finite, this.#listener];
    if (!finite || !sum || !countermodel || finiteCountermodel !== false) return false;
    const title = report.frames?.length ? sum : `${finite} (${logicNamed(finite).frames})`;
    if (finiteProof) return this.#needs.finiteProof(finiteProof, title, this.view);
    return openLogic ? button(`Look for the proof in ${sum}`, () => openLogic(sum), { class: "link" }) : false;
  }

  async #offerSmallest(report: Report, query: Query, signal: AbortSignal): Promise<void> {
    const { formula, logic, copies } = query;
    const options: Options = {
      ...readingOf(query),
      question: questionOf(query),
      style: report.style,
      copies,
      model: "smallest",
    };
    const small = await this.#engine.prove(formula, logic, options, signal);
    signal.throwIfAborted();
    const { finiteCountermodel, finiteProof } = small;
    if ((report.finiteCountermodel === null && finiteCountermodel !== null) || (finiteProof && !report.finiteProof)) {
      this.report = { ...report, finiteCountermodel, ...(finiteProof && { finiteProof }) };
      this.#showVerdict(this.report, query, TIME_LIMIT_MS).free();
    }
    const model = small.countermodel;
    if (model) this.#ownModels.push(packModel(model));
    if (!model || (report.countermodel && !isSimpler(model, report.countermodel))) return;
    if (query.model && packModel(query.model) === packModel(model)) return;
    const preferred = isPreferred(model, report, this.pictures.mayShowTableau);
    this.pictures.model.offer({ origin: "smallest", title: small.minimal ? "Smallest" : "Smaller", model }, preferred);
    this.#listener.offered?.();
  }
}
