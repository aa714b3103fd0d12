// The fields in which a reader types what a step concludes.

import type { Reply } from "../generated/core.js";
import { button, fill, h } from "../views/dom.js";
import type { Kit } from "../views/exercises.js";
import type { FormulaField } from "../views/field.js";

export class Conclusions {
  readonly element = h("div", { class: "conclusions" });
  readonly #kit: Kit;
  readonly #submit: () => void;
  readonly #cancel: () => void;
  /** What was typed for each step, which comes back if the reader returns to that step. */
  readonly #drafts = new Map<string, string[]>();
  #fields: FormulaField[] = [];

  constructor(kit: Kit, submit: () => void, cancel: () => void) {
    [this.#kit, this.#submit, this.#cancel] = [kit, submit, cancel];
  }

  get texts(): string[] {
    return this.#fields.map((field) => field.value);
  }

  /** Fields that are there keep their text. `example` shows how a line is written. */
  ask({ choices, place }: Reply, step: string, example: string): void {
    if (this.#fields.length !== choices.length) this.#make(choices, step, example);
    const [index, start, end] = place ?? [
      Math.max(
        0,
        this.texts.findIndex((text) => !text.trim()),
      ),
      0,
      0,
    ];
    for (const [each, field] of this.#fields.entries()) field.underline(each === index ? { start, end } : undefined);
    this.#fields[index]?.input.focus();
  }

  clear(): void {
    this.#fields = [];
    this.element.replaceChildren();
  }

  #make(titles: string[], step: string, example: string): void {
    const symbols = h("div");
    this.#fields = titles.map((title, index) => {
      const field = new this.#kit.FormulaField(
        () => this.#drafts.set(step, this.texts),
        (isByEnter) => isByEnter && this.#submit(),
      );
      field.value = this.#drafts.get(step)?.[index] ?? "";
      Object.assign(field.input, { ariaLabel: title, placeholder: example });
      field.input.removeAttribute("aria-describedby");
      field.input.addEventListener("focus", () => symbols.contains(field.symbols) || fill(symbols, field.symbols));
      return field;
    });
    const rows = this.#fields.map((field, index) =>
      h("div", {}, h("span", { class: "label" }, titles[index]), field.element),
    );
    const buttons = [button("Write it", this.#submit, { class: "primary" }), button("Cancel", this.#cancel)];
    fill(this.element, ...rows, symbols, h("div", { class: "toolbar moves" }, ...buttons));
  }
}
