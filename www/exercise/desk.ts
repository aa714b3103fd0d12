// What all exercises share: the reply, the score, saved work, giving up and starting again.

import type { Engine } from "../engine/engine.js";
import type { Job, Results } from "../engine/protocol.js";
import type { AnswerView } from "../views/answer.js";
import { button, copyButton, fill, h, marked, notice, quoting } from "../views/dom.js";
import type { ExerciseHost, Kit, Setting } from "../views/exercises.js";
import { recall, remember } from "../views/storage.js";
import { type Posing, taskOf } from "./tasks.js";
import { BLANK, readWork, type Work, writeWork } from "./work.js";

export type Hint = [message: string, ...details: Node[]];

/** A job that is over sooner than this is not announced. */
const PATIENCE_MS = 200;

export type Tone = "note" | "right" | "wrong";

/** One kind of exercise. */
export interface Board {
  readonly element: HTMLElement;
  /** They are shown under the reply, until the exercise is over. */
  readonly controls: HTMLElement;
  /** Takes up saved work, and judges it anew if it was handed in. Returns whether all of it could be used. */
  restore(work: Work): boolean;
  /** The reader has given up. */
  reveal(): void;
  fitTo(width: number): void;
}

export interface Context extends Posing {
  kit: Kit;
  engine: Engine;
  host: ExerciseHost;
  end: AbortSignal;
}

const counted = (number: number, noun: string): string => `${number || "no"} ${noun}${number === 1 ? "" : "s"}`;

export class Desk {
  readonly element = h("div", { class: "exercise" });
  /** What a reply goes on to show, such as why a formula is true. */
  readonly details = h("div", { class: "details" });
  readonly panel = h("div", { class: "desk" });
  isOver = false;
  readonly #context: Context;
  readonly #setting: Setting;
  readonly #key: string;
  readonly #problems = h("div", { role: "alert" });
  readonly #reply = h("p", { class: "reply", role: "status", tabindex: -1 });
  readonly #solution = h("div", { class: "solution" });
  readonly #giveUp = button("Give up", () => this.#showAnswer(), { class: "link" });
  readonly #goOn = button("Go on trying", () => this.#resume({ ...this.#work, stage: "working" }), { class: "link" });
  readonly #back = button("Bring my work back", () => this.#resume(this.#discarded), { class: "link", hidden: true });
  #board: Board | undefined;
  #answer: AnswerView | undefined;
  #work = BLANK;
  #discarded = BLANK;
  /** Whether the reader has done anything since the work was last restored. */
  #isLive = false;
  #asking = new AbortController();
  /** How many hints of the series have been given. */
  #told = 0;

