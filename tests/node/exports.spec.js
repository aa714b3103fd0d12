import { expect, test } from "@playwright/test";
import init, { prove, render } from "hybrid-tableau";
import { AWKWARD, cli, known, output, run, table } from "../support/project.js";

test.beforeAll(() => init());

test("Graphviz draws every DOT export", () => {
  for (const [formula, logic] of AWKWARD) {
    const result = prove(formula, logic);
    const drawn = output("dot", ["-Tsvg"], { input: render(result, "dot", { link: "https://example.org/#f=p\n}" }) });
    const model = result.countermodel;
    const nodes = model?.chains?.includes("dense") ? model.worlds : model?.graph.nodes;
    expect(drawn.match(/class="node"/g).length).toBeGreaterThanOrEqual(nodes?.length ?? 1);
  }
  expect(output("dot", ["-Tsvg"], { input: render(prove(...AWKWARD[1]), "dot") })).toContain("雨");
});

test("Graphviz takes a long label and a long link", () => {
  const many = Array.from({ length: 4000 }, (_, index) => `p${index}`).join(" & ");
  const link = `https://example.org/#f=${"p".repeat(40_000)}`;
  for (const formula of [`~(${many})`, `${"雨".repeat(20_000)} | ~${"雨".repeat(20_000)}`]) {
    expect(output("dot", ["-Tsvg"], { input: render(prove(formula, "K"), "dot", { link }) })).toContain("</svg>");
  }
});

const status = (formula, logic, options, limit) => {
  const input = render(prove(formula, logic, options), "tptp");
  const { stdout, stderr } = run("eprover", ["--auto", "--silent", ...limit], { input });
  return /SZS status (\w+)/.exec(stdout)?.[1] ?? stderr;
};

test("E proves what we call valid", () => {
  const hard = ["alternation", "bounded-and-endless", "three-cycle", "parallel-chains", "two-chains"];
  for (const logic of ["K", "I4", "I4D", "PO", "STO", "TO", "S5", "GL", "Grz"]) {
    for (const row of table("known").filter((row) => row[logic] === "V" && !hard.includes(row.name))) {
      expect(status(row.formula, logic, {}, ["--cpu-limit=60"]), `${row.name} in ${logic}`).toMatch(
        /Theorem|ContradictoryAxioms/,
      );
    }
  }
  expect(status("雨 & <>rain_1 & []~rain₁", "K", { question: "satisfiable" }, [])).toBe("Theorem");
});

test("E does not prove what we call invalid", () => {
  for (const logic of ["K", "I4", "TO", "GL", "Grz"]) {
    for (const row of table("known").filter((row) => row[logic] === "I")) {
      expect(status(row.formula, logic, {}, ["--processed-clauses-limit=200"]), `${row.name} in ${logic}`).toMatch(
        /CounterSatisfiable|ResourceOut|GaveUp/,
      );
    }
  }
  expect(status("p_a -> p_5f_a | φ | P_a", "K", {}, [])).toBe("CounterSatisfiable");
});

test("E agrees on the past, the global modality and the flows", () => {
  const formulas = ["Pp & PH~p -> P(p & H~p)", "H false | PH false", "FGp -> GFp", "Fp -> FFp", "A p -> H p & E p"];
  const pairs = ["K", "S4.2", "N", "Z", "Q"].flatMap((logic) => formulas.map((formula) => [formula, logic]));
  for (const [formula, logic] of [...pairs, ...["Z", "Q", "R"].map((logic) => ["Fp & FG~p -> F(p & G~p)", logic])]) {
    const isValid = prove(formula, logic).verdict === "valid";
    const limit = isValid ? "--cpu-limit=60" : "--processed-clauses-limit=200";
    expect(status(formula, logic, {}, [limit]), `${formula} in ${logic}`).toMatch(
      isValid ? /Theorem/ : /CounterSatisfiable|ResourceOut|GaveUp/,
    );
  }
  expect(render(prove("p", "R"), "tptp")).toContain("cannot be defined in first-order logic");
});

test("Graphviz draws a classroom proof", () => {
  const drawn = output("dot", ["-Tsvg"], { input: render(prove(known.Loeb, "GL", { style: "classroom" }), "dot") });
  expect(drawn).toContain("w0 R w1");
});

test("an export carries its permalink in a comment", () => {
  const firstLine = (format) =>
    cli(["prove", "--logic", "I4", "--format", format, "--link", "https://example.org/p/", known.Loeb]).split("\n")[0];
  const link = /https:\/\/example\.org\/p\/#v=1&f=.*&model=1\..*&sum=\w{8}/.source;
  expect(firstLine("latex")).toMatch(new RegExp(`^% ${link}$`));
  expect(firstLine("svg")).toMatch(new RegExp(`^<!-- ${link} -->$`));
  expect(firstLine("dot")).toMatch(new RegExp(`^// ${link}$`));
});

test("E takes added conditions as axioms", () => {
  expect(status("<>[]p -> []<>p", "K + convergent", {}, [])).toBe("Theorem");
  expect(status("<>p -> []p", "K + ∀x ∀y ∀z (xRy ∧ xRz → y = z)", {}, [])).toBe("Theorem");
  expect(status("<>p -> []p", "K + asymmetric", {}, [])).toBe("CounterSatisfiable");
});
