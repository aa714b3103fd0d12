// The controls of a tableau exercise: the rules, the other moves, the branches, and the worlds when a rule asks for one.

import { button, Disclosure, fill, h, Switch } from "../views/dom.js";
import { toolbar } from "./toolbar.js";

/** `close`, `open`, or the name of a rule. */
export type Action = string;
type RuleOnOffer = [rule: Action, label: string, schema: string];

export interface PaletteListener {
  choose(action: Action): void;
  turnTo(end: number): void;
  hint(): void;
  undo(): void;
  cancel(): void;
}

/** The switch offers the unfinished branches that are nearest, and the picture all of them. */
const MOST_BRANCHES = 5;

export class Palette {
  readonly element: HTMLElement;
  readonly #listener: PaletteListener;
  readonly #actions = new Map<Action, HTMLButtonElement>();
  readonly #worlds = h("div");
  readonly #branches: Switch<string>;
  readonly #branchRow = h("div", { class: "controls branches" }, h("span", { class: "label" }, "Work below line"));

  /** `question` is the place of whatever else a step may ask for. */
  constructor([operators = [], others = []]: RuleOnOffer[][], question: HTMLElement, listener: PaletteListener) {
    this.#listener = listener;
    this.#branches = new Switch("Branch to work on", (end) => listener.turnTo(Number(end)));
    this.#branchRow.append(this.#branches.element);
    const rule =
      (face: string) =>
      ([name, label, schema]: RuleOnOffer): HTMLButtonElement =>
        this.#button(name, label, { class: face, title: schema, "aria-label": `Rule ${label}` });
    const rules = toolbar("Rules", "rules", [...operators.map(rule("math")), ...others.map(rule(""))]);
    const moves = [
      this.#button("close", "Close branch"),
      this.#button("open", "It is open"),
      button("Hint", listener.hint),
      button("Undo", listener.undo),
    ];
    const stated = ([, label, schema]: RuleOnOffer): HTMLElement =>
      h("p", { class: "caption" }, h("strong", {}, `[${label}]`), ` ${schema}`);
    const schemas = new Disclosure("What the rules say", () =>
      fill(schemas.body, ...[...operators, ...others].map(stated)),
    );
    const choosing = h("div", { class: "choosing" }, rules, this.#branchRow);
    this.element = h(
      "div",
      {},
      this.#worlds,
      question,
      choosing,
      h("div", { class: "toolbar moves" }, ...moves),
      schemas.element,
    );
  }

  #button(action: Action, text: string, attributes = {}): HTMLButtonElement {
    const made = button(text, () => this.#listener.choose(action), attributes);
    this.#actions.set(action, made);
    return made;
  }

  /** Marks the action whose step is being put together. */
  showPending(pending: Action | undefined): void {
    for (const [action, each] of this.#actions) each.classList.toggle("pending", action === pending);
  }

  focus(action: Action): void {
    this.#actions.get(action)?.focus();
  }

  showBranches(ends: number[], chosen: number): void {
    const first = Math.max(0, Math.min(ends.indexOf(chosen) - 2, ends.length - MOST_BRANCHES));
    const nearest = ends.slice(first, first + MOST_BRANCHES).map((end): [string, string] => [`${end}`, `${end}`]);
    this.#branches.show(nearest, `${chosen}`);
    this.#branchRow.hidden = ends.length < 2;
  }

  askForWorld(names: string[], choose: (index: number) => void): void {
    const worlds = names.map((name, index) => button(name, () => choose(index), { class: "math nominal" }));
    fill(this.#worlds, toolbar("Worlds", "worlds", [...worlds, button("Cancel", this.#listener.cancel)]));
    worlds[0]?.focus();
  }

  clearWorlds(): void {
    this.#worlds.replaceChildren();
  }
}
