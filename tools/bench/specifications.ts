// Random specifications of a paragraph's length: how many of the valid ones get a checked proof, and at what cost.

import { spawnSync } from "node:child_process";
import type * as Api from "../../www/api/calls.js";
import { header, median, quantile, row, type Series } from "./ladder.js";
import { NATIVE } from "./provers.js";
import { seeded } from "./rewrite.js";

const SIZES = [16, 32, 64];
const SEEDS = 20;

/** Denies so many demands on four propositions and two nominals. An odd seed brings in the past and the global modality. */
function specification(demands: number, seed: number): string {
  const [random, isTense] = [seeded(1000 * demands + seed), seed % 2 === 1];
  const pick = (choices: string[]): string => choices[Math.floor(random() * choices.length)] ?? "";
  const part = (depth: number): string => {
    if (depth === 0 || random() < 0.25) return pick(["", "~"]) + pick([..."pqrspqrspqrsij"]);
    const body = random() < 0.5 ? part(depth - 1) : `(${part(depth - 1)} ${pick(["&", "|"])} ${part(depth - 1)})`;
    return pick(["[]", "<>", "[]", "<>", ...(isTense ? ["H ", "P "] : [])]) + body;
  };
  const demand = (): string =>
    `${pick(["[]", "[]", "<>", "", ...(isTense ? ["H ", "A "] : [])])}(${part(2)} | ${part(2)})`;
  return `~(${Array.from({ length: demands }, demand).join(" & ")})`;
}

/** Natively, on all cores, with the default time limit. */
function batch(formulas: string[], logic: string, ...flags: string[]): Api.Report[] {
  const command = ["batch", "--logic", logic, "--format", "json", ...flags];
  const { stdout, status } = spawnSync(NATIVE, command, {
    input: formulas.join("\n"),
    encoding: "utf8",
    maxBuffer: 1 << 29,
  });
  if (formulas.length && status !== 0 && status !== 3) throw new Error(`batch exited with ${status} in ${logic}`);
  return formulas.length
    ? stdout
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line) as Api.Report)
    : [];
}

const ms = ({ stats }: Api.Report): number => stats.microseconds / 1000;

export function specifications(api: typeof Api): void {
  const columns = ["valid", "without a proof", "median verdict ms", "with evidence", "99% of all verdicts ms"];
  header(`Specifications: ${SEEDS} seeds in each logic`, "conjuncts", ...columns);
  for (const size of SIZES) {
    const formulas = Array.from({ length: SEEDS }, (_, seed) => specification(size, seed));
    const [verdicts, proofs]: [Api.Report[], Api.Report[]] = [[], []];
    for (const { name } of api.logics()) {
      const bare = batch(formulas, name, "--no-evidence");
      verdicts.push(...bare);
      proofs.push(
        ...batch(
          formulas.filter((_, index) => bare[index]?.verdict === "valid"),
          name,
        ),
      );
    }
    const unproved = proofs.filter(({ checked }) => !checked).map(({ logic }) => logic);
    const valid = verdicts.filter(({ verdict }) => verdict === "valid");
    const times = [median(valid.map(ms)), median(proofs.map(ms)), quantile(verdicts.map(ms), 0.99)];
    row(size, proofs.length, [unproved.length, ...unproved].join(" "), ...times.map((time) => time.toFixed(1)));
  }
}

/** The valid formulas of each series that get a checked proof, up to the first that does not. */
export function checkedProofs(all: Series[]): void {
  const valid = all.filter(({ isValid }) => isValid);
  if (valid.length) header("Valid LWB formulas with a checked proof in 10 s", "family", "logic", "proved", "of");
  for (const { name, logic, rungs } of valid) {
    const failure = rungs.findIndex(([, formula]) => !batch([formula().replaceAll("\n", " ")], logic)[0]?.checked);
    row(name, logic, failure < 0 ? rungs.length : failure, rungs.length);
  }
}
