// The public functions. They check their arguments, and leave the rest to the core.

import type {
  Comparison,
  Correspondence,
  Format,
  Inspection,
  LogicInfo,
  Model,
  Options,
  Refusal,
  Report,
  View,
} from "../generated/core.js";
import { ready } from "./load.js";

export type {
  Arrows,
  Asked,
  Atoms,
  Blocked,
  Comparison,
  Condition,
  Convention,
  Correspondence,
  Countermodel,
  ErrorKind,
  Fault,
  Format,
  Formula,
  FrameCondition,
  Gloss,
  Graph,
  GraphNode,
  Inspection,
  Leaf,
  Line,
  LogicInfo,
  Model,
  Notation,
  Options,
  Question,
  Refusal,
  Refutation,
  Report,
  Rule,
  Sample,
  Strategy,
  Style,
  Tableau,
  Term,
  Topic,
  Verdict,
  View,
  World,
} from "../generated/core.js";

/** What is thrown for bad input: an `Error` with the fields of a refusal. */
export type ProverError = Error & Refusal;

function text(value: unknown, what: string): string {
  if (typeof value === "string") return value;
  const message = `The ${what} must be a string.`;
  throw Object.assign(new TypeError(message), { kind: "input", help: null, start: 0, end: 0 });
}

const OPTIONS: Record<keyof Options, true> = {
  question: true,
  strategy: true,
  style: true,
  model: true,
  copies: true,
  timeoutMs: true,
  evidence: true,
  macros: true,
  nominals: true,
  convention: true,
  conditions: true,
};
/** What people write, mostly after the command line's flags, and what they mean. */
const MEANT = new Map([
  ["sat", '`question: "satisfiable"`'],
  ["satisfiable", '`question: "satisfiable"`'],
  ["timeout", "`timeoutMs`"],
  ["noEvidence", "`evidence: false`"],
  ["preamble", "`macros`"],
]);

const given = (options: object | null | undefined): Options =>
  Object.fromEntries(Object.entries(options ?? {}).filter(([, value]) => value !== undefined && value !== null));

/** An unknown option is no error, since a program may keep keys of its own beside ours. */
function unknown(options: object | undefined, known: object = OPTIONS): string[] {
  const keys = Object.keys(given(options)).filter((key) => !Object.hasOwn(known, key));
  const advice = (key: string): string =>
    MEANT.has(key) ? `Write ${MEANT.get(key)}.` : `The options are ${Object.keys(known).join(", ")}.`;
  return keys.map((key) => `The option \`${key}\` is not known, and has no effect. ${advice(key)}`);
}

function withWarnings<Result extends { warnings?: string[] }>(result: Result, options: Options | undefined): Result {
  result.warnings?.push(...unknown(options));
  return result;
}

/** For the functions whose result is a string, and so has no place for a warning. */
function log(warnings: string[]): void {
  for (const warning of warnings) console.warn(`hybrid-tableau: ${warning}`);
}

/** Decides a formula in a logic, with checked evidence. Throws a {@link ProverError} for bad input. */
export function prove(formula: string, logic: string, options?: Options): Report {
  return withWarnings(ready().prove(text(formula, "formula"), text(logic, "logic"), given(options)), options);
}

/** Finds the condition on frames that a formula defines, and proves both directions. The logic is K unless one is given. */
export function correspond(formula: string, logic?: string, options?: Options): Correspondence {
  return withWarnings(
    ready().correspond(text(formula, "formula"), text(logic ?? "K", "logic"), given(options)),
    options,
  );
}

const isCorrespondence = (result: Report | Correspondence): result is Correspondence => "refutations" in Object(result);

/**
 * Tells whether a model is a countermodel of a formula, and if not, why not. The model may be text, such as `a -> b {p}`.
 * Without one, it must stand above the formula.
 */
export function check(
  formula: string,
  logic: string,
  countermodel?: Model | string | null,
  options?: Options,
): Inspection {
  const inspection = ready().check(
    text(formula, "formula"),
    text(logic, "logic"),
    countermodel ?? null,
    given(options),
  );
  return withWarnings(inspection, options);
}

/** Decides a formula in every logic. The time limit is for all of them together. */
export function compare(formula: string, options?: Options): Comparison {
  return withWarnings(ready().compare(text(formula, "formula"), given(options)), options);
}

/** Writes a result as text, LaTeX, SVG, DOT or TPTP, with its warnings and any permalink in comments. */
export function render(result: Report | Correspondence, format: Format, options?: View & { link?: string }): string {
  log(unknown(options, { link: true, arrows: true, atoms: true, notation: true }));
  const how = [text(format, "format"), options?.link && text(options.link, "link"), given(options) as View] as const;
  return isCorrespondence(result) ? ready().renderCorrespondence(result, ...how) : ready().render(result, ...how);
}

/** Runs the checker on a saved result. Throws if its evidence is faulty, and returns whether it settles the verdict. */
export function verify(result: Report | Correspondence): boolean {
  return isCorrespondence(result) ? ready().verifyCorrespondence(result) : ready().verify(result);
}

/** How a text is read, without deciding anything. Of the options, `macros`, `nominals` and `convention` apply, and `logic` for the signs of LTL. */
export function read(formula: string, options: Options & { logic?: string }): string;
export function read(formula: string): string;
export function read(formula: string, options?: Options & { logic?: string }): string {
  log(unknown(options, { ...OPTIONS, logic: true }));
  return ready().read(text(formula, "formula"), given(options), options?.logic && text(options.logic, "logic"));
}

/** IPC, KC, LC and CPC. They take no modal formula, and so are not among {@link logics}. */
export function intuitionisticLogics(): LogicInfo[] {
  return ready().intuitionisticLogics();
}

/** LTL and LTLf. They read □ and ◇ in another way, and so are not among {@link logics}. */
export function temporalLogics(): LogicInfo[] {
  return ready().temporalLogics();
}

/** The table of modal logics. */
export function logics(): LogicInfo[] {
  return ready().logics();
}
