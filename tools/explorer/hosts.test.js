// The explorer within Shiny, a slide and a notebook.
import assert from "node:assert/strict";
import { cell, expected, inBoth, inBothWithPoints, nextFrame, pixelFinder } from "./harness.js";

const rowsIn = (unit) =>
  expected.members.filter((member) => member[".unit"] === unit).map(({ row }) => row);

inBoth("in Shiny the inputs go when the map does", null, async (page) => {
  for (const nothing of ["NULL", "req()"]) {
    await page.getByRole("application").press("Enter");
    await page.getByText(`1 / ${rowsIn(1).join(", ")}`, { exact: true }).waitFor();
    await page.getByLabel(nothing).check();
    await page.locator("#chosen", { hasText: /^\s*\/\s*$/ }).waitFor();
    assert.equal(await page.locator(".dsom-explorer").count(), 0);
    await page.getByLabel("a map").check();
  }
});

inBothWithPoints(
  "on a slide the map is whole, and keeps its keys",
  "slide-widget.html",
  async (page) => {
    await page.waitForSelector(".reveal.ready");
    const map = page.locator(".dsom-map > svg").first();
    await map.focus();
    for (const key of ["ArrowRight", "Space"]) await page.keyboard.press(key);
    assert.equal(await page.innerText(".dsom-panel h2"), expected.prototypes[1]);
    await nextFrame(page);
    const [own, side, whole, slide] = await Promise.all(
      [".dsom-map", ".dsom-side", ".dsom-explorer", ".slides"].map((name) =>
        page.locator(name).boundingBox(),
      ),
    );
    assert.ok(own.x + own.width <= side.x + 1);
    assert.ok(whole.y + whole.height <= slide.y + slide.height + 1);
    assert.equal(
      await page.locator(".dsom-panel h2").evaluate((h) => getComputedStyle(h).fontSize),
      "17px",
    );

    // The slide is scaled, and the pointer must still meet the point.
    const { states } = expected.points;
    await page.mouse.click(...(await pixelFinder(page, states))(states.positions[34]));
    assert.match(await page.innerText(".dsom-panel > p"), /^Observation 35 /);
    await page.keyboard.press("/");
    const deck = () =>
      page.evaluate(() => [window.Reveal.getIndices().h, window.Reveal.isPaused()]);
    assert.deepEqual(await deck(), [0, false]);
    await map.press("PageDown");
    assert.deepEqual(await deck(), [1, false]);
  },
);

inBoth("what Jupyter is sent works by itself", "jupyter.html", async (page) => {
  await cell(page, 5).click();
  assert.equal(await page.innerText("h2"), expected.prototypes[4]);
});
