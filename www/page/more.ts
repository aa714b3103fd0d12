// The first screen has few controls. One button shows the rest, and that choice is remembered.

import { button } from "../views/dom.js";
import { recall, remember } from "../views/storage.js";

const KEY = "hybrid-tableau:controls";

export function moreButton(): HTMLButtonElement {
  const show = (showsAll: boolean): void => {
    document.body.classList.toggle("brief", !showsAll);
    [more.textContent, more.ariaExpanded] = [showsAll ? "Fewer controls" : "More controls", String(showsAll)];
  };
  const toggle = (): void => {
    show(more.ariaExpanded !== "true");
    remember(KEY, more.ariaExpanded === "true" ? "all" : "few");
  };
  const more = button("", toggle, { class: "more-controls" });
  show(recall(KEY) === "all");
  return more;
}
