import { pigeonhole } from "../support/project.js";
import {
  ask,
  chooseLogic,
  expect,
  expectNoViolations,
  expectVerdict,
  field,
  logicButton,
  press,
  test,
  verdict,
} from "../support/site.js";

test.use({ showsAllControls: false });

/** Holds the wasm back until the function that it returns is called. */
async function withoutWasm(page) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route("**/*.wasm", (route) => released.then(() => route.continue()));
  return release;
}

test("the question is a sentence, and each figure unfolds its own controls", async ({ page, site }) => {
  await page.goto(site);
  await expectVerdict(page, "invalid");
  await expect(page.getByLabel("Question")).toHaveValue("valid");
  await expect(logicButton(page)).toHaveText("I4, strict partial orders");
  await expect(verdict(page)).toHaveAttribute("data-state", "checked");
  expect(await page.locator(".asking :is(button, select, textarea):visible").count()).toBeLessThanOrEqual(5);
  await expectNoViolations(page);

  const [saturated, copies] = [page.getByRole("button", { name: "Saturated" }), page.getByLabel("Copies")];
  await expect(saturated).toBeHidden();
  await press(page, "More controls for the tableau");
  await page.reload();
  await expect(page.locator(".tableau").locator(saturated)).toBeVisible();
  await expect(copies).toBeHidden();
  await press(page, "More controls for the model");
  await expect(page.locator(".model").locator(copies)).toBeVisible();
});

test("the logics are found by name, by another name and by condition, with the keyboard alone", async ({
  page,
  open,
}) => {
  await open("[]p -> p", "K");
  const [search, found] = [page.getByRole("searchbox"), page.locator(".shelves label:visible strong")];
  await logicButton(page).press("Enter");
  await expect(search).toBeFocused();
  await search.fill("dense");
  await expect(found).toHaveText(["Q", "R"]);
  await expect(page.locator(".ticks label:visible")).toHaveText([/dense/]);
  await search.fill("reflexive symm");
  await expect(found).toHaveText(["B", "S5", "CPC"]);
  await search.press("ArrowDown");
  await page.keyboard.press("ArrowDown");
  await expect(verdict(page)).toContainText("Valid in S5");
  await page.keyboard.press("Enter");
  await expect(logicButton(page)).toBeFocused();

  for (const [typed, logic] of [
    ["KT4", "S4"],
    ["natural", "N"],
    ["K4 + dense", "K4 + dense"],
  ]) {
    await page.keyboard.press("Enter");
    await search.fill(typed);
    await search.press("Enter");
    await expect(logicButton(page)).toHaveAccessibleName(`Logic: ${logic}`);
  }
  await chooseLogic(page, "T");
  await expect(logicButton(page)).toHaveText("T + dense");
});

test("after a question about frames, the reader's logic is back", async ({ page, open }) => {
  await open("[]p -> p", "S4");
  await ask(page, "frames");
  await expect(verdict(page)).toContainText("Valid on just the frames that are reflexive");
  await ask(page, "valid");
  await expect(verdict(page)).toContainText("Valid in S4");

  await press(page, "Try it yourself");
  await page.getByLabel("Exercise", { exact: true }).selectOption("condition");
  await expect(logicButton(page)).toHaveAccessibleName("Logic: K");
  await press(page, "Leave the exercise");
  await expect(verdict(page)).toContainText("Valid in S4");

  await ask(page, "frames");
  await chooseLogic(page, "K4");
  await ask(page, "valid");
  await expect(verdict(page)).toContainText("Not valid in K4");
});

test("glosses take one line, and offer only what can be read", async ({ page, open }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await open("Pp & Hq & E r -> F(A p)", "K");
  await expect(page.locator(".glosses li")).toHaveCount(5);
  await expect(page.locator(".glosses button")).toHaveCount(0);
  expect((await page.locator(".glosses").boundingBox()).height).toBeLessThan(30);
  await press(page, "All signs");
  await expect(page.locator(".glosses li").last()).toBeInViewport({ ratio: 1 });
});

test("before the wasm is there, the opening answer shows and the field takes typing", async ({ page, site }) => {
  const release = await withoutWasm(page);
  await page.goto(site);
  await expect(page.locator(".verdict")).toContainText("Not valid in I4");
  await expect(page.getByRole("img", { name: "Countermodel" })).toBeVisible();
  await expectNoViolations(page);
  await field(page).fill("[]p -> [][]");
  await expect(page.locator(".verdict, .figure")).toHaveCount(0);
  release();
  await expectVerdict(page, "error");
  await page.keyboard.type("p");
  await expect(verdict(page)).toContainText("Valid in I4");
});

