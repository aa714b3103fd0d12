// What stands behind an intuitionistic verdict, on request: where the formula starts to hold, and its Gödel translation.

import { intuitionisticLogics, type Report, type Run } from "../generated/core.js";
import { button, Disclosure, fill, formula, h } from "./dom.js";

export interface LadderListener {
  proveIn(logic: string): Promise<Report>;
  /** The reader asks for the same formula in another logic. */
  openLogic?: ((logic: string) => void) | undefined;
  /** The reader asks for another formula. */
  openFormula?: ((formula: string, logic: string) => void) | undefined;
}

const MARKS: Record<string, string> = { valid: "✓ valid", invalid: "✗ not valid" };

function summary(reports: Report[]): string {
  const first = reports.findIndex(({ verdict }) => verdict !== "invalid");
  const report = reports[first];
  if (!report) return "It is not even valid classically.";
  if (report.verdict !== "valid") return `No answer was found for ${report.logic}.`;
  return first ? `It starts to hold in ${report.logic}.` : "It holds in all four.";
}

async function rungs({ proveIn, openLogic }: LadderListener): Promise<HTMLElement[]> {
  const [reports, items]: [Report[], HTMLElement[]] = [[], []];
  for (const { name, title } of intuitionisticLogics()) {
    const report = await proveIn(name);
    const label = openLogic
      ? button(name, () => openLogic(name), { class: "link", title })
      : h("span", { title }, name);
    const mark = `${MARKS[report.verdict] ?? "? unknown"}${report.checked || report.verdict === "unknown" ? "" : ", unchecked"}`;
    reports.push(report);
    items.push(h("li", { class: report.verdict }, label, h("span", {}, mark)));
  }
  return [h("p", {}, summary(reports)), h("ol", { class: "ladder" }, ...items)];
}

export function ladder([text, runs, companion]: [string, Run[], string], listener: LadderListener): HTMLElement {
  const { openFormula } = listener;
  const disclosure: Disclosure = new Disclosure("Where does it start to hold?", () => {
    const place = h("div", { "aria-live": "polite" }, "Working…");
    const open =
      openFormula && button(`Open it in ${companion}`, () => openFormula(text, companion), { class: "link" });
    const translation = ["Its Gödel translation is ", formula(runs), `, which has the same verdict in ${companion}. `];
    fill(disclosure.body, place, h("p", {}, ...translation, open ?? false));
    rungs(listener).then(
      (parts) => fill(place, ...parts),
      () => fill(place, "No answer was found."),
    );
  });
  return disclosure.element;
}
