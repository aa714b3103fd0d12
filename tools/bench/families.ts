// Formulas over orders that grow with n, and whose verdicts are known.

export const ORDERS = ["I4", "I4D", "PO", "STO", "TO"];

export interface Family {
  name: string;
  /** The orders in which it is valid, for n of 3 and more. */
  validIn: string[];
  formula(n: number): string;
}

const every = (parts: string[]): string => `(${parts.join(" & ")})`;
const some = (parts: string[]): string => `(${parts.join(" | ")})`;
const names = (letter: string, n: number): string[] => Array.from({ length: n }, (_, index) => `${letter}${index}`);
const others = (all: string[], one: string): string[] => all.filter((other) => other !== one);

/** Of n future events, one comes no later than all the others. */
function earliest(n: number): string {
  const events = names("p", n);
  const isFirst = (p: string): string => `<>${every([p, ...others(events, p).map((q) => `(${q} | <>${q})`)])}`;
  return `${every(events.map((p) => `<>${p}`))} -> ${some(events.map(isFirst))}`;
}

/** Of n named instants, one comes no later than all the others. */
function least(n: number): string {
  const instants = names("i", n);
  return some(instants.map((i) => every(others(instants, i).map((j) => `@${i} (${j} | <>${j})`))));
}

/** n named instants in a ring are one instant. */
function ring(n: number): string {
  return `${every(names("i", n).map((i, index) => `@${i} <>i${(index + 1) % n}`))} -> @i0 i1`;
}

/** Denies that n exclusive events can each recur for ever. A countermodel repeats n worlds. */
function fair(n: number): string {
  const events = names("p", n);
  const exclusive = events.flatMap((p, index) => events.slice(index + 1).map((q) => `[]~(${p} & ${q})`));
  return `~${every(["<>true", ...events.map((p) => `[]<>${p}`), ...exclusive])}`;
}

/** Denies that n endless phases can follow one another. A countermodel has n chains. */
function phases(n: number): string {
  const phase = (p: string, index: number): string[] => {
    const [endless, next] = [`[](${p} -> <>(${p} & q) & <>(${p} & ~q))`, `p${index + 1}`];
    return index + 1 < n ? [endless, `[](${p} -> <>${next})`, `[](${next} -> ~${p} & []~${p})`] : [endless];
  };
  return `~${every(["<>p0", ...names("p", n).flatMap(phase)])}`;
}

/** Denies that n named instants can be ordered so that each inner one lies between its neighbours. */
function schedule(n: number): string {
  const between = names("i", n - 2).map((a, index) => {
    const [b, c] = [`i${index + 1}`, `i${index + 2}`];
    return `(@${a} <>(${b} & <>${c}) | @${c} <>(${b} & <>${a}))`;
  });
  const distinct = names("i", n - 1).map((a, index) => `@${a} ~i${index + 1}`);
  return `~${every([...between, ...distinct, `@i${n - 1} <>i0`])}`;
}

export const FAMILIES: Family[] = [
  { name: "earliest", validIn: ["STO", "TO"], formula: earliest },
  { name: "least", validIn: ["STO", "TO"], formula: least },
  { name: "ring", validIn: ORDERS, formula: ring },
  { name: "fair", validIn: [], formula: fair },
  { name: "phases", validIn: [], formula: phases },
  { name: "schedule", validIn: [], formula: schedule },
];
