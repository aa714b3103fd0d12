// Saving a result in one of the core's formats, or as a PNG of its SVG.

import {
  type Correspondence,
  type Format,
  type Report,
  render,
  renderCorrespondence,
  type View,
} from "../generated/core.js";
import italic from "../generated/italic.woff2";
import upright from "../generated/upright.woff2";

export interface Download {
  title: string;
  file: string;
  format: Format | "json";
  /** The part of a result that it needs. */
  needs?: "tableau" | "countermodel";
}

export const DOWNLOADS: Download[] = [
  { title: "Model as SVG", file: "model.svg", format: "svg-model", needs: "countermodel" },
  { title: "Model as PNG", file: "model.png", format: "svg-model", needs: "countermodel" },
  { title: "Model as TikZ", file: "model.tex", format: "latex-model", needs: "countermodel" },
  { title: "Tableau as SVG", file: "tableau.svg", format: "svg-tableau", needs: "tableau" },
  { title: "Tableau as PNG", file: "tableau.png", format: "svg-tableau", needs: "tableau" },
  { title: "Tableau as forest", file: "tableau.tex", format: "latex-tableau", needs: "tableau" },
  { title: "LaTeX document", file: "answer.tex", format: "latex" },
  { title: "DOT", file: "answer.dot", format: "dot" },
  { title: "TPTP", file: "problem.p", format: "tptp" },
  { title: "Text", file: "answer.txt", format: "text" },
  { title: "JSON", file: "answer.json", format: "json" },
];

export const FOR_A_CONDITION: Download[] = [
  { title: "SVG", file: "frames.svg", format: "svg" },
  { title: "PNG", file: "frames.png", format: "svg" },
  { title: "LaTeX document", file: "frames.tex", format: "latex" },
  { title: "Text", file: "frames.txt", format: "text" },
  { title: "JSON", file: "frames.json", format: "json" },
];

/** Browsers refuse a canvas much larger than this. */
const MAX_SIDE = 8000;
const PNG_SCALE = 3;

async function png(svg: string): Promise<Blob> {
  // An image cannot use the document's fonts, so it carries its own.
  const face = (bytes: Uint8Array, style: string): string =>
    `@font-face{font-family:"Hybrid Tableau Math";font-style:${style};src:url(data:font/woff2;base64,${btoa(String.fromCharCode(...bytes))})}`;
  const source = svg.replace("<style>", `<style>${face(upright, "normal")}${face(italic, "italic")}`);
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(source)}`;
  await image.decode();
  const scale = Math.min(PNG_SCALE, MAX_SIDE / Math.max(image.width, image.height));
  const canvas = new OffscreenCanvas(Math.ceil(image.width * scale), Math.ceil(image.height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

export async function download(
  { file, format }: Download,
  result: Report | Correspondence,
  link: string,
  view: View,
): Promise<void> {
  const write = (format: Format): string =>
    "verdict" in result ? render(result, format, link, view) : renderCorrespondence(result, format, link, view);
  const text = format === "json" ? JSON.stringify(result) : write(format);
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(file.endsWith(".png") ? await png(text) : new Blob([text]));
  anchor.download = file;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}
