// The formula that an author wrote inside the element, whatever the host's maths renderer has done to it.

interface MathJax3 {
  startup?: { document?: { getMathItemsWithin(element: Element): { math: string; typesetRoot: Node }[] } };
}

/** The text of `node`, or `undefined` if HTML took part of the formula for a tag. */
function textOf(node: Node, host: Element): string | undefined {
  if (!(node instanceof Element)) return node instanceof Text ? node.data : "";
  if (node.matches(".katex, .katex-display")) return node.querySelector("annotation")?.textContent ?? undefined;
  if (node.localName === "mjx-container") {
    const items = (globalThis as { MathJax?: MathJax3 }).MathJax?.startup?.document?.getMathItemsWithin(host);
    return items?.find((item) => item.typesetRoot === node)?.math;
  }
  if (node.localName === "br") return "\n";
  // Markdown wraps text in these. Any other tag, such as <R1> or <em>, has swallowed an operator.
  const isWrapper = node === host || (node.matches("span, code, pre") && node.hasChildNodes());
  const parts = [...node.childNodes].map((child) => textOf(child, host));
  return isWrapper && !parts.includes(undefined) ? parts.join("") : undefined;
}

export const writtenFormula = (host: Element): string | undefined =>
  host.getAttribute("formula") ?? textOf(host, host)?.trim();
