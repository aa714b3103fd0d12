// Climbs a series of growing formulas until a prover fails, and prints tables.

import type { Measurement, Prover } from "./provers.js";

export interface Series {
  name: string;
  logic: string;
  /** Unset where the verdicts are not known. */
  isValid?: boolean;
  /** The size of each rung, and its formula. */
  rungs: [number, () => string][];
}

/** The measurements of the rungs that were answered. A wrong verdict is reported, and fails the run. */
export function climb(prover: Prover, { name, logic, isValid, rungs }: Series, seconds: number): Measurement[] {
  const answered: Measurement[] = [];
  for (const [size, formula] of rungs) {
    const measurement = prover.run(formula(), logic, seconds);
    if (isValid !== undefined && measurement.isValid === !isValid) {
      console.log(`WRONG: ${prover.name} on ${name} ${size} in ${logic}`);
      process.exitCode = 1;
    }
    if (measurement.isValid === undefined || measurement.isValid !== (isValid ?? measurement.isValid)) break;
    answered.push(measurement);
  }
  return answered;
}

/** The largest size that was answered, with its time and memory. */
export function cell({ rungs }: Series, answered: Measurement[]): string {
  const last = answered.at(-1);
  const memory = last?.megabytes ? `, ${last.megabytes.toFixed(0)} MB` : "";
  return last ? `${rungs[answered.length - 1]?.[0]} (${last.ms.toFixed(0)} ms${memory})` : "–";
}

export const row = (...cells: (string | number)[]): void => console.log(`| ${cells.join(" | ")} |`);

export function header(title: string, ...columns: string[]): void {
  console.log(`\n## ${title}\n`);
  row(...columns);
  row(...columns.map(() => "---"));
}

export const median = (values: number[]): number =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;

export const quantile = (values: number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? Number.NaN;
