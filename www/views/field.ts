// The formula's input. An error is underlined on a copy behind the text, so the text itself is never touched.

import { button, claim, fill, h, marked } from "./dom.js";

const SYMBOLS: [string, string][] = [
  ["¬", "not"],
  ["∧", "and"],
  ["∨", "or"],
  ["→", "implies"],
  ["↔", "if and only if"],
  ["□", "box"],
  ["◇", "diamond"],
  ["G", "always in the future"],
  ["F", "once in the future"],
  ["H", "always in the past"],
  ["P", "once in the past"],
  ["@", "at"],
  ["⊤", "true"],
  ["⊥", "false"],
];

export class FormulaField {
  readonly input = h("textarea", {
    "aria-label": "Formula",
    "aria-describedby": "verdict",
    rows: 1,
    spellcheck: "false",
    autocapitalize: "off",
    autocomplete: "off",
    autocorrect: "off",
    placeholder: "[]p -> [][]p",
  });
  readonly #copy = h("div", { class: "copy", "aria-hidden": "true" });
  readonly element = h("div", { class: "field" }, h("div", {}, this.#copy, this.input));
  readonly symbols = h(
    "div",
    { class: "symbols", role: "group", "aria-label": "Symbols" },
    ...SYMBOLS.map(([symbol, name]) => button(symbol, () => this.#insert(symbol), { "aria-label": name, title: name })),
  );

  /** `commit` is called when the reader is done with a formula, by Enter or by leaving the field. */
  constructor(edit: () => void, commit: (isByEnter: boolean) => void) {
    this.input.addEventListener("input", () => {
      this.underline();
      edit();
    });
    this.input.addEventListener("blur", () => commit(false));
    this.input.addEventListener("keydown", (event) => {
      // A host such as a slide deck sees only the shadow host, and would take typing for its own keys.
      event.stopPropagation();
      if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
      claim(event);
      commit(true);
    });
    this.symbols.addEventListener("mousedown", (event) => event.preventDefault());
  }

  get value(): string {
    return this.input.value;
  }

  set value(text: string) {
    if (this.input.value !== text) this.input.value = text;
    this.underline();
  }

  /** A place that has a text of its own lies in a condition, and not here. */
  underline(place?: { start: number; end: number; text?: string }): void {
    const own = place && !place.text ? place : { start: 0, end: 0 };
    this.input.ariaInvalid = String(own.end > 0);
    fill(this.#copy, ...marked(`${this.value} `, own));
  }

  #insert(symbol: string): void {
    const text = "∧∨→↔".includes(symbol) ? ` ${symbol} ` : symbol.replace(/[GFHP]/, "$& ");
    this.input.focus();
    // This old command is the only way to insert text that can be undone.
    if (document.execCommand("insertText", false, text)) return;
    this.input.setRangeText(text, this.input.selectionStart, this.input.selectionEnd, "end");
    this.input.dispatchEvent(new Event("input"));
  }
}
