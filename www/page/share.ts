// The Share menu: the link, the element and the iframe, ready to paste, and the downloads.

import { asRefusal } from "../engine/protocol.js";
import { packModel } from "../generated/core.js";
import { type AnswerView, DEFAULT_COPIES, type Query } from "../views/answer.js";
import { button, copyButton, h } from "../views/dom.js";
import { DOWNLOADS, type Download, download } from "./download.js";

const escaped = (text: string): string => text.replace(/[&<>"\n]/g, (char) => `&#${char.charCodeAt(0)};`);

export const permalink = (answer: AnswerView): string => `${location.href.split("#")[0]}#${answer.permalink()}`;

function elementSnippet({ formula, macros, nominals, logic, question, strategy }: Query, answer: AnswerView): string {
  const attributes = {
    logic,
    formula,
    macros,
    nominals: nominals.join(),
    question: question !== "valid" && question,
    strategy: strategy !== "default" && strategy,
    copies: answer.model.copies !== DEFAULT_COPIES && String(answer.model.copies),
    model: answer.shownModel && packModel(answer.shownModel),
  };
  const written = Object.entries(attributes).map(([name, value]) => (value ? ` ${name}="${escaped(value)}"` : ""));
  const script = escaped(new URL("hybrid-tableau.js", location.href).href);
  return `<script src="${script}" defer></script>\n<hybrid-tableau${written.join("")}></hybrid-tableau>`;
}

function snippet(title: string, text: string): HTMLElement {
  const area = h("textarea", { readonly: true, rows: 2 }, text);
  area.addEventListener("focus", () => area.select());
  const copy = copyButton(
    "Copy",
    () => text,
    () => area.focus(),
  );
  copy.ariaLabel = `Copy the ${title.toLowerCase()}`;
  return h("div", { class: "snippet" }, h("label", {}, title, area), copy);
}

export function share(query: Query, answer: AnswerView): HTMLElement[] {
  const frame = escaped(`${new URL("embed.html", location.href)}#${answer.permalink()}`);
  const snippets = [snippet("Link", permalink(answer))];
  // A page that was opened from a file has no address that another site could use.
  if (location.protocol !== "file:") {
    snippets.push(
      snippet("Element", elementSnippet(query, answer)),
      snippet(
        "Iframe",
        `<iframe src="${frame}" title="A formula with its proof or countermodel" width="100%" height="640" style="border: 0" loading="lazy"></iframe>`,
      ),
      h(
        "p",
        {},
        h("a", { href: "offline.html", download: "hybrid-tableau.html" }, "Save this prover as one file"),
        ", to use it offline.",
      ),
    );
  }
  if (!answer.report) return snippets;

  // A changed model is exported only while it is a countermodel.
  const inspection = answer.model.shown?.inspection;
  const report = inspection?.ok ? { ...answer.report, countermodel: inspection.countermodel } : answer.report;
  const problem = h("p", { class: "status", role: "status" });
  const save = (item: Download): Promise<unknown> =>
    download(item, report, permalink(answer)).catch((error) => problem.replaceChildren(asRefusal(error).message));
  const offered = DOWNLOADS.filter(({ needs }) => !needs || report[needs]);
  return [
    ...snippets,
    h("h2", {}, "Download"),
    h("div", { class: "controls" }, ...offered.map((item) => button(item.title, () => save(item)))),
    problem,
  ];
}
