// The explorer's parts, one by one.
import assert from "node:assert/strict";
import {
  cell,
  csvRows,
  download,
  downloadedRows,
  expected,
  inBothWithPoints,
  nextFrame,
  onPage,
  inBoth,
  pixelFinder,
  sorted,
  withPoints,
} from "./harness.js";

const fills = (page) =>
  page.locator("polygon").evaluateAll((cells) => cells.map((c) => c.getAttribute("fill")));
const membersOf = (...units) =>
  expected.members.filter((member) => units.includes(member[".unit"]));
const pattern = (values) => values.map((value) => values.indexOf(value));

const rowsWhere = (test) => expected.people.flatMap((person, k) => (test(person) ? [k + 1] : []));

for (const file of ["states.html", "widget.html"]) {
  onPage(`hover names a unit, and a click lists it nearest first (${file})`, file, async (page) => {
    const members = membersOf(5).sort((a, b) => a[".distance"] - b[".distance"]);
    await cell(page, 5).hover();
    assert.match(
      await page.innerText(".dsom-tip"),
      new RegExp(`^${expected.prototypes[4]}\n.* ${members.length} observation`),
    );
    await cell(page, 5).click();
    assert.deepEqual(
      await page.locator("tbody th").allInnerTexts(),
      members.map(({ name }) => name),
    );
    assert.equal(await page.innerText("tbody td:last-child"), members[0].region);
  });
}

onPage("search lights up the cells of what it finds", "states.html", async (page) => {
  await page.getByRole("searchbox").pressSequentially("NEW ");
  const units = expected.members
    .filter(({ name }) => name.startsWith("New"))
    .map((member) => member[".unit"]);
  const lit = await page
    .locator(".dsom-found")
    .evaluateAll((cells) => cells.map((c) => Number(c.dataset.unit)));
  assert.deepEqual(new Set(lit), new Set(units));
  await page.getByRole("button", { name: "New York" }).click();
  assert.ok((await page.locator("tbody th").allInnerTexts()).includes("New York"));
});

onPage("colours follow a column, the groups and a unit", "states.html", async (page) => {
  await page.getByLabel("Colour").selectOption("region");
  // Two cells have one colour if the same class leads by the same share, or both are ties.
  const leads = expected.regions.map((counts) => {
    const [top, next] = sorted(counts).reverse();
    return top === next ? "tie" : `${counts.indexOf(top)} ${top / counts.reduce((a, b) => a + b)}`;
  });
  assert.deepEqual(pattern(await fills(page)), pattern(leads));
  assert.match(await page.innerText(".dsom-key"), /South/);
  await page.getByLabel("Colour").selectOption("Group");
  await page.getByRole("slider").fill("4");
  assert.deepEqual(pattern(await fills(page)), pattern(expected.groups));
  await cell(page, 7).click();
  await page.getByText("Shade by").click();
  const lightness = (await fills(page)).map((fill) => parseInt(fill.slice(3, 5), 16));
  assert.equal(lightness.indexOf(Math.min(...lightness)), 6);
});

inBoth("cells and groups are selected and downloaded", "states.html", async (page) => {
  await cell(page, 1).click();
  await cell(page, 9).click({ modifiers: ["Shift"] });
  assert.deepEqual(
    sorted((await csvRows(page)).map((row) => row[7])),
    sorted(membersOf(1, 9).map((member) => member.Illiteracy)),
  );
  await page.getByRole("slider").fill("4");
  await page.getByText("Select group").click();
  const group = expected.members.filter(
    (member) => expected.groups[member[".unit"] - 1] === expected.groups[8],
  );
  assert.deepEqual(
    sorted((await csvRows(page)).map((row) => row[0])),
    group.map(({ row }) => row),
  );
});

