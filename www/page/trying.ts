// "Try it yourself": the formula on the page as an exercise.

import type { Engine } from "../engine/engine.js";
import type { Exercise, Model, Refusal } from "../generated/core.js";
import { button, h, Switch, Toggle } from "../views/dom.js";
import { ExercisePlace, exercisesBeside } from "../views/exercises.js";
import type { Query } from "../views/query.js";

export interface TryingListener {
  /** The reader asks for another exercise, or for none. */
  change(parts: Partial<Query>): void;
  /** The exercise has new work, or has found its model. */
  amend(parts: Partial<Query>): void;
  refused(refusal: Refusal): void;
  shownModel(): Model | null;
}

export class Trying {
  readonly element: HTMLElement;
  readonly controls: HTMLElement;
  readonly #place: ExercisePlace;
  readonly #kinds: Switch<Exercise>;
  readonly #typed: Toggle;
  readonly #toggle = button("", () => this.#set(this.#isOn ? null : "tableau"));
  readonly #listener: TryingListener;
  #isOn = false;
  /** The model that was in view before, in which truth is asked for. */
  #model: Model | null = null;
  #timer = 0;

  constructor(engine: Engine, listener: TryingListener) {
    this.#listener = listener;
    this.#place = new ExercisePlace(engine, exercisesBeside(location.href), {
      page: () => new URL(location.href),
      worked: (work) => listener.amend({ work }),
      pin: (model) => listener.amend({ model }),
      refused: listener.refused,
    });
    this.#kinds = new Switch("Exercise", (kind) => this.#set(kind));
    this.#typed = new Toggle("Type the conclusions", (typed) => listener.change({ typed }));
    this.element = this.#place.element;
    this.controls = h("div", { class: "controls trying" }, this.#kinds.element, this.#typed.element, this.#toggle);
  }

  #set(exercise: Exercise | null): void {
    if (!this.#isOn) this.#model = this.#listener.shownModel();
    this.#listener.change({ exercise, typed: false, model: exercise === "truth" ? this.#model : null });
  }

  show(query: Query, delayMs: number): void {
    const { exercise, typed, question } = query;
    const kinds: [Exercise, string][] = [
      ["tableau", "Tableau"],
      ["countermodel", question === "satisfiable" ? "Model" : "Countermodel"],
      ["truth", "Where is it true?"],
    ];
    this.#isOn = Boolean(exercise);
    if (exercise === "truth") this.#model = query.model;
    this.#kinds.show(exercise ? kinds : [], exercise ?? "tableau");
    this.#typed.show(exercise === "tableau" ? typed : undefined);
    this.#toggle.textContent = exercise ? "Leave the exercise" : "Try it yourself";
    document.body.classList.toggle("exercising", this.#isOn);
    clearTimeout(this.#timer);
    const setting = { query, scope: location.pathname, begun: "" };
    if (!exercise) this.#place.clear();
    else if (!delayMs) void this.#place.show(setting);
    else {
      this.#place.freeze();
      this.#timer = window.setTimeout(() => this.#place.show(setting), delayMs);
    }
  }
}