  constructor(context: Context, setting: Setting) {
    [this.#context, this.#setting] = [context, setting];
    const { exercise, typed, formula, macros, nominals, convention, logic, style, model } = context.query;
    const { question } = context.question;
    const calculus = exercise === "tableau" ? { typed, style } : {};
    const asked = context.kit.writeLink(
      { exercise, formula, macros, nominals, convention, logic, question, model, ...calculus },
      false,
    );
    this.#key = `hybrid-tableau:work:${setting.scope}#${asked}`;
    // A slide deck would take these keys for its own.
    this.element.addEventListener("keydown", (event) => [" ", "Enter"].includes(event.key) && event.stopPropagation());
    context.end.addEventListener("abort", () => this.#answer?.cancel());
  }

  get width(): number {
    return this.#board?.element.clientWidth || 600;
  }

  /** Lays the exercise out under `heading`, and takes up the work of the link or of the last visit. */
  open(board: Board, heading: Node[]): void {
    this.#board = board;
    const copy = copyButton(
      "Copy a link to this work",
      () => this.#link(),
      () => this.say("note", `Copy this link: \`${this.#link()}\``),
    );
    const again = button("Start again", () => this.#startAgain(), { class: "link" });
    copy.className = "link";
    const leaving = h("p", { class: "controls leaving" }, this.#giveUp, this.#goOn, again, this.#back, copy);
    fill(this.panel, this.#reply, board.controls);
    const bench = h("div", { class: "bench" }, board.element, this.panel);
    const task = h("p", { class: "task" }, taskOf(this.#context));
    fill(this.element, ...heading, task, this.#problems, bench, this.details, leaving, this.#solution);
    const resizes = new ResizeObserver(() =>
      requestAnimationFrame(() => this.#context.end.aborted || board.fitTo(this.width)),
    );
    resizes.observe(board.element);
    this.#context.end.addEventListener("abort", () => resizes.disconnect());

    const saved = this.#context.query.work || recall(this.#key) || this.#setting.begun;
    const work = saved ? readWork(saved) : BLANK;
    this.#restore(work ?? BLANK);
    if (!work) fill(this.#problems, notice("The saved work is damaged or has a newer format, so it is not shown."));
    else if (saved) this.#context.host.worked?.(writeWork(this.#work));
  }

  #link(): string {
    const { kit, host, query } = this.#context;
    return new URL(`#${kit.fragment({ ...query, work: writeWork(this.#work) }, true)}`, host.page()).href;
  }

  #restore(work: Work): void {
    [this.#work, this.#isLive, this.#told] = [work, false, 0];
    this.#asking.abort();
    this.#answer?.cancel();
    for (const part of [this.#problems, this.#solution]) part.replaceChildren();
    this.#setOver(false);
    this.say("note", "");
    if (this.#board?.restore(work) === false)
      fill(this.#problems, notice("Part of the saved work is damaged or does not hold. What comes before it is kept."));
    if (work.stage === "shown" && !this.isOver) this.#reveal();
  }

  #resume(work: Work): void {
    this.#restore(work);
    this.#save();
    this.#reply.focus({ preventScroll: true });
  }

  #startAgain(): void {
    const work = this.#work;
    this.#resume(BLANK);
    this.say("note", "Here is a clean sheet.");
    if (work.answer) this.#discarded = work;
    this.#back.hidden = !this.#discarded.answer;
  }

  #save(): void {
    this.#back.hidden = true;
    remember(this.#key, writeWork(this.#work));
    this.#context.host.worked?.(writeWork(this.#work));
  }

  /** Notes what the reader has done. */
  record(parts: Partial<Work>, counts?: "mistakes" | "hints"): void {
    this.#asking.abort();
    this.#work = { ...this.#work, ...parts, ...(counts && { [counts]: this.#work[counts] + 1 }) };
    this.#isLive = true;
    this.#problems.replaceChildren();
    this.#save();
  }

  say(tone: Tone, message: string, ...details: Node[]): void {
    this.#reply.dataset.tone = tone;
    fill(this.#reply, ...quoting(message));
    fill(this.details, ...details);
  }

  /** Adds to the reply what the eye gets from the picture. */
  whisper(text: string): void {
    this.#reply.append(h("span", { class: "unseen" }, ` ${text}`));
  }

  /** A wrong answer counts once, and not again when saved work is replayed. */
  reject(message: string, ...details: Node[]): void {
    if (this.#isLive) this.record({}, "mistakes");
    this.say("wrong", message, ...details);
  }

  solve(message: string, ...details: Node[]): void {
    const { mistakes, hints } = this.#work;
    this.say("right", ` ${message}`, ...details);
    this.#reply.prepend(h("strong", {}, "Solved."));
    this.#reply.append(
      " ",
      h("span", { class: "score" }, `It took ${counted(mistakes, "mistake")} and ${counted(hints, "hint")}.`),
    );
    this.#setOver(true);
    if (!this.#isLive) return;
    this.#reply.focus({ preventScroll: true });
    this.#reply.scrollIntoView({ block: "nearest" });
    this.#context.host.solved?.({ mistakes, hints });
  }

  #setOver(isOver: boolean): void {
    this.isOver = this.#giveUp.hidden = isOver;
    this.#goOn.hidden = true;
    this.element.classList.toggle("over", isOver);
  }

  #showAnswer(): void {
    this.record({ stage: "shown" }, "hints");
    this.#reveal();
    this.#reply.focus({ preventScroll: true });
  }

  #reveal(): void {
    this.#setOver(true);
    this.#goOn.hidden = false;
    this.#board?.reveal();
  }

  /** Has the worker do a job for this exercise. Nothing comes back if the reader has gone on in the meantime, or on an error. */
  async ask<Kind extends keyof Results>(kind: Kind, more: Partial<Job<Kind>> = {}): Promise<Results[Kind] | undefined> {
    const { kit, engine, query, end } = this.#context;
    this.#asking.abort();
    this.#asking = new AbortController();
    const [signal, progress] = [AbortSignal.any([this.#asking.signal, end]), h("p", { class: "caption" })];
    const slow = setTimeout(() => signal.aborted || this.say("note", "Checking…", progress), PATIENCE_MS);
    try {
      const job = { kind, formula: query.formula, logic: query.logic, options: kit.options(query), ...more };
      const result = await engine.submit(job, signal, ({ doing }) => fill(progress, doing));
      return signal.aborted ? undefined : result;
    } catch (error) {
      const refusal = kit.asRefusal(error);
      if (!signal.aborted)
        this.say(
          "note",
          refusal.message,
          ...(refusal.text ? [h("code", { class: "faulty" }, ...marked(refusal.text, refusal))] : []),
        );
      return undefined;
    } finally {
      clearTimeout(slow);
    }
  }

  /** Gives the next of a series of hints, or the last one again. */
  hint(series: Hint[]): void {
    const [message = "", ...details] = series[Math.min(this.#told++, series.length - 1)] ?? [];
    this.record({}, "hints");
    this.say("note", message, ...details);
  }

  /** Shows the prover's own answer under the exercise. */
  showSolution(): void {
    const { kit, engine, query } = this.#context;
    this.#answer ??= new kit.AnswerView(engine, {});
    fill(
      this.#solution,
      this.#answer.verdict.element,
      this.#answer.pictures.element,
      this.#answer.pictures.frames.element,
    );
    const question = query.exercise === "condition" ? "frames" : this.#context.question.question;
    void this.#answer.ask({ ...query, question, model: null, exercise: null, work: "" });
  }
}
