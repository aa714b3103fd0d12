// The messages between the engine and its worker.

import type { Comparison, Correspondence, Judged, Model, Options, Refusal, Report } from "../generated/core.js";

/** What each kind of job returns. */
export interface Results {
  prove: Report;
  compare: Comparison;
  correspond: Correspondence;
  /** The moves that finish a branch of the reader's tableau. */
  plan: string;
  judge: Judged;
  /** The reader's formula against the hidden one. */
  compareFormulas: Judged;
  refute: Model | null;
}

export interface Job<Kind extends keyof Results = keyof Results> {
  kind: Kind;
  formula: string;
  logic: string;
  options: Options;
  /** For an exercise: the reader's answer so far, the branch that is worked on, and the given frame. */
  answer?: string;
  branch?: number;
  frame?: Model;
}

export type Outcome = { value: Results[keyof Results] } | { refusal: Refusal };

/** What a job says while it runs: that it has started, and then what it is doing. */
export interface Progress {
  doing: string;
  /** Whether there is a model, once that is known. The evidence is still being sought. */
  hasModel?: boolean;
}

export function asRefusal(error: unknown): Refusal {
  const { kind = "internal", help = null, start = 0, end = 0, logic, text, topic } = Object(error) as Partial<Refusal>;
  const message = error instanceof Error ? error.message : String(error);
  return { kind, message, help, start, end, ...(logic && { logic }), ...(text && { text }), ...(topic && { topic }) };
}
