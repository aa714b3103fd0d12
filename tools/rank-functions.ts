// Names the functions of a wasm file by an order in which each resembles those just before it. Sorted by these names,
// the file compresses better, since gzip looks back only 32 KB.

import { readFileSync, writeFileSync } from "node:fs";

const [IMPORTS, CODE] = [2, 10];
const PHRASE_BYTES = 6;
const WINDOW_BYTES = 16_000;
/** A phrase that more functions have is in every window anyway. */
const MAX_HOLDERS = 40;

/** The number of imported functions, and the bodies of the others. */
function functions(wasm: Buffer): [number, Buffer[]] {
  let [at, imported] = [8, 0];
  const number = (): number => {
    const byte = wasm[at++] ?? 0;
    return byte < 128 ? byte : byte - 128 + 128 * number();
  };
  const bytes = (): Buffer => {
    const length = number();
    at += length;
    return wasm.subarray(at - length, at);
  };
  for (let section = number(); section !== CODE; section = number()) {
    const end = number() + at;
    // The bindings import nothing but functions.
    if (section === IMPORTS) imported = number();
    at = end;
  }
  number();
  return [imported, Array.from({ length: number() }, bytes)];
}

/** Always takes the function with the largest share of its phrases in the window. */
function order(bodies: Buffer[]): number[] {
  const holders = new Map<number, { functions: number[]; inWindow: number }>();
  const phrases = bodies.map((body, index) => {
    const own = new Set(Array.from(body.subarray(PHRASE_BYTES), (_, at) => body.readUIntLE(at, PHRASE_BYTES)));
    return [...own].map((phrase) => {
      const entry = holders.get(phrase) ?? { functions: [], inWindow: 0 };
      holders.set(phrase, entry);
      entry.functions.push(index);
      return entry;
    });
  });
  const shared = bodies.map(() => 0);
  const move = (index: number, change: 1 | -1): number => {
    for (const phrase of phrases[index] ?? []) {
      phrase.inWindow += change;
      if (phrase.functions.length < MAX_HOLDERS && phrase.inWindow === Math.max(change, 0))
        for (const holder of phrase.functions) shared[holder] = (shared[holder] ?? 0) + change;
    }
    return change * (bodies[index]?.length ?? 0);
  };
  const share = (index: number): number => (shared[index] ?? 0) / ((phrases[index]?.length ?? 0) + 20);
  const [left, ordered] = [new Set(bodies.keys()), [] as number[]];
  for (let first = 0, size = 0; left.size; ) {
    const next = [...left].reduce((best, index) => (share(index) > share(best) ? index : best));
    left.delete(next);
    ordered.push(next);
    size += move(next, 1);
    while (size > WINDOW_BYTES && first < ordered.length - 1) size += move(ordered[first++] ?? 0, -1);
  }
  return ordered;
}

const leb = (number: number): number[] => (number < 128 ? [number] : [(number % 128) + 128, ...leb(number >> 7)]);
const sized = (bytes: number[]): number[] => [...leb(bytes.length), ...bytes];
const text = (name: string): number[] => sized([...Buffer.from(name)]);

const [file = ""] = process.argv.slice(2);
const wasm = readFileSync(file);
const [imported, bodies] = functions(wasm);
const ordered = order(bodies);
const names = bodies.flatMap((_, index) => [...leb(imported + index), ...text(`f${10_000 + ordered.indexOf(index)}`)]);
const nameSection = [0, ...sized([...text("name"), 1, ...sized([...leb(bodies.length), ...names])])];
writeFileSync(file, Buffer.concat([wasm, Buffer.from(nameSection)]));
