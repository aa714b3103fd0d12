// The condition that a formula defines: its sentence and its picture, and then the two directions.

import { type Correspondence, type Exposition, type Report, ResultFigure, type View } from "../generated/core.js";
import { Disclosure, fill, h, sentence, still } from "./dom.js";
import { TableauView } from "./tableau.js";

const heading = (text: string): HTMLElement =>
  h("header", {}, h("span", { class: "title", role: "heading", "aria-level": 2 }, text));

export class FramesView {
  readonly element = h("div", { class: "frames", hidden: true });
  #proofs: [TableauView, ResultFigure][] = [];
  #width = 0;

  show(
    result: Correspondence,
    { picture, headings, refutations, samples }: Exposition,
    view: View,
    width: number,
  ): void {
    this.clear();
    const draw = (proof: Report, place: HTMLElement): TableauView => {
      const [tableau, figure] = [new TableauView(() => {}), new ResultFigure(proof, view).withLetters(result.tense)];
      this.#proofs.push([tableau, figure]);
      place.append(tableau.element);
      tableau.show(figure, this.#width);
      return tableau;
    };
    const refutation = ([recipe, frame]: Exposition["refutations"][number], index: number): HTMLElement => {
      const proof = result.refutations[index]?.proof;
      const tableau: Disclosure = new Disclosure(
        "The tableau that shows it",
        () => proof && draw(proof, fill(tableau.body)),
      );
      return h("div", {}, h("p", { class: "math recipe" }, recipe), frame && still(frame), tableau.element);
    };
    const sufficient = h("div", { class: "direction sufficient" });
    [this.#width, this.element.hidden] = [width, false];
    fill(
      this.element,
      result.sentence &&
        h("div", { class: "condition" }, h("p", {}, sentence(result.sentence)), picture && still(picture)),
      h(
        "div",
        { class: "pictures" },
        result.proof && sufficient,
        refutations.length > 0 &&
          h("section", { class: "panel direction" }, heading(headings[1]), ...refutations.map(refutation)),
        ...samples.map(([title, frames]) =>
          h("section", { class: "panel" }, heading(title), h("div", { class: "stills" }, ...frames.map(still))),
        ),
      ),
    );
    if (result.proof) draw(result.proof, sufficient).title.textContent = headings[0];
  }

  fitTo(width: number): void {
    this.#width = width;
    for (const [tableau] of this.#proofs) tableau.fitTo(width);
  }

  clear(): void {
    for (const [tableau, figure] of this.#proofs.splice(0)) {
      tableau.clear();
      figure.free();
    }
    fill(this.element).hidden = true;
  }
}
