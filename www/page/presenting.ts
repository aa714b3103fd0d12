// The page on a projector: the answer fills the screen in large type, and the arrow keys step through the proof.

import { button } from "../views/dom.js";
import { stepByKey } from "../views/keys.js";
import type { Pictures } from "../views/pictures.js";

export class Presenting {
  readonly start: HTMLButtonElement;
  readonly end: HTMLButtonElement;
  readonly #pictures: Pictures;
  #isOn = false;

  constructor(pictures: Pictures, set: (isOn: boolean) => void) {
    this.#pictures = pictures;
    const leave = (): void => {
      if (!this.#isOn) return;
      set(false);
      (this.start.checkVisibility() ? this.start : document.querySelector("textarea"))?.focus();
    };
    this.start = button("Full screen", () => {
      set(true);
      this.end.focus();
      // Where the browser does not allow it, the window is filled instead.
      document.documentElement.requestFullscreen?.().catch(() => {});
    });
    this.end = button("Leave", leave, { "aria-label": "Leave full screen", hidden: true });
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || leave());
    const followKey = (event: KeyboardEvent): void => {
      if (event.key === "Escape") leave();
      else if (this.#isOn) stepByKey(event, (lines) => this.#step(lines));
    };
    window.addEventListener("keydown", followKey, { capture: true });
  }

  /** A step forward from the whole proof starts it again. */
  #step(lines: number): boolean {
    const { tableau } = this.#pictures;
    if (!tableau.stepBy(lines) && lines > 0) tableau.stepTo(1);
    return true;
  }

  show(isOn: boolean): void {
    if (isOn === this.#isOn) return;
    [this.#isOn, this.end.hidden] = [isOn, !isOn];
    document.body.classList.toggle("fitted", isOn);
    if (!isOn && document.fullscreenElement) void document.exitFullscreen();
    this.#pictures.refit();
  }
}
