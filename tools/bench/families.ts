// Formulas that grow with n, and whose verdicts are known.

export const ORDERS = ["I4", "I4D", "PO", "STO", "TO"];
const FLOWS = ["N", "Z", "Q", "R"];
const TOTAL = ["STO", "TO", ...FLOWS];
const EUCLIDEAN = ["K5", "K45", "D45", "S5"];

export interface Family {
  name: string;
  logics: string[];
  /** Those in which it is valid, for n of 3 and more. */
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

/** If n things have always held, and the past of each sustains the next, then they always will. */
function induction(n: number): string {
  const sustains = (p: string, index: number): string => `H ${p} & ${p} & [](H ${p} -> p${(index + 1) % n})`;
  return `${every(names("p", n).map(sustains))} -> []p0`;
}

/** Denies that n eras can follow one another, none with a first or a last instant. */
function eras(n: number): string {
  const era = (p: string, index: number): string[] => {
    const [open, next] = [`A(${p} -> <>(${p} & q) & <>(${p} & ~q) & P ${p})`, `p${index + 1}`];
    return index + 1 < n ? [open, `A(${p} -> <>${next})`, `A(${next} -> ~${p} & []~${p})`] : [open];
  };
  return `~${every(["p0", ...names("p", n).flatMap(era)])}`;
}

/** n steps forward and back, each with a choice, bring a fact home. */
function bounce(n: number): string {
  let text = "<>(q0 & H p | ~q0 & H(p & r0))";
  for (let step = 1; step < n; step++) text = `P((q${step} | <>r${step}) & []<>((~q${step} | P s${step}) & H ${text}))`;
  return `${text} -> p`;
}

/** Denies that 2n + 1 atoms in a ring alternate, each with a way out that a Euclidean frame closes. */
function oddRing(n: number): string {
  const either = (sign: string, a: number): string => `(${sign}p${a} | []a${a} & <>[]b${a} & <><>~(a${a} & b${a}))`;
  const alternates = (_: unknown, a: number): string => {
    const b = (a + 1) % (2 * n + 1);
    return `[](${either("", a)} & ${either("~", b)} | ${either("~", a)} & ${either("", b)})`;
  };
  return `~${every(["<>true", ...Array.from({ length: 2 * n + 1 }, alternates)])}`;
}

const logics = [...ORDERS, ...FLOWS];
export const FAMILIES: Family[] = [
  { name: "earliest", logics, validIn: TOTAL, formula: earliest },
  { name: "least", logics, validIn: TOTAL, formula: least },
  { name: "ring", logics, validIn: logics, formula: ring },
  { name: "fair", logics, validIn: [], formula: fair },
  { name: "phases", logics, validIn: ["N", "Z"], formula: phases },
  { name: "schedule", logics, validIn: [], formula: schedule },
  { name: "induction", logics, validIn: ["N", "Z"], formula: induction },
  { name: "eras", logics, validIn: ["N", "Z"], formula: eras },
  { name: "bounce", logics, validIn: logics, formula: bounce },
  { name: "odd ring", logics: EUCLIDEAN, validIn: EUCLIDEAN, formula: oddRing },
];
