// The exercises' script. It gets the core and the views from the script that loads it.

import type { Model } from "../generated/core.js";
import { fill } from "../views/dom.js";
import type { ExerciseScript } from "../views/exercises.js";
import { CountermodelBoard } from "./countermodel.js";
import { type Board, type Context, Desk } from "./desk.js";
import styles from "./exercise.css";
import { TableauBoard } from "./tableau.js";
import { TruthBoard, unfit } from "./truth.js";

let sheet: CSSStyleSheet | undefined;

const refusal = (message: string): Error => Object.assign(new Error(message), { kind: "input" });

/** A countermodel of the formula, or else a model of it. */
async function someModel({ kit, engine, query, end }: Context): Promise<Model | null> {
  const find = async (question: "valid" | "satisfiable"): Promise<Model | null> =>
    (await engine.prove(query.formula, query.logic, { ...kit.options(query), question }, end)).countermodel;
  return (await find("valid")) ?? (await find("satisfiable"));
}

/** The query with a model in which to ask for truth. */
async function withModel(context: Context): Promise<Model> {
  const { host, query } = context;
  const isSought = host.pin && !query.work && unfit(context, query.model);
  const model = isSought ? await someModel(context) : query.model;
  context.end.throwIfAborted();
  const fault = unfit(context, model);
  if (fault || !model) throw refusal(fault ?? "");
  if (isSought) host.pin?.(model);
  return model;
}

export const start: ExerciseScript["start"] = async (kit, engine, host, setting, place, end) => {
  const query = { ...setting.query };
  if (!["tableau", "countermodel", "truth"].includes(query.exercise ?? ""))
    throw refusal(`There is no exercise \`${query.exercise}\`. There are \`tableau\`, \`countermodel\` and \`truth\`.`);
  const posed = new kit.Posed(query.formula, query.logic, kit.options(query));
  const context: Context = { kit, engine, host, query, posed, question: posed.question(), end };
  end.addEventListener("abort", () => posed.free());
  query.model = query.exercise === "truth" ? await withModel(context) : null;

  const root = place.getRootNode() as Document | ShadowRoot;
  sheet ??= kit.sheet(styles);
  if (root.adoptedStyleSheets && !root.adoptedStyleSheets.includes(sheet))
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];

  const [desk, verdict, figure] = [new Desk(context, setting), new kit.VerdictView(), posed.figure()];
  const boards: Record<string, () => Board> = {
    tableau: () => new TableauBoard(context, desk),
    countermodel: () => new CountermodelBoard(context, desk),
  };
  const board = query.model ? new TruthBoard(context, desk, query.model) : boards[query.exercise ?? ""]?.();
  verdict.showReading(figure, context.question);
  figure.free();
  desk.element.classList.add(`for-${query.exercise}`);
  fill(place, desk.element);
  if (board) desk.open(board, [verdict.reading]);
};
