// A formula written another way: shuffled, or in first-order logic for z3.

import type { Condition, Formula, Report } from "../../www/api/calls.js";

/** The text of the input, built from its parts up. */
function write<Text>(report: Report, combine: (formula: Formula, parts: Text[], row: number) => Text): Text {
  const texts: Text[] = [];
  for (const [row, formula] of report.formulas.entries()) {
    texts.push(
      combine(
        formula,
        (formula.args ?? []).map((part) => texts[part] as Text),
        row,
      ),
    );
  }
  return texts[report.input ?? 0] as Text;
}

/** Park and Miller's generator of numbers between 0 and 1. */
export function seeded(seed: number): () => number {
  let state = seed * 7919 + 1;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

function shuffler(seed: number): <Item>(items: Item[]) => Item[] {
  const next = seeded(seed);
  return (items) =>
    items
      .map((item) => ({ item, key: next() }))
      .sort((a, b) => a.key - b.key)
      .map(({ item }) => item);
}

/** The same formula with its names permuted, and each chain of ∧ or ∨ in another order. */
export function shuffled(report: Report, seed: number): string {
  const shuffle = shuffler(seed);
  const renaming = new Map([
    ...shuffle(report.propositions).map((name, index): [string, string] => [name, `p${index}`]),
    ...shuffle(report.nominals).map((name, index): [string, string] => [name, `i${index}`]),
  ]);
  type Chain = { op: string; links: string[] };
  const signs: Record<string, string> = {
    and: " & ",
    or: " | ",
    imp: " -> ",
    iff: " <-> ",
    not: "~",
    box: "[]",
    dia: "<>",
    hist: "H ",
    past: "P ",
    all: "A ",
    some: "E ",
    top: "true",
    bot: "false",
  };
  const text = ({ op, links }: Chain): string =>
    links.length > 1 ? `(${shuffle(links).join(signs[op])})` : links.join();
  const whole = write<Chain>(report, ({ op, name = "" }, parts) => {
    if (op === "and" || op === "or")
      return { op, links: parts.flatMap((part) => (part.op === op ? part.links : text(part))) };
    const prefix = signs[op] ?? (op === "at" ? `@${renaming.get(name)} ` : renaming.get(name));
    return { op, links: [parts.length === 2 ? `(${parts.map(text).join(prefix)})` : prefix + parts.map(text).join()] };
  });
  return text(whole);
}

const AXIOMS: Partial<Record<Condition, string>> = {
  serial: "(exists ((u W)) (r x u))",
  reflexive: "(r x x)",
  irreflexive: "(not (r x x))",
  antisymmetric: "(=> (and (r x y) (r y x)) (= x y))",
  transitive: "(=> (and (r x y) (r y z)) (r x z))",
  connected: "(or (r x y) (= x y) (r y x))",
};

/** SMT-LIB that is unsatisfiable exactly if the formula is valid, for the logics of the benchmark. */
export function smt(report: Report, conditions: Condition[]): string {
  const signs: Record<string, string> = { not: "not", and: "and", or: "or", imp: "=>", iff: "=" };
  const formula = write<string>(report, ({ op, name }, [a, b = ""]) => {
    const special: Record<string, string> = {
      prop: `(${name} w)`,
      nom: `(= w ${name})`,
      top: "true",
      bot: "false",
      at: `(let ((w ${name})) ${a})`,
      box: `(forall ((v W)) (=> (r w v) (let ((w v)) ${a})))`,
      dia: `(exists ((v W)) (and (r w v) (let ((w v)) ${a})))`,
    };
    return special[op] ?? `(${signs[op]} ${a} ${b})`;
  });
  return [
    "(declare-sort W 0) (declare-fun r (W W) Bool) (declare-const w W)",
    ...report.propositions.map((name) => `(declare-fun ${name} (W) Bool)`),
    ...report.nominals.map((name) => `(declare-const ${name} W)`),
    ...conditions.map((condition) => `(assert (forall ((x W) (y W) (z W)) ${AXIOMS[condition]}))`),
    `(assert (not ${formula})) (check-sat)`,
  ].join("\n");
}
