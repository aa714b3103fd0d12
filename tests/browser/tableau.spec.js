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

test("it zooms, pans and fits", async ({ page, open }) => {
  await open(known["no-branching"], "STO");
  const [panel, view] = [page.locator(".tableau"), page.locator(".tableau .viewport")];
  const overflow = () => view.evaluate((element) => element.scrollHeight - element.clientHeight);
  for (let times = 0; times < 4; times++) await press(panel, "Zoom in");
  expect(await overflow()).toBeGreaterThan(500);
  const { x, y, width } = await view.boundingBox();
  await page.mouse.move(x + width / 2, y + 300);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + 100, { steps: 4 });
  await page.mouse.up();
  expect(await view.evaluate((element) => element.scrollTop)).toBe(200);
  await press(panel, "Fit the whole picture");
  expect(await overflow()).toBe(0);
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
