// Turns the lecture notes in examples/ into pages of the site.

import { readdir, readFile, writeFile } from "node:fs/promises";
import MarkdownIt from "markdown-it";

const template = await readFile("examples/template.html", "utf8");
for (const file of (await readdir("examples")).filter((name) => name.endsWith(".md"))) {
  const body = new MarkdownIt({ html: true }).render(await readFile(`examples/${file}`, "utf8"));
  const title = /<h1>(.*)<\/h1>/.exec(body)?.[1] ?? file;
  const page = template.replace("$title$", () => title).replace("$body$", () => body);
  await writeFile(`dist/examples/${file.replace(/md$/, "html")}`, page);
}
