// The question, as one sentence: "Is it valid in I4?"

import { logicNamed, partsOfSum } from "../generated/core.js";
import { fill, h } from "../views/dom.js";
import { type Asking, isTemporal } from "../views/query.js";

export class QuestionLine {
  readonly #frames = new Option("Which frames does it define", "frames");
  readonly #asking = h(
    "select",
    { class: "choice", "aria-label": "Question" },
    new Option("Is it valid", "valid"),
    new Option("Is it satisfiable", "satisfiable"),
    this.#frames,
  );
  readonly #evaluating = h("span", { hidden: true }, "Is it true");
  readonly #logic: HTMLElement;
  readonly element: HTMLElement;

  /** `logic` is the button that opens the menu of logics. */
  constructor(ask: (question: Asking) => void, logic: HTMLElement) {
    this.#logic = logic;
    this.#asking.addEventListener("change", () => ask(this.#asking.value as Asking));
    this.element = h("p", { class: "question" }, this.#asking, this.#evaluating, " in ", h("span", {}, logic, " ?"));
  }

  show(question: Asking, logic: string): void {
    const [name, added] = partsOfSum(logic);
    const title = !added && h("span", { class: "aside" }, `, ${logicNamed(name).title}`);
    this.#asking.value = question;
    this.#frames.disabled = isTemporal(logic);
    fill(this.#logic, logic, title).ariaLabel = `Logic: ${logic}`;
  }

  /** A text such as `M, w ⊨ φ` asks its own question, so there is none to choose. */
  showClaim(isAClaim: boolean): void {
    [this.#asking.hidden, this.#evaluating.hidden] = [isAClaim, !isAClaim];
  }

  focus(): void {
    this.#asking.focus();
  }

  /** A link has named a logic that does not exist. */
  showNoLogic(): void {
    fill(this.#logic, "which logic").ariaLabel = "Logic: which logic";
  }
}
