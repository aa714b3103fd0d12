// A reader's work as text, for a link and for storage. `docs/exercises.md` has the format.

import type { Model, Report, World } from "../generated/core.js";

const VERSION = "1";
/** Still working, handed in, "there is none", or given up. Whether an answer is right is never stored. */
const STAGES = ["working", "answered", "none", "shown"] as const;

export interface Work {
  mistakes: number;
  hints: number;
  stage: (typeof STAGES)[number];
  /** The moves, the model or the marks. */
  answer: string;
}

export const BLANK: Work = { mistakes: 0, hints: 0, stage: "working", answer: "" };

export const writeWork = ({ mistakes, hints, stage, answer }: Work): string =>
  [VERSION, mistakes, hints, stage, answer].filter((part) => part !== "").join(".");

/** Nothing if the text is of another version, or damaged before its answer starts. */
export function readWork(text: string): Work | undefined {
  const [, version, mistakes, hints, word, answer = ""] =
    /^(\d+)\.(\d{1,6})\.(\d{1,6})\.(\w+)(?:\.(.*))?$/s.exec(text) ?? [];
  const stage = STAGES.find((known) => known === word);
  return version === VERSION && stage ? { mistakes: Number(mistakes), hints: Number(hints), stage, answer } : undefined;
}

/** The names that a model of the exercise is built from. Its worlds are the letter and a number. */
export type Names = Pick<Report, "propositions" | "nominals"> & { letter: string };

export function firstModel({ letter, nominals }: Names): Model {
  return { root: `${letter}0`, worlds: [{ id: `${letter}0`, propositions: [], nominals }], edges: [] };
}

export function writeModel({ root, worlds, edges = [] }: Model, { letter, propositions, nominals }: Names): string {
  const number = (id: string): string => id.slice(letter.length);
  const facts = (world: World): string[] => [
    `w${number(world.id)}`,
    ...(world.id === root ? ["r"] : []),
    ...world.propositions.map((name) => `p${propositions.indexOf(name)}`),
    ...world.nominals.map((name) => `n${nominals.indexOf(name)}`),
  ];
  return [
    ...worlds.map((world) => facts(world).join("-")),
    ...edges.map((ends) => `e${ends.map(number).join("-")}`),
  ].join(".");
}

/** The model up to the first item that cannot be read, and whether that is all of it. */
export function readModel(text: string, names: Names, mostWorlds: number): [Model, boolean] {
  const [worlds, edges]: [World[], [string, string][]] = [[], []];
  const isKnown = (id: string): boolean => worlds.some((world) => world.id === id);
  let root: string | undefined;
  const addEdge = (item: string): boolean => {
    const [, from = "", to = ""] = /^e(\d+)-(\d+)$/.exec(item)?.map((number) => names.letter + number) ?? [];
    return isKnown(from) && isKnown(to) && edges.push([from, to]) > 0;
  };
  const addWorld = (item: string): boolean => {
    const id = names.letter + /^w(\d{1,3})(-r)?(-[pn]\d+)*$/.exec(item)?.[1];
    const listed = (sort: string, all: string[]): string[] =>
      all.filter((_, index) => item.split("-").includes(sort + index));
    if (!/\d$/.test(id) || isKnown(id) || worlds.length === mostWorlds) return false;
    if (item.includes("-r")) root = id;
    return (
      worlds.push({ id, propositions: listed("p", names.propositions), nominals: listed("n", names.nominals) }) > 0
    );
  };
  const isWhole = !text || text.split(".").every((item) => addEdge(item) || addWorld(item));
  return [worlds[0] ? { root: root ?? worlds[0].id, worlds, edges } : firstModel(names), isWhole];
}
