// A table for changing the finite model. It only edits lists; the core says what the result is.

import type { Model, World } from "../generated/core.js";
import { button, fill, h, signButton } from "./dom.js";

export const MAX_WORLDS = 24;
const MAX_ATOMS = 40;

export interface Editable {
  model: Model;
  propositions: string[];
  nominals: string[];
  /** For each world, the indices of those that it sees, implied edges included. */
  successors: number[][];
  change(model: Model): void;
}

const toggled = <Item>(list: Item[], item: Item, isIn: boolean): Item[] =>
  isIn ? [...list, item] : list.filter((other) => other !== item);

function freshId({ model, nominals }: Editable): string {
  const taken = new Set([...nominals, ...model.worlds.map((world) => world.id)]);
  // Worlds that come from no tableau are w0, w1, …
  const letter = /^([uwxy]+)\d+$/.exec(model.root)?.[1];
  for (let index = 0; ; index++) {
    const id = letter ? `${letter}${index}` : ("ijkl"[index] ?? `i${index - 3}`);
    if (!taken.has(id)) return id;
  }
}

function row(editable: Editable, world: World, index: number, change: (parts: Partial<Model>) => void): HTMLElement {
  const { root, worlds, edges = [] } = editable.model;
  const cell = (
    type: string,
    label: string,
    checked: boolean,
    set: (on: boolean) => void,
    implied = false,
  ): HTMLElement => {
    const input = h("input", {
      type,
      checked,
      "aria-label": label,
      title: implied ? `${label}, by the frame conditions` : label,
    });
    input.indeterminate = implied;
    input.addEventListener("change", () => set(input.checked));
    return h("td", {}, input);
  };
  const flip = (name: string, on: boolean): void =>
    change({ worlds: worlds.with(index, { ...world, propositions: toggled(world.propositions, name, on) }) });
  const move = (name: string): void =>
    change({ worlds: worlds.map((each) => ({ ...each, nominals: toggled(each.nominals, name, each === world) })) });
  const seen = new Set(editable.successors[index]);
  const edgeCell = ({ id }: World, other: number): HTMLElement => {
    const rest = edges.filter(([from, to]) => from !== world.id || to !== id);
    const isGiven = rest.length < edges.length;
    const set = (on: boolean): void => change({ edges: on ? [...rest, [world.id, id]] : rest });
    return cell("checkbox", `${world.id} sees ${id}`, isGiven, set, !isGiven && seen.has(other));
  };
  const remove = signButton("×", `Remove world ${world.id}`, () =>
    change({ worlds: toggled(worlds, world, false), edges: edges.filter((edge) => !edge.includes(world.id)) }),
  );
  remove.disabled = world.id === root;
  return h(
    "tr",
    {},
    h("th", { scope: "row", class: "math proposition" }, world.id),
    cell("radio", `${world.id} is the root`, world.id === root, () => change({ root: world.id })),
    ...editable.propositions.map((name) =>
      cell("checkbox", `${name} at ${world.id}`, world.propositions.includes(name), (on) => flip(name, on)),
    ),
    ...editable.nominals.map((name) =>
      cell("radio", `${name} names ${world.id}`, world.nominals.includes(name), () => move(name)),
    ),
    ...worlds.map(edgeCell),
    h("td", {}, remove),
  );
}

export function showEditor(host: HTMLElement, editable: Editable): void {
  const { model, propositions, nominals } = editable;
  if (model.worlds.length > MAX_WORLDS || propositions.length + nominals.length > MAX_ATOMS) {
    fill(host, h("p", {}, `Models with up to ${MAX_WORLDS} worlds and ${MAX_ATOMS} atoms can be changed here.`));
    return;
  }
  // The clusters are left out, so that the core works them out anew.
  const change = (parts: Partial<Model>): void =>
    editable.change({ root: model.root, worlds: model.worlds, edges: model.edges ?? [], ...parts });
  const names = (list: string[], face: string): HTMLElement[] =>
    list.map((name) => h("th", { scope: "col", class: `math ${face}` }, name));
  const group = (title: string, span: number): HTMLElement | false =>
    span > 0 && h("th", { scope: "colgroup", colspan: span }, title);
  const ids = model.worlds.map((world) => world.id);
  const head = h(
    "thead",
    {},
    h(
      "tr",
      {},
      ...["World", "Root"].map((title) => h("th", { scope: "col", rowspan: 2 }, title)),
      group("True", propositions.length),
      group("Named", nominals.length),
      group("Sees", ids.length),
      h("td", { rowspan: 2 }),
    ),
    h("tr", {}, ...names(propositions, "proposition"), ...names(nominals, "nominal"), ...names(ids, "proposition")),
  );
  const add = button("Add a world", () =>
    change({ worlds: [...model.worlds, { id: freshId(editable), propositions: [], nominals: [] }] }),
  );
  add.disabled = ids.length === MAX_WORLDS;

  const focused = host.querySelector(":focus");
  const table = h(
    "table",
    {},
    head,
    h("tbody", {}, ...model.worlds.map((world, index) => row(editable, world, index, change))),
  );
  const scrolled = host.querySelector(".editor")?.scrollLeft ?? 0;
  const frame = h("div", { class: "editor" }, table);
  fill(host, frame, h("p", { class: "caption" }, add, " A dash is an edge that the frame conditions imply."));
  frame.scrollLeft = scrolled;
  if (focused)
    ([...host.querySelectorAll("input")].find((input) => input.ariaLabel === focused.ariaLabel) ?? add).focus();
}
