// The full page: it lays out the controls and the answer, and passes the query between them and the address bar.

import type { Engine } from "../engine/engine.js";
import { type Convention, partsOfSum } from "../generated/core.js";
import { AnswerView, TYPING_MS } from "../views/answer.js";
import { button, copyButton, fill, h, notice } from "../views/dom.js";
import { FormulaField } from "../views/field.js";
import { isModal, isTemporal, parted, type Query, readingOf } from "../views/query.js";
import { AddressBar, type PageState, readAddress } from "./address.js";
import { CompareView } from "./compare.js";
import { Conditions } from "./conditions.js";
import { Conventions } from "./conventions.js";
import { Drawers } from "./drawers.js";
import { gallery } from "./gallery.js";
import { helpLink } from "./help.js";
import { Inquiry } from "./inquiry.js";
import { LogicMenu } from "./logic-menu.js";
import { moreButton } from "./more.js";
import { Preamble, reading } from "./preamble.js";
import { Presenting } from "./presenting.js";
import { QuestionLine } from "./question.js";
import { permalink, share } from "./share.js";
import { CalculusSwitch, TableauControls } from "./tableau-controls.js";
import { Trying } from "./trying.js";

type Drawer = "gallery" | "share" | "syntax" | "logic" | "compare";

/** A longer text is not read again for each convention, and so none is offered. */
const MAX_REREAD = 50_000;

