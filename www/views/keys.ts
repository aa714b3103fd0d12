// A presenter's keys, which step through a proof before they turn the slide.

import { claim, leftToHost } from "./dom.js";

const SIDEWAYS: Record<string, number> = { ArrowRight: 1, ArrowLeft: -1 };
/** Remote controls send these too. Where the document scrolls, they are the reader's. */
const DOWNWARD: Record<string, number> = { ArrowDown: 1, PageDown: 1, " ": 1, ArrowUp: -1, PageUp: -1 };

/** Takes the key if `step` can move that way, and else leaves it to the host. */
export function stepByKey(event: KeyboardEvent, step: (by: number) => boolean): void {
  const [target] = event.composedPath();
  const isControl = (selector: string): boolean => target instanceof Element && Boolean(target.closest(selector));
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || event.defaultPrevented) return;
  if (isControl("input, textarea, select, [contenteditable]") || (event.key === " " && isControl("button, summary")))
    return;
  const scrolls = document.documentElement.scrollHeight > window.innerHeight + 1;
  const by = SIDEWAYS[event.key] ?? (scrolls ? undefined : DOWNWARD[event.key]);
  if (!by) return;
  if (step(by)) {
    claim(event);
    event.stopImmediatePropagation();
    return;
  }
  leftToHost.add(event);
  // A line that kept the focus would go on taking keys from a slide that has gone.
  if (target instanceof SVGElement) target.blur();
}
