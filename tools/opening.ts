// The page's opening question and its answer as HTML, which shows before any script has arrived.

import { readFileSync } from "node:fs";
import {
  type Drawing,
  initSync,
  logicNamed,
  prove,
  ResultFigure,
  type Run,
  type Wording,
} from "../www/generated/core.js";
import { OPENING } from "../www/page/gallery.js";
import { escaped } from "../www/pandoc/html.js";
import { modelFigure } from "../www/views/model-picture.js";
import { DEFAULT_COPIES, defaultLogic } from "../www/views/query.js";

const WRAP = 440;

const typeset = ({ text, face }: Run): string => `<span class="${face}">${escaped(text)}</span>`;

const phrased = (wording: Wording): string =>
  wording
    .map(({ text, isAside }) => (isAside ? `<span class="aside">${escaped(text)}</span>` : escaped(text)))
    .join("");

/** Nothing in it can be chosen yet, so the picture is one image. */
function panel(kind: string, title: string, { width, height, markup }: Drawing, caption: string): string {
  const still = markup.replace(/ (role|tabindex|aria-[a-z]+|data-[a-z]+)="[^"]*"/g, "");
  return `<section class="panel ${kind}" style="--natural: ${width}px">
<header><span class="title">${title}</span></header>
<div class="viewport"><svg class="figure" role="img" aria-label="${title}" viewBox="0 0 ${width} ${height}" style="--across: ${width}px">${still}</svg></div>
<p class="caption">${escaped(caption)}</p>
</section>`;
}

/** Each part, by the name of its place in `index.html`. */
export function openingParts(wasm: string): Record<"formula" | "question" | "answer", string> {
  initSync({ module: readFileSync(wasm) });
  const logic = defaultLogic(false);
  const report = prove(OPENING, logic, {});
  if (report.verdict !== "invalid" || !report.checked || !report.countermodel)
    throw new Error("The opening formula must have a checked countermodel.");
  const result = new ResultFigure(report, {});
  const model = modelFigure(report, report.countermodel, DEFAULT_COPIES, { arrows: "auto", atoms: "auto" });
  const reading = result.reading().flatMap(([, runs]) => runs.map(typeset));
  return {
    formula: escaped(OPENING),
    question: `<p class="question opening"><span class="choice">Is it valid</span> in <span class="choice">${logic}<span class="aside">, ${logicNamed(logic).title}</span></span> ?</p>
<p class="opening"><span class="label">Read as </span><span class="math">${reading.join("")}</span></p>`,
    answer: `<div class="outcome opening"><p class="verdict" data-state="checked"><strong>${phrased(result.headline())}</strong> <span class="grounds">${phrased(result.grounds())}</span></p></div>
<div class="pictures opening">
${panel("model", "Countermodel", model.draw(true, false), model.showing(true).caption)}
${panel("tableau", "Tableau", result.draw(new Uint32Array(), WRAP), "")}
</div>`,
  };
}
