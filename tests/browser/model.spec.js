import { known, table } from "../support/project.js";
import { expect, press, test, turnTo } from "../support/site.js";

const OPENING = "~(~p & <>p & []<>p)";
const nodes = (locator) => locator.evaluateAll((found) => found.map((node) => node.dataset.node));

test("a chain has its copies, its period and its ellipsis, and the caption names the implied edges", async ({
  page,
  open,
}) => {
  await open(OPENING, "I4");
  expect(await nodes(page.locator("[data-node]"))).toEqual(["i", "j.0", "j.1", "j.2", "j.more"]);
  expect(await nodes(page.locator(".root"))).toEqual(["i"]);
  await expect(page.locator(".period")).toHaveCount(1);
  await expect(page.locator(".model")).toContainText("Edges that follow by transitivity are not drawn.");
  await page.getByLabel("Copies").fill("5");
  await expect(page.locator(".world")).toHaveCount(6);
  await press(page, "Clusters");
  expect(await nodes(page.locator("[data-node]"))).toEqual(["i", "j"]);
  await expect(page.locator(".cluster")).toHaveCount(1);
});

test("a subformula marks the worlds where it is true, even the last one drawn", async ({ page, open }) => {
  await open(OPENING, "I4");
  await page.getByLabel("Mark where true").selectOption({ label: "p" });
  expect(await nodes(page.locator(".world.true"))).toEqual(["j.0", "j.1", "j.2"]);
  await page.getByLabel("Mark where true").selectOption({ label: "◇p" });
  await expect(page.locator(".tick:visible")).toHaveCount(4);
});

test("choosing a world lights up its lines, in any model", async ({ page, open }) => {
  await open(OPENING, "I4");
  await page.locator('[data-node="j.1"]').click();
  await expect(page.locator(".lit")).toHaveText([/@j\sp/, /@j/, /@j/, /@j/, /@k/, /@k/, /@k/]);
  await open(known["endless-p"], "I4");
  await press(page, "Smallest");
  await page.locator(".root").click();
  await expect(page.locator(".lit")).toHaveCount(11);
});

test("why it is false names the witness at each modality", async ({ page, open }) => {
  await open(OPENING, "I4");
  await page.getByText("Why is it false?").click();
  await expect(page.locator(".why")).toContainText("◇p is true at i, because i sees (j, 0), where its body is true.");
  await expect(page.locator(".why")).toContainText("◇p is true at (j, 0), because (j, 0) sees (j, 1)");
});

test("the model is there as text", async ({ page, open }) => {
  await open(OPENING, "I4");
  await page.getByText("As text").click();
  await expect(page.locator("pre")).toContainText(
    "W = {i, (j, n)} for n = 0, 1, 2, …, with root i\nR = the transitive closure of i < (j, 0) and (j, n) < (j, n + 1), for every n\nV(p) = {(j, n)}\n\nIt comes from this finite model, which is no order, and whose cluster {j} was bulldozed:\nW = {i, j}, with root i\nR = the transitive closure of {(i, j), (j, j)}\nV(p) = {j}",
  );
});

test("the smallest model is shown when it is much smaller, with a switch", async ({ page, open }) => {
  await open("~(<>p & <>q & <>r & <>s & <>t)", "I4");
  await expect(page.locator(".world")).toHaveText([/^w0/, /^w1/]);
  await press(page, "From the branch");
  await expect(page.locator(".world")).toHaveCount(6);
});

test("beside the tableau is its branch's model, and each points at the other", async ({ page, open }) => {
  await open("<>p -> []<>p", "S4");
  await expect(page.getByRole("button", { name: "Smallest" })).toHaveAttribute("aria-pressed", "false");
  await expect(page.locator(".world")).toHaveText(["i¬p", "jp", "k¬p"]);
  await page.locator('[data-node="j"]').hover();
  await expect(page.locator(".lit")).toHaveText([/@j\sp/]);
  await page.locator('[data-line="9"]').hover();
  expect(await nodes(page.locator(".pointed"))).toEqual(["k"]);
});

test("beside a changed or pinned model that has its names, the tableau's get primes", async ({ page, open }) => {
  await open("<>p -> []<>p", "S4");
  await page.getByText("Change the model").click();
  await page.getByLabel("p at i").check();
  await expect(page.locator('[data-line="5"]')).toContainText("@j′");
  await press(page, "Smallest");
  await expect(page.locator('[data-line="5"]')).not.toContainText("′");
  await press(page, "Changed");
  await expect(page).toHaveURL(/model=/);
  await page.reload();
  await expect(page.locator('[data-line="5"]')).toContainText("@j′");
});

test("a small model has all its arrows and its false atoms, and a link keeps another choice", async ({
  page,
  open,
}) => {
  await open("[]p -> [][]p", "T");
  await expect(page.locator(".edge")).toHaveCount(5);
  await page.getByLabel("All arrows").uncheck();
  await page.getByLabel("False atoms").uncheck();
  await expect(page).toHaveURL(/arrows=few&atoms=true/);
  await page.reload();
  await expect(page.locator(".edge")).toHaveCount(2);
  await expect(page.locator(".model .caption").first()).toContainText("Every world sees itself.");
  await expect(page.locator(".model .figure")).not.toContainText("¬");
});

