// Guess first: the answer stays hidden until the reader commits to one.

import { guessTask, type Report } from "../generated/core.js";
import { button, fill, h } from "../views/dom.js";

export class Quiz {
  readonly element = h("div", { class: "quiz", "aria-live": "polite", tabindex: -1 });
  isAnswered = false;
  readonly #guessed: (guess: string, correct: boolean) => void;

  constructor(guessed: (guess: string, correct: boolean) => void) {
    this.#guessed = guessed;
  }

  /** Asks about a result, or with none, shows nothing but the reply to a guess. */
  ask(report: Report | undefined): void {
    if (this.isAnswered) return;
    if (!report) {
      this.element.replaceChildren();
      return;
    }
    const { question, verdict } = report;
    const commit = (guess: string): void => {
      this.isAnswered = true;
      const reply = h("p", {}, h("strong", {}, guess === verdict ? "Right." : "Not so."), ` You guessed ${guess}.`);
      fill(this.element, reply).focus();
      this.#guessed(guess, guess === verdict);
    };
    const guesses = question === "valid" ? ["valid", "invalid"] : ["satisfiable", "unsatisfiable"];

    const choices = guesses.map((guess) => button(`It is ${guess}`, () => commit(guess)));
    fill(this.element, h("p", { class: "controls" }, guessTask(report), ...choices));
  }
}