export class Page {
  readonly #address = new AddressBar();
  readonly #notices = h("div", { role: "alert" });
  readonly #field = new FormulaField(
    () => this.#reread(),
    () => this.#address.endRun(),
  );
  readonly #preamble = new Preamble(() => this.#reread());
  readonly #conditions = new Conditions((logic, run) => this.#change({ logic }, run));
  readonly #logics = new LogicMenu({
    pick: (name) => this.#change({ logic: this.#conditions.addedTo(name) }),
    choose: (logic) => this.#change({ logic }),
    done: () => this.#drawers.show(undefined),
    narrow: (sought) => this.#conditions.narrow(sought),
  });
  readonly #conventions = new Conventions((convention) => this.#change({ convention }));
  readonly #drawers = new Drawers<Drawer>(() => this.#fillDrawer());
  /** The field and the question, below which the drawers for those two open. */
  readonly #asked = h("div", { class: "asked" });
  readonly #question = new QuestionLine(
    (question) => this.#change({ question, ...(question === "frames" && { exercise: null }) }),
    this.#drawers.opener("logic", "Logics and conditions", this.#asked, { id: "logic", class: "choice" }),
  );
  readonly #askForFrames = button("Which frames does it define?", () => {
    this.#change({ question: "frames" });
    this.#question.focus();
  });
  /** A saturated tableau may be too large to show, and its switch is then out of sight with it. */
  readonly #askForShort = button("Look for a short tableau", () => this.#change({ strategy: "default" }));
  readonly #calculusOfFrames = new CalculusSwitch((parts) => this.#change(parts));
  readonly #tableauControls: TableauControls;
  readonly #answer: AnswerView;
  readonly #compare: CompareView;
  readonly #presenting: Presenting;
  readonly #trying: Trying;
  readonly #inquiry = new Inquiry(readAddress().query, (model) => this.#answer.finds(model));

  constructor(body: HTMLElement, engine: Engine) {
    const openLogic = (logic: string): void => this.#change({ logic });
    this.#compare = new CompareView(engine, openLogic);
    this.#answer = new AnswerView(engine, {
      posed: (isAClaim) => this.#question.showClaim(isAClaim),
      answered: (report) => {
        this.#conditions.show(this.#query.logic, this.#query.style, report);
        this.#refreshShare();
      },
      dropModel: () => this.#change({ model: null }),
      corresponded: () => this.#refreshShare(),
      addCondition: (logic) => this.#change({ logic, question: "valid" }),
      offered: () => this.#refreshShare(),
      refused: (refusal) => this.#field.underline(refusal),
      help: (refusal) => helpLink(refusal, this.#query),
      changed: () => this.#followModel(),
      openLogic,
      openFormula: (formula, logic) => {
        this.#field.value = formula;
        this.#change({ formula, logic, macros: "", model: null });
      },
      turnName: (name) => this.#turnName(name),
      chooseConvention: (convention) => this.#change({ convention }),
      canRead: (convention) => this.#canRead(convention),
    });
    this.#presenting = new Presenting(this.#answer.pictures, (present) => {
      this.#inquiry.amend({ present });
      this.#address.write(this.#query, "present");
      this.#presenting.show(present);
    });
    this.#trying = new Trying(engine, {
      change: (parts) => this.#change(parts),
      amend: (parts) => this.#amend(parts),
      refused: (refusal) => this.#field.underline(refusal),
      shownModel: () => this.#answer.pictures.shownModel,
    });
    this.#tableauControls = new TableauControls((parts) => this.#change(parts), this.#presenting.start);
    this.#layOut(body);
    this.#drawers.element.addEventListener("click", (event) => {
      if (this.#drawers.open === "gallery" && event.target instanceof HTMLAnchorElement) this.#drawers.show(undefined);
    });
    window.addEventListener("beforeprint", () => this.#answer.pictures.tableau.showForPrint(true));
    window.addEventListener("afterprint", () => this.#answer.pictures.tableau.showForPrint(false));
    window.addEventListener("hashchange", () => this.#openAddress());
    // The HTML has this answer already, so it is replaced before the next paint.
    if (location.hash.length <= 1) this.#answer.askNow(this.#query);
    this.#openAddress();
  }

  get #query(): PageState {
    return this.#inquiry.query;
  }

  #layOut(body: HTMLElement): void {
    const [drawers, { pictures, verdict }] = [this.#drawers, this.#answer];
    const { model, tableau, frames } = pictures;
    const [masthead, nav, main] = ["header", "nav", "main"].map((name) => body.querySelector(name));
    if (!masthead || !nav || !main) throw new Error("The page's HTML is not the one that this script belongs to.");
    const copy = copyButton(
      "Copy link",
      () => permalink(this.#shown),
      () => drawers.show("share"),
    );
    copy.classList.add("copy-link");
    nav.prepend(drawers.opener("gallery", "Examples", masthead));
    nav.append(copy, drawers.opener("share", "Share", masthead, { class: "outlined" }));

    const signs = drawers.opener("syntax", "Syntax", this.#asked, {
      class: "signs math",
      "aria-label": "Syntax",
      title: "Symbols, syntax and macros",
    });
    const typing = h("div", { class: "typing" }, this.#field.element, fill(signs, "□ ◇ …"), this.#presenting.end);
    fill(this.#asked, this.#question.element, verdict.reading);

    model.header.append(moreButton("model", model.element));
    tableau.title.after(this.#tableauControls.calculus.element);
    tableau.header.append(moreButton("tableau", tableau.element));
    tableau.header.after(this.#tableauControls.element);

    const next = h("div", { class: "controls next" });
    const compare = drawers.opener("compare", "In other logics", next);
    fill(next, this.#trying.start, compare, this.#askForFrames, this.#askForShort, this.#calculusOfFrames.element);
    fill(
      main,
      this.#notices,
      h("div", { class: "card asking" }, typing, this.#asked, this.#conventions.note),
      verdict.element,
      pictures.element,
      frames.element,
      next,
      this.#trying.element,
    );
  }

  /** Goes on with what the reader has typed into the HTML's own field. */
  takeOver(early: HTMLTextAreaElement, hadFocus: boolean): void {
    if (early.value !== early.defaultValue) {
      this.#field.value = early.value;
      this.#reread();
    }
    if (!hadFocus) return;
    this.#field.input.focus();
    this.#field.input.setSelectionRange(early.selectionStart, early.selectionEnd);
  }

  /** What a link to the page as it stands holds. */
  get #shown(): Query {
    const { present: _, ...query } = this.#query;
    return query.exercise ? query : this.#answer.pinned(query);
  }

  #openAddress(): void {
    const { query, problems, isLogicKnown } = readAddress();
    this.#address.forget();
    this.#field.value = query.formula;
    // The field turns each CRLF into one character, and errors are placed in its text.
    const opened = { ...query, formula: this.#field.value, macros: this.#preamble.open(query) };
    this.#inquiry.open(opened, location.hash.length > 1);
    fill(this.#notices, ...problems.map(notice));
    this.#update(0);
    if (isLogicKnown) return;
    this.#question.showNoLogic();
    this.#logics.show(undefined);
    this.#trying.show({ ...this.#query, exercise: null }, 0);
    this.#answer.say("error", "No answer.", "Choose a logic.");
  }

  #canRead(convention: Convention): boolean {
    if (this.#query.formula.length > MAX_REREAD) return false;
    const { query } = parted(this.#query);
    return Boolean(reading(query.formula, { ...readingOf(query), convention }, query.logic));
  }

  #reread(): void {
    const formula = this.#field.value;
    this.#change(this.#inquiry.typing(formula, this.#preamble.for(formula)), "typing");
  }

  #turnName(name: string): void {
    const [{ formula, logic, macros, nominals }, { report }] = [this.#query, this.#answer];
    // A link may spell the name otherwise than the reading does.
    const spelling = (listed: string): string | undefined => reading(`#${listed.replace(/^#/, "")}`, { macros });
    const others = nominals.filter((other) => spelling(other) !== spelling(name));
    const fixed = `\`${name}\` is a nominal by its letter, or by an \`@\` or a \`#\`. For a proposition, rename it.`;
    if (!report?.nominals.includes(name)) this.#change({ nominals: [...nominals, name] });
    else if (reading(formula, { ...readingOf(this.#query), nominals: others }, logic) !== report.reading)
      this.#change({ nominals: others });
    else fill(this.#notices, notice(fixed));
  }

  #change(parts: Partial<Query>, run?: string): void {
    this.#inquiry.change(parts);
    this.#notices.replaceChildren();
    this.#address.write(this.#query, run);
    this.#update(run ? TYPING_MS : 0);
    if ("style" in parts && this.#drawers.open === "gallery") this.#fillDrawer();
  }

  /** Notes what an exercise has come to, which is no new question. */
  #amend(parts: Partial<Query>): void {
    this.#inquiry.amend(parts);
    this.#address.amend(this.#query);
    this.#refreshShare();
  }

  #update(delayMs: number): void {
    const { logic, question, strategy, style, convention, exercise } = this.#query;
    this.#presenting.show(this.#query.present && !exercise);
    this.#question.show(question, logic);
    this.#logics.show(partsOfSum(logic)[0]);
    this.#conditions.show(logic, style);
    this.#conventions.show(convention);
    this.#tableauControls.show(this.#query);
    this.#calculusOfFrames.show(this.#query, question === "frames");
    this.#askForFrames.hidden = question === "frames" || isTemporal(logic);
    this.#askForShort.hidden = strategy === "default";
    // Nothing may give the answer to an exercise away, and the comparison is of the modal logics.
    this.#drawers.offer("compare", !exercise && isModal(logic));
    this.#trying.show(this.#query, delayMs);
    if (exercise || !this.#query.formula.trim()) this.#question.showClaim(false);
    if (exercise) this.#answer.withdraw();
    else void this.#answer.ask(this.#query, { delayMs });
    if (this.#drawers.open === "compare") void this.#compare.show(this.#query);
    this.#refreshShare();
  }

  #followModel(): void {
    const { model: view, shownModel } = this.#answer.pictures;
    const origin = view.shown?.candidate.origin;
    // Looking at the prover's model does not drop the reader's own.
    const model = origin === "edited" || origin === "pinned" ? shownModel : this.#inquiry.ownModel;
    this.#inquiry.amend({ ...view.view, copies: view.copies, model });
    this.#address.write(this.#query, "model");
    this.#refreshShare();
  }

  #refreshShare(): void {
    if (this.#drawers.open === "share") this.#fillDrawer();
  }

  #fillDrawer(): void {
    const syntax = document.querySelector<HTMLTemplateElement>("#syntax")?.content;
    const contents: Record<Drawer, () => Node[]> = {
      gallery: () => gallery(this.#query.style),
      share: () => share(this.#shown, this.#answer),
      syntax: () => [
        h("div", {}, this.#field.symbols, syntax?.cloneNode(true)),
        h("div", {}, ...this.#conventions.parts, ...this.#preamble.parts),
      ],
      logic: () => [...this.#logics.parts, ...this.#conditions.parts],
      compare: () => this.#compare.parts,
    };
    const { open, element } = this.#drawers;
    if (open) fill(element, ...contents[open]());
    if (open === "logic") this.#logics.reset();
    // On a phone, the focus would bring up a keyboard that covers the list.
    if (open === "logic" && matchMedia("(pointer: fine)").matches) this.#logics.search.focus();
    if (open === "compare") void this.#compare.show(this.#query);
    else this.#compare.close();
  }
}