inBoth("it works by keyboard", "states.html", async (page) => {
  await page.getByRole("application").focus();
  for (const key of ["ArrowRight", "Enter"]) await page.keyboard.press(key);
  assert.equal(await page.innerText("h2"), expected.prototypes[1]);
  for (const key of ["ArrowRight", "Space"]) await page.keyboard.press(key);
  assert.match(
    await page.innerText(".dsom-selection"),
    new RegExp(`^2 cells, ${membersOf(2, 3).length} `),
  );
  await page.keyboard.press("Escape");
  assert.ok(await page.isHidden(".dsom-selection"));
  await page.keyboard.type("/ohio");
  assert.equal(await page.innerText("h2"), "1 found in 1 cell");
});

onPage(
  "it fits a dark phone, where cells show more as they grow",
  "states.html",
  async (page) => {
    assert.equal(
      await page.evaluate(() => document.querySelector(".dsom-explorer").scrollWidth),
      360,
    );
    const mostLines = () =>
      Math.max(...[...document.querySelectorAll(".dsom-labels g")].map((g) => g.children.length));
    const before = await page.evaluate(mostLines);
    await page.getByLabel("Zoom in").tap();
    await page.getByLabel("Zoom in").tap();
    await page.waitForFunction(`(${mostLines})() > ${before}`);
    const box = await cell(page, 6).boundingBox();
    await page.mouse.move(180, 280);
    await page.mouse.down();
    await page.mouse.move(120, 280, { steps: 3 });
    await page.mouse.up();
    await page.waitForFunction(
      (x) => document.querySelector('[data-unit="6"]').getBoundingClientRect().x < x - 30,
      box.x,
    );
  },
  { viewport: { width: 360, height: 700 }, colorScheme: "dark", hasTouch: true },
);

