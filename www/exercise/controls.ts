// The buttons with which an answer is handed in.

import { button, h } from "../views/dom.js";

interface Actions {
  check(): void;
  /** The other answer, that there is nothing to be found, with the words of its button. */
  none?: [title: string, handIn: () => void];
  hint(): unknown;
  undo?(): void;
}

export function answerControls({ check, none, hint, undo }: Actions): HTMLElement {
  return h(
    "div",
    { class: "toolbar moves" },
    button("Check", check, { class: "primary" }),
    none && button(...none),
    button("Hint", hint),
    undo && button("Undo", undo),
  );
}
