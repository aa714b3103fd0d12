import { symlinkSync, writeFileSync } from "node:fs";
import { known, pigeonhole, root } from "../support/project.js";
import { expect, expectVerdict, field, press, test, verdict } from "../support/site.js";

const element = (formula, attributes = "") => `<hybrid-tableau ${attributes}>${formula}</hybrid-tableau>`;
const set = (page, attributes) =>
  page.locator("hybrid-tableau").evaluate((host, attributes) => {
    for (const [name, value] of Object.entries(attributes)) host.setAttribute(name, value);
  }, attributes);

test("it works from another origin under a strict policy, and links to the full page", async ({ page, host, site }) => {
  const origin = new URL(site).origin;
  const policy = `default-src 'none'; script-src ${origin} 'wasm-unsafe-eval'; connect-src ${origin}; worker-src blob:`;
  await page.addInitScript(() =>
    addEventListener("securitypolicyviolation", (event) => reportError(new Error(event.violatedDirective))),
  );
  await host(element(known.Loeb, 'logic="I4"'), `<meta http-equiv="Content-Security-Policy" content="${policy}">`);
  await expectVerdict(page, "invalid");
  await expect(page.locator(".ellipsis")).toBeVisible();
  await page.goto(await page.getByRole("link").getAttribute("href"));
  await expect(field(page)).toHaveValue(known.Loeb);
});

test("attributes and content are live, and an event carries each result", async ({ page, host }) => {
  await host(
    element("[]p -> p", 'logic="K"'),
    "<script>results = []; addEventListener('result', (event) => results.push(event.detail.verdict))</script>",
  );
  await expectVerdict(page, "invalid");
  await set(page, { logic: "T" });
  await expectVerdict(page, "valid");
  await page.locator("hybrid-tableau").evaluate((host) => host.replaceChildren("p"));
  await expectVerdict(page, "invalid");
  await set(page, {
    formula: "~p & <>p & []<>p",
    logic: "I4",
    question: "satisfiable",
    copies: "1",
    show: "countermodel",
    theme: "dark",
  });
  await expect(page.locator(".world")).toHaveCount(2);
  await expect(page.locator(".tableau:visible, .verdict:visible")).toHaveCount(0);
  await expect(page.locator(".views")).toHaveCSS("background-color", "rgb(23, 25, 29)");
  await expect.poll(() => page.evaluate("results")).toEqual(["invalid", "valid", "invalid", "satisfiable"]);
  await set(page, { model: "1.AQFhAQABAAAAAA" });
  await expect(page.locator(".model .status")).toContainText("This is not a model");
  await set(page, { logic: "S9" });
  await expect(verdict(page)).toContainText("no logic called");
  await expect(verdict(page)).toBeVisible();
});

test("it can be edited, and leaves the host's address, history and keys alone", async ({ page, host }) => {
  await host(element("p", "editable"), "<script>keys = 0; addEventListener('keydown', () => keys++)</script>");
  const state = () => page.evaluate("[location.href, history.length, keys]");
  const before = await state();
  await field(page).focus();
  await page.keyboard.press("End");
  await page.keyboard.type(" -> p");
  await expectVerdict(page, "valid");
  expect(await state()).toEqual(before);
});

test("guess first hides the answer until the reader commits", async ({ page, host }) => {
  await host(element(known.Loeb, 'logic="I4" guess'));
  await expect(page.getByText("Is it valid in I4 (strict partial orders)?")).toBeVisible();
  await expect(page.locator(".verdict:visible, .figure:visible, a:visible")).toHaveCount(0);
  await press(page, "It is valid");
  await expect(page.getByText("Not so.")).toBeVisible();
  await expect(page.locator(".verdict:visible, .figure:visible")).toHaveCount(3);
});

test("styles leak neither way, and variables restyle it", async ({ page, host }) => {
  const styles =
    "<style>* { color: red; letter-spacing: 5px; text-transform: uppercase } hybrid-tableau { --ht-invalid: rgb(1, 2, 3) }</style>";
  await host(`<p class="verdict views" id="own">Text</p>${element("p")}`, styles);
  await expectVerdict(page, "invalid");
  await expect(verdict(page)).toHaveCSS("color", "rgb(29, 33, 41)");
  await expect(verdict(page)).toHaveCSS("text-transform", "none");
  await expect(verdict(page).locator("strong")).toHaveCSS("color", "rgb(1, 2, 3)");
  await expect(page.locator("#own")).toHaveCSS("border-left-width", "0px");
});

