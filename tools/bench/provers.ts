// Runs one prover on one formula, and measures it.

import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type * as Api from "../../www/api/calls.js";
import { ORDERS } from "./families.js";
import type { Series } from "./ladder.js";
import { smt } from "./rewrite.js";

export interface Measurement {
  /** Unset if there was no answer within the limits. */
  isValid?: boolean | undefined;
  ms: number;
  /** In wasm, the time of a second call, when the engine has compiled the code in earnest. */
  warmMs?: number;
  /** The peak, where it can be measured. */
  megabytes?: number | undefined;
}

export interface Prover {
  name: string;
  /** Whether it can be asked these formulas at all. */
  takes?(series: Series): boolean;
  run(formula: string, logic: string, seconds: number): Measurement;
}

const MAX_MEGABYTES = 1024;
export const NATIVE = join(process.env.CARGO_TARGET_DIR ?? "target", "release", "hybrid-tableau");

const scratch = mkdtempSync(join(tmpdir(), "hybrid-tableau-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

/** The formula's table, without solving it. */
export const parsed = (api: typeof Api, formula: string, logic: string): Api.Report =>
  api.prove(formula, logic, { timeoutMs: 0 });

/** Times the whole process. GNU time, where it is installed, gives the peak memory. */
function measure(command: string[], input: string, seconds: number, valid: RegExp, invalid: RegExp): Measurement {
  const file = join(scratch, "problem");
  writeFileSync(file, input);
  const wrapper =
    existsSync("/usr/bin/time") && process.platform === "linux"
      ? ["/usr/bin/time", "-f", "peak %M", "timeout", "-s", "KILL", String(seconds + 0.2)]
      : [];
  const [program = "", ...rest] = [...wrapper, ...command, file];
  const start = performance.now();
  const { stdout, stderr } = spawnSync(program, rest, {
    encoding: "utf8",
    timeout: seconds * 1000 + 500,
    maxBuffer: 1 << 30,
  });
  const ms = performance.now() - start;
  const megabytes = Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024 || undefined;
  const isWithinLimits = ms <= seconds * 1000 && (megabytes ?? 0) <= MAX_MEGABYTES;
  return {
    isValid: isWithinLimits && (valid.test(stdout) || invalid.test(stdout)) ? valid.test(stdout) : undefined,
    ms,
    megabytes,
  };
}

export const native: Prover = {
  name: "native",
  run: (formula, logic, seconds) =>
    measure(
      [NATIVE, "prove", "--logic", logic, "--no-evidence", "--timeout", String(seconds), "--file"],
      formula,
      seconds,
      /^Valid/m,
      /^Not valid/m,
    ),
};

/** In a Node process of its own, which reports the time of the call alone, and the size of the wasm's memory. */
export const wasm: Prover = {
  name: "wasm",
  run(formula, logic, seconds) {
    const script = `
      import { readFileSync } from "node:fs";
      import init, { prove } from "./www/generated/core.js";
      const { memory } = await init({ module_or_path: readFileSync("www/generated/hybrid-tableau.wasm") });
      const formula = readFileSync(0, "utf8");
      const call = (start = performance.now()) =>
        [prove(formula, "${logic}", { evidence: false, timeoutMs: ${seconds * 1000} }).verdict, performance.now() - start];
      const [verdict, ms] = call();
      const megabytes = memory.buffer.byteLength / 2 ** 20;
      console.log(JSON.stringify([verdict, ms, megabytes, ms > 100 && verdict !== "unknown" ? call()[1] : ms]));`;
    const { stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
      input: formula,
      encoding: "utf8",
    });
    const [verdict, ms, megabytes, warmMs] = JSON.parse(stdout) as [string, number, number, number];
    const isAnswered = verdict !== "unknown" && ms <= seconds * 1000 && megabytes <= MAX_MEGABYTES;
    return { isValid: isAnswered ? verdict === "valid" : undefined, ms, warmMs, megabytes };
  },
};

/** The first-order provers that are installed. Translating is not counted in their time. */
export function peers(api: typeof Api): Prover[] {
  const tptp = (formula: string, logic: string): string => api.render(parsed(api, formula, logic), "tptp");
  const smtlib = (formula: string, logic: string): string =>
    smt(parsed(api, formula, logic), api.logics().find(({ name }) => name === logic)?.conditions ?? []);
  const table: [string, string[], typeof tptp, RegExp, RegExp][] = [
    ["z3", ["z3", "-smt2"], smtlib, /^unsat/m, /^sat/m],
    ["SPASS", ["SPASS", "-TPTP", "-PGiven=0", "-PProblem=0"], tptp, /Proof found/, /Completion found/],
    ["E", ["eprover", "--auto", "--silent"], tptp, /SZS status Theorem/, /SZS status CounterSatisfiable/],
  ];
  return table
    .filter(([, [program = ""]]) => !spawnSync(program, ["--version"], { input: "" }).error)
    .map(([name, command, translate, valid, invalid]) => ({
      name,
      // The flows have no first-order axioms, and the translation for z3 has the future alone.
      takes: ({ logic, rungs }) => ["K", "T", ...ORDERS].includes(logic) && !/\b[HPA]\b/.test(rungs[0]?.[1]() ?? ""),
      run: (formula, logic, seconds) => measure(command, translate(formula, logic), seconds, valid, invalid),
    }));
}
