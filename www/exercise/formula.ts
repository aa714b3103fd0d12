// The formula is hidden, and the reader writes one that says the same. A wrong one gets a model on which the two differ.

import { AnswerField } from "./answer-field.js";
import { answerControls } from "./controls.js";
import type { Board, Context, Desk, Hint } from "./desk.js";
import { atomsInWords } from "./tasks.js";
import type { Work } from "./work.js";

export class FormulaBoard implements Board {
  readonly element: HTMLElement;
  readonly controls = answerControls({ check: () => this.#handIn(), hint: () => this.#hint() });
  readonly #context: Context;
  readonly #desk: Desk;
  readonly #field: AnswerField;

  constructor(context: Context, desk: Desk) {
    [this.#context, this.#desk] = [context, desk];
    this.#field = new AnswerField("Your formula", desk, () => this.#handIn());
    this.element = this.#field.element;
  }

  get #how(): string {
    const { kit, question } = this.#context;
    const modalities = kit.isTemporal(question.logic)
      ? "X F G U "
      : kit.isIntuitionistic(question.logic)
        ? ""
        : "[] <> ";
    return `${atomsInWords(this.#context)} Type the operators as \`${modalities}~ & | -> <->\`. Any equivalent formula is right.`.trim();
  }

  restore({ answer, stage }: Work): boolean {
    this.#field.restore(answer);
    this.#desk.say("note", this.#how);
    if (stage === "answered") void this.#judge();
    return true;
  }

  reveal(): void {
    this.#field.input.readOnly = true;
    this.#desk.say("note", `One answer is \`${this.#context.question.reading}\`.`);
  }

  fitTo(): void {}

  #handIn(): void {
    if (!this.#field.input.value.trim()) {
      this.#desk.say("note", this.#how);
      return;
    }
    this.#desk.record({ stage: "answered" });
    void this.#judge();
  }

  async #judge(): Promise<void> {
    this.#field.showJudgement(await this.#desk.ask("compareFormulas", { answer: this.#field.input.value }));
  }

  /** The operators of the hidden formula, and then its shape without the atoms. */
  #hint(): void {
    const symbols = this.#context.posed.figure();
    const shape = symbols.reading().map(([name, runs]) => (name ? "…" : runs.map(({ text }) => text).join("")));
    symbols.free();
    const operators = new Set(shape.map((sign) => sign.trim()).filter((sign) => !"…()w".includes(sign)));
    const series: Hint[] = [
      ["Hand in a first try. If it is wrong, you get a case that shows what it misses."],
      [`One answer needs only \`${[...operators].join(" ") || "an atom"}\`.`],
      [`One answer has the shape \`${shape.join("")}\`.`],
    ];
    this.#desk.hint(series);
  }
}
