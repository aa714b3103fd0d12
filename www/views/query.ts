// What is asked, and how its answer is to be shown.

import {
  type Arrows,
  type Atoms,
  type Convention,
  type Exercise,
  type Link,
  type Model,
  type Notation,
  type Options,
  type Question,
  type Strategy,
  type Style,
  writeLink,
} from "../generated/core.js";

export const DEFAULT_LOGIC = "I4";
export const DEFAULT_COPIES = 3;
export const TIME_LIMIT_MS = 10_000;

export interface Query {
  formula: string;
  /** The definitions that the formula uses, and no others. */
  macros: string;
  nominals: string[];
  convention: Convention;
  logic: string;
  question: Question;
  strategy: Strategy;
  style: Style;
  notation: Notation;
  copies: number;
  arrows: Arrows;
  atoms: Atoms;
  /** A pinned model, shown in place of the prover's. */
  model: Model | null;
  /** An exercise, set in place of the answer. */
  exercise: Exercise | null;
  typed: boolean;
  /** The work on the exercise that a link holds. */
  work: string;
}

/** The options that say how the formula is read. */
export const readingOf = ({ macros, nominals, convention }: Query): Options => ({ macros, nominals, convention });

export function optionsOf(query: Query, timeoutMs: number): Options {
  const { question, strategy, style, copies } = query;
  return { ...readingOf(query), question, strategy, style, copies, timeoutMs };
}

/** The fragment of a link. One that is to be shared is sealed with a checksum. */
export function fragment(query: Query, isSealed: boolean): string {
  return writeLink(
    { ...query, copies: query.copies === DEFAULT_COPIES ? null : query.copies } satisfies Link,
    isSealed,
  );
}
