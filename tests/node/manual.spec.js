import { readdirSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { root, runExample, shellExamples } from "../support/project.js";

test("the manual's shell examples run", () => {
  const pages = readdirSync(`${root}/docs`).filter((file) => file.endsWith(".md"));
  // The example that needs TeX is run with the other tests that do.
  const blocks = pages.flatMap((page) => shellExamples(`docs/${page}`)).filter((block) => !block.includes("pdflatex"));
  const runs = blocks.map((block) => runExample(block, test.info().outputDir));
  expect(runs.map(({ status, stderr }) => [status, stderr])).toEqual(runs.map(() => [0, ""]));
  const printed = runs.map(({ stdout }) => stdout).join("");
  for (const expected of [
    "SZS status Theorem",
    "This is a countermodel.",
    "The weakest logics",
    "strict partial orders",
  ]) {
    expect(printed).toContain(expected);
  }
});
