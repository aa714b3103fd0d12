// Puts the lecture notes and the slide deck of examples/ on the site.

import { copyFile, mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { basename } from "node:path";
import MarkdownIt from "markdown-it";

const template = await readFile("examples/template.html", "utf8");
for (const file of (await readdir("examples")).filter((name) => name.endsWith(".md"))) {
  const body = new MarkdownIt({ html: true }).render(await readFile(`examples/${file}`, "utf8"));
  const title = /<h1>(.*)<\/h1>/.exec(body)?.[1] ?? file;
  const page = template.replace("$title$", () => title).replace("$body$", () => body);
  await writeFile(`dist/examples/${file.replace(/md$/, "html")}`, page);
}

await copyFile("examples/deck.html", "dist/examples/deck.html");
await mkdir("dist/examples/reveal", { recursive: true });
for (const file of ["dist/reveal.js", "dist/reveal.css", "LICENSE"]) {
  await copyFile(`node_modules/reveal.js/${file}`, `dist/examples/reveal/${basename(file)}`);
}
