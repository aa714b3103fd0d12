// The formula that an author wrote inside the element, whatever the host's maths renderer has done to it.

interface MathJax3 {
  startup?: { document?: { getMathItemsWithin(element: Element): { math: string; typesetRoot: Node }[] } };
}

/** The text as it was written, or what is left of it and why that cannot be trusted. */
export interface Source {
  text: string;
  damage?: string;
}

export const USE_A_FENCE = "In Markdown, write the formula in a fenced block named `hybrid-tableau`.";
const TAG = "HTML took part of the formula for a tag. Write `&lt;` for `<`, or use the `formula` attribute.";
const MARKUP = `Markdown has turned part of the formula into a link or into emphasis. ${USE_A_FENCE}`;
const DROPPED = `Pandoc drops LaTeX commands such as \`\\Box\` from an element in a paragraph, and this one has no modality left. ${USE_A_FENCE}`;
const MADE_BY_MARKDOWN = "a[href], em, strong, sub, sup, del, mark, blockquote, li, p";
const MODALITY = /[\\@□◇◻◊⋄☐♢]|\[\s*\]|<\s*>|\b(box|dia|[GFHPLMK]+[a-z]?\b)/;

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

/** Whether Markdown may have had its way with the content, as it does in a paragraph. */
export const isInParagraph = (host: Element): boolean =>
  !host.hasAttribute("formula") && host.parentElement?.localName === "p";

export function writtenFormula(host: Element): Source {
  const attribute = host.getAttribute("formula");
  // Python-Markdown makes links even inside an attribute.
  if (attribute !== null)
    return { text: attribute, ...(/<a href=|<\/(em|strong)>/.test(attribute) && { damage: MARKUP }) };
  const text = textOf(host, host)?.trim();
  if (text === undefined)
    return { text: host.textContent.trim(), damage: host.querySelector(MADE_BY_MARKDOWN) ? MARKUP : TAG };
  // What Pandoc drops leaves no trace, so only a formula that shows how it writes its modalities is trusted.
  const isPandoc = document.querySelector('meta[name="generator"]:is([content^="pandoc"], [content^="quarto"])');
  const isDoubtful = isPandoc && isInParagraph(host) && !host.querySelector("code, .math") && !MODALITY.test(text);
  return { text, ...(isDoubtful && { damage: DROPPED }) };
}
