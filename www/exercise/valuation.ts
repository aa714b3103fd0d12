// The frame is given. The reader makes the formula false on it, or says that it is valid there.

import type { Inspection, Model, ModelFigure } from "../generated/core.js";
import { h } from "../views/dom.js";
import type { ModelPicture } from "../views/model-picture.js";
import { answerControls } from "./controls.js";
import { panel } from "./countermodel.js";
import type { Board, Context, Desk, Hint } from "./desk.js";
import { blank, nowhere } from "./tasks.js";
import { type Names, readModel, type Work, writeModel } from "./work.js";

const HOW = "Choose the root, and tick where each atom is true.";

export class ValuationBoard implements Board {
  readonly element: HTMLElement;
  readonly controls: HTMLElement;
  readonly #context: Context;
  readonly #desk: Desk;
  readonly #frame: Model;
  /** In saved work, the worlds are w0, w1, … in the order of the frame. */
  readonly #names: Names;
  readonly #picture: ModelPicture;
  readonly #editor = h("div");
  readonly #nowhere: string;
  #shown: { figure: ModelFigure; inspection: Inspection } | undefined;

  constructor(context: Context, desk: Desk, given: Model) {
    [this.#context, this.#desk, this.#names] = [context, desk, { ...context.question, letter: "w" }];
    this.#frame = blank(context, given);
    this.#nowhere = nowhere(context);
    this.#picture = new context.kit.ModelPicture((drawn) => drawn && context.kit.describeAsImage(drawn));
    const table = panel("Your valuation", this.#editor);
    table.className = "panel building";
    this.element = h(
      "div",
      { class: "pictures" },
      table,
      panel("The frame", this.#picture.viewport.element, this.#picture.caption),
    );
    this.controls = answerControls({
      check: () => this.#handIn("answered"),
      none: [`It is ${this.#nowhere}`, () => this.#handIn("none")],
      hint: () => this.#hint(),
    });
    context.end.addEventListener("abort", () => this.#shown?.figure.free());
  }

  restore({ answer, stage }: Work): boolean {
    const [saved, isRead] = readModel(answer, this.#names, this.#frame.worlds.length);
    const isWhole = !answer || (isRead && saved.worlds.length === this.#frame.worlds.length);
    this.#draw(answer && isWhole ? this.#renamed(saved, this.#frame) : this.#frame);
    this.#desk.say("note", HOW);
    if (isWhole && (stage === "answered" || stage === "none")) void this.#judge(stage);
    return isWhole;
  }

  reveal(): void {
    void this.#desk.ask("refute", { frame: this.#frame }).then((found) => {
      if (found) this.#draw(found);
      if (found !== undefined)
        this.#desk.say(
          "note",
          found ? "Here is one answer." : `It is ${this.#nowhere}.`,
          ...(found ? this.#why() : []),
        );
    });
  }

  fitTo(width: number): void {
    this.#picture.fitTo(width);
  }

  /** The valuation of a model on the worlds and the edges of another, by their order. */
  #renamed(model: Model, { worlds, edges = [] }: Model): Model {
    const id = (index: number): string => worlds[index]?.id ?? "";
    const root = id(model.worlds.findIndex((world) => world.id === model.root));
    return { root, edges, worlds: model.worlds.map((world, index) => ({ ...world, id: id(index) })) };
  }

  #draw(model: Model): void {
    const [{ kit, question, query }, old] = [this.#context, this.#shown];
    const figure = kit.modelFigure(question, model, query.copies, query);
    this.#shown = { figure, inspection: figure.inspection() };
    this.#picture.show(figure, this.#shown.inspection, "The frame with your valuation", this.#desk.width);
    kit.showEditor(
      this.#editor,
      { ...this.#names, model, successors: [], change: (next) => this.#change(next), fixed: "frame" },
      undefined,
    );
    old?.figure.free();
  }

  #change(model: Model): void {
    const numbered = { root: "", worlds: model.worlds.map((world, index) => ({ ...world, id: `w${index}` })) };
    this.#desk.record({ answer: writeModel(this.#renamed(model, numbered), this.#names), stage: "working" });
    this.#desk.say("note", HOW);
    this.#draw(model);
  }

  #why(): HTMLElement[] {
    const [figure, root] = [this.#shown?.figure, this.#shown?.figure.rootClaim()];
    const point = ({ world }: { world: number }): void => this.#picture.flag("pointed", (index) => index === world);
    return figure && root ? [this.#context.kit.whyList(figure, root, point)] : [];
  }

  #handIn(stage: "answered" | "none"): void {
    this.#desk.record({ stage });
    void this.#judge(stage);
  }

  async #judge(stage: "answered" | "none"): Promise<void> {
    if (stage === "answered") {
      if (this.#shown?.inspection.ok) this.#desk.solve("Your valuation was checked.", ...this.#why());
      else this.#desk.reject(`Not yet: ${this.#shown?.inspection.fault?.message}.`, ...this.#why());
      return;
    }
    const found = await this.#desk.ask("refute", { frame: this.#frame });
    if (found) this.#desk.reject("Not so: there is such a valuation.");
    else if (found === null) this.#desk.solve(`It is ${this.#nowhere}: the prover found that no valuation will do.`);
  }

  async #hint(): Promise<void> {
    const found = await this.#desk.ask("refute", { frame: this.#frame });
    if (found === undefined) return;
    const where = (atom: string): Hint => {
      const ids =
        found?.worlds
          .filter((world) => [...world.propositions, ...world.nominals].includes(atom))
          .map((world) => world.id) ?? [];
      return [
        `With the root ${found?.root}, let ${atom} be true ${ids.length ? `at just ${new Intl.ListFormat("en-GB").format(ids)}` : "nowhere"}.`,
      ];
    };
    const rest: Hint[] = found
      ? [[`Try ${found.root} as the root.`], ...[...this.#names.nominals, ...this.#names.propositions].map(where)]
      : [[`No root will do. Could it be ${this.#nowhere}?`]];
    this.#desk.hint([["Take each world as the root in turn, and make each atom true only where you must."], ...rest]);
  }
}
