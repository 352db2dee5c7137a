// How a selection is made, and what the panel and the file then have.
import assert from "node:assert/strict";
import {
  addFilter,
  cell,
  chooseCells,
  csvRows,
  downloadedRows,
  expected,
  inBoth,
  nextFrame,
  onPage,
} from "./harness.js";

const rowsWhere = (test) => expected.people.flatMap((person, k) => (test(person) ? [k + 1] : []));

async function assertLayer(page, name) {
  await nextFrame(page);
  const key = await page.innerText(".dsom-key");
  for (const [layer, texts] of Object.entries(expected.layer_keys))
    for (const text of texts) assert.equal(key.includes(text), layer === name, text);
  assert.equal(await page.locator(".dsom-labels > g:has(path)").count(), 6);
}

inBoth("each layer can be drawn, and the address keeps it", "layers.html", async (page) => {
  await page.getByLabel("Pictures").check();
  await assertLayer(page, "strokes");
  await page.getByLabel("Layer").selectOption("background");
  await assertLayer(page, "background");
  await page.waitForFunction(() => location.hash.includes("layer="));
  await page.reload();
  await assertLayer(page, "background");
});

onPage("the layer in `objects` is drawn first", "background.html", (page) =>
  assertLayer(page, "background"),
);

async function assertWords(page, { more, less }) {
  assert.equal(await page.innerText(".dsom-words"), more.join(", "));
  assert.equal((await page.locator(".dsom-rare-words").allInnerTexts()).join(), less.join(", "));
}

inBoth("several cells of documents have the words of dsom_profile()", "news.html", async (page) => {
  await chooseCells(page, [1, 6, 12]);
  await assertWords(page, expected.news.cells);
});

onPage("the words of a cell follow a search", "news.html", async (page) => {
  await page.getByRole("searchbox").fill("opec");
  assert.deepEqual(await downloadedRows(page), expected.news.opec_rows);
  await cell(page, expected.news.opec.unit).click();
  await assertWords(page, expected.news.opec);
});

for (const file of ["news.html", "news-prototypes.html"]) {
  onPage(`a search finds the cell that shows a word (${file})`, file, async (page) => {
    const shown = await page
      .locator(".dsom-labels > g:has(rect)")
      .evaluateAll((cells) => cells.map((g) => g.querySelector("text:last-child").textContent));
    assert.equal(shown.length, 12);
    for (const [unit, word] of shown.entries()) {
      await page.getByRole("searchbox").fill(word);
      assert.match(await cell(page, unit + 1).getAttribute("class"), /dsom-found/, word);
    }
  });
}

inBoth("the picture of a cell follows a filter", "levels.html", async (page) => {
  await cell(page, 2).click();
  await addFilter(page, "side");
  await page.getByRole("checkbox", { name: "odd" }).check();
  // The box runs from 1,200 up to 200, and the heights from 1 to 40.
  const heights = await page
    .locator(".dsom-glyph path")
    .evaluateAll((paths) => paths.map((path) => path.getAttribute("d").split(" ")[1]));
  assert.deepEqual(
    heights.map((y) => Math.round(1 + (39 * (1200 - y)) / 1000)).sort((a, b) => a - b),
    expected.levels.flatMap((unit, k) => (unit === 2 && k % 2 === 0 ? [k + 1] : [])),
  );
});

inBoth("arrows look through the Filter menu, and Enter adds one", "people.html", async (page) => {
  const names = () => page.locator(".dsom-filters b").allInnerTexts();
  await page.getByLabel("Add a filter").focus();
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "ArrowUp"])
    await page.keyboard.press(key);
  assert.deepEqual(await names(), []);
  await page.keyboard.press("Enter");
  assert.deepEqual(await names(), [Object.keys(expected.people[0])[1]]);
  assert.equal(await page.evaluate(() => document.activeElement.ariaLabel), "Add a filter");
  await page.keyboard.type("Pul");
  await page.keyboard.press("Tab");
  assert.equal((await names()).length, 1);
});

inBoth("a drag with Shift adds cells to the selection", "people.html", async (page) => {
  await cell(page, 17).click();
  const { x, y, width, height } = await cell(page, 2).boundingBox();
  await page.keyboard.down("Shift");
  await page.mouse.move(x + 5, y + 5);
  await page.mouse.down();
  for (const [right, down] of [
    [width - 5, 5],
    [width - 5, height - 5],
    [5, height - 5],
  ])
    await page.mouse.move(x + right, y + down);
  await page.mouse.up();
  await page.keyboard.up("Shift");
  assert.deepEqual(
    await downloadedRows(page),
    rowsWhere((p) => [2, 17].includes(p[".unit"])),
  );
});

inBoth("a filter can ask for missing values, alone or with others", "people.html", async (page) => {
  const noValue = (name) => page.getByRole("group", { name }).getByLabel("no value");
  await addFilter(page, "Pulse");
  await noValue("Pulse").check();
  assert.deepEqual(
    await downloadedRows(page),
    rowsWhere((p) => p.Pulse === undefined),
  );
  await page.getByLabel("Pulse from").fill("90");
  assert.deepEqual(
    await downloadedRows(page),
    rowsWhere((p) => !(p.Pulse < 90)),
  );
  await addFilter(page, "M.I");
  await noValue("M.I").check();
  await page.waitForFunction(() => location.hash.match(/_na_/g)?.length === 2);
  await page.reload();
  assert.deepEqual(
    await downloadedRows(page),
    rowsWhere((p) => !(p.Pulse < 90) && !p["M.I"]),
  );
});

onPage("shares and means are marked as weighted, where they are", "people.html", async (page) => {
  assert.match(await page.innerText(".dsom-key"), /weighted mean/);
  await page.getByLabel("Colour").selectOption("Smoke");
  await cell(page, 2).click();
  assert.ok(
    (await page.innerText(".dsom-tip")).includes(
      `(${Math.round(100 * expected.top_share)}% by weight)`,
    ),
  );
  assert.match(await page.innerText(".dsom-key"), /commonest by weight/);
  assert.match(await page.innerText(".dsom-panel"), /Means and shares are weighted/);
});

onPage("without weights, nothing is marked", "states.html", async (page) => {
  await page.getByLabel("Colour").selectOption("region");
  await cell(page, 2).click();
  assert.doesNotMatch(await page.innerText(".dsom-explorer"), /weight/);
});

inBoth("negative numbers are in the file as R writes them", "signed.html", async (page) => {
  await cell(page, 1).click();
  const rows = (await csvRows(page)).sort((a, b) => a[0] - b[0]);
  const read = (text) => Number(text.replaceAll('"', "").replace("Inf", "Infinity"));
  assert.deepEqual(
    rows.map((row) => row.slice(-2).map(read)),
    expected.signed.map((row) => row.slice(-2).map(read)),
  );
});
