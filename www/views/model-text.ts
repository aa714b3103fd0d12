// A field in which a model is written as a book would.

import { asRefusal } from "../engine/protocol.js";
import { type Model, modelText, pointed } from "../generated/core.js";
import { fill, h, marked, quoting } from "./dom.js";

export class ModelText {
  readonly #input = h("textarea", { rows: 4, spellcheck: "false", autocapitalize: "off" });
  readonly #problem = h("p", { class: "problem", role: "status" });
  readonly element = h("div", { class: "written" }, h("label", {}, "Or write it: ", this.#input), this.#problem);
  #take: (text: string) => void = () => {};

  constructor() {
    this.#input.addEventListener("keydown", (event) => event.stopPropagation());
    this.#input.addEventListener("input", () => {
      try {
        this.#take(this.#input.value);
        fill(this.#problem);
      } catch (error) {
        const refusal = asRefusal(error);
        fill(
          this.#problem,
          ...quoting(refusal.message),
          refusal.text && h("code", { class: "faulty" }, ...marked(refusal.text, refusal)),
        );
      }
    });
  }

  /** What the reader is typing stays as it is. */
  show(model: Model | undefined, reading: string, change: (model: Model) => void): void {
    this.element.hidden = !model;
    this.#take = (text) => {
      const read = pointed(reading, text, {}).model;
      if (read) change(read);
    };
    if (model && !this.#input.matches(":focus") && !this.#problem.firstChild)
      this.#input.value = modelText(model) ?? "";
  }
}
