// Where is it true? The reader marks worlds of a given model, and each wrong mark gets its reason.

import type { Model, ModelFigure } from "../generated/core.js";
import { choosable, h } from "../views/dom.js";
import type { Drawn, ModelPicture } from "../views/model-picture.js";
import { answerControls } from "./controls.js";
import type { Board, Context, Desk, Hint } from "./desk.js";
import type { Work } from "./work.js";

const HOW = "Pick one to mark it, and again to take the mark off.";

export class TruthBoard implements Board {
  readonly element: HTMLElement;
  readonly controls = answerControls({ check: () => this.#handIn(), hint: () => this.#hint() });
  readonly #context: Context;
  readonly #desk: Desk;
  readonly #figure: ModelFigure;
  readonly #picture: ModelPicture;
  readonly #worlds: number[];
  #marks = new Set<number>();

  constructor(context: Context, desk: Desk, model: Model) {
    const { kit, question, query } = context;
    [this.#context, this.#desk] = [context, desk];
    this.#figure = kit.modelFigure(question, model, query.copies, query);
    // The first rounds of a chain are worlds of their own, where the formula can tell them from the rest.
    this.#worlds = [...(this.#figure.inspection().countermodel ?? model).worlds.keys()];
    // The root of a countermodel would give one answer away.
    this.#figure.hideRoot();
    this.#picture = new kit.ModelPicture((drawn) => this.#letWorldsBeMarked(drawn));
    const { viewport, caption } = this.#picture;
    this.element = h("div", { class: "pictures" }, h("section", { class: "panel model" }, viewport.element, caption));
    context.end.addEventListener("abort", () => this.#figure.free());
  }

  restore({ answer, stage }: Work): boolean {
    const items = answer.split(".").filter(Boolean);
    const marks = items.map(Number).filter((world) => this.#worlds.includes(world));
    this.#marks = new Set(marks);
    this.#picture.show(this.#figure, this.#figure.inspection(), "The model", this.#desk.width);
    this.#desk.say("note", HOW);
    if (stage === "answered" && marks.length === items.length) this.#check();
    return marks.length === items.length;
  }

  reveal(): void {
    const wrong = this.#wrong();
    this.#marks = this.#truth();
    this.#showMarks();
    this.#desk.say("note", this.#inWords(), ...this.#reasons(wrong));
  }

  fitTo(width: number): void {
    this.#picture.fitTo(width);
  }

  #letWorldsBeMarked(drawn: Drawn | undefined): void {
    if (drawn) choosable(drawn.svg, ".world", (node) => this.#desk.isOver || this.#toggle(Number(node.dataset.world)));
    this.#showMarks();
  }

  #showMarks(): void {
    this.#picture.flag("true", (world) => this.#marks.has(world));
    this.#picture.flag("at-fault", () => false);
    for (const [world, node] of this.#picture.worlds()) node.ariaPressed = String(this.#marks.has(world));
  }

  #toggle(world: number): void {
    if (!this.#marks.delete(world)) this.#marks.add(world);
    this.#desk.record({ answer: [...this.#marks].join("."), stage: "working" });
    this.#desk.say("note", HOW);
    this.#showMarks();
  }

  get #holds(): string {
    return this.#figure.isForcing() ? "forced" : "true";
  }

  get #formula(): number {
    return this.#figure.rootClaim()?.formula ?? 0;
  }

  #truth(): Set<number> {
    return new Set(this.#figure.whereTrue(this.#formula));
  }

  #inWords(): string {
    return this.#figure.whereTrueInWords(this.#formula);
  }

  #wrong(): number[] {
    const truth = this.#truth();
    return this.#worlds.filter((world) => truth.has(world) !== this.#marks.has(world));
  }

  #reasons(worlds: number[]): HTMLElement[] {
    const point = ({ world }: { world: number }): void => this.#picture.flag("pointed", (index) => index === world);
    const reason = (world: number): HTMLElement =>
      this.#context.kit.whyList(
        this.#figure,
        { formula: this.#formula, world, copy: 0 },
        point,
        worlds.length > 1 ? 3 : undefined,
      );
    return worlds.map(reason);
  }

  /** Goes through the parts of the formula, from the smallest on. */
  #hint(): void {
    const parts = this.#figure.subformulas().slice(1).reverse();
    const telling = this.#figure.isForcing() ? /[¬∧∨→↔]/ : /[□◇@∧∨→↔]| [UWRST] |^w?[GFHPAEXYZO]./;
    const compound = parts.filter(([, text]) => telling.test(text));
    const about = ([id, text]: [number, string]): Hint => [
      `Look at the part \`${text}\`. ${this.#figure.whereTrueInWords(id)}`,
    ];
    this.#desk.hint([
      [`Work from the inside out: find where each part is ${this.#holds}, starting with the smallest.`],
      ...compound.map(about),
    ]);
  }

  #handIn(): void {
    this.#desk.record({ stage: "answered" });
    this.#check();
  }

  #check(): void {
    const wrong = this.#wrong();
    this.#picture.flag("at-fault", (world) => world === wrong[0]);
    if (!wrong.length) {
      this.#desk.solve(this.#inWords());
      return;
    }
    const count =
      wrong.length === 1
        ? "One mark is wrong or missing."
        : `${wrong.length} marks are wrong or missing. Here is one of them.`;
    this.#desk.reject(`Not yet. ${count}`, ...this.#reasons(wrong.slice(0, 1)));
  }
}
