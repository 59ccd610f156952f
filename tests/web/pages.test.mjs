// The game and the picture of paths, in headless Chromium. Every test also checks that the page
// logs no error and asks for nothing from the network.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { BARE_PLOTS, barePaths, iri } from "./bare.mjs";
import { NARROW, SAMPLE_PATHS, SAMPLE_PLOTS, cluegraph, launch, openPage } from "./browser.mjs";
import { Detective } from "./detective.mjs";

const ODD_NAME = `="O'Neil" </script><!--<img src=//x.test/> -> #1 [[a]] {b} &amp; @data@ Ωμέγα 中文 שלום 🕵️`;

const folder = mkdtempSync(join(tmpdir(), "cluegraph-test-"));
process.env.XDG_CACHE_HOME = folder;
const browser = await launch();
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** `source` is a command's words, or a document to export. */
function pageTest(name, source, check, options) {
  test(name, async () => {
    const [json, html] = [join(folder, "page.json"), join(folder, "page.html")];
    if (!Array.isArray(source)) writeFileSync(json, JSON.stringify(source));
    cluegraph(...(Array.isArray(source) ? source : ["export", json]), "-o", html);
    const visit = await openPage(browser, html, options);
    await check({ ...visit, detective: new Detective(visit.page, visit.data) });
    assert.deepEqual(visit.errors, []);
    assert.deepEqual(visit.requests, []);
    await visit.page.context().close();
  });
}

const textOf = (page, selector = "main") => page.locator(selector).textContent();
const addresses = (page) => page.locator("a").evaluateAll((links) => links.map((a) => a.href));
const scrollsSideways = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth > innerWidth);

/** A copy of a document with some of its strings replaced. */
function reworded(source, changes) {
  return JSON.parse(JSON.stringify(source), (_, value) => new Map(changes).get(value) ?? value);
}

async function win({ page, data, detective }) {
  assert.match(await textOf(page, ".notice"), /fiction/i);
  await detective.takeCase();
  await detective.search();
  await detective.solve();
  assert.equal(await detective.outcome(), "won");
  const sources = await page.locator(".sources a").evaluateAll((links) => links.map((a) => a.href));
  assert.deepEqual(
    sources,
    data.facts.map(({ subject }) => new URL(subject).href),
  );
}

for (const kind of Object.keys(SAMPLE_PLOTS)) {
  pageTest(`clicking wins the sample ${kind}`, SAMPLE_PLOTS[kind], win);
  pageTest(
    `a bare ${kind} is won on a phone`,
    BARE_PLOTS[kind],
    async (visit) => {
      visit.detective.watch = async () => assert.equal(await scrollsSideways(visit.page), false);
      await win(visit);
    },
    { viewport: NARROW, colorScheme: "dark" },
  );
}

pageTest(
  "a wrong arrest loses a sample mystery",
  [...SAMPLE_PLOTS.mystery, "--suspects", "3", "--length", "short"],
  async ({ data, detective }) => {
    await detective.takeCase();
    await detective.search();
    await detective.fillWarrant(data.evidence[0].clears);
    await detective.signWarrant();
    assert.equal(await detective.outcome(), "wrong");
  },
);

pageTest(
  "a wrong arrest loses, and so does the right one without evidence",
  BARE_PLOTS.mystery,
  async ({ page, detective }) => {
    await detective.takeCase();
    await detective.openTab("Suspects");
    await detective.click("main button", "Write the warrant");
    await page.getByRole("radio", { name: "Bo" }).check();
    await detective.signWarrant();
    assert.equal(await detective.outcome(), "unproven");

    await detective.click("button", "Reopen the case");
    await detective.search();
    await detective.fillWarrant(iri("Ann"));
    await detective.signWarrant();
    assert.equal(await detective.outcome(), "wrong");
    assert.equal(await page.locator(".solution").count(), 0);
    await detective.click("button", "Show the solution");
    assert.match(await textOf(page, ".solution"), /the killer was Bo/);
  },
);

pageTest("challenging a true claim loses", BARE_PLOTS.agent, async ({ data, detective }) => {
  await detective.takeCase();
  await detective.search();
  await detective.challenge(data.claims[0]);
  assert.equal(await detective.outcome(), "wrong");
});

pageTest(
  "a lock holds until its key is taken",
  BARE_PLOTS.adventure,
  async ({ page, detective }) => {
    await detective.takeCase();
    await detective.click("main .figure", "Ann");
    await detective.click("main .ask");
    await detective.click("main .row", "Vault");
    assert.equal(await page.locator(".barred").count(), 1);
    assert.equal(await page.locator(".barred button").count(), 0);
    await detective.click(".margin .row", "Crowbar");
    await detective.click(".margin .row", "Vault");
    await detective.click(".barred button", "Crowbar");
    assert.match(await textOf(page, ".stage"), /Cy/);
  },
);

pageTest(
  "a reload keeps progress and theme, and a restart wipes the progress",
  BARE_PLOTS.mystery,
  async ({ page, detective }) => {
    const colour = () => page.evaluate(() => getComputedStyle(document.body).color);
    const light = await colour();
    await page.getByLabel("Switch between light and dark").click();
    await detective.takeCase();
    await detective.search(4);
    await detective.openTab("Log");
    const log = await textOf(page);
    assert.match(log, /was born in/);
    await page.reload();
    assert.equal(await textOf(page), log);
    assert.notEqual(await colour(), light);

    await page.getByLabel("Menu").click();
    await detective.click("dialog button", "Start again");
    await detective.click("dialog button", "Wipe and restart");
    await page.reload();
    assert.match(await textOf(page), /Take the case/);
  },
);

