// The page's query, and what a change to one of its parts does to the others.

import type { Model } from "../generated/core.js";
import { defaultLogic, hasModelAbove, type Query, weakestLogic } from "../views/query.js";
import type { PageState } from "./address.js";

const isAboutFrames = ({ question, exercise }: Query): boolean => question === "frames" || exercise === "condition";

export class Inquiry {
  #query: PageState;
  /** Whether a model is one that the prover finds for the present question. */
  readonly #isFound: (model: Model) => boolean;
  /** Whether the logic is the reader's choice or a link's, and not just the one that the page opens in. */
  #isLogicChosen = false;
  /** The reader's logic, and the weakest one, which stands in for it while frames are asked for. */
  #setAside: { own: string; weakest: string } | undefined;

  constructor(query: PageState, isFound: (model: Model) => boolean) {
    [this.#query, this.#isFound] = [query, isFound];
  }

  get query(): PageState {
    return this.#query;
  }

  /** The pinned model, if it is somebody's work. One that the prover has found belongs to its question. */
  get ownModel(): Model | null {
    const { model } = this.#query;
    return model && !this.#isFound(model) ? model : null;
  }

  /** Starts afresh. */
  open(query: PageState, isFromALink: boolean): void {
    [this.#query, this.#isLogicChosen, this.#setAside] = [query, isFromALink, undefined];
  }

  /** Notes something that is no new question. */
  amend(parts: Partial<PageState>): void {
    this.#query = { ...this.#query, ...parts };
  }

  change(parts: Partial<Query>): void {
    const changes = (...names: (keyof Query)[]): boolean => names.some((name) => name in parts);
    const { model, work, exercise } = this.#query;
    const keepsAnyModel = changes("strategy", "style", "notation") || exercise;
    const keepsWork = changes("strategy", "notation", "typed") && !changes("exercise");
    this.#isLogicChosen ||= changes("logic");
    this.amend({
      model: keepsAnyModel ? model : this.ownModel,
      work: keepsWork ? work : "",
      ...parts,
      logic: this.#logicAfter(parts),
    });
  }

  /** The change that typing makes. A model that is written out is about its own relation, which only K leaves as it is. */
  typing(formula: string, macros: string): Partial<Query> {
    const movesToK =
      !this.#isLogicChosen && !formula.includes("ω") && hasModelAbove({ ...this.#query, formula, macros });
    return { formula, macros, ...(movesToK && { logic: defaultLogic(true) }) };
  }

  /** To ask which frames a formula defines is to ask among all of them. Afterwards the reader's own logic is back. */
  #logicAfter(parts: Partial<Query>): string {
    const [before, after] = [this.#query, { ...this.#query, ...parts }];
    if (isAboutFrames(after) === isAboutFrames(before)) return after.logic;
    const setAside = this.#setAside;
    this.#setAside = isAboutFrames(after) ? { own: after.logic, weakest: weakestLogic(after.logic) } : undefined;
    if (this.#setAside) return this.#setAside.weakest;
    return setAside?.weakest === after.logic && !("logic" in parts) ? setAside.own : after.logic;
  }
}
