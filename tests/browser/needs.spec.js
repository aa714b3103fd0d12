import { known } from "../support/project.js";
import { expect, expectNoViolations, test, verdict } from "../support/site.js";

test("a proof says what it uses, and dims the premises that it does not", async ({ page, open }) => {
  await open("[]p, <>q, r |= [][]p", "I4");
  await expect(verdict(page)).toContainText("This proof uses only transitivity, and only 2 of the formula's 4 parts.");
  expect((await page.locator(".reading .unused").allTextContents()).join("")).toBe("◇qr");
  await page.getByText("Is that condition needed?").click();
  await expect(page.locator(".needs")).toContainText(
    "Transitivity is needed. Here is a countermodel in K + irreflexive",
  );
  await expect(page.locator(".needs .world")).toHaveCount(2);
  await expectNoViolations(page);
});

test("the dimming gives no verdict away to a reader who is to guess", async ({ page, host }) => {
  await host('<hybrid-tableau logic="K" guess>q & p -> p</hybrid-tableau>');
  const colour = (selector) =>
    page
      .locator(selector)
      .first()
      .evaluate((node) => getComputedStyle(node).color);
  expect(await colour(".reading .unused")).toBe(await colour(".reading .math > :not(.unused)"));
});

test("when every countermodel is infinite, the proof over finite orders is a click away", async ({ page, open }) => {
  await open(known.Loeb, "I4");
  await expect(verdict(page)).toContainText("Every countermodel is infinite. A proof in GL shows that");
  await page.getByText("The proof in GL (finite strict partial orders)").click();
  await expect(page.locator(".extras .tableau")).toContainText("[Löb]");
  await expectNoViolations(page);
});