test("a link never shows the opening answer", async ({ page, site }) => {
  const release = await withoutWasm(page);
  await page.goto(`${site}#f=${encodeURIComponent("[]p -> p")}&logic=T`);
  await expect(field(page)).toHaveValue("[]p -> p");
  await expect(page.locator("main")).not.toContainText("I4");
  release();
  await expect(verdict(page)).toContainText("Valid in T");
});

test("a hidden formula does not show while the wasm is loading", async ({ page, site }) => {
  await withoutWasm(page);
  await page.goto(`${site}#exercise=formula&f=Gp&logic=LTL`);
  await expect(field(page)).toHaveValue("");
});

test.describe("without scripts", () => {
  test.use({ javaScriptEnabled: false });
  test("the opening answer is in the HTML", async ({ page, site }) => {
    await page.goto(site);
    await expect(page.locator(".figure")).toHaveCount(2);
  });
});

test.describe("while the evidence for a verdict is sought", () => {
  // The worker's final answer is dropped, so that the state before it lasts.
  const neverFinishes = () => {
    const { set } = Object.getOwnPropertyDescriptor(Worker.prototype, "onmessage");
    Object.defineProperty(Worker.prototype, "onmessage", {
      set(listener) {
        set.call(this, listener && ((event) => "doing" in event.data && listener(event)));
      },
    });
  };
  test.beforeEach(({ page }) => page.addInitScript(neverFinishes));

  for (const [formula, more, headline] of [
    [pigeonhole(4), "K", "Valid in K."],
    ["[]([]p -> p) -> []p", "I4", "Not valid in I4."],
    ["G p & F ~p", "LTL&question=satisfiable", "Not satisfiable in LTL."],
    ["Fp", "Q&question=satisfiable", "Satisfiable in Q."],
  ]) {
    test(`the page says “${headline}”, and that this is not yet checked`, async ({ page, site }) => {
      await page.goto(`${site}#f=${encodeURIComponent(formula)}&logic=${more}`);
      await expect(verdict(page)).toHaveText(`${headline} This is not yet checked.`);
      await expectVerdict(page, "working");
      await press(page, "Stop");
      await expect(verdict(page)).toContainText(`${headline} This was not checked`);
    });
  }

  test("a reader who is to guess is not told", async ({ page, host }) => {
    await host('<hybrid-tableau logic="T" guess>[]p -> p</hybrid-tableau>');
    await expect(page.locator(".counter").first()).toHaveText(/^[1-9]/);
    await expect(verdict(page)).toHaveText("Working…");
  });
});

test("a refusal links to the section of the manual that helps", async ({ page, open, context }) => {
  for (const [formula, logic, heading] of [
    ["p U q", "K", "What is refused"],
    ["\\foo p", "K", "Macros"],
    ["↓x p", "K", "What is refused"],
    ["[a]p -> [b]p", "K", "Capitals and conventions"],
    ["p & (q", "K", "Operators"],
    ["Gp -> Op", "K", "Capitals and conventions"],
    ["p", "K%2Bfoo bar", "Adding conditions"],
    ["W = {a}\nR = {(a, b)}\np", "K", "Models as text"],
    ["AG p", "LTL", "Operators"],
  ]) {
    await open(formula, logic);
    const [manual] = await Promise.all([context.waitForEvent("page"), page.getByText("In the manual").click()]);
    await expect(manual.locator(":target")).toHaveText(heading);
    await manual.close();
  }
});

test("the manual is one click away, and axe finds nothing in it", async ({ page, site }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await page.goto(site);
  await page.getByRole("link", { name: "Manual" }).click();
  await page.getByRole("navigation").getByRole("link", { name: "Linear temporal logic" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Linear temporal logic");
  await expectNoViolations(page);
});

test("the answer starts in the top third of a small laptop", async ({ page, open }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await open("<>p -> []<>p", "S4");
  expect((await page.locator(".tableau .figure").boundingBox()).y).toBeLessThan(768 / 3);
});

test("a claim about a given model is not asked about as valid", async ({ page, open }) => {
  await open("W = {a, b}\nR = {(a, b)}\nV(p) = {b}\nM, a |= []p", "K");
  await expect(verdict(page)).toContainText("True at a.");
  await expect(page.locator(".question")).toHaveText(/^Is it true in\s+K/, { useInnerText: true });
  await page.getByRole("textbox", { name: "Formula" }).fill("[]p -> p");
  await expect(page.getByRole("combobox", { name: "Question" })).toBeVisible();
});
