// The messages between the engine and its worker.

import type { Comparison, Options, Refusal, Report } from "../generated/core.js";

/** Without a logic, the formula is compared in all of them. */
export interface Job {
  formula: string;
  logic?: string;
  options: Options;
}

export type Outcome = { value: Report | Comparison } | { refusal: Refusal };

/** What a job says while it runs: that it has started, and then what it is doing. */
export interface Progress {
  doing: string;
}

export function asRefusal(error: unknown): Refusal {
  const { kind = "internal", help = null, start = 0, end = 0, logic } = Object(error) as Partial<Refusal>;
  return {
    kind,
    message: error instanceof Error ? error.message : String(error),
    help,
    start,
    end,
    ...(logic && { logic }),
  };
}
