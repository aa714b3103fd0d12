// A menu whose items each open a drawer. At most one is open.

import { button, h } from "../views/dom.js";

export class Drawers<Name extends string> {
  readonly menu = h("nav", { class: "menu", "aria-label": "More" });
  readonly element = h("section", { id: "drawer", hidden: true });
  open: Name | undefined;
  readonly #changed: () => void;

  constructor(titles: Record<Name, string>, changed: () => void) {
    this.#changed = changed;
    for (const [name, title] of Object.entries(titles) as [Name, string][]) {
      const toggle = (): void => this.show(this.open === name ? undefined : name);
      this.menu.append(button(title, toggle, { value: name, "aria-controls": "drawer", "aria-expanded": "false" }));
    }
    this.element.addEventListener("keydown", (event) => {
      if (event.key === "Escape") this.show(undefined);
    });
  }

  /** Puts an item on the menu, or takes it off. */
  offer(name: Name, isOffered: boolean): void {
    this.menu.querySelector(`[value="${name}"]`)?.toggleAttribute("hidden", !isOffered);
    if (!isOffered && this.open === name) this.show(undefined);
  }

  show(name: Name | undefined): void {
    const hadFocus = this.element.contains(document.activeElement);
    for (const item of this.menu.querySelectorAll<HTMLButtonElement>("[aria-controls]")) {
      item.ariaExpanded = String(item.value === name);
      if (item.value === name) this.element.ariaLabel = item.textContent;
      if (item.value === this.open && hadFocus) item.focus();
    }
    [this.open, this.element.hidden, this.element.className] = [name, !name, `drawer ${name ?? ""}`];
    this.element.replaceChildren();
    this.#changed();
  }
}
