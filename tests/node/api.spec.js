import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import * as api from "hybrid-tableau";
import { cli, known, pigeonhole, root, table } from "../support/project.js";

const { default: init, check, logics, read, render, verify } = api;
// Only a test of the time limit may rest on the clock, and it sets its own.
const patiently = (options) => ({ timeoutMs: 600_000, ...options });
const prove = (formula, logic, options) => api.prove(formula, logic, patiently(options));
const correspond = (formula, logic, options) => api.correspond(formula, logic, patiently(options));
const compare = (formula, options) => api.compare(formula, patiently(options));

test.beforeAll(() => init());

function refusal(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
}

test("a result is a plain object of the documented shape", () => {
  const result = prove("~(<>p & []<>p)", "spo", { copies: 1, timeoutMs: undefined });
  expect(result).toMatchObject({
    schema: 1,
    logic: "I4",
    verdict: "invalid",
    checked: true,
    reading: "¬(◇p ∧ □◇p)",
    finiteCountermodel: false,
  });
  expect(result.tableau.lines[0]).toEqual({
    id: 1,
    parent: null,
    at: "i",
    formula: 3,
    rule: "root",
    from: [],
    access: false,
  });
  expect(result.countermodel.graph).toEqual({
    nodes: [
      { id: "i", kind: "world", world: "i", copy: null },
      { id: "j.0", kind: "world", world: "j", copy: 0 },
      { id: "j.more", kind: "ellipsis", cluster: 0 },
    ],
    edges: [
      ["i", "j.0"],
      ["j.0", "j.more"],
    ],
  });
  expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result);
  expect(prove("p | ~p", "K").countermodel).toBeNull();
});

for (const [flags, options] of [
  [[], {}],
  [["--model", "smallest"], { model: "smallest" }],
]) {
  test(`wasm and native give the same results with ${JSON.stringify(options)}`, () => {
    const formulas = [...table("known"), ...table("random").slice(0, 40)].map((row) => row.formula);
    formulas.push("cafe\u0301 -> <>café");
    for (const { name } of logics()) {
      const native = cli(["batch", "--logic", name, "--format", "json", ...flags], formulas.join("\n"))
        .trim()
        .split("\n");
      const differs = (formula, index) => {
        const { line, stats, ...expected } = JSON.parse(native[index]);
        const { stats: own, ...result } = prove(formula, name, options);
        return JSON.stringify([result, own.steps]) !== JSON.stringify([expected, stats.steps]);
      };
      expect(formulas.filter(differs), name).toEqual([]);
    }
  });
}

test("wasm and native write the same exports", () => {
  const result = prove(known["two-chains"], "STO");
  for (const format of [
    "text",
    "latex",
    "latex-tableau",
    "latex-model",
    "svg",
    "svg-tableau",
    "svg-model",
    "dot",
    "tptp",
  ]) {
    expect(render(result, format)).toBe(cli(["prove", "--logic", "STO", "--format", format, known["two-chains"]]));
  }
});

test("bad input throws an Error with the place", () => {
  const error = refusal(() => prove("𝑝 & (q", "K"));
  expect(error).toBeInstanceOf(Error);
  expect({ ...error, message: error.message }).toMatchObject({
    kind: "syntax",
    start: 5,
    end: 6,
    message: /never closed/,
  });
  expect(refusal(() => prove("p", "S9")).message).toContain("I4, I4D, PO");
  expect(refusal(() => prove("p", "K", { strategy: "fast" }))).toMatchObject({ kind: "option" });
  expect(refusal(() => prove(undefined, "K"))).toMatchObject({ kind: "input" });
  expect(refusal(() => check("p", "K", null))).toMatchObject({ kind: "input" });
  expect(refusal(() => render(prove("p | ~p", "K"), "svg-model")).message).toContain("no countermodel");
});

test("the limits hold, and the same instance answers afterwards", () => {
  for (const prefix of ["~", "[]", "<>", "q -> "]) {
    expect(prove(`${prefix.repeat(20_000)}p`, "I4").verdict).toBe("invalid");
  }
  const deep = (atom) => `${"[]".repeat(19_990)}${atom}`;
  expect(prove(`${deep("p")} & ${deep("q")} -> ${deep("p")}`, "K", { evidence: false }).verdict).toBe("valid");
  expect(prove(`${"p | ".repeat(1_048_575)}~p`, "K").verdict).toBe("valid");
  expect(refusal(() => prove(`${"(".repeat(20_001)}p${")".repeat(20_001)}`, "K")).kind).toBe("limit");
  expect(refusal(() => prove("p".repeat(4 * 2 ** 20 + 1), "K")).kind).toBe("limit");
  expect(prove(pigeonhole(16), "K", { timeoutMs: 50 })).toMatchObject({ verdict: "unknown", reason: /time limit/ });
  expect(prove(pigeonhole(7), "K", { strategy: "textbook" })).toMatchObject({
    verdict: "unknown",
    reason: /memory/,
  });
  expect(prove("[]p -> p", "T").verdict).toBe("valid");
});

