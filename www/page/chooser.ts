// Choosing the logic: by name, or by ticking frame conditions.

import {
  type Condition,
  conditions,
  families,
  type LogicInfo,
  logicNamed,
  logics,
  logicWith,
  type Style,
} from "../generated/core.js";
import { capitalised, fill, h } from "../views/dom.js";

export class LogicChooser {
  readonly select = h("select", { id: "logic", "aria-label": "Logic" });
  readonly #outcome = h("p", { role: "status" });
  readonly #rules = h("ul", { class: "columns" });
  readonly #boxes = new Map<Condition, HTMLInputElement>();
  readonly details: HTMLElement[];

  constructor(choose: (logic: string) => void) {
    const option = ({ frames, name }: LogicInfo): HTMLElement => new Option(`${frames}, ${name}`, name);
    const all = logics();
    const groups = families().map((label) =>
      h("optgroup", { label }, ...all.filter((logic) => logic.family === label).map(option)),
    );
    fill(this.select, ...groups).addEventListener("change", () => choose(this.select.value));

    const ticks = conditions().map(([condition, meaning]) => {
      const box = h("input", { type: "checkbox" });
      this.#boxes.set(condition, box);
      return h(
        "label",
        {},
        box,
        ` ${condition === "euclidean" ? "Euclidean" : condition} `,
        h("span", { class: "label" }, meaning),
      );
    });
    const fieldset = h("fieldset", { class: "columns", "aria-label": "Frame conditions" }, ...ticks);
    fieldset.addEventListener("change", () => {
      const logic = this.#ticked();
      if (logic) choose(logic);
      else
        this.#outcome.textContent = `We have no logic for this mix of conditions. The answer is still for ${this.select.value}.`;
      this.#outcome.className = logic ? "" : "notice";
    });
    this.details = [h("h2", {}, "Frame conditions"), fieldset, this.#outcome, h("h2", {}, "Rules"), this.#rules];
  }

  #ticked(): string | undefined {
    return logicWith([...this.#boxes].filter(([, box]) => box.checked).map(([condition]) => condition));
  }

  show(name: string, style: Style): void {
    const logic = logicNamed(name);
    this.select.value = logic.name;
    // Ticks that already give this logic are the reader's own, and stay.
    if (this.#ticked() !== logic.name) {
      for (const [condition, box] of this.#boxes) box.checked = logic.conditions.includes(condition);
    }
    const aliases = logic.aliases.length ? `, also called ${logic.aliases.join(", ")}` : "";
    fill(this.#outcome, `${capitalised(logic.frames)}: ${logic.name}${aliases}.`).className = "";
    const rules = style === "classroom" ? logic.classroomRules : logic.rules;
    fill(
      this.#rules,
      ...rules.map(([label, schema]) => h("li", {}, h("span", { class: "math" }, `[${label}] `), schema)),
    );
  }
}
