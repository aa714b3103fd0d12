import { known, pigeonhole } from "../support/project.js";
import { expect, press, test } from "../support/site.js";

const line = (page, id) => page.locator(`[data-line="${id}"]`);
const ids = (locator) => locator.evaluateAll((lines) => lines.map((each) => Number(each.dataset.line)));

test("lines carry their rule, premises and star, and branches their ends", async ({ page, open }) => {
  await open("~(~p & <>p & []<>p)", "I4");
  await expect(line(page, 6)).toHaveText(/^6\.@i\s◇j\*\[◇\] 5$/);
  await expect(page.locator(".tableau g.open")).toHaveText(/open\s*k\sis\sblocked\sby\sits\stwin\sj/);
  await open(known.bridge, "K");
  await expect(page.locator(".tableau .closed")).toHaveText("6, 7");
});

test("pointing at or focusing a line lights up its premises and explains it", async ({ page, open }) => {
  await open(known.bridge, "K");
  await line(page, 6).hover();
  expect(await ids(page.locator(".premise"))).toEqual([3, 4]);
  await expect(page.locator(".why-line")).toHaveText(
    "Line 6. i sees j (line 4), so the body of the box in line 3 holds at j.",
  );
  await page.mouse.move(0, 0);
  await line(page, 1).focus();
  await page.keyboard.press("End");
  expect(await ids(page.locator(".clashing"))).toEqual([6, 7]);
});

test("it steps forward and back", async ({ page, open }) => {
  await open(known.K, "K");
  for (const name of ["First step", "Step forward", "Step forward", "Step back"]) await press(page, name);
  expect(await ids(page.locator(".line:not(.later)"))).toEqual([1, 2]);
  await expect(page.locator(".tableau .closed").first()).toBeHidden();
  await press(page, "Last step");
  await expect(page.locator(".later")).toHaveCount(0);
});

test("subtrees fold by mouse and by keyboard", async ({ page, open }) => {
  await open(known["no-branching"], "STO");
  const all = await page.getByRole("treeitem").count();
  await page.locator("[data-fold]").first().click();
  await expect(page.locator(".tableau")).toContainText(/\d+ more lines/);
  expect(await page.getByRole("treeitem").count()).toBeLessThan(all);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("treeitem")).toHaveCount(all);
});

const LONG = "<>p & <>q & <>r -> <>(p & (q|<>q) & (r|<>r)) | <>(q & (p|<>p) & (r|<>r)) | <>(r & (p|<>p) & (q|<>q))";

test("it shows how line 1 comes from the input", async ({ page, open }) => {
  await open("~<>p -> []~p", "K");
  await expect(page.locator(".opening")).toHaveText([/false\sat\si:/, /¬\(¬◇p\s→\s□¬p\)/, /Rewrite\s→,\sand\smove/]);
  await line(page, 1).hover();
  await expect(page.locator(".why-line")).toContainText("¬◇φ becomes □¬φ");
});

test("a long proof opens on its root with closed branches folded, zooms, pans and fits", async ({ page, open }) => {
  await open(LONG, "STO");
  const [panel, view] = [page.locator(".tableau"), page.locator(".tableau .viewport")];
  await expect(line(page, 1)).toBeInViewport({ ratio: 1 });
  await expect(panel).toContainText(/closes in \d+ more lines/);
  for (let times = 0; times < 4; times++) await press(panel, "Zoom in");
  expect(await view.evaluate((element) => element.scrollHeight - element.clientHeight)).toBe(0);
  const place = () => view.evaluate((element) => [element.scrollLeft, scrollY]);
  const [left, top] = await place();
  await page.mouse.move(600, 600);
  await page.mouse.down();
  await page.mouse.move(500, 400, { steps: 4 });
  await page.mouse.up();
  expect(await place()).toEqual([left + 100, top + 200]);
  await press(panel, "Fit the whole picture");
  await expect(panel.locator(".figure")).toBeInViewport({ ratio: 0.99 });
  expect((await line(page, 2).boundingBox()).height).toBeGreaterThan(26 * 0.65);
});

/** The lines that the current one needs and that are neither uncovered on the screen nor quoted. */
function outOfView() {
  const isSeen = (each) => {
    const { left, top, bottom } = each.getBoundingClientRect();
    return [top + 4, bottom - 4].every((y) => each.contains(document.elementFromPoint(left + 14, y)) && y < covered);
  };
  const covered = document.querySelector(".explanation").getBoundingClientRect().top + 4;
  const quoted = [...document.querySelectorAll(".premises p")].map((quote) => Number.parseInt(quote.textContent, 10));
  const needed = [...document.querySelectorAll(".current, .premise, .clashing")];
  return needed
    .filter((each) => !isSeen(each) && !quoted.includes(Number(each.dataset.line)))
    .map((each) => each.dataset.line);
}

for (const [width, height] of [
  [1366, 768],
  [360, 640],
]) {
  test(`stepping keeps the line, its premises and the buttons in view at ${width} px`, async ({ page, open }) => {
    await page.setViewportSize({ width, height });
    await open(LONG, "STO");
    await press(page, "First step");
    const forward = page.getByRole("button", { name: "Step forward" });
    await forward.focus();
    for (let step = 2; step <= 60; step++) {
      await page.keyboard.press("Enter");
      expect(await page.evaluate(outOfView), `step ${step}`).toEqual([]);
    }
    await expect(page.locator(".current")).toHaveAttribute("data-line", "60");
    await expect(forward).toBeInViewport();
  });
}

test("full screen has large type, steps by the arrow keys, and ends on Escape", async ({ page, open }) => {
  await open("[]p -> [][]p", "K4");
  const size = async () => (await line(page, 1).boundingBox())?.height;
  const before = await size();
  await press(page, "Full screen");
  await expect.poll(size).toBeGreaterThan(before * 1.4);
  await expect(page).toHaveURL(/present=1/);
  for (const key of ["ArrowRight", "ArrowRight", "PageDown", "ArrowLeft"]) await page.keyboard.press(key);
  expect(await ids(page.locator(".line:not(.later)"))).toEqual([1, 2]);
  await page.keyboard.press("Escape");
  await expect(page.getByRole("button", { name: "Full screen" })).toBeFocused();
});

test("a tableau of over 10,000 lines opens folded, and stays small on the way to its end", async ({ page, open }) => {
  await open([0, 1, 2].map((copy) => pigeonhole(5).replaceAll("p", `p${copy}_`)).join(" & "), "K");
  const total = Number.parseInt(await page.locator(".tableau .counter").textContent(), 10);
  expect(total).toBeGreaterThan(10_000);
  expect(await page.getByRole("treeitem").count()).toBeLessThan(200);
  await press(page, "Last step");
  await expect(line(page, total)).toBeVisible();
  expect(await page.getByRole("treeitem").count()).toBeLessThan(1000);
});