test("it fits a narrow column, and the wheel scrolls the host", async ({ page, host }) => {
  await host(
    `<div id="column" style="width: 280px">${element(known["three-cycle"])}</div><div style="height: 3000px"></div>`,
  );
  await page.locator(".root").hover();
  const top = await page.evaluate("scrollY");
  await page.mouse.wheel(0, 300);
  await expect.poll(() => page.evaluate("scrollY")).toBe(top + 300);
  expect(await page.evaluate("column.scrollWidth")).toBe(280);
});

test("a hidden element starts when it is shown", async ({ page, host }) => {
  await host(`${element("p -> p")}<section id="slide" hidden>${element(known.Loeb)}</section>`);
  await expectVerdict(page.locator("hybrid-tableau").first(), "valid");
  await expectVerdict(page.locator("#slide"), "working");
  await page.evaluate("slide.hidden = false");
  await expect(page.locator(".ellipsis")).toBeVisible();
});

test("fifty elements share one download and one worker, and start as they come into view", async ({ page, host }) => {
  const [downloads, workers] = [[], []];
  page.on("request", (request) => request.url().endsWith(".wasm") && downloads.push(request));
  page.on("worker", (worker) => workers.push(worker));
  await host(
    Array.from({ length: 50 }, (_, index) => element(`[]p${index} -> [][]p${index}`, 'show="verdict"')).join(""),
  );
  const all = await page.locator("hybrid-tableau").all();
  await expectVerdict(all[0], "valid");
  await expectVerdict(all[49], "working");
  for (const each of all) {
    await each.scrollIntoViewIfNeeded();
    await expectVerdict(each, "valid");
  }
  expect([downloads.length, workers.length]).toEqual([1, 1]);
});

test("a hard formula does not hold up the others", async ({ page, host }) => {
  await host(
    element(pigeonhole(13), 'id="hard" style="height: 100px; overflow: hidden"') + element("p -> p", 'id="easy"'),
  );
  await expectVerdict(page.locator("#easy"), "valid");
  await expectVerdict(page.locator("#hard"), "working");
});

test("a formula that HTML took for a tag is refused, not misread", async ({ page, host }) => {
  await host(element("<R1>p -> p"));
  await expect(verdict(page)).toContainText("took part of the formula for a tag");
});

const RENDERERS = {
  KaTeX: [
    "katex/dist",
    '<script src="maths/katex.js"></script><script src="maths/contrib/auto-render.js"></script>',
    "renderMathInElement(document.body)",
    ".katex",
  ],
  MathJax: [
    "mathjax/es5",
    '<script src="maths/tex-svg.js"></script>',
    "MathJax.startup.promise.then(() => MathJax.typesetPromise())",
    "mjx-container",
  ],
};

for (const [name, [folder, scripts, typeset, rendered]] of Object.entries(RENDERERS)) {
  test(`it works beside ${name}, which typesets its content too`, async ({ page, host, elsewhere }) => {
    symlinkSync(`${root}/node_modules/${folder}`, `${elsewhere.folder}/maths`);
    await host(`<p>\\(\\Box p\\)</p>${element("\\(\\Box p \\to \\Box\\Box p\\)", 'logic="K"')}`, scripts);
    await page.evaluate(typeset);
    await expect(page.locator(`p > ${rendered}, p > span > ${rendered}`).first()).toBeVisible();
    await set(page, { logic: "K4" });
    await expectVerdict(page, "valid");
    await expect(page.locator(".reading")).toContainText("□p → □□p");
  });
}

test("the iframe takes what shows from its query string", async ({ page, host, site }) => {
  await host(
    `<iframe sandbox="allow-scripts" width="600" height="600" src="${site}embed.html?show=verdict&guess#f=p&logic=K"></iframe>`,
  );
  const frame = page.frameLocator("iframe");
  await press(frame, "It is invalid");
  await expect(verdict(frame)).toBeVisible();
  await expect(frame.locator(".figure:visible")).toHaveCount(0);
});

test("the standalone script works from a file", async ({ page, elsewhere }) => {
  writeFileSync(
    `${elsewhere.folder}/notes.html`,
    `<script src="file://${root}/dist/hybrid-tableau.standalone.js"></script>${element("p -> p")}`,
  );
  await page.goto(`file://${elsewhere.folder}/notes.html`);
  await expectVerdict(page, "valid");
});

test("Pandoc's lecture note answers each of its formulas", async ({ page, site }) => {
  await page.goto(`${site}examples/orders.html`);
  const expected = ["valid", "invalid", "invalid", "satisfiable", "satisfiable", "valid"];
  await expect(page.locator("hybrid-tableau:not([exercise])")).toHaveCount(expected.length);
  for (const [index, each] of (await page.locator("hybrid-tableau:not([exercise])").all()).entries()) {
    await each.scrollIntoViewIfNeeded();
    await expectVerdict(each, expected[index]);
  }
});
