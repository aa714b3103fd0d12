// The benchmark. It prints Markdown, and fails if any verdict is wrong.

import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import * as api from "../www/api/calls.js";
import { load } from "../www/api/load.js";
import { reading, withEvidence } from "./bench/evidence.js";
import { FAMILIES, ORDERS } from "./bench/families.js";
import { cell, climb, header, median, row, type Series } from "./bench/ladder.js";
import { type Measurement, NATIVE, native, parsed, peers, wasm } from "./bench/provers.js";
import { shuffled } from "./bench/rewrite.js";

const USAGE = `usage: ./build.sh bench [--lwb FOLDER] [--only PART,…] [--seconds 1] [--no-peers]
  --lwb      a folder of LWB files, such as k_branch_n.txt
  --only     any of: size, evidence, reading, families, lwb
  --no-peers leave out z3, SPASS and E`;
const SIZES = [3, 4, 5, 6, 8, 10, 12, 16, 24, 32, 48, 64, 96, 128];
const SHUFFLES = [1, 2, 3];
/** Without nominals, S4 and PO prove the same formulas. */
const LWB_LOGICS: Record<string, string> = { k: "K", kt: "T", s4: "PO" };
/** Shorter runs are mostly start-up, and say little about the ratio of wasm to native. */
const LONG_RUN_MS = 100;

const { values: flags } = parseArgs({
  options: {
    lwb: { type: "string" },
    only: { type: "string" },
    seconds: { type: "string" },
    "no-peers": { type: "boolean" },
    help: { type: "boolean" },
  },
});
if (flags.help) {
  console.log(USAGE);
  process.exit();
}
await load(() => readFileSync("www/generated/hybrid-tableau.wasm"));
const seconds = Number(flags.seconds ?? 1);
const provers = [native, wasm, ...(flags["no-peers"] ? [] : peers(api))];
const ratios: number[] = [];

/** Prints one row, and returns how many rungs each prover answered. */
function race(series: Series): number[] {
  const results = provers.map((prover) => climb(prover, series, seconds));
  const [ours = [], inWasm = []] = results;
  for (const [index, { ms }] of inWasm.entries()) {
    const nativeMs = ours[index]?.ms ?? 0;
    if (nativeMs >= LONG_RUN_MS) ratios.push(ms / nativeMs);
  }
  row(series.name, series.logic, ...results.map((answered) => cell(series, answered)), worstShuffle(series, ours));
  return results.map((answered) => answered.length);
}

/** The largest rung whose shuffled copies are all answered natively, with the slowest of them. */
function worstShuffle(series: Series, answered: Measurement[]): string {
  for (const [size, formula] of series.rungs.slice(0, answered.length).reverse()) {
    const report = parsed(api, formula(), series.logic);
    const copies: Series = { ...series, rungs: SHUFFLES.map((seed) => [size, () => shuffled(report, seed)]) };
    const times = climb(native, copies, seconds).map(({ ms }) => ms);
    if (times.length === SHUFFLES.length) return `${size} (${Math.max(...times).toFixed(0)} ms)`;
  }
  return "–";
}

const raceHeader = (title: string): void =>
  header(title, "family", "logic", ...provers.map(({ name }) => name), "native, shuffled");

function families(): void {
  raceHeader("Orders: the largest n answered");
  for (const { name, validIn, formula } of FAMILIES) {
    for (const logic of ORDERS)
      race({ name, logic, isValid: validIn.includes(logic), rungs: SIZES.map((n) => [n, () => formula(n)]) });
  }
}

function lwb(): void {
  const folder = flags.lwb;
  if (!folder) return;
  raceHeader("LWB: formulas answered, up to the first failure");
  const totals = new Map<string, number[]>();
  for (const file of readdirSync(folder).sort()) {
    const [name, set = "", kind] = /^(k|kt|s4)_\w+_([np])/.exec(file) ?? [];
    if (!name) continue;
    const entries = [...readFileSync(join(folder, file), "utf8").matchAll(/^(\d+):(.*)$/gm)];
    const rungs = entries.map(([, number, formula = ""]): [number, () => string] => [Number(number), () => formula]);
    const counts = [rungs.length, ...race({ name, logic: LWB_LOGICS[set] ?? "K", isValid: kind === "p", rungs })];
    totals.set(
      set,
      counts.map((count, index) => count + (totals.get(set)?.[index] ?? 0)),
    );
  }
  header("LWB: totals", "set", "formulas", ...provers.map(({ name }) => name));
  for (const [set, counts] of totals) row(set, ...counts);
}

function size(): void {
  header("Download up to the first answer", "file", "KB gzipped");
  const sizes = ["index.html", "page.js", "hybrid-tableau.wasm"].map(
    (file) => [file, gzipSync(readFileSync(`dist/${file}`)).length / 1000] as const,
  );
  for (const [file, kilobytes] of [...sizes, ["all", sizes.reduce((sum, [, each]) => sum + each, 0)] as const])
    row(file, kilobytes.toFixed(0));
}

function nativeReading(input: string): number {
  const command = "prove --logic K --strategy textbook --no-evidence --timeout 0 --format json -".split(" ");
  return (
    (JSON.parse(spawnSync(NATIVE, command, { input, encoding: "utf8", maxBuffer: 1 << 28 }).stdout) as api.Report).stats
      .microseconds / 1000
  );
}

console.log(
  `# Benchmark\n\n${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.version}. ${seconds} s and 1 GB a formula.`,
);
const parts = { size, evidence: () => withEvidence(api), reading: () => reading(api, nativeReading), families, lwb };
for (const [name, run] of Object.entries(parts)) {
  if (flags.only?.split(",").includes(name) ?? true) run();
}
if (ratios.length) {
  header(`wasm time over native time, on runs of ${LONG_RUN_MS} ms or more`, "runs", "median", "worst");
  row(ratios.length, median(ratios).toFixed(2), Math.max(...ratios).toFixed(2));
}
