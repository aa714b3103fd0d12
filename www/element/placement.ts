// What the host has made of the element: whether it has been given a height, and whether it is the one in sight.

/** `probe` is a child with `height: 100%`, which comes to nothing unless the host's height is settled. */
export function hasGivenHeight(host: HTMLElement, probe: HTMLElement): boolean {
  if (!probe.clientHeight) return false;
  // In a row of a flex box or a grid, that height may be only the element's own, or its neighbour's.
  const { display, flexDirection } = getComputedStyle(host.parentElement ?? host);
  const mayBeStretched = display.includes("grid") || (display.includes("flex") && flexDirection.startsWith("row"));
  const isSet = host.style.height || String(host.computedStyleMap?.().get("height") ?? "auto") !== "auto";
  return !mayBeStretched || Boolean(isSet);
}

export function isInSight(host: HTMLElement): boolean {
  if (!host.checkVisibility({ visibilityProperty: true })) return false;
  // While reveal.js turns a slide, two are on the screen.
  const deck = host.closest(".reveal");
  if (deck) return !deck.matches(".overview, .paused") && !host.closest(".slides section:not(.present)");
  const { left, right, top, bottom } = host.getBoundingClientRect();
  const [x, y] = [window.innerWidth / 2, window.innerHeight / 2];
  const isAround = top < 1.5 * y && bottom > 0.5 * y && left < 1.5 * x && right > 0.5 * x;
  return isAround && host.checkVisibility({ opacityProperty: true });
}
