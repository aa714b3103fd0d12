// Build a countermodel: in the editor's table, or by pointing at the picture. It is judged when the reader asks.

import type { Inspection, Model, ModelFigure, Report } from "../generated/core.js";
import { choosable, h } from "../views/dom.js";
import type { Drawn, ModelPicture } from "../views/model-picture.js";
import { answerControls } from "./controls.js";
import type { Board, Context, Desk, Hint } from "./desk.js";
import { firstModel, type Names, readModel, type Work, writeModel } from "./work.js";

const HOW = "Add worlds and atoms in the table. For an edge, tick it there, or pick its two ends in the picture.";

export const panel = (title: string, ...parts: Node[]): HTMLElement =>
  h("section", { class: "panel model" }, h("header", {}, h("span", { class: "title" }, title)), ...parts);

export class CountermodelBoard implements Board {
  readonly element: HTMLElement;
  readonly controls: HTMLElement;
  readonly #context: Context;
  readonly #desk: Desk;
  readonly #names: Names;
  readonly #noun: string;
  readonly #frame: ModelPicture;
  readonly #unrolled: ModelPicture;
  readonly #unrolledPanel: HTMLElement;
  readonly #framePanel: HTMLElement;
  readonly #time: ReturnType<ModelFigure["time"]>;
  readonly #editor = h("div");
  #model: Model;
  #earlier: Model[] = [];
  #shown: { figure: ModelFigure; inspection: Inspection } | undefined;
  /** The world at which the edge that is being drawn starts. */
  #start: number | undefined;
  constructor(context: Context, desk: Desk) {
    const { kit, posed, question } = context;
    [this.#context, this.#desk] = [context, desk];
    this.#names = { ...question, letter: posed.letter() };
    this.#model = firstModel(this.#names);
    this.#noun = kit.modelNoun(question.question);
    const first = kit.modelFigure(question, this.#model, 1, context.query);
    this.#time = first.time();
    first.free();

    this.#frame = new kit.ModelPicture((drawn) => this.#letEdgesBeDrawn(drawn));
    this.#frame.wantsChains = false;
    this.#unrolled = new kit.ModelPicture((drawn) => {
      if (drawn) kit.describeAsImage(drawn);
    });
    this.#unrolledPanel = panel(
      this.#isFlow ? "Your model" : "Unrolled",
      this.#unrolled.viewport.element,
      this.#unrolled.caption,
    );
    this.#framePanel = panel("Your model", this.#frame.viewport.element, this.#frame.caption);
    const table = panel(this.#isFlow ? "Your timeline" : "Worlds, atoms and edges", this.#editor);
    table.className = "panel building";
    this.element = h("div", { class: "pictures" }, table, this.#framePanel, this.#unrolledPanel);
    this.controls = answerControls({
      check: () => this.#handIn("answered"),
      none: ["There is none", () => this.#handIn("none")],
      hint: () => this.#hint(),
      undo: () => this.#undo(),
    });
    this.element.addEventListener("keydown", (event) => event.key === "Escape" && this.#startEdge(undefined));
    context.end.addEventListener("abort", () => this.#shown?.figure.free());
  }

  get #isFlow(): boolean {
    return Boolean(this.#time);
  }

  get #how(): string {
    return this.#isFlow ? "Add instants in their order, and tick what is true at each." : HOW;
  }

  restore({ answer, stage }: Work): boolean {
    const [model, isWhole] = readModel(answer, this.#names, this.#context.kit.MAX_WORLDS);
    // The first thing that a reader sees of an infinite trace should be one.
    if (!answer && this.#time === "trace" && !this.#names.nominals.length) model.edges = [[model.root, model.root]];
    [this.#model, this.#earlier] = [model, []];
    this.#draw();
    this.#desk.say("note", this.#how);
    if (stage === "answered" && isWhole) this.#check();
    if (stage === "none") void this.#checkThatThereIsNone();
    return isWhole;
  }

  reveal(): void {
    this.#desk.say("note", "The prover's answer is below.");
    this.#desk.showSolution();
  }

  fitTo(width: number): void {
    for (const picture of [this.#frame, this.#unrolled]) picture.fitTo(width);
  }

  #draw(): void {
    const { kit, question, query } = this.#context;
    const figure = kit.modelFigure(question, this.#model, query.copies, query);
    figure.keepAsGiven();
    const [inspection, old] = [figure.inspection(), this.#shown];
    [this.#shown, this.#start] = [{ figure, inspection }, undefined];
    this.#frame.show(figure, inspection, "Your model", this.#desk.width);
    this.#unrolledPanel.hidden = !kit.canBulldoze(figure, inspection);
    this.#framePanel.hidden = this.#isFlow;
    if (this.#unrolledPanel.hidden) this.#unrolled.clear();
    else this.#unrolled.show(figure, inspection, "Your model, unrolled", this.#desk.width);

    kit.showEditor(
      this.#editor,
      {
        ...this.#names,
        model: this.#model,
        successors: figure.successors(),
        change: (model) => this.#change(model),
        fixed: "names",
      },
      figure,
    );
    old?.figure.free();
  }

  #change(model: Model, message = this.#how): void {
    this.#earlier.push(this.#model);
    this.#set(model, message);
  }

  #set(model: Model, message: string): void {
    this.#model = model;
    this.#desk.record({ answer: writeModel(model, this.#names), stage: "working" });
    this.#desk.say("note", message);
    this.#draw();
  }

  #undo(): void {
    const model = this.#earlier.pop();
    if (model) this.#set(model, "The last change is taken back.");
    else this.#desk.say("note", "There is no change to take back.");
  }

  #letEdgesBeDrawn(drawn: Drawn | undefined): void {
    if (!drawn) return;
    this.#startEdge(undefined);
    choosable(drawn.svg, ".world", (node) => this.#desk.isOver || this.#pick(Number(node.dataset.world)));
  }

  #startEdge(world: number | undefined): void {
    this.#start = world;
    for (const [index, node] of this.#frame.worlds()) node.ariaPressed = String(index === world);
  }

  #pick(world: number): void {
    const { worlds, edges = [] } = this.#model;
    const [from, to = ""] = [worlds[this.#start ?? -1]?.id, worlds[world]?.id];
    if (from === undefined) {
      this.#startEdge(world);
      this.#desk.say(
        "note",
        `Now pick the world that ${to} sees, or ${to} again for a loop. An edge that is there is removed.`,
      );
      return;
    }
    const others = edges.filter((edge) => edge[0] !== from || edge[1] !== to);
    const isNew = others.length === edges.length;
    const message = `The edge from ${from} to ${to} is ${isNew ? "added" : "removed"}.`;
    this.#change({ ...this.#model, edges: isNew ? [...edges, [from, to]] : others }, message);
    this.#frame
      .worlds()
      .find(([index]) => index === world)?.[1]
      .focus();
  }

  #handIn(stage: "answered" | "none"): void {
    this.#desk.record({ stage });
    if (stage === "answered") this.#check();
    else void this.#checkThatThereIsNone();
  }

  #check(): void {
    if (!this.#shown) return;
    const [{ figure, inspection }, { kit }] = [this.#shown, this.#context];
    const point = ({ world }: { world: number }): void => {
      for (const picture of [this.#frame, this.#unrolled]) picture.flag("pointed", (index) => index === world);
    };
    const root = figure.rootClaim();
    const why = root ? [kit.whyList(figure, root, point)] : [];
    const atFault = (index: number): boolean =>
      Boolean(inspection.fault?.worlds.includes(this.#model.worlds[index]?.id ?? ""));
    this.#frame.flag("at-fault", atFault);
    if (inspection.ok) this.#desk.solve(`Your ${this.#noun} was checked.`, ...why);
    else this.#desk.reject(kit.inInstants(inspection.reason ?? "", this.#model, figure), ...why);
  }

  async #checkThatThereIsNone(): Promise<void> {
    const report = await this.#desk.ask("prove");
    if (!report) return;
    if (report.verdict === "unknown")
      this.#desk.say("note", `The prover cannot tell whether that is right. ${report.reason}`);
    else if (["invalid", "satisfiable"].includes(report.verdict))
      this.#desk.reject(`Not so: there is a ${this.#noun}.`);
    else {
      this.#desk.solve(`There is no ${this.#noun}${report.checked ? ", and the proof below shows why" : ""}.`);
      this.#desk.showSolution();
    }
  }

  /** What the first instant needs, then the length of a shortest trace, and then that trace, instant by instant. */
  #hintsForTrace({ countermodel, verdict }: Report): Hint[] {
    const { kit, query, question } = this.#context;
    const series: Hint[] = [
      ["Start at instant 0. Each F and U asks for an instant, and each G says what the later ones may be like."],
    ];
    if (!countermodel)
      return verdict === "unknown" ? series : [...series, [`Could it be that there is no ${this.#noun}?`]];
    const figure = kit.modelFigure(question, countermodel, query.copies, query);
    const [letters, length] = [
      figure
        .text()
        .trim()
        .split(/(?<=[}∅]) /),
      countermodel.worlds.length,
    ];
    figure.free();
    const begun = (_: string, last: number): Hint => [
      `One answer ${last + 1 < letters.length ? "starts like this" : "is this"}.`,
      h("pre", { class: "math" }, letters.slice(0, last + 1).join(" ")),
    ];
    return [
      ...series,
      [`${length === 1 ? "One instant is" : `${length} instants are`} enough.`],
      ...letters.map(begun),
    ];
  }

  /** What the root needs, then the size of a smallest model, and then its description, line by line. */
  async #hint(): Promise<void> {
    const { kit, query, question } = this.#context;
    const report = await this.#desk.ask("prove", { options: { ...kit.options(query), model: "smallest" } });
    if (!report) return;
    const [model, value] = [report.countermodel, question.question === "satisfiable"];
    if (this.#shown?.figure.isTrace()) return this.#desk.hint(this.#hintsForTrace(report));
    const start = this.#shown?.figure.isForcing()
      ? "What must it force, and what not? A ¬ or → that is not forced needs a world, at or above it, that shows why. An atom stays forced further up."
      : `What must hold there for the formula to be ${value}? Give each diamond a witness, and see what the boxes demand of it.`;
    const series: Hint[] = [[`Start at the root. ${start}`]];
    if (model) {
      const figure = kit.modelFigure(question, model, query.copies, query);
      const lines = figure.text().split("\n\n")[0]?.trim().split("\n") ?? [];
      const [size, endless] = [model.worlds.length, model.clusters.length ? ", with a part that repeats" : ""];
      figure.free();
      series.push([`${size === 1 ? "One world is" : `${size} worlds are`} enough${endless}.`]);
      series.push(
        ...lines
          .slice(1)
          .map(
            (_, index): Hint => [
              "One answer starts like this.",
              h("pre", { class: "math" }, lines.slice(0, index + 2).join("\n")),
            ],
          ),
      );
    } else if (report.verdict !== "unknown")
      series.push([`Every try ends in a contradiction. Could it be that there is no ${this.#noun}?`]);
    this.#desk.hint(series);
  }
}
