// Other people's benchmark files, as series.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type * as Api from "../../www/api/calls.js";
import type { Series } from "./ladder.js";

/** Without nominals, S4 and PO prove the same formulas. */
const LWB_LOGICS: Record<string, string> = { k: "K", kt: "T", s4: "PO" };

/** Each LWB family in its own logic. */
export function lwbFamilies(folder: string): Series[] {
  return readdirSync(folder)
    .sort()
    .flatMap((file) => {
      const [name, set = "", kind] = /^(k|kt|s4)_\w+_([np])/.exec(file) ?? [];
      if (!name) return [];
      const entries = [...readFileSync(join(folder, file), "utf8").matchAll(/^(\d+):(.*)$/gm)];
      const rungs = entries.map(([, number, formula = ""]): [number, () => string] => [Number(number), () => formula]);
      return { name, logic: LWB_LOGICS[set] ?? "K", isValid: kind === "p", rungs };
    });
}

/** The same texts with every second modality turned to the past. */
export function withThePast({ name, logic, rungs }: Series): Series {
  const turned = (text: string): string => {
    let count = 0;
    return text.replace(/box|dia/g, (word) => (++count % 2 ? word : word === "box" ? "H " : "P "));
  };
  return { name, logic, rungs: rungs.map(([size, formula]) => [size, () => turned(formula())]) };
}

/** Each file asks for satisfiability in K, which is the validity of its negation. */
export function satisfiabilityFiles(api: typeof Api, folder: string): Series[] {
  return readdirSync(folder)
    .sort()
    .map((name) => {
      const denied = `~(${api.read(readFileSync(join(folder, name), "utf8"))})`;
      return { name, logic: "K", rungs: [[1, () => denied]] };
    });
}