test("a cluster is a ring of worlds in a frame", async ({ page, open }) => {
  const kinds = ["p & q & r", "p & q & ~r", "p & ~q & r", "~p & q & r", "~p & ~q & r", "~p & ~q & ~r"];
  await open(`~(${kinds.map((kind) => `<>(${kind})`).join(" & ")})`, "S5");
  await press(page, "Smallest");
  await expect(page.locator(".model .figure")).toContainText("all see each other");
  await expect(page.locator(".edge")).toHaveCount(0);
  await page.getByLabel("All arrows").check();
  await expect(page.locator(".edge")).toHaveCount(15 + 6);
  expect(await page.evaluate(overlaps)).toEqual([]);
  await open("~(<>p & <>~p & <><>q & []~q)", "K5");
  await press(page, "Smallest");
  await expect(page.locator(".cluster")).toHaveCount(1);
  await expect(page.locator(".edge")).toHaveCount(2 + 3 + 3);
});

test("a changed model is checked at once, and the link pins it", async ({ page, open }) => {
  await open("~(~p & <>(j & p))", "STO");
  const status = page.locator(".model .status");
  await page.getByText("Change the model").click();
  await page.getByLabel("p at j").uncheck();
  await expect(status).toHaveText("This is not a countermodel: the formula is true at the root, i.");
  await page.getByLabel("p at j").check();
  await page.getByLabel("j sees j").check();
  await expect(status).toContainText("not irreflexive: j sees itself");
  await page.getByLabel("j sees j").uncheck();
  await press(page, "Add a world");
  await expect(status).toContainText("not total: i and k are incomparable");
  await page.getByLabel("j sees k").check();
  await page.getByLabel("p at k").check();
  await page.getByLabel("j names k").check();
  await expect(status).toHaveText("Checked: this is still a countermodel.");
  await press(page, "Share");
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await press(page, "Remove world k");
  await expect(status).toContainText("j names 0 worlds");
  await page.goto("about:blank");
  await page.goto(link);
  await expect(page.locator(".world")).toHaveText([/^i¬p$/, /^jp$/, /^kj,\sp$/]);
});

/** What overlaps in the pictures: two texts, or an edge and a world or its label. */
function overlaps() {
  const found = [];
  const box = (element) => element.getBoundingClientRect();
  const cut = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 6;
  for (const svg of document.querySelectorAll(".figure")) {
    const texts = [...svg.querySelectorAll("text")].map((text) => [text.textContent, box(text)]);
    for (const [index, [name, a]] of texts.entries()) {
      found.push(
        ...texts
          .slice(0, index)
          .filter(([, b]) => cut(a, b))
          .map(([other]) => `${name} and ${other}`),
      );
    }
    for (const edge of svg.querySelectorAll(".edge")) {
      for (let length = 4; length < edge.getTotalLength() - 4; length += 3) {
        const point = edge.getPointAtLength(length);
        const inside = ({ x, y, width, height }) =>
          point.x > x && point.x < x + width && point.y > y + 3 && point.y < y + height - 3;
        if ([...svg.querySelectorAll(".ring")].some((ring) => ring.isPointInFill(point)))
          found.push("an edge and a world");
        if (
          [...svg.querySelectorAll(".facts, .period text")].some(
            (text) => !text.hasAttribute("transform") && inside(text.getBBox()),
          )
        )
          found.push("an edge and a label");
      }
    }
  }
  return found;
}

for (const width of [1280, 360]) {
  test(`nothing overlaps at ${width} px`, async ({ page, open }) => {
    await page.setViewportSize({ width, height: 900 });
    const chains = ["three-cycle", "two-chains", "parallel-chains", "chain-between-names", "chain-before-root"].map(
      (name) => [known[name], "I4"],
    );
    const random = table("random")
      .slice(0, 40)
      .map((row, index) => [row.formula, ["K", "I4D", "PO", "STO", "K5", "B", "S4", "TO"][index % 8]]);
    await open("p", "K");
    for (const [formula, logic] of [...chains, [known["no-branching"], "TO"], [known["named-loop"], "K"], ...random]) {
      await turnTo(page, formula, logic);
      expect(await page.evaluate(overlaps), `${formula} in ${logic}`).toEqual([]);
      for (const name of ["From the branch", "Clusters"]) {
        if (await page.getByRole("button", { name, exact: true }).isVisible()) await press(page, name);
        expect(await page.evaluate(overlaps), `${formula} in ${logic}, ${name}`).toEqual([]);
      }
      if (await page.getByLabel("All arrows").isVisible()) await page.getByLabel("All arrows").click();
      expect(await page.evaluate(overlaps), `${formula} in ${logic}, other arrows`).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    }
  });
}
