import { mkdirSync, writeFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { AWKWARD, cli, known, output, runExample, shellExamples } from "../support/project.js";

function compile(source) {
  const cwd = test.info().outputDir;
  mkdirSync(cwd, { recursive: true });
  writeFileSync(`${cwd}/export.tex`, source);
  const log = output("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", "export.tex"], { cwd });
  expect(log).toContain("Output written on export.pdf");
  expect(log).not.toMatch(/Missing character|invalid in math mode/);
}

const exported = (formula, logic, format, ...more) =>
  cli(["prove", "--logic", logic, "--format", format, "--link", "https://example.org/", ...more, "-"], formula);

for (const [formula, logic] of AWKWARD) {
  test(`pdflatex compiles ${formula.slice(0, 40)} in ${logic}`, () => compile(exported(formula, logic, "latex")));
}

test("a textbook tableau compiles", () =>
  compile(exported(known["endless-p"], "PO", "latex", "--strategy", "textbook")));

test("classroom tableaus compile", () => {
  compile(exported("p <-> q, ~(q | r) |= GPp & ~H~~q", "I4", "latex", "--style", "classroom"));
  compile(exported("i & A(<>p & ~@j <>i) -> ~<>i", "STO", "latex", "--style", "classroom", "--notation", "labels"));
  compile(exported(known["endless-p"], "S4", "latex", "--style", "classroom"));
});

test("the fragments compile in a document of one's own", () => {
  const [tableau, model] = ["latex-tableau", "latex-model"].map((format) => exported(known.Loeb, "I4", format));
  expect(model).toContain("\\cdots");
  compile(
    `\\documentclass{article}\\usepackage{amsmath,amssymb,forest}\\usetikzlibrary{arrows.meta}\\begin{document}\n${tableau}\n${model}\\end{document}`,
  );
});

test("the fragments compile in a plain beamer frame", () => {
  const fragments = [
    [known.Loeb, "I4", "latex-tableau"],
    [known.Loeb, "I4", "latex-model"],
    ["Fp & FG~p -> F(HFp & G~p)", "Q", "latex-model"],
    ["<>#home -> []<>p", "S4", "latex-model"],
    ["<>#home -> []<>p", "S4", "latex-tableau"],
  ];
  const frames = fragments.map((each) => `\\begin{frame}{A title}\n${exported(...each)}\\end{frame}\n`);
  compile(
    `\\documentclass{beamer}\\usepackage{amsmath,amssymb,forest}\\usetikzlibrary{arrows.meta}\\begin{document}\n${frames.join("")}\\end{document}`,
  );
});

test("the manual's example reaches pdflatex", () => {
  const block = shellExamples("docs/exports.md").find((block) => block.includes("pdflatex"));
  expect(runExample(block, test.info().outputDir).stdout).toContain("Output written on loeb.pdf");
});

test("added conditions and correspondences compile", () => {
  compile(exported("<>[]p -> []<>p", "K4 + convergent", "latex", "--style", "classroom"));
  compile(exported("[]([]p -> p) -> []p", "I4 + dense + ∀x ∃y1 (y1Rx ∨ x ≠ y1)", "latex"));
  for (const axiom of ["<>[]p -> []<>p", "@i ~<>i", known.Loeb])
    compile(cli(["correspond", "--format", "latex", "-"], axiom));
});
