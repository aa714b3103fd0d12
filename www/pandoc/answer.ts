// The prover's answer to a block, as the passages that stand for it in a document. It shows what the element would.

import { refusal } from "../exercise/tasks.js";
import {
  addedEdges,
  correspond,
  expound,
  type Model,
  type ModelFigure,
  type Passage,
  Posed,
  prove,
  type Question,
  type Report,
  ResultFigure,
  type Scope,
  type Typesetter,
  type View,
  type Wording,
} from "../generated/core.js";
import { evaluateClaim, type Finding } from "../views/claim.js";
import { modelFigure } from "../views/model-picture.js";
import { optionsOf, parted, type Query, questionOf, TIME_LIMIT_MS } from "../views/query.js";
import { isOfTheBranch, isPreferred, isSimpler } from "../views/simpler.js";

/** A passage of the core's, or one of the filter's own. Its text is in the typesetter's medium. */
export interface Piece {
  role: Passage["role"] | "room";
  text: string;
  /** What stands in bold in front of the text. */
  lead?: string;
}

export interface Showing {
  parts: string[];
  /** A plain figure has its formula only with its verdict, and no words on evidence that was checked. */
  isPlain: boolean;
}

const inFull = (wording: Wording): string => wording.map(({ text }) => text).join("");

export class Answerer {
  /** The query with its formula alone, and with any model that stood above that. */
  readonly query: Query;
  readonly posed: Posed;
  readonly question: Report;
  /** What the author should be told, since it may not be what was meant. */
  readonly warnings: string[];
  readonly #given: Query;
  readonly #set: Typesetter;
  readonly #scope: Scope | null;
  #finding: Finding | undefined;
  #result: ResultFigure | undefined;
  readonly #reports = new Map<Question, Report>();

  constructor(given: Query, set: Typesetter) {
    const { query, scope } = parted(given);
    [this.#given, this.#set, this.query, this.#scope] = [given, set, query, scope];
    this.posed = new Posed(this.query.formula, this.query.logic, optionsOf(this.query, TIME_LIMIT_MS));
    this.question = this.posed.question();
    this.warnings = [...this.question.warnings];
  }

  get #view(): View {
    const { arrows, atoms, notation } = this.query;
    return { arrows, atoms, notation };
  }

  words(text: string, lead?: string): Piece {
    return { role: "words", text: this.#set.prose(text), ...(lead && { lead: this.#set.prose(lead) }) };
  }

  /** After a verdict, it shows which of its parts the proof uses. */
  formula(): Piece {
    return this.#set.formula(this.#result ?? this.posed.figure());
  }

  figureOf(model: Model): ModelFigure {
    return modelFigure(this.question, model, this.query.copies, this.query);
  }

  report(question: Question): Report {
    const { formula, logic } = this.query;
    const options = { ...optionsOf(this.query, TIME_LIMIT_MS), question };
    const report = this.#reports.get(question) ?? prove(formula, logic, options);
    this.#reports.set(question, report);
    return report;
  }

  /** What is the case, if the block claims something of a model, as in `M, w ⊨ φ`. */
  finding(): Finding | undefined {
    if (!this.#scope || !this.query.model) return undefined;
    this.#finding ??= evaluateClaim(this.#given, this.question, this.query.model, this.#scope);
    if (this.#finding.value === undefined) throw refusal(this.#finding.sentence);
    return this.#finding;
  }

  /** All that follows the formula. */
  answer(showing: Showing): Piece[] {
    const finding = this.finding();
    if (finding) return this.#truth(finding, showing);
    return this.query.question === "frames" ? this.frames(showing) : this.verdict(showing, this.query.model);
  }

  #truth({ sentence, model }: Finding, { parts }: Showing): Piece[] {
    const pieces = parts.includes("verdict") ? [this.words("", sentence)] : [];
    if (parts.includes("countermodel")) pieces.push(this.#set.model(this.figureOf(model), true));
    return [...pieces, ...this.addedEdges()];
  }

  /** The edges that the logic adds to the author's model. */
  addedEdges(): Piece[] {
    const { model, form = "built" } = this.query;
    const added = model && addedEdges(model, form, this.question.logic);
    return added ? [this.words(added)] : [];
  }

  frames({ parts, isPlain }: Showing): Piece[] {
    const result = correspond(this.query.formula, this.query.logic, optionsOf(this.query, TIME_LIMIT_MS));
    const { headline, grounds } = expound(result, this.#view);
    const pieces: Piece[] = [];
    if (parts.includes("verdict") || !result.sentence)
      pieces.push(this.words(isPlain && result.checked ? "" : inFull(grounds), inFull(headline)));
    const passages = this.#set.correspondence(result, this.#view);
    // The condition itself always shows. Each section after it holds the proof, or else models.
    let isShown = true;
    for (const [index, passage] of passages.entries()) {
      if (passage.role === "heading")
        isShown = parts.includes(passages[index + 1]?.role === "tableau" ? "tableau" : "countermodel");
      if (isShown) pieces.push(passage);
    }
    return pieces;
  }

  /** The verdict with its evidence. A `pinned` model stands in place of the prover's. */
  verdict({ parts, isPlain }: Showing, pinned: Model | null): Piece[] {
    const report = this.report(questionOf(this.query));
    const [figure, pieces]: [ResultFigure, Piece[]] = [new ResultFigure(report, this.#view), []];
    this.#result = figure;
    const [headline, grounds] = [inFull(figure.headline()), inFull(figure.grounds())];
    if (!report.checked) this.warnings.push(`${headline} ${grounds}`);
    if (parts.includes("verdict") || !report.checked) {
      pieces.push(this.words(isPlain && report.checked ? "" : grounds, headline));
      for (const [words, sentence] of figure.conditions())
        pieces.push({ role: "words", text: `${this.#set.prose(words)}: ${this.#set.sentence(sentence)}` });
    }
    const showsTableau = parts.includes("tableau") && Boolean(report.tableau);
    const model = parts.includes("countermodel") ? (pinned ?? this.#bestModel(report, showsTableau)) : null;
    if (model) pieces.push(...this.#checkedModel(model), ...(pinned ? this.addedEdges() : []));
    if (!showsTableau) return pieces;

    if (model && !isOfTheBranch(model, report)) figure.standBeside(model.worlds.map(({ id }) => id));
    pieces.push(this.#set.tableau(figure));
    return figure.primes() ? [...pieces, this.words(figure.primes())] : pieces;
  }

  #bestModel(report: Report, showsTableau: boolean): Model | null {
    const own = report.countermodel;
    if (report.verdict !== "invalid" && report.verdict !== "satisfiable") return null;
    const options = { ...optionsOf(this.query, TIME_LIMIT_MS), strategy: "default", model: "smallest" } as const;
    const small = prove(this.query.formula, this.query.logic, options).countermodel;
    return small && (!own || isSimpler(small, own)) && isPreferred(small, report, showsTableau) ? small : own;
  }

  /** The author's own model may be no countermodel, and is then drawn with the reason. */
  #checkedModel(model: Model): Piece[] {
    const figure = this.figureOf(model);
    const { reason } = figure.inspection();
    if (!reason) return [this.#set.model(figure, true)];
    this.warnings.push(reason);
    return [this.#set.model(figure, Boolean(figure.rootClaim()))];
  }
}