pageTest(
  "a reload keeps a warrant that is filled in",
  BARE_PLOTS.mystery,
  async ({ page, detective }) => {
    await detective.takeCase();
    await detective.search();
    await detective.fillWarrant(iri("Bo"));
    await page.reload();
    await detective.signWarrant();
    assert.equal(await detective.outcome(), "won");
  },
);

pageTest("a damaged save starts a new game", BARE_PLOTS.mystery, async ({ page, detective }) => {
  await detective.takeCase();
  await page.evaluate(() => localStorage.setItem(localStorage.key(0), '{"moves":7}'));
  await page.reload();
  assert.match(await textOf(page), /Take the case/);
});

pageTest("keys and hints alone win a game", BARE_PLOTS.adventure, async ({ page, detective }) => {
  await page.keyboard.press("1");
  for (let move = 0; move < 20 && (await page.locator(".verdict").count()) === 0; move++) {
    const canAct = (await page.locator(".ask, .barred button").count()) > 0;
    for (const key of canAct ? ["1"] : ["h", "Enter"]) await page.keyboard.press(key);
  }
  assert.equal(await detective.outcome(), "won");
});

const pictured = structuredClone(BARE_PLOTS.mystery);
pictured.cast = [
  {
    iri: iri("Vic"),
    name: "Vic",
    picture: "http://commons.wikimedia.org/wiki/Special:FilePath/V.jpg",
  },
  { iri: iri("Ann"), name: "Ann", picture: "https://elsewhere.test/ann.jpg" },
  { iri: iri("Bo"), name: "Bo" },
  { iri: iri("Cy"), name: "Cy" },
];
pageTest(
  "pictures load only when turned on, with their credits",
  pictured,
  async ({ page, requests, detective }) => {
    assert.deepEqual(requests, []);
    await Promise.all([page.waitForResponse(/V\.jpg/), page.getByLabel("Online pictures").check()]);
    assert.ok((await addresses(page)).includes("https://commons.wikimedia.org/wiki/File:V.jpg"));
    await detective.takeCase();
    await Promise.all([page.waitForResponse(/embed/), detective.click(".crumbs button", "Ulm")]);
    assert.match(await textOf(page), /© OpenStreetMap contributors/);
    const hosts = new Set(requests.splice(0).map((address) => new URL(address).origin));
    assert.deepEqual(
      [...hosts],
      ["https://commons.wikimedia.org", "https://www.openstreetmap.org"],
    );
  },
);

const ODDITIES = [
  ["Bo", ODD_NAME],
  [iri("Bo"), "javascript:alert(1)"],
];

pageTest(
  "a plot's text stays text, and only web addresses become links",
  reworded({ ...BARE_PLOTS.mystery, title: ODD_NAME }, [...ODDITIES, ["Ulm", ODD_NAME]]),
  async ({ page, detective }) => {
    assert.equal(await page.title(), ODD_NAME);
    await detective.takeCase();
    await detective.search();
    await detective.openTab("Map");
    assert.equal(await textOf(page, ".city-label"), ODD_NAME);
    await detective.solve();
    assert.equal(await textOf(page, ".verdict figcaption"), ODD_NAME);
    assert.deepEqual(new Set(await addresses(page)), new Set([iri("Ann"), iri("Cy")]));
  },
);

pageTest(
  "a path's text stays text, and only web addresses become links",
  reworded(barePaths(["Bo"]), ODDITIES),
  async ({ page }) => {
    await page.locator(".node").first().waitFor();
    assert.deepEqual(await page.locator(".node .name").allTextContents(), ["Ann", ODD_NAME, "Cy"]);
    assert.deepEqual(new Set(await addresses(page)), new Set([iri("Ann"), iri("Cy")]));
  },
);

pageTest(
  "the picture has each node once, and the parts of each score add up",
  SAMPLE_PATHS,
  async ({ page, data }) => {
    await page.locator(".node").first().waitFor();
    const nodes = new Set(data.paths.flatMap((path) => path.nodes.map((node) => node.iri)));
    assert.equal(await page.locator(".node").count(), nodes.size);
    for (const [i, { links, score }] of data.paths.entries()) {
      await page.locator(".pick").nth(i).click();
      const labels = await page.locator(".edge.chosen").allTextContents();
      assert.equal(labels.length, links.length);
      if (i === 0)
        assert.deepEqual(
          labels,
          links.map(({ phrase }) => phrase),
        );
      const parts = await page.locator(".route.chosen .reasons li > :last-child").allTextContents();
      assert.ok(Math.abs(parts.reduce((sum, part) => sum + Number(part), 0) - score) < 0.016);
    }
  },
);

pageTest(
  "routes of mixed lengths and orders fit a phone",
  barePaths(["Bo", "Di", "Ed"], ["Ed", "Bo"], ["Flo", "Di"], []),
  async ({ page }) => {
    await page.locator(".upright").waitFor();
    assert.equal(await page.locator(".line").count(), 11);
    assert.equal(await scrollsSideways(page), false);
  },
  { viewport: NARROW },
);

pageTest("a result with no path says so", barePaths(), async ({ page }) => {
  assert.match(await textOf(page), /No path of at most 4 links/);
});
