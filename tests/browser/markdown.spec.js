import { readdirSync, readFileSync } from "node:fs";
import MarkdownIt from "markdown-it";
import { output, root } from "../support/project.js";
import { expect, expectVerdict, press, test, verdict } from "../support/site.js";

const folder = `${root}/tests/cases/markdown`;
const NOTES = readFileSync(`${folder}/notes.md`, "utf8");
const pandoc = (input) => output("pandoc", [], { input });
const markdownIt = (text) => new MarkdownIt({ html: true }).render(text);
const saved = readdirSync(folder).filter((file) => file.endsWith(".txt"));
const WRITERS = {
  Pandoc: () => pandoc(NOTES),
  "markdown-it": () => markdownIt(NOTES),
  ...Object.fromEntries(saved.map((file) => [file, () => readFileSync(`${folder}/${file}`, "utf8")])),
};

for (const [name, html] of Object.entries(WRITERS)) {
  test(`a fence becomes an element in the markup of ${name}`, async ({ page, host }) => {
    await host(html());
    const [element, inline] = await page.locator("hybrid-tableau").all();
    await expect(verdict(element)).toContainText("Not valid in S4");
    await expect(element.locator(".reading .math").first()).toHaveText("□p → □((◇p ∧ ¬q) ∨ ¬r1)");
    await expect(element.getByRole("textbox")).toBeVisible();
    await expect(element.locator(".tableau")).toBeHidden();
    await expect(page.locator("pre, table")).toHaveCount(0);
    // Only markdown-it, which MyST uses too, leaves `[](…)` alone.
    await inline.scrollIntoViewIfNeeded();
    await expect(verdict(inline)).toContainText(
      /markdown-it|sphinx/.test(name) ? "Not valid in I4" : "in a fenced block",
    );
  });
}

test("an element that Pandoc may have emptied of its boxes is refused", async ({ page, host }) => {
  const elements = String.raw`<hybrid-tableau>\Box p -> p</hybrid-tableau> <hybrid-tableau>[]p -> p</hybrid-tableau>`;
  await host(pandoc(elements), '<meta name="generator" content="pandoc">');
  await expect(verdict(page)).toHaveText([/Pandoc drops.*fenced block/, /Not valid/]);
});

test("a block that is marked as tex is left alone, whoever wrote it", async ({ page, host }) => {
  const tex = "```tex\n% logic=K\np\n```";
  const sphinx = '<div class="highlight-tex notranslate"><div class="highlight"><pre>% logic=K\np</pre></div></div>';
  const highlighted = '<pre><code class="language-tex hljs">% logic=K\np</code></pre>';
  await host(pandoc(tex) + markdownIt(tex) + sphinx + highlighted + markdownIt("```\n% logic=T\np\n```"));
  await expect(verdict(page)).toHaveText([/^Not valid in T/]);
  await expect(page.locator("pre")).toHaveCount(4);
});

test("Sphinx's fence needs no first line", async ({ page, host }) => {
  await host(readFileSync(`${folder}/sphinx.txt`, "utf8").replace(/% logic=.*\n/, ""));
  await expect(verdict(page.locator("hybrid-tableau").first())).toContainText("in I4");
  await expect(page.locator("pre, .highlight")).toHaveCount(0);
});

test("later blocks are found too, and other code and other attributes are left alone", async ({ page, host }) => {
  await host(markdownIt("```tex\n% logic=K\np\n```\n\n````\n```hybrid-tableau\np\n```\n````"));
  const later = markdownIt(
    "```hybrid-tableau\n% guess what holds\np | ~p\n```\n\n```hybrid-tableau\n% logic='T' onclick=alert(1)\n[]p -> p\n```",
  );
  await page
    .locator("main")
    .evaluate((main, html) => main.insertAdjacentHTML("beforeend", `<div>${html}</div>`), later);
  await expect(verdict(page)).toHaveText([/^Valid in I4/, /^Valid in T/]);
  await expect(page.locator("[onclick], [guess]")).toHaveCount(0);
  await expect(page.locator("main > div > .notice")).toContainText("onclick=alert(1) is no attribute");
  await expect(page.locator("pre")).toHaveCount(2);
});

test("what Share writes survives Markdown", async ({ page, open, host }) => {
  const more = `&macros=${encodeURIComponent("\\def\\nec{\\Box}")}&nominals=a&arrows=few`;
  await open("[](\\nec p_1 -> p_1) & `a` -> \\nec <>p_1", "T", more);
  await press(page, "Share");
  const snippets = await Promise.all(
    ["Markdown", "Element"].map((name) => page.getByRole("textbox", { name }).inputValue()),
  );
  for (const convert of [pandoc, markdownIt]) {
    for (const snippet of snippets) {
      await host(convert(snippet));
      await expectVerdict(page, "invalid");
      await expect(page.locator(".reading .math").first()).toHaveText("□(□p1 → p1) ∧ a → □◇p1");
      await expect(page.locator(".model")).toContainText("Every world sees itself.");
    }
  }
});
