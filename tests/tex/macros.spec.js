// The expander against pdflatex itself, which prints each operator in ASCII.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { cli, run } from "../support/project.js";

const t = String.raw;
const OPERATORS = t`\def\Box{[]}\def\Diamond{<>}\def\neg{!}\def\land{\char38 }\def\lor{|}\def\to{->}`;

/** Each is a preamble and a formula. */
const SAME = [
  [t`\def\f#1.{#1}`, t`\neg\f{p\land q}.`],
  [t`\def\f#1.{#1}`, t`\neg\f(p\land q).`],
  [t`\def\f#1,#2;{#2\to#1}`, t`\Box\f{p\lor q},{r\land s};`],
  [t`\def\f(#1){\Box#1}`, t`\f ({p\to q})`],
  [t`\def\f#1 #2{(#1\land#2)}`, t`\f p q \to p`],
  [t`\def\f#1 #2{(#1\land#2)}`, t`\f \Box p   q`],
  [t`\def\f#1 {\neg#1}`, t`\f{p\land q} \lor r`],
  [t`\def\f#1\then #2\done{(#1\to#2)}`, t`\f p\then\Box q\done \lor r`],
  [`${t`\def\f#1#2% two of them`}\n    ${t`{(#1\to#2)}`}`, t`\neg\f pq`],
  [`${t`\def\f#1%`}\n#2${t`{(#1\to#2)}`}`, t`\f{p}{q}\land r`],
  [t`\newcommand\f[1][p]{\neg#1}`, t`\f[{p\land q}]\lor\f`],
  [t`\newcommand\f[1][{[p\lor q]}]{\neg#1}`, t`\f\land r`],
  [t`\newcommand\f[1][{p\lor q}]{\neg#1}`, t`\f`],
  [t`\newcommand\f[2][\Box]{#1#2}`, t`\f [\Diamond] p\to\f q`],
  [t`\NewDocumentCommand\f{o}{\neg#1}`, t`\f[[p\lor q]\land r]`],
  [t`\NewDocumentCommand\f{o}{\neg#1}`, t`\f[{p\lor q}]`],
  [t`\NewDocumentCommand\f{O{[p\lor q]}}{\neg#1}`, t`\f`],
  [t`\NewDocumentCommand\f{m !o}{#1\IfValueT{#2}{\Diamond#2}}`, t`\f{\Box} [p\lor q]`],
  [t`\NewDocumentCommand\f{m !o}{#1\IfValueT{#2}{\Diamond#2}}`, t`\f{\Box}[p\lor q]`],
  [t`\NewDocumentCommand\f{m o}{#1\IfValueT{#2}{\Diamond#2}}`, t`\f{\Box} [p\lor q]`],
  [t`\NewDocumentCommand\f{!o}{\IfValueTF{#1}{\Diamond#1}{\Box}}`, t`\f [p\lor q]`],
  [t`\NewDocumentCommand\f{s m}{\IfBooleanTF{#1}{\Diamond}{\Box}#2}`, t`\f*p\to\f q`],
  [t`\newcommand\nec{\Box}\RenewCommandCopy\nec\Diamond`, t`\nec p`],
  [t`\newcommand\nec{\Box}\DeclareCommandCopy{\nec}{\Diamond}`, t`\nec p`],
  [t`\newcommand\nec{\Box}\NewCommandCopy\old\nec\renewcommand\nec{\neg\old}`, t`\nec p`],
  [`${t`\newcommand\nec{\Box}\begin{comment}`}\n${t`\renewcommand\nec{\Diamond}`}\n${t`\end{comment}`}\n`, t`\nec p`],
  [t`\def\open{\begingroup}\newcommand\nec{\Box}\renewcommand\nec{\Diamond}\def\shut{\endgroup}`, t`\nec p`],
];

/** Here TeX prints `[]p`, and to refuse is right too. */
const SAME_OR_REFUSED = [
  t`\begingroup\renewcommand\nec{\Diamond}\endgroup`,
  t`{\renewcommand\nec{\Diamond}}`,
  t`\bgroup\let\nec\Diamond\egroup`,
  t`\newenvironment{aside}{}{}\begin{aside}\renewcommand\nec{\Diamond}\end{aside}`,
].map((group) => [t`\newcommand\nec{\Box}${group}`, t`\nec p`]);

function printedByTex(cwd, preamble, formula) {
  const box = t`\setbox0\hbox{\ttfamily ${formula}}\showboxbreadth=999 \showboxdepth=9 \showbox0`;
  const head = t`\documentclass{article}\usepackage{verbatim}${OPERATORS}`;
  writeFileSync(`${cwd}/case.tex`, `${head}\n${preamble}\n${t`\begin{document}`}${box}\n${t`\end{document}`}`);
  run("pdflatex", ["-interaction=nonstopmode", "-draftmode", "case.tex"], { cwd });
  const log = readFileSync(`${cwd}/case.log`, "utf8");
  expect(log.match(/^!.*/gm)).toEqual(["! OK."]);
  return [...log.matchAll(/^\.+\\OT1\S+ (.)$/gm)].map(([, char]) => char).join("");
}

for (const [index, [preamble, formula]] of [...SAME, ...SAME_OR_REFUSED].entries()) {
  test(`${index}: ${formula} is read as pdflatex prints it`, () => {
    const cwd = test.info().outputDir;
    mkdirSync(cwd, { recursive: true });
    writeFileSync(`${cwd}/preamble.tex`, preamble);
    const read = (text, ...flags) => JSON.parse(cli(["prove", "-l", "K", "--format", "json", ...flags, "-"], text));
    const { reading } = read(printedByTex(cwd, preamble, formula));
    expect(reading).toBeDefined();
    for (const ours of [read(formula, "--macros", `${cwd}/preamble.tex`), read(`${preamble}\n${formula}`)]) {
      if (index < SAME.length || !ours.error) expect(ours.reading ?? ours.error).toBe(reading);
    }
  });
}
