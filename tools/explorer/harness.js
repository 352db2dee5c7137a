// Drives pages of the installed dsom in Chromium, and some in Firefox too. Set CHROMIUM or FIREFOX
// if `chromium` or `firefox-esr` is not on the PATH.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { chromium, firefox } from "playwright-core";

// In milliseconds.
const PATIENCE = 30000;

const folder = mkdtempSync(join(tmpdir(), "dsom-"));
const downloads = join(folder, "downloads");
const browsers = {};
let server, shiny;

// What R says that the pages should show.
export const expected = {};

const pathOf = (program) => execFileSync("which", [program], { encoding: "utf8" }).trim();

const launchers = {
  Chromium: () =>
    chromium.launch({
      executablePath: process.env.CHROMIUM ?? pathOf("chromium"),
      args: ["--disable-gpu", "--disable-quic"],
    }),
  // This channel is an ordinary Firefox, driven by WebDriver BiDi. Playwright 1.66 sends it a
  // command that Firefox ESR 153 lacks, which is why package.json names an earlier version.
  Firefox: () =>
    firefox.launch({
      channel: "moz-firefox",
      executablePath: process.env.FIREFOX ?? pathOf("firefox-esr"),
      downloadsPath: downloads,
    }),
};

before(async () => {
  mkdirSync(downloads);
  server = spawn("Rscript", ["pages.R", folder], { stdio: ["ignore", "ignore", "pipe"] });
  shiny = await new Promise((resolve, reject) => {
    let log = "";
    server.stderr.on("data", (text) => {
      const address = (log += text).match(/Listening on (\S+)\n/);
      if (address) resolve(address[1]);
    });
    server.on("exit", () => reject(new Error(log)));
  });
  for (const file of readdirSync(folder).filter((name) => name.endsWith(".json")))
    Object.assign(expected, JSON.parse(readFileSync(join(folder, file), "utf8")));
});

after(async () => {
  for (const browser of Object.values(browsers)) await browser.close();
  server.kill();
  rmSync(folder, { recursive: true });
});

// Runs `steps` on a page, which must log no error and, if it stands alone, make no request. The
// page is a file, or else the Shiny app with that query.
function pageTest(browser, name, file, steps, options = {}) {
  test(`${name} [${browser}]`, async (context) => {
    browsers[browser] ??= await launchers[browser]();
    const page = await browsers[browser].newPage(options);
    context.after(() => page.close());
    page.setDefaultTimeout(PATIENCE);
    const isFile = file?.endsWith(".html");
    const url = isFile ? pathToFileURL(join(folder, file)).href : shiny + (file ?? "");
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    if (isFile)
      page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    if (isFile && !file.includes("widget"))
      page.on("request", (request) => {
        if (request.url() !== url && !/^(data|blob):/.test(request.url()))
          faults.push(request.url());
      });
    await page.goto(url);
    await page.waitForSelector(".dsom-labels > *", { state: "attached" });
    await steps(page);
    assert.deepEqual(faults, []);
  });
}

export const nextFrame = (page) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));

// With the points turned off, a click in the middle of a cell meets the cell.
const withoutPoints = (steps) => async (page) => {
  await page.getByLabel("Points", { exact: true }).uncheck();
  await nextFrame(page);
  await steps(page);
};

export function withPoints(name, file, steps, options) {
  pageTest("Chromium", name, file, steps, options);
}

export function onPage(name, file, steps, options) {
  withPoints(name, file, withoutPoints(steps), options);
}

export function inBothWithPoints(name, file, steps) {
  for (const browser of Object.keys(launchers)) pageTest(browser, name, file, steps);
}

export function inBoth(name, file, steps) {
  inBothWithPoints(name, file, withoutPoints(steps));
}

export const cell = (page, unit) => page.locator(`polygon[data-unit="${unit}"]`);
export const sorted = (values) => values.map(Number).sort((a, b) => a - b);
export const written = (count) => count.toLocaleString("en");

export async function chooseCells(page, [first, ...others]) {
  await cell(page, first).click();
  for (const unit of others) await cell(page, unit).click({ modifiers: ["Shift"] });
}

export const addFilter = (page, label) => page.getByLabel("Add a filter").selectOption({ label });

// Playwright does not hear of Firefox's downloads. The file is empty until its ".part" replaces it.
async function firefoxDownload() {
  for (let waited = 0; waited < PATIENCE; waited += 50) {
    const [name, ...others] = readdirSync(downloads);
    const isOne = name !== undefined && others.length === 0 && !name.endsWith(".part");
    if (isOne && statSync(join(downloads, name)).size > 0)
      return { name, path: join(downloads, name) };
    await pause(50);
  }
  throw new Error("Firefox saved no file.");
}

async function chromiumDownload(page) {
  const file = await page.waitForEvent("download");
  return { name: file.suggestedFilename(), path: await file.path() };
}

export async function savedFile(page, button = "Download CSV", encoding = "utf8") {
  const isFirefox = page.context().browser() === browsers.Firefox;
  const [{ name, path }] = await Promise.all([
    isFirefox ? firefoxDownload() : chromiumDownload(page),
    page.getByRole("button", { name: button }).click(),
  ]);
  const content = readFileSync(path, encoding);
  rmSync(path);
  return { name, content };
}

export const download = async (...how) => (await savedFile(...how)).content;

export const rowsOf = (csv) =>
  csv
    .trim()
    .split("\r\n")
    .slice(1)
    .map((line) => line.split(","));
export const csvRows = async (page) => rowsOf(await download(page));
export const downloadedRows = async (page) => sorted((await csvRows(page)).map((row) => row[0]));

// From R's coordinates to the page's pixels, by where the first two cells are drawn.
export async function pixelFinder(page, { centres }) {
  await nextFrame(page);
  const [first, second] = await page.locator("polygon").evaluateAll((cells) =>
    cells
      .slice(0, 2)
      .map((cell) => cell.getBoundingClientRect())
      .map((box) => [box.x + box.width / 2, box.y + box.height / 2]),
  );
  const scale = (second[0] - first[0]) / (centres[1][0] - centres[0][0]);
  return ([x, y]) => [
    first[0] + scale * (x - centres[0][0]),
    first[1] - scale * (y - centres[0][1]),
  ];
}
