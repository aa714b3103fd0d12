// A window on a picture. It is as tall as the picture, so the document's own scrollbar is the only one that runs down,
// unless the host has given the answer a height. Then the picture is scaled to fit.

import { fill, h, signButton } from "./dom.js";

/** A picture is not shrunk below this on its own, since its text would be hard to read. */
export const LEAST_READABLE = 0.8;
const ZOOM_STEP = 1.25;
const DRAG_PIXELS = 4;

export class Viewport {
  readonly element = h("div", { class: "viewport" });
  readonly controls: HTMLElement;
  #svg: SVGSVGElement | undefined;
  /** Unset while the picture follows the size of the window. */
  #scale: number | undefined;

  /** `shrink` may make the picture smaller before it is fitted to the screen. */
  constructor(shrink?: () => void) {
    const fit = (): void => {
      shrink?.();
      this.#fit();
    };
    this.controls = h(
      "div",
      { class: "tools zoom", role: "group", "aria-label": "Zoom" },
      signButton("−", "Zoom out", () => this.#zoom(1 / ZOOM_STEP)),
      signButton("+", "Zoom in", () => this.#zoom(ZOOM_STEP)),
      signButton("Fit", "Fit the whole picture", fit),
    );
    this.element.addEventListener("pointerdown", (event) => this.#drag(event));
    const zoomByWheel = (event: WheelEvent): void => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      this.#zoom(ZOOM_STEP ** -Math.max(-1, Math.min(1, event.deltaY / 40)), event);
    };
    this.element.addEventListener("wheel", zoomByWheel, { passive: false });
  }

  /** The height that a picture can have and be seen at once, under its header and above its caption. */
  get screenful(): number {
    return this.element.closest(".fitted") ? this.element.clientHeight : window.innerHeight - 130;
  }

  show(svg: SVGSVGElement, keepView: boolean): void {
    const { scrollLeft, scrollTop } = this.element;
    this.#svg = svg;
    svg.style.setProperty("--across", `${svg.viewBox.baseVal.width}px`);
    svg.style.setProperty("--down", `${svg.viewBox.baseVal.height}px`);
    fill(this.element, svg);
    this.#resize(keepView ? this.#scale : undefined);
    this.element.scrollTo(keepView ? scrollLeft : 0, keepView ? scrollTop : 0);
  }

  /** The box around some parts of the picture, in the window's own pixels, whatever a slide deck has scaled it by. */
  boxAround(items: Element[]): DOMRect {
    const [frame, boxes] = [this.element.getBoundingClientRect(), items.map((item) => item.getBoundingClientRect())];
    const scale = frame.width / this.element.offsetWidth || 1;
    const [left, top] = [Math.min(...boxes.map((box) => box.left)), Math.min(...boxes.map((box) => box.top))];
    const [right, bottom] = [Math.max(...boxes.map((box) => box.right)), Math.max(...boxes.map((box) => box.bottom))];
    return new DOMRect(
      (left - frame.left) / scale + this.element.scrollLeft,
      (top - frame.top) / scale + this.element.scrollTop,
      (right - left) / scale,
      (bottom - top) / scale,
    );
  }

  /** Scrolls the window sideways, and never the document, until the item is in its middle. */
  centre(item: Element): void {
    const { x, width } = this.boxAround([item]);
    this.element.scrollLeft = x + Math.min(0, (width - this.element.clientWidth) / 2);
  }

  /** Scrolls as little as brings the box into view, clear of what sticks to the top and the bottom of the screen. */
  reveal({ x, y, width, height }: DOMRect, above: number, below: number): void {
    const marker = h("div");
    Object.assign(marker.style, {
      position: "absolute",
      left: `${x}px`,
      top: `${y}px`,
      width: `${Math.min(width, this.element.clientWidth)}px`,
      height: `${height}px`,
    });
    this.element.append(marker);
    marker.scrollIntoView({ block: "nearest", inline: "nearest", behavior: "instant" });
    const { top, bottom } = marker.getBoundingClientRect();
    marker.remove();
    const down = Math.max(0, bottom + below - window.innerHeight);
    window.scrollBy({ top: Math.min(down, top - above), behavior: "instant" });
  }

  #resize(scale: number | undefined): void {
    this.#scale = scale;
    this.#svg?.classList.toggle("zoomed", Boolean(scale));
    this.#svg?.style.setProperty("--scale", String(scale ?? 1));
  }

  #zoom(factor: number, around?: { clientX: number; clientY: number }): void {
    if (!this.#svg) return;
    const [before, frame] = [this.#svg.getBoundingClientRect(), this.element.getBoundingClientRect()];
    const { clientX: x, clientY: y } = around ?? {
      clientX: frame.left + frame.width / 2,
      clientY: Math.max(0, frame.top),
    };
    const { width, height } = this.#svg.viewBox.baseVal;
    const scale = Math.min(this.#svg.clientWidth / width, this.#svg.clientHeight / height);
    this.#resize(Math.min(4, Math.max(0.02, factor * scale)));
    const after = this.#svg.getBoundingClientRect();
    const grown = after.width / before.width;
    this.#scrollBy(after.left + (x - before.left) * grown - x, after.top + (y - before.top) * grown - y);
  }

  #scrollBy(left: number, top: number): void {
    const scrolls = this.element.scrollHeight > this.element.clientHeight;
    this.element.scrollBy(left, scrolls ? top : 0);
    if (!scrolls && !this.element.closest(".fitted")) window.scrollBy({ top, behavior: "instant" });
  }

  #fit(): void {
    if (!this.#svg) return;
    const { width, height } = this.#svg.viewBox.baseVal;
    const scale = Math.min((this.element.clientWidth - 1) / width, (this.screenful - 1) / height);
    this.#resize(scale < 1 ? scale : undefined);
    this.reveal(this.boxAround([this.#svg]), 50, 60);
  }

  #drag(start: PointerEvent): void {
    if (start.pointerType !== "mouse" || start.button !== 0 || start.target === this.element) return;
    const over = new AbortController();
    let last = start;
    const move = (event: PointerEvent): void => {
      // Capturing the pointer also keeps the drag from ending in a click on a line.
      if (Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) > DRAG_PIXELS)
        this.element.setPointerCapture(event.pointerId);
      if (!this.element.hasPointerCapture(event.pointerId)) return;
      this.#scrollBy(last.clientX - event.clientX, last.clientY - event.clientY);
      last = event;
    };
    this.element.addEventListener("pointermove", move, { signal: over.signal });
    window.addEventListener("pointerup", () => over.abort(), { signal: over.signal });
  }
}
