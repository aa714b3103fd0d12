// A window on a picture. Panning is the browser's own scrolling, so wheel, touch and keys work as they do elsewhere.

import { fill, h, signButton } from "./dom.js";

/** A picture is not shrunk below this on its own, since its text would be hard to read. */
const LEAST_READABLE = 0.8;
const ZOOM_STEP = 1.25;
const DRAG_PIXELS = 4;

export class Viewport {
  readonly element = h("div", { class: "viewport" });
  readonly controls = h(
    "div",
    { class: "tools", role: "group", "aria-label": "Zoom" },
    signButton("−", "Zoom out", () => this.#zoom(1 / ZOOM_STEP)),
    signButton("+", "Zoom in", () => this.#zoom(ZOOM_STEP)),
    signButton("Fit", "Fit the whole picture", () => this.#fit()),
  );
  #svg: SVGSVGElement | undefined;
  /** Unset while the picture follows the width of the window. */
  #scale: number | undefined;

  constructor() {
    this.element.addEventListener("pointerdown", (event) => this.#drag(event));
    const zoomByWheel = (event: WheelEvent): void => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      this.#zoom(ZOOM_STEP ** -Math.max(-1, Math.min(1, event.deltaY / 40)), event);
    };
    this.element.addEventListener("wheel", zoomByWheel, { passive: false });
  }

  show(svg: SVGSVGElement, keepView: boolean): void {
    const { scrollLeft, scrollTop } = this.element;
    this.#svg = svg;
    fill(this.element, svg);
    this.#resize(keepView ? this.#scale : undefined);
    this.element.scrollTo(keepView ? scrollLeft : 0, keepView ? scrollTop : 0);
  }

  /** Scrolls the window, and never the document, until the item is in view. */
  reveal(item: Element, centred = false): void {
    const [box, frame] = [item.getBoundingClientRect(), this.element.getBoundingClientRect()];
    const shift = (before: number, after: number): number =>
      before < 0 ? before : Math.min(before, Math.max(0, after));
    const sideways =
      centred && box.width < frame.width
        ? (box.left + box.right - frame.left - frame.right) / 2
        : shift(box.left - frame.left - 8, box.right - frame.right + 8);
    this.element.scrollBy(sideways, shift(box.top - frame.top - 30, box.bottom - frame.bottom + 30));
  }

  #resize(scale: number | undefined): void {
    if (!this.#svg) return;
    const { width } = this.#svg.viewBox.baseVal;
    this.#scale = scale;
    const following = `clamp(${width * LEAST_READABLE}px, 100%, ${width}px)`;
    this.#svg.style.setProperty("--width", scale ? `${width * scale}px` : following);
  }

  #zoom(factor: number, around?: { clientX: number; clientY: number }): void {
    if (!this.#svg) return;
    const [before, frame] = [this.#svg.getBoundingClientRect(), this.element.getBoundingClientRect()];
    const { clientX: x, clientY: y } = around ?? { clientX: frame.left + frame.width / 2, clientY: frame.top };
    this.#resize(Math.min(4, Math.max(0.02, (factor * before.width) / this.#svg.viewBox.baseVal.width)));
    const after = this.#svg.getBoundingClientRect();
    const grown = after.width / before.width;
    this.element.scrollBy(after.left + (x - before.left) * grown - x, after.top + (y - before.top) * grown - y);
  }

  #fit(): void {
    if (!this.#svg) return;
    const { width, height } = this.#svg.viewBox.baseVal;
    const tallest = Number.parseFloat(getComputedStyle(this.element).maxHeight) || Infinity;
    this.#resize(Math.min(1, (this.element.clientWidth - 1) / width, (tallest - 8) / height));
  }

  #drag(start: PointerEvent): void {
    if (start.pointerType !== "mouse" || start.button !== 0 || start.target === this.element) return;
    const [{ scrollLeft, scrollTop }, over] = [this.element, new AbortController()];
    const move = (event: PointerEvent): void => {
      const [dx, dy] = [event.clientX - start.clientX, event.clientY - start.clientY];
      // Capturing the pointer also keeps the drag from ending in a click on a line.
      if (Math.hypot(dx, dy) > DRAG_PIXELS) this.element.setPointerCapture(event.pointerId);
      if (this.element.hasPointerCapture(event.pointerId)) this.element.scrollTo(scrollLeft - dx, scrollTop - dy);
    };
    this.element.addEventListener("pointermove", move, { signal: over.signal });
    window.addEventListener("pointerup", () => over.abort(), { signal: over.signal });
  }
}