test("check says why a model is no countermodel", () => {
  const { countermodel } = prove(known.Loeb, "I4");
  expect(check(known.Loeb, "I4", countermodel)).toMatchObject({ ok: true, reason: null });
  expect(check(known.Loeb, "GL", countermodel)).toMatchObject({
    ok: false,
    fault: { condition: "irreflexive", worlds: ["j"] },
  });
  expect(check("p", "K", { root: "w", worlds: [{ id: "w" }] }).ok).toBe(true);
});

test("an unknown option gives a warning, and no silent answer to another question", () => {
  expect(prove("p", "K", { sat: true }).warnings[0]).toContain('question: "satisfiable"');
  expect(compare("p", { constructor: 1 }).warnings[0]).toContain("`constructor` is not known");
  expect(check("p", "K", { root: "w", worlds: [{ id: "w" }] }, { logic: "T" }).warnings).toHaveLength(1);
  expect(prove("p", "K", { sat: undefined, copies: 2 }).warnings).toEqual([]);
});

test("every function that reads a formula takes macros and nominals", () => {
  const [formula, options] = ["a -> ~\\sees a", { macros: "\\def\\sees{\\Diamond}", nominals: ["a"] }];
  const { countermodel, reading } = prove(formula, "K", options);
  expect([reading, read(formula, options)]).toEqual(["#a → ¬◇#a", "#a → ¬◇#a"]);
  expect(check(formula, "K", countermodel, options).ok).toBe(true);
  expect(compare(formula, options).weakest).toEqual(["I4"]);
  expect(["Gp", "Fp"].map(read)).toEqual(["□p", "◇p"]);
  expect({ ...refusal(() => prove("⊢S4 p", "K")) }).toMatchObject({ kind: "logic", logic: "S4", start: 1, end: 3 });
});

test("check passes over keys of a program's own, but not one that stands for a missing list", () => {
  const world = { id: "w", propositions: ["p_1"], draw() {}, colour: undefined };
  world.self = world;
  expect(check("p_1", "K", { root: "w", worlds: [world], edges: undefined }).ok).toBe(false);
  const misspelt = { root: "w", worlds: [{ id: "w", props: ["p"] }] };
  expect(refusal(() => check("p", "K", misspelt)).message).toContain("`props` is not known");
});

test("the time limit does not follow the calendar", () => {
  const { now } = Date;
  let jumps = 0;
  Date.now = () => now() + 3_600_000 * jumps++;
  const { verdict } = prove(pigeonhole(5), "K", { timeoutMs: 600_000 });
  Date.now = now;
  expect(verdict).toBe("valid");
});

test("a server can import the element", async () => {
  expect(Object.keys(await import("hybrid-tableau/element"))).toEqual(["setWasmAddress"]);
});

test("compare, read and verify", () => {
  expect(compare(known.Loeb).weakest).toEqual(["GL"]);
  expect(read("Gp")).toBe("□p");
  const saved = readFileSync(`${root}/tests/cases/saved.jsonl`, "utf8").trim().split("\n").map(JSON.parse);
  expect(saved.map((result) => verify(result))).toEqual(saved.map(() => true));
  expect(refusal(() => verify({ ...saved[0], reading: "q" })).message).toContain("faulty");
});

test("a logic takes conditions, and an axiom gives its own", () => {
  const result = prove("<>[]p -> []<>p", "K4 + convergent");
  expect([result.verdict, result.logic, result.frames.map(({ name }) => name)]).toEqual([
    "valid",
    "K4",
    ["convergent"],
  ]);
  expect(verify(JSON.parse(JSON.stringify(result)))).toBe(true);
  const found = JSON.parse(JSON.stringify(correspond("<>[]p -> []<>p")));
  expect([found.sentence, found.names, verify(found)]).toEqual([result.frames[0].sentence, ["convergent"], true]);
  expect(refusal(() => verify({ ...found, sentence: "∀x xRx" })).message).toContain("faulty");
  expect(refusal(() => prove("p", "K + convergnet")).help).toContain("convergent");
});

test("check takes a model as a book writes it", () => {
  expect(check("[]p -> p", "K", "W = {a, b}\nR = {(a, b)}\nV(p) = {b}").ok).toBe(true);
  expect(check("[]p -> p", "K", "a {p} -> b {p}").ok).toBe(false);
  const { start, end, text } = refusal(() => check("p", "K", "W = {a}\nR = {(a, c)}"));
  expect(text.slice(start, end)).toBe("c");
});
