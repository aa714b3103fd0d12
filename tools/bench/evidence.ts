// What a reader of the page waits for: answers with evidence, in wasm, and the reading of long input.

import { readFileSync } from "node:fs";
import type * as Api from "../../www/api/calls.js";
import { FAMILIES, ORDERS } from "./families.js";
import { header, median, quantile, row } from "./ladder.js";

export function timed<Value>(work: () => Value): [number, Value] {
  const start = performance.now();
  const value = work();
  return [performance.now() - start, value];
}

/** The rows of a table of test cases, each by its columns. */
export function table(name: string): Record<string, string>[] {
  const lines = readFileSync(`tests/cases/${name}.tsv`, "utf8").trim().split("\n");
  const [columns = [], ...rows] = lines.map((line) => line.split("\t"));
  return rows.map((cells) => Object.fromEntries(cells.map((cell, index) => [columns[index], cell])));
}

function cases(): [formula: string, logic: string, verdict: string][] {
  const verdicts: Record<string, string> = { V: "valid", I: "invalid" };
  const rows = ["known", "random", "tense-known", "tense-random", "flows"].flatMap(table);
  return rows.flatMap(({ name: _, formula = "", ...logics }) =>
    Object.entries(logics).flatMap(([logic, cell]): [string, string, string][] =>
      verdicts[cell] ? [[formula, logic, verdicts[cell]]] : [],
    ),
  );
}

export function withEvidence(api: typeof Api): void {
  const time = (formula: string, logic: string, verdict: string, style: Api.Style = "paper"): number => {
    const [ms, report] = timed(() => api.prove(formula, logic, { style }));
    if (report.verdict !== verdict || !report.checked)
      throw new Error(`no checked "${verdict}" for ${formula} in ${logic}`);
    return ms;
  };
  header("With checked evidence, in wasm", "formulas", "count", "median ms", "99% ms", "99.9% ms", "worst ms");
  const summarise = (name: string, times: number[]): void => {
    const share = (part: number): string => quantile(times, part).toFixed(1);
    row(name, times.length, median(times).toFixed(2), share(0.99), share(0.999), share(1));
  };
  for (const style of ["paper", "classroom"] as const) {
    summarise(
      `the cases, in all logics, ${style}`,
      cases().map((each) => time(...each, style)),
    );
  }
  const formulas = new Set(cases().map(([formula]) => formula));
  summarise(
    "compare, on the formulas of the cases",
    [...formulas].map((formula) => timed(() => api.compare(formula))[0]),
  );
  for (const family of FAMILIES.filter(({ name }) => name === "fair" || name === "phases")) {
    summarise(
      `${family.name} 12, in the five orders`,
      ORDERS.map((logic) => time(family.formula(12), logic, "invalid")),
    );
  }
}

export function reading(api: typeof Api, native: (formula: string) => number): void {
  header("Parsing, NNF and printing", "input", "native ms", "wasm ms");
  for (const bytes of [400_000, 4_000_000]) {
    const clause = (index: number): string => `([]p${100_000 + index} <-> ~<>(q | p${100_001 + index}))`;
    const formula = Array.from({ length: Math.floor(bytes / (clause(0).length + 3)) }, (_, index) =>
      clause(index),
    ).join(" & ");
    // The textbook strategy normalises first, and a time limit of zero stops it there.
    const inWasm = (): number =>
      timed(() => api.prove(formula, "K", { strategy: "textbook", evidence: false, timeoutMs: 0 }))[0];
    const best = (run: () => number): string => Math.min(run(), run(), run()).toFixed(0);
    row(
      `${bytes / 1000} KB`,
      best(() => native(formula)),
      best(inWasm),
    );
  }
}
