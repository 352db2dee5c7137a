// A page never shows a part as if it were the whole.
import assert from "node:assert/strict";
import {
  addFilter,
  chooseCells,
  download,
  downloadedRows,
  expected,
  inBoth,
  onPage,
  rowsOf,
  savedFile,
  sorted,
  written,
} from "./harness.js";

const byRow = (rows) => rows.sort((a, b) => a[0] - b[0]);
const isNear = (text, value, share) => Math.abs(text.replaceAll(",", "") / value - 1) < share;

inBoth("150,000 rows of 20 are all in the page, to the last digit", "large.html", async (page) => {
  assert.equal(await page.locator(".dsom-note").count(), 0);
  await chooseCells(page, [3, 20]);
  const { name, content } = await savedFile(page);
  const rows = byRow(rowsOf(content));
  assert.equal(name, "selection.csv");
  assert.deepEqual(
    rows.map((row) => Number(row[0])),
    expected.large.rows,
  );
  assert.deepEqual(
    rows.map((row) => Number(row.at(-1))),
    expected.large.last.map(Number),
  );
  await page.getByRole("button", { name: "Clear" }).click();
  await addFilter(page, "V7");
  await page.getByLabel("V7 from").fill("1");
  assert.equal(await page.innerText("h2"), `${written(expected.large.high)} found in 35 cells`);
});

inBoth(
  "the file of some cells has every row, and says which have columns",
  "orders.html",
  async (page) => {
    const { rows: all, listed } = expected.orders;
    await chooseCells(page, [2, 7]);
    const bar = await page.innerText(".dsom-selection");
    assert.ok(bar.includes(`2 cells, ${written(all.length)} observations`));
    assert.ok(bar.includes(`the columns of only ${written(listed.length)}`));
    const { name, content } = await savedFile(page);
    const rows = byRow(rowsOf(content));
    assert.equal(name, `selection-columns-for-${listed.length}-of-${all.length}-rows.csv`);
    assert.deepEqual(
      rows.map((row) => row[1]),
      all.map((row) => `"order-${row}"`),
    );
    const filled = rows.filter((row) => row[5] === '"TRUE"');
    assert.deepEqual(
      filled.map((row) => row.at(-1)),
      listed.map((row) => `"code${row}"`),
    );
  },
);

onPage(
  "Shiny has all the selected observations, and hears of untested ones",
  "?orders",
  async (page) => {
    const { rows, late_listed: late, untested } = expected.orders;
    await chooseCells(page, [2, 7]);
    await page.getByText(`2, 7 / ${rows.join(", ")}`, { exact: true }).waitFor();
    await page.getByText("untested: 0", { exact: true }).waitFor();
    await page.getByRole("button", { name: "Clear" }).click();
    await addFilter(page, "delay");
    await page.getByLabel("delay from").fill("0.5");
    await page.getByText(`/ ${late.join(", ")}`, { exact: true }).waitFor();
    await page.getByText(`untested: ${untested}`, { exact: true }).waitFor();
  },
);

inBoth("a search finds the cell of a row that is not listed", "orders.html", async (page) => {
  const { row, unit } = expected.orders.unlisted;
  await page.getByRole("searchbox").fill(`order-${row}`);
  assert.equal(await page.innerText("h2"), "1 found in 1 cell");
  assert.equal(await page.getAttribute(".dsom-found", "data-unit"), String(unit));
  assert.match(await page.innerText("tbody"), /not listed/);
  assert.deepEqual(await downloadedRows(page), [row]);
  await page.getByRole("searchbox").fill(`code${row}`);
  assert.equal(await page.innerText("h2"), "No match among the listed rows");
});

inBoth("a filter on a sample gives estimates, and marks them", "orders.html", async (page) => {
  const { late, late_listed: known } = expected.orders;
  await addFilter(page, "delay");
  await page.getByLabel("delay from").fill("0.5");
  assert.ok(isNear((await page.innerText("h2")).match(/^About (\S+) found$/)[1], late, 0.05));
  const bar = await page.innerText(".dsom-selection");
  assert.match(bar, new RegExp(`^about [^]*only the known matches: ${written(known.length)}`));
  assert.match(await page.innerText(".dsom-panel"), /Drawn: 12 of about [^]*These are estimates/);
  await page.locator(".dsom-found").first().hover();
  assert.match(await page.innerText(".dsom-tip"), /(about|at least) \S+ found/);
  const { name, content } = await savedFile(page);
  assert.equal(name, `selection-only-${known.length}-known-matches.csv`);
  assert.deepEqual(sorted(rowsOf(content).map((row) => row[0])), known);
});

onPage("the sample of each cell stands for the whole cell", "orders.html", async (page) => {
  await page.getByRole("searchbox").fill("express");
  const [, mean] = (await page.innerText(".dsom-traits")).match(/price: about ([\d.]+),/);
  assert.ok(isNear(mean, expected.orders.express_price, 0.04));
});

inBoth("a saved view names its filters, and has all of its key", "people.html", async (page) => {
  await page.setViewportSize({ width: 700, height: 600 });
  await page.getByLabel("Colour").selectOption("Smoke");
  await page.getByRole("searchbox").fill("male");
  for (const label of ["Height", "Exer"]) await addFilter(page, label);
  await page.getByLabel("Height from").fill("170");
  for (const name of ["Freq", "Some"]) await page.getByRole("checkbox", { name }).check();
  const key = await page.locator(".dsom-key > *").allTextContents();
  const saved = await page.evaluate(
    (text) => {
      const { documentElement } = new DOMParser().parseFromString(text, "image/svg+xml");
      const root = document.body.appendChild(documentElement);
      const frame = root.getBoundingClientRect();
      const lines = [...root.lastChild.querySelectorAll("text")];
      const isCut = (box) => box.right > frame.right || box.bottom > frame.bottom;
      const cut = lines.filter((line) => isCut(line.getBoundingClientRect()));
      return { text: lines.map((line) => line.textContent).join(""), cut: cut.length };
    },
    await download(page, "Save the view as SVG"),
  );
  const found = expected.people.filter(
    (p) => p.Sex === "Male" && p.Height >= 170 && p.Exer !== "None",
  );
  const captions = [
    "Search: Sex is \u201cmale\u201d.",
    "Filter: Height is at least 170.",
    "Filter: Exer is Freq or Some.",
    `Found: ${found.length} of 237 observations.`,
    "Faded: no match",
    "Means and shares are weighted.",
  ];
  for (const text of [...key, ...captions]) assert.ok(saved.text.includes(text), text);
  assert.equal(saved.cut, 0);
});