for (const file of ["nasty.html", "nasty-widget.html"]) {
  inBoth(`users' text stays text (${file})`, file, async (page) => {
    await cell(page, 1).click();
    await page.getByLabel("Colour").selectOption({ index: 4 });
    assert.equal(await page.textContent("h1"), "</script><script>window.broken = 1</script>");
    assert.ok((await page.locator("tbody th").allTextContents()).includes("<!--<script>"));
    assert.equal(await page.locator(".dsom-explorer :is(img, script)").count(), 0);
    assert.equal(await page.evaluate(() => window.broken), undefined);
    const csv = await download(page);
    for (const text of [`"'=1+1"`, `"'@SUM(A1)"`, `"'-2+3"`, `"'+cmd"`, `"a,""b""\nc"`, ",-3\r"])
      assert.ok(csv.includes(text), text);
    assert.doesNotMatch(csv, /(^|,)"[=+@-]/m);

    await page.getByLabel("Add a filter").selectOption({ index: 1 });
    await page
      .getByLabel("<img src=x onerror='window.broken = 1'>", { exact: true })
      .last()
      .check();
    assert.equal(await page.innerText("h2"), "1 found in 1 cell");
    const picture = await page.evaluate(
      (text) => {
        const { documentElement: root } = new DOMParser().parseFromString(text, "image/svg+xml");
        return [root.querySelector("script, img, parsererror"), root.textContent];
      },
      await download(page, "Save the view as SVG"),
    );
    assert.equal(picture[0], null);
    assert.ok(picture[1].includes("</script><script>window.broken = 1</script>"));
    assert.equal(await page.evaluate(() => window.broken), undefined);
  });
}

onPage("a search takes the strictest match, and downloads it", "people.html", async (page) => {
  for (const [query, test] of [
    ["male", (person) => person.Sex === "Male"],
    ["vs1", (person) => person.Grade === "VS1"],
    ["*vs1", () => true],
    ["occ", (person) => person.Smoke === "Occas"],
  ]) {
    await page.getByRole("searchbox").fill(query);
    assert.deepEqual(await downloadedRows(page), rowsWhere(test), query);
  }
});

inBoth("filters on numbers, classes and dates all hold", "people.html", async (page) => {
  for (const label of ["Height", "Exer", "Asked"])
    await page.getByLabel("Add a filter").selectOption({ label });
  await page.getByLabel("Height from").fill("170");
  await page.getByRole("checkbox", { name: "Freq" }).check();
  await page.getByLabel("Asked to").fill("2024-03-15");
  assert.deepEqual(
    await downloadedRows(page),
    rowsWhere((p) => p.Height >= 170 && p.Exer === "Freq" && p.Asked <= "2024-03-15"),
  );
});

inBoth("a selection has the test values of dsom_profile()", "people.html", async (page) => {
  const agree = async (tests) =>
    assert.deepEqual(
      await page.locator(".dsom-traits li").evaluateAll((items) => items.map((li) => li.title)),
      tests.map((value) => `Test value ${value.toFixed(2)}`),
    );
  assert.match(await page.textContent(".dsom-badge"), /^\d: \w/);
  await page.getByRole("button", { name: /^2: / }).click();
  await agree(expected.tests.group);
  await cell(page, 2).click();
  await cell(page, 17).click({ modifiers: ["Shift"] });
  await agree(expected.tests.cells);
});

onPage("a lasso selects the cells within it", "people.html", async (page) => {
  const [first, last] = [await cell(page, 1).boundingBox(), await cell(page, 3).boundingBox()];
  const [left, right] = [Math.min(first.x, last.x) + 3, Math.max(first.x, last.x) + last.width];
  await page.getByRole("button", { name: "Lasso" }).click();
  await page.mouse.move(left, first.y);
  await page.mouse.down();
  await page.mouse.move(right, first.y);
  await page.mouse.move(right, first.y + first.height);
  await page.mouse.move(left, first.y + first.height);
  await page.mouse.up();
  assert.deepEqual(
    await downloadedRows(page),
    rowsWhere((person) => person[".unit"] <= 3),
  );
});

onPage(
  "dates, times and infinite values show as what they are",
  "people.html",
  async (page) => {
    assert.match(await page.innerText(".dsom-key"), /Height/);
    await cell(page, expected.people[0][".unit"]).click();
    assert.match(await page.innerText("tbody"), /2024-03-01\s+2024-03-01 09:30:00\s+VS1\s+Inf/);
    await page.getByLabel("Colour").selectOption("Asked");
    assert.match(await page.innerText(".dsom-bar"), /Mar|2024/);
    await page.getByLabel("Colour").selectOption("Ratio");
    assert.match(await page.innerText(".dsom-key"), /Infinite values are left out/);
  },
  { timezoneId: "America/Lima" },
);

onPage("the address brings a view back, and survives nonsense", "people.html", async (page) => {
  await page.getByLabel("Colour").selectOption("Smoke");
  await page.getByRole("searchbox").fill("male");
  await page.getByLabel("Add a filter").selectOption({ label: "Age" });
  await page.getByLabel("Age to").fill("20");
  await page.getByRole("searchbox").press("Enter");
  await page.getByLabel("Zoom in").click();
  await page.waitForURL(/cells=.*zoom=/);
  const view = async () => [
    await fills(page),
    await page.innerText(".dsom-side"),
    Math.round((await cell(page, 9).boundingBox()).width),
  ];
  const before = await view();
  await page.reload();
  await page.waitForSelector(".dsom-badge");
  assert.deepEqual(await view(), before);
  await page.evaluate(() => (location.hash = "colour=99&cells=-4_x&filter=77&find=<img src=x>"));
  await page.getByText("Nothing found").waitFor();
  assert.equal(await page.locator(".dsom-explorer img").count(), 0);
});

onPage(
  "within a white report it stays light, and leaves the address alone",
  "widget.html",
  async (page) => {
    await cell(page, 2).click();
    await page.waitForTimeout(400);
    assert.equal(await page.evaluate(() => location.hash), "");
    const root = page.locator(".dsom-explorer");
    const background = await root.evaluate((element) => getComputedStyle(element).backgroundColor);
    assert.equal(background, "rgb(255, 255, 255)");
  },
  { colorScheme: "dark" },
);

inBoth("cells draw their objects, and the view is saved", "letters.html", async (page) => {
  assert.equal(await page.locator(".dsom-labels > g:has(path)").count(), 12);
  const unit = expected.letters.indexOf(Math.min(...expected.letters.filter((n) => n > 2)));
  await cell(page, unit + 1).click();
  const strokes = await page
    .locator('.dsom-glyph path[fill="none"]')
    .evaluateAll((paths) => paths.flatMap((path) => path.getAttribute("d").match(/M/g)).length);
  assert.ok(strokes >= expected.letters[unit]);
  await page.getByLabel("Colour").selectOption("Size");
  const picture = await download(page, "Save the view as SVG");
  assert.equal(picture.match(/<polygon/g).length, 12);
  assert.ok(picture.includes(await page.innerText(".dsom-key b")));
  const png = await download(page, "Save the view as PNG", null);
  const { width } = await page.getByRole("application").boundingBox();
  assert.equal(png.readUInt32BE(16), 2 * Math.round(width));
});

onPage("a page that lists only a sample says so", "ring.html", async (page) => {
  assert.match(await page.innerText(".dsom-note"), /lists the data of 1\d of the 21/);
  assert.ok(await page.getByLabel("Number of groups").isHidden());
});

onPage("a page that lists some rows has the means of all", "flights.html", async (page) => {
  await cell(page, 1).click();
  // 120 / 190 in the cell, and 1120 / 200 overall.
  assert.match(await page.innerText(".dsom-traits"), /0\.632, against 5\.6 overall/);
  assert.match(await page.innerText(".dsom-selection"), /190 observations/);
});

onPage("the profile of a search does not repeat the search", "people.html", async (page) => {
  await page.getByRole("searchbox").fill("male");
  assert.match(await page.innerText(".dsom-traits"), /Height/);
  assert.doesNotMatch(await page.innerText(".dsom-traits"), /Sex/);
});

onPage("several cells get one picture of all their members", "letters.html", async (page) => {
  const strokes = () =>
    page
      .locator('.dsom-glyph path[fill="none"]')
      .evaluateAll((paths) => paths.flatMap((path) => path.getAttribute("d").match(/M/g)).length);
  await cell(page, 1).click();
  const first = await strokes();
  await cell(page, 2).click({ modifiers: ["Shift"] });
  assert.ok((await strokes()) > first);
});

onPage(
  "documents show their words, in cells and for a selection",
  "documents.html",
  async (page) => {
    assert.match(await page.textContent(".dsom-labels"), /^cat.*dog$/);
    await cell(page, 2).click();
    assert.equal(await page.innerText(".dsom-words"), "dog");
  },
);

onPage("in Shiny the selection is an input", null, async (page) => {
  await cell(page, 3).click();
  await page
    .getByText(
      `3 / ${membersOf(3)
        .map(({ row }) => row)
        .join(", ")}`,
      { exact: true },
    )
    .waitFor();
  await page.getByRole("searchbox").fill("new");
  const rows = expected.members.filter(({ name }) => name.startsWith("New")).map(({ row }) => row);
  await page.getByText(`/ ${rows.join(", ")}`, { exact: true }).waitFor();
});

const pixelsOf = async (page, points) => points.positions.map(await pixelFinder(page, points));
const stateRow = (name) => expected.members.find((member) => member.name === name).row;
const gapBetween = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

// The circles of a saved view, in the page's pixels.
async function savedDiscs(page) {
  await nextFrame(page);
  const { x, y } = await page.getByRole("application").boundingBox();
  const text = await download(page, "Save the view as SVG");
  const discs = text.matchAll(/<circle cx="(\S+)" cy="(\S+)" r="\S+" fill="(\S+)" stroke="(\S+)"/g);
  return [...discs].map(([, cx, cy, fill, rim]) => ({ at: [x + +cx, y + +cy], fill, rim }));
}

// The colour of the canvas at a pixel of the page.
const paintAt = (page, pixel) =>
  page.locator("canvas").evaluate((canvas, [x, y]) => {
    const box = canvas.getBoundingClientRect();
    return [...canvas.getContext("2d").getImageData(x - box.x, y - box.y, 1, 1).data];
  }, pixel);

async function lassoStates(page) {
  const [edge] = (await pixelFinder(page, expected.points.states))([expected.lasso.edge, 0]);
  const { x, y, height } = await page.getByRole("application").boundingBox();
  await page.getByRole("button", { name: "Lasso" }).click();
  await page.mouse.move(x + 2, y + 2);
  await page.mouse.down();
  await page.mouse.move(edge, y + 2);
  await page.mouse.move(edge, y + height - 2);
  await page.mouse.move(x + 2, y + height - 2);
  await page.mouse.up();
}

withPoints("a small map has its points at once, with names apart", "states.html", async (page) => {
  const pixels = await pixelsOf(page, expected.points.states);
  for (const pixel of pixels) assert.equal((await paintAt(page, pixel))[3], 255);
  const names = await page
    .locator(".dsom-names text")
    .evaluateAll((texts) =>
      texts.map((text) => ({ name: text.textContent, ...text.getBoundingClientRect().toJSON() })),
    );
  assert.ok(names.length >= 40);
  names.forEach((a, k) => {
    const [x, y] = pixels[stateRow(a.name) - 1];
    assert.ok(Math.max(a.left - x, x - a.right, a.top - y, y - a.bottom) < 15, a.name);
    for (const b of names.slice(0, k)) {
      const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
      const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
      assert.ok(across < 2 || down < 2, `${a.name} covers ${b.name}`);
    }
  });
  await page.getByLabel("Points", { exact: true }).uncheck();
  await page.locator("canvas").waitFor({ state: "hidden" });
});

inBothWithPoints("hover names a point, and a click selects it", "states.html", async (page) => {
  const pixels = await pixelsOf(page, expected.points.states);
  const [ohio, texas] = [stateRow("Ohio"), stateRow("Texas")];
  await page.mouse.move(...pixels[ohio - 1]);
  assert.equal(await page.innerText(".dsom-tip b"), "Ohio");
  await page.mouse.click(...pixels[ohio - 1]);
  assert.equal(await page.innerText("h2"), "Ohio");
  assert.match(
    await page.innerText("tbody"),
    new RegExp(`region\\s+${expected.members[ohio - 1].region}`),
  );
  await page.keyboard.down("Shift");
  await page.mouse.click(...pixels[texas - 1]);
  await page.keyboard.up("Shift");
  assert.deepEqual(await downloadedRows(page), [ohio, texas]);
  await page.getByRole("application").press("Escape");
  assert.ok(await page.isHidden(".dsom-selection"));
  await page.mouse.click(...pixels[ohio - 1]);
  await page.getByRole("button", { name: "Select the cell" }).click();
  const unit = expected.points.states.units[ohio - 1];
  assert.deepEqual(
    await downloadedRows(page),
    membersOf(unit).map(({ row }) => row),
  );
  await page.getByRole("application").press("0");
  await page.getByRole("application").press("Enter");
  assert.equal(await page.innerText("h2"), expected.prototypes[unit - 1]);
});

withPoints("a search rings the points that it finds", "states.html", async (page) => {
  await page.getByRole("searchbox").fill("new");
  const pixels = await pixelsOf(page, expected.points.states);
  const found = expected.members.filter(({ name }) => name.startsWith("New"));
  const rings = (await savedDiscs(page)).filter(({ rim }) => rim === "#d1004b");
  assert.equal(rings.length, found.length);
  for (const { row } of found)
    assert.ok(rings.some(({ at }) => gapBetween(at, pixels[row - 1]) < 1));
  await page.mouse.click(...pixels[stateRow("Ohio") - 1]);
  assert.equal(await page.innerText("h2"), "Ohio");
});

withPoints("a lasso catches points, and the address keeps them", "states.html", async (page) => {
  await lassoStates(page);
  assert.deepEqual(await downloadedRows(page), expected.lasso.rows);
  const traits = await page.innerText(".dsom-traits");
  const [, name, mean] = traits.match(/(?:higher|lower) ([\w.]+): ([\d.,]*\d)/);
  assert.ok(Math.abs(mean.replaceAll(",", "") / expected.lasso.means[name][0] - 1) < 0.01);
  await page.waitForURL(/points=/);
  await page.reload();
  assert.deepEqual(await downloadedRows(page), expected.lasso.rows);
  await page.evaluate(() => (location.hash = "points=0_zzzzzzzzzzzz_-1_<b>"));
  await page.getByRole("heading", { name: "50 observations" }).waitFor();
});

withPoints("in Shiny the points caught are an input", null, async (page) => {
  await lassoStates(page);
  await page.getByText(`/ ${expected.lasso.rows.join(", ")}`, { exact: true }).waitFor();
});

withPoints("pictures give way to points as one zooms in", "iris.html", async (page) => {
  const pictures = page.locator(".dsom-labels > g:has(path)");
  assert.equal(await pictures.count(), new Set(expected.points.iris.units).size);
  assert.ok(await page.isHidden("canvas"));
  await page.getByLabel("Zoom in").click({ clickCount: 2 });
  await page.locator("canvas").waitFor();
  assert.equal(await pictures.count(), 0);
});

withPoints("points have their column's colours, also when saved", "iris.html", async (page) => {
  await page.getByLabel("Pictures").uncheck();
  const pixels = await pixelsOf(page, expected.points.iris);
  const discs = await savedDiscs(page);
  assert.equal(discs.length, new Set(expected.points.iris.positions.map(String)).size);
  pixels.forEach((pixel, k) => {
    assert.ok(
      discs.some(({ at, fill }) => gapBetween(at, pixel) < 1 && fill === expected.species[k]),
    );
  });
  const { x, y } = await page.getByRole("application").boundingBox();
  const top = discs.at(-1);
  const saved = await page.evaluate(
    async ([png, x, y]) => {
      const image = Object.assign(new Image(), { src: `data:image/png;base64,${png}` });
      await image.decode();
      const pen = new OffscreenCanvas(image.width, image.height).getContext("2d");
      pen.drawImage(image, 0, 0);
      return [...pen.getImageData(x, y, 1, 1).data];
    },
    // The file has twice the pixels, and its title above the map.
    [
      await download(page, "Save the view as PNG", "base64"),
      2 * (top.at[0] - x),
      2 * (top.at[1] - y + 36),
    ],
  );
  assert.deepEqual(saved, [...Buffer.from(`${top.fill.slice(1)}ff`, "hex")]);
  assert.deepEqual(await paintAt(page, top.at), saved);
  await page.mouse.click(...pixels[101]);
  assert.deepEqual(await downloadedRows(page), [102, 143]);
});

withPoints("points have the colours of R's key for their numbers", "widths.html", async (page) => {
  await page.getByLabel("Pictures").uncheck();
  const discs = await savedDiscs(page);
  (await pixelsOf(page, expected.points.iris)).forEach((pixel, k) => {
    assert.ok(
      discs.some(({ at, fill }) => gapBetween(at, pixel) < 1 && fill === expected.widths[k]),
    );
  });
});

withPoints("a drag with Shift adds points to a cell", "states.html", async (page) => {
  await page.getByRole("application").focus();
  for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "Enter"])
    await page.keyboard.press(key);
  await page.keyboard.down("Shift");
  await lassoStates(page);
  const rows = new Set([...expected.lasso.rows, ...membersOf(4).map(({ row }) => row)]);
  assert.ok(rows.size > expected.lasso.rows.length);
  assert.deepEqual(await downloadedRows(page), sorted([...rows]));
});

withPoints(
  "a crowd of points waits for room, and needs no elements",
  "crowd.html",
  async (page) => {
    assert.ok(await page.isHidden("canvas"));
    await page.getByLabel("Zoom in").click({ clickCount: 3 });
    const pixels = await pixelsOf(page, expected.points.crowd);
    const { x, y, width, height } = await page.getByRole("application").boundingBox();
    const gaps = pixels.map((pixel) => gapBetween(pixel, [x + width / 2, y + height / 2]));
    const row = gaps.indexOf(Math.min(...gaps));
    await page.mouse.move(...pixels[row]);
    assert.equal(await page.innerText(".dsom-tip b"), `item ${row + 1}`);
    assert.ok((await page.locator(".dsom-map *").count()) < 300);
  },
);
