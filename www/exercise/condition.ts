// The reader writes the condition that the formula defines. A wrong one gets a frame on which the two differ.

import { still } from "../views/dom.js";
import { AnswerField } from "./answer-field.js";
import { answerControls } from "./controls.js";
import type { Board, Context, Desk, Hint } from "./desk.js";
import type { Work } from "./work.js";

const HOW = "Write a sentence such as `∀x ∀y (xRy → ∃z zRx)` or `xRy -> exists z zRx`, or a name such as `serial`.";

export class ConditionBoard implements Board {
  readonly #field: AnswerField;
  readonly element: HTMLElement;
  readonly controls = answerControls({
    check: () => this.#handIn("answered"),
    none: ["There is none", () => this.#handIn("none")],
    hint: () => this.#hint(),
  });
  readonly #context: Context;
  readonly #desk: Desk;

  constructor(context: Context, desk: Desk) {
    [this.#context, this.#desk] = [context, desk];
    this.#field = new AnswerField("Your condition", desk, () => this.#handIn("answered"));
    this.element = this.#field.element;
  }

  restore({ answer, stage }: Work): boolean {
    this.#field.restore(answer);
    this.#desk.say("note", HOW);
    if (stage === "answered" || stage === "none") void this.#judge(stage);
    return true;
  }

  reveal(): void {
    this.#field.input.readOnly = true;
    this.#desk.say("note", "The prover's answer is below.");
    this.#desk.showSolution();
  }

  fitTo(): void {}

  #handIn(stage: "answered" | "none"): void {
    if (stage === "answered" && !this.#field.input.value.trim()) {
      this.#desk.say("note", HOW);
      return;
    }
    this.#desk.record({ stage });
    void this.#judge(stage);
  }

  async #judge(stage: "answered" | "none"): Promise<void> {
    const answer = stage === "none" ? "" : this.#field.input.value;
    this.#field.showJudgement(await this.#desk.ask("judge", { answer }));
  }

  async #hint(): Promise<void> {
    const result = await this.#desk.ask("correspond");
    if (!result) return;
    const { refutations, picture } = this.#context.kit.expound(result, {});
    const series: Hint[] = [
      ["Suppose that it fails at x, and draw the worlds that this needs. Make each atom true only where you must."],
    ];
    const frame = refutations[0]?.[1];
    if (frame)
      series.push(["It fails at the root of this model. What does the frame lack?", still({ ...frame, caption: "" })]);
    if (picture) series.push(["The condition looks like this.", still(picture)]);
    else if (refutations[0]) series.push([refutations[0][0]]);
    if (!result.sentence) series.push(["The prover finds no first-order condition."]);
    this.#desk.hint(series);
  }
}
