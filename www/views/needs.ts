// What stands behind a verdict, on request: whether each condition is needed, and the proof for the finite frames.

import { type Report, ResultFigure, type View } from "../generated/core.js";
import { capitalised, Disclosure, fill, h } from "./dom.js";
import { describeAsImage, ModelPicture, modelFigure } from "./model-picture.js";
import { TableauView } from "./tableau.js";

const COPIES = 3;
const PLAIN = { arrows: "auto", atoms: "auto" } as const;

export class NeedsView {
  /** What to do when the answer goes. */
  #disposals: (() => void)[] = [];

  /** For each condition that the proof uses, `proveIn` is asked about the class without it. */
  conditions(classes: [string, string][], proveIn: (logic: string) => Promise<Report>): HTMLElement {
    const item = ([noun, logic]: [string, string]): HTMLElement => {
      const [name, place] = [capitalised(noun), h("li", {}, "Working…")];
      proveIn(logic).then(
        (report) => this.#showNeed(place, name, logic, report),
        () => fill(place, `${name}: no answer was found for ${logic}.`),
      );
      return place;
    };
    const title = classes.length > 1 ? "Is each condition needed?" : "Is that condition needed?";
    const disclosure: Disclosure = new Disclosure(title, () =>
      fill(disclosure.body, h("ul", { class: "needs", "aria-live": "polite" }, ...classes.map(item))),
    );
    return disclosure.element;
  }

  #showNeed(place: HTMLElement, name: string, logic: string, report: Report): void {
    if (!report.checked) fill(place, `${name}: no checked answer was found for ${logic}.`);
    else if (!report.countermodel) fill(place, `${name} is not needed: there is a proof in ${logic} too.`);
    else {
      const noun = report.question === "valid" ? "countermodel" : "model";
      const figure = modelFigure(report, report.countermodel, COPIES, PLAIN);
      const picture = new ModelPicture((drawn) => drawn && describeAsImage(drawn));
      fill(place, `${name} is needed. Here is a ${noun} in ${logic}:`, picture.viewport.element, picture.caption);
      picture.show(figure, figure.inspection(), capitalised(noun), place.clientWidth);
      this.#disposals.push(() => {
        picture.clear();
        figure.free();
      });
    }
  }

  finiteProof(proof: Report, logic: string, view: View): HTMLElement {
    const disclosure: Disclosure = new Disclosure(`The proof in ${logic}`, () => {
      const [tableau, figure] = [new TableauView(() => {}), new ResultFigure(proof, view)];
      fill(disclosure.body, tableau.element);
      tableau.show(figure, disclosure.body.clientWidth);
      this.#disposals.push(() => {
        tableau.clear();
        figure.free();
      });
    });
    return disclosure.element;
  }

  clear(): void {
    for (const dispose of this.#disposals.splice(0)) dispose();
  }
}
