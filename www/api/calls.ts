// The public functions. They check their arguments, and leave the rest to the core.

import type { Comparison, Format, Inspection, LogicInfo, Model, Options, Refusal, Report } from "../generated/core.js";
import { ready } from "./load.js";

export type {
  Blocked,
  Comparison,
  Condition,
  Countermodel,
  ErrorKind,
  Fault,
  Format,
  Formula,
  Graph,
  GraphNode,
  Inspection,
  Leaf,
  Line,
  LogicInfo,
  Model,
  Options,
  Question,
  Refusal,
  Report,
  Rule,
  Strategy,
  Tableau,
  Verdict,
  World,
} from "../generated/core.js";

/** What is thrown for bad input: an `Error` with the fields of a refusal. */
export type ProverError = Error & Refusal;

function text(value: unknown, what: string): string {
  if (typeof value === "string") return value;
  const message = `The ${what} must be a string.`;
  throw Object.assign(new TypeError(message), { kind: "input", help: null, start: 0, end: 0 });
}

const given = (options: Options | null | undefined): Options =>
  Object.fromEntries(Object.entries(options ?? {}).filter(([, value]) => value !== undefined && value !== null));

/** Decides a formula in a logic, with checked evidence. Throws a {@link ProverError} for bad input. */
export function prove(formula: string, logic: string, options?: Options): Report {
  return ready().prove(text(formula, "formula"), text(logic, "logic"), given(options));
}

/** Tells whether a model is a countermodel of a formula, and if not, why not. */
export function check(formula: string, logic: string, countermodel: Model, options?: Options): Inspection {
  return ready().check(text(formula, "formula"), text(logic, "logic"), countermodel, given(options));
}

/** Decides a formula in every logic. The time limit is for all of them together. */
export function compare(formula: string, options?: Options): Comparison {
  return ready().compare(text(formula, "formula"), given(options));
}

/** Writes a result as text, LaTeX, SVG, DOT or TPTP, with a permalink in a comment if one is given. */
export function render(result: Report, format: Format, options?: { link?: string }): string {
  return ready().render(result, text(format, "format"), options?.link && text(options.link, "link"));
}

/** Runs the checker on a saved result. Throws if its evidence is faulty, and returns whether it settles the verdict. */
export function verify(result: Report): boolean {
  return ready().verify(result);
}

/** How a text is read, without deciding anything. */
export function read(formula: string): string {
  return ready().read(text(formula, "formula"));
}

/** The table of logics. */
export function logics(): LogicInfo[] {
  return ready().logics();
}
