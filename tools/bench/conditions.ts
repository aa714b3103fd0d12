// Added conditions and correspondence, in wasm.

import type * as Api from "../../www/api/calls.js";
import { table, timed } from "./evidence.js";
import { header, median, quantile, row } from "./ladder.js";
import type { Prover } from "./provers.js";
import { seeded } from "./rewrite.js";

const RANDOM_FORMULAS = 1000;
/** The first-order provers get one case in so many, since they use up their time on many. */
const PEERS_STRIDE = 5;

/** An implication between two formulas of depth up to 3 in p and q. */
function randomAxiom(seed: number): string {
  const random = seeded(seed);
  const pick = (...choices: string[]): string => choices[Math.floor(random() * choices.length)] ?? "";
  const part = (depth: number): string => {
    if (depth === 0 || random() < 0.15) return pick("p", "p", "q");
    if (random() < 0.65) return pick("[]", "[]", "<>", "<>", "~") + part(depth - 1);
    return `(${part(depth - 1)} ${pick("&", "|", "->")} ${part(depth - 1)})`;
  };
  random();
  return `${part(3)} -> ${part(3)}`;
}

export function conditions(api: typeof Api, peers: Prover[], seconds: number): void {
  header(
    "Added conditions and correspondence, in wasm",
    "cases",
    "count",
    "checked",
    "median ms",
    "99% ms",
    "worst ms",
  );
  const summarise = (name: string, runs: [number, { checked: boolean }][]): void => {
    const times = runs.map(([ms]) => ms);
    const figures = [median(times), quantile(times, 0.99), quantile(times, 1)].map((time) => time.toFixed(1));
    row(name, runs.length, runs.filter(([, { checked }]) => checked).length, ...figures);
  };
  const settled = [...table("own-known"), ...table("own-random")].filter(({ verdict }) => verdict !== "?");
  for (const style of ["paper", "classroom"] as const) {
    const runs = settled.map(({ formula = "", logic = "", verdict }) => {
      const run = timed(() => api.prove(formula, logic, { style }));
      if (run[1].verdict === (verdict === "V" ? "invalid" : "valid")) throw new Error(`wrong: ${formula} in ${logic}`);
      return run;
    });
    summarise(`with conditions, ${style}`, runs);
  }
  const correspond = (formula: string) => timed(() => api.correspond(formula));
  const axioms = table("axioms").filter(({ condition }) => condition !== "none" && condition !== "?");
  summarise(
    "axioms with a condition",
    axioms.map(({ formula = "" }) => correspond(formula)),
  );
  const named = axioms.filter(({ formula = "" }) => api.correspond(formula).names.length);
  summarise(
    "those whose condition has a name",
    named.map(({ formula = "" }) => correspond(formula)),
  );
  summarise(
    "random implications",
    Array.from({ length: RANDOM_FORMULAS }, (_, seed) => correspond(randomAxiom(seed))),
  );

  // The translation for z3 has no added conditions.
  const [rivals, some] = [
    peers.filter(({ name }) => name !== "z3"),
    settled.filter((_, index) => index % PEERS_STRIDE === 0),
  ];
  if (rivals.length) header("Cases with conditions that the first-order provers answer", "prover", "answered", "of");
  for (const { name, run } of rivals) {
    const answers = some.map(({ formula = "", logic = "" }) => run(formula, logic, seconds).isValid);
    if (answers.some((isValid, index) => isValid === (some[index]?.verdict === "I")))
      throw new Error(`${name} disagrees`);
    row(name, answers.filter((isValid) => isValid !== undefined).length, some.length);
  }
}
