// Rows of buttons that are one stop for the Tab key, and are walked with the arrow keys.

import { claim, h } from "../views/dom.js";

const STEPS: Record<string, number> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

export function toolbar(label: string, name: string, buttons: HTMLButtonElement[]): HTMLElement {
  const element = h("div", { class: `toolbar ${name}`, role: "toolbar", "aria-label": label }, ...buttons);
  const stopAt = (stop: EventTarget | null | undefined): void => {
    for (const each of buttons) each.tabIndex = each === stop ? 0 : -1;
  };
  stopAt(buttons[0]);
  element.addEventListener("focusin", (event) => stopAt(event.target));
  element.addEventListener("keydown", (event) => {
    const [step, index] = [STEPS[event.key], buttons.indexOf(event.target as HTMLButtonElement)];
    if (!step || event.altKey || event.ctrlKey || event.metaKey) return;
    claim(event);
    buttons.at((index + step) % buttons.length)?.focus();
  });
  return element;
}
