// Added conditions and correspondence, in wasm.

import type * as Api from "../../www/api/calls.js";
import { table, timed } from "./evidence.js";
import { header, median, quantile, row } from "./ladder.js";

export function conditions(api: typeof Api): void {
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
  const axioms = table("axioms").filter(({ condition }) => condition !== "none" && condition !== "?");
  summarise(
    "axioms with a condition",
    axioms.map(({ formula = "" }) => timed(() => api.correspond(formula))),
  );
}
