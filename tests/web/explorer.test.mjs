// The explorer and the recipe for a daily case, against a real server, on a wide screen and on a
// phone in the dark theme. Every test also checks that the page throws nothing, asks no other host,
// and does not scroll sideways.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { COMMAND, NARROW, WIDE, launch } from "./browser.mjs";
import { Detective } from "./detective.mjs";
import { pictureFaults } from "./picture_checks.mjs";
import { env, serve, start, stopAll } from "./server.mjs";

const inTree = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const SCREENS = {
  wide: { viewport: WIDE },
  narrow: { viewport: NARROW, colorScheme: "dark", hasTouch: true },
};
const PAIR = "?name=Albert Einstein&name=Marie Curie";
const ODD_NAME = `Odd </script><img src=x onerror=alert(1)> &amp; "Ωμέγα"`;

const folder = mkdtempSync(join(tmpdir(), "cluegraph-test-"));
const cluegraph = (...words) =>
  execFileSync(COMMAND, [...words, "--offline"], { env, stdio: "pipe" });
const browser = await launch();
after(async () => {
  await browser.close();
  stopAll();
  rmSync(folder, { recursive: true, maxRetries: 3 });
});

async function listen(t, answer) {
  const server = createServer(answer).listen(0, "127.0.0.1");
  await once(server, "listening");
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

const sample = await serve("--sample");
const api = async (route, server = sample) => (await fetch(`${server}api/v1/${route}`)).json();

function explorerTest(name, check, screens = SCREENS) {
  for (const [screen, options] of Object.entries(screens)) {
    test(`${name}, ${screen}`, async (t) => {
      const page = await browser.newPage({ reducedMotion: "reduce", ...options });
      t.after(() => page.close());
      const faults = [];
      page.on("pageerror", (error) => faults.push(String(error)));
      page.on(
        "console",
        (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()),
      );
      page.on(
        "request",
        (request) =>
          /^(blob:)?http:\/\/127\.0\.0\.1:/.test(request.url()) || faults.push(request.url()),
      );
      await check(page, { t, cache: join(folder, `${name}-${screen}`) });
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
      assert.deepEqual(faults, []);
    });
  }
}

const settled = (page) => page.locator("main[aria-busy=false]").waitFor();
const heading = (page, name) => page.getByRole("heading", { name, level: 1 }).waitFor();
const texts = (page, selector) => page.locator(selector).allTextContents();

/** Clicks a button or a link, and waits for the view that it leads to. */
async function press(page, name, within = "body") {
  const part = page.locator(within);
  await part
    .getByRole("button", { name, exact: true })
    .or(part.getByRole("link", { name, exact: true }))
    .first()
    .click();
  await settled(page);
}

async function visit(page, address) {
  await page.goto(address);
  await settled(page);
}

/** The stops of each route that the page lists, and of each that the API gives. */
async function assertRoutes(page, query) {
  const { closest, paths } = await api(`path?from=Albert Einstein&to=Marie Curie&${query}`);
  const shown = await page
    .locator(".route")
    .evaluateAll((cards) =>
      cards.map((card) => [...card.querySelectorAll(".stop")].map((stop) => stop.textContent)),
    );
  assert.ok(shown.length > 0);
  assert.deepEqual(
    shown,
    [...closest, ...paths].map(({ nodes }) => nodes.map(({ label }) => label)),
  );
}

explorerTest("two names by keyboard alone, and an address that reloads", async (page) => {
  await visit(page, sample);
  await page.locator(".suggestions a").first().waitFor();
  await page.getByRole("combobox").first().focus();
  for (const [typed, line] of [
    ["einst", /^Albert Einstein1879–1955 · .*physicist/],
    ["marie cu", /^Marie Curie1867–1934/],
  ]) {
    await page.keyboard.type(typed);
    await page.getByRole("option").first().waitFor();
    assert.match(await page.getByRole("option").first().textContent(), line);
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Enter");
  }
  await heading(page, "Albert Einstein and Marie Curie");
  await assertRoutes(page, "");
  await page.getByRole("button", { name: "Unusual route 2" }).first().press("Enter");
  const chosen = await texts(page, ".node.chosen");
  const stop = page.locator(".detail .named").nth(1);
  await stop.press("Enter");
  await page.locator(".node-panel h3").waitFor();
  await page.keyboard.press("Escape");
  assert.ok(await stop.evaluate((element) => element === document.activeElement));
  await page.reload();
  await settled(page);
  assert.deepEqual(await texts(page, ".node.chosen"), chosen);
  assert.deepEqual(await pictureFaults(page), []);
  await page.waitForFunction(() => document.querySelector("input").value === "Albert Einstein");
});

explorerTest("a third name gives the network, and Back the routes", async (page) => {
  await visit(page, sample + PAIR);
  await press(page, "Add a name");
  await page.keyboard.type("thatcher");
  await page.getByRole("option").first().click();
  await heading(page, "Albert Einstein, Marie Curie and Margaret Thatcher");
  const { nodes } = await api(
    "network?name=Albert Einstein&name=Marie Curie&name=Margaret Thatcher",
  );
  assert.deepEqual((await texts(page, ".node")).sort(), nodes.map(({ label }) => label).sort());
  await page.goBack();
  await heading(page, "Albert Einstein and Marie Curie");
  assert.equal(await page.getByRole("search").getByRole("combobox").count(), 2);
});

explorerTest("filters, and the way out when they leave no path", async (page) => {
  await visit(page, sample + PAIR);
  await press(page, "Filters");
  await press(page, "places", "[aria-label=without]");
  await assertRoutes(page, "without=places");
  await page.getByLabel("To year").fill("1880");
  await page.getByLabel("To year").blur();
  await settled(page);
  await assertRoutes(page, "without=places&era=..1880");
  await page.getByLabel("Most links").selectOption("1");
  await page.getByText("No path of at most 1 link").waitFor();
  await press(page, "Clear the filters");
  await assertRoutes(page, "");
});

explorerTest("a node's facts, steering round it and growing from it", async (page) => {
  await visit(page, sample + PAIR);
  const node = () => page.locator(".node.chosen").nth(1);
  const iri = await node().getAttribute("data-iri");
  await node().click();
  const { facts } = await api(`show?name=${iri}`);
  await page.locator(".sources").getByText("model-written sample").waitFor();
  assert.deepEqual(
    (await texts(page, ".facts dt")).slice(-facts.length),
    facts.map(({ phrase }) => phrase),
  );
  await press(page, "Steer round it");
  await assertRoutes(page, `avoid=${iri}`);
  const before = new Set(await texts(page, ".route .stop"));
  await page.locator(".node.chosen").first().click();
  await press(page, "Grow from here");
  const grown = await texts(page, ".node");
  assert.ok(grown.length > before.size && [...before].every((label) => grown.includes(label)));
  assert.equal(await page.locator(`.node[data-iri="${iri}"]`).count(), 0);
});

explorerTest("a fact is marked wrong, and that is undone", async (page) => {
  await visit(page, `${await serve("--sample")}?name=Marie Curie&name=Pierre Curie`);
  await press(page, "Is a fact wrong?");
  await press(page, "Mark wrong: Marie Curie was married to Pierre Curie");
  await page
    .locator(".detail", { hasText: "Marie Curiewas married toPierre" })
    .waitFor({ state: "detached" });
  await page.locator(".toast").getByText("Undo").click();
  await page.getByText("They are linked directly").waitFor();
  await page.locator(".node", { hasText: "Marie Curie" }).click();
  for (const fact of ["was born in Warsaw", "died 4 July 1934"]) {
    const flag = page.getByRole("button", { name: `Mark wrong: Marie Curie ${fact}` });
    await flag.dblclick();
    await page.locator(".toast", { hasText: `Marked wrong: Marie Curie ${fact}` }).waitFor();
    await page.locator(".facts:not(:has([aria-label$='" + fact + "']))").waitFor();
  }
  await press(page, "Corrections");
  await page.locator(".corrections li", { hasText: "Warsaw" }).getByRole("button").click();
  await page.locator(".corrections li", { hasText: "Warsaw" }).waitFor({ state: "detached" });
  assert.equal(await page.locator(".corrections li").count(), 1);
});

async function saved(page, format) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    press(page, format, ".downloads"),
  ]);
  return [download.suggestedFilename(), readFileSync(await download.path(), "utf8")];
}

explorerTest("a mystery is cast, downloaded and played", async (page) => {
  await visit(page, sample + PAIR);
  await press(page, "Make a mystery");
  await page.getByRole("checkbox", { name: /^Niels Bohr/ }).check();
  await page.getByLabel("length").selectOption("short");
  await page.getByRole("spinbutton", { name: "seed" }).fill("3");
  await press(page, "Make it");
  const words = [
    "plot",
    "mystery",
    "--sample",
    "Albert Einstein",
    "--with",
    "Niels Bohr",
    "--length",
    "short",
    "--seed",
    "3",
  ];
  const plot = JSON.parse(cluegraph(...words));
  assert.deepEqual(JSON.parse((await saved(page, "JSON"))[1]), plot);
  const [name, ink] = await saved(page, "ink");
  assert.match(name, /^[a-z-]+\.ink$/);
  assert.equal(ink, String(cluegraph(...words, "-f", "ink")));
  await press(page, "Play it here");
  await page.reload();
  const game = page.frameLocator("iframe");
  await game.getByRole("button", { name: "Take the case" }).click();
  assert.equal(JSON.parse(await game.locator("#document").textContent()).culprit, plot.culprit);
  await press(page, "Back to the case");
  assert.ok(await page.getByRole("checkbox", { name: /^Niels Bohr/ }).isChecked());
});

explorerTest("an adventure is made, and a refusal leaves the form", async (page) => {
  await visit(page, sample + PAIR);
  await press(page, "Make an adventure");
  await press(page, "Make it");
  const { title } = await api("plot?kind=adventure&from=Albert Einstein&to=Marie Curie");
  assert.equal(await page.locator(".plot h3").textContent(), title);
  await page.getByRole("combobox", { name: "Find" }).fill("Albert Einstein");
  await page.keyboard.press("Enter");
  await page.getByRole("alert").waitFor();
  assert.equal(await page.locator(".plot-form").count(), 1);
});

explorerTest("a victim who is refused leaves the form, and others to choose", async (page) => {
  await visit(page, `${sample}?view=mystery&victim=Ulm`);
  await page.getByRole("alert").waitFor();
  await press(page, "Mystery");
  await page.locator(".suggestions a").first().click();
  await page.locator(".cast").waitFor();
  assert.equal(await page.getByRole("alert").count(), 0);
});

explorerTest("a circle shows more when asked", async (page) => {
  await visit(page, `${sample}?name=Albert Einstein&limit=5`);
  assert.equal(await page.locator(".node").count(), 5);
  await press(page, "Show more");
  assert.equal(await page.locator(".node").count(), 10);
  assert.deepEqual(await pictureFaults(page), []);
});

explorerTest("an empty cache says what to do, and labels stay text", async (page, { cache }) => {
  await visit(page, await serve("--cache", cache));
  await heading(page, "The cache is empty");
  const people = [
    ["odd", ODD_NAME, "Ulm"],
    ["a", "Ann Lee", "Bath"],
    ["b", "Ann Lee", "Dover"],
  ];
  const lines = people.map(
    ([id, label, town]) =>
      `:${id} a dbo:Person; rdfs:label ${JSON.stringify(label)}@en; dbo:birthPlace :${town}; dbo:relative :odd .
     :${town} a dbo:City; rdfs:label "${town}"@en .`,
  );
  writeFileSync(
    `${cache}.ttl`,
    `@prefix : <http://dbpedia.org/resource/> . @prefix dbo: <http://dbpedia.org/ontology/> .
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . ${lines.join("\n")}`,
  );
  cluegraph("import", `${cache}.ttl`, "--cache", cache, "--profile", "dbpedia");
  await press(page, "Look again");
  await heading(page, "How are they connected?");
  await page.getByRole("combobox").nth(1).fill("http://dbpedia.org/resource/odd");
  await page.getByRole("combobox").first().fill("Ann Lee");
  await page.keyboard.press("Enter");
  await heading(page, "Which “Ann Lee” do you mean?");
  await page.locator(".choices a", { hasText: "Dover" }).click();
  await heading(page, `Ann Lee and ${ODD_NAME}`);
  assert.ok(page.url().includes("name=dbr:b"));
  await page.locator(".node", { hasText: "Ωμέγα" }).click();
  await page.locator(".sources a[href$='/odd']").waitFor();
  assert.equal(await page.locator("img").count(), 0);
});

const sampleFile = join(folder, "sample.nt");
writeFileSync(sampleFile, cluegraph("dump", "--sample"));
const enginePort = await start(process.execPath, [
  inTree("tests/support/oxigraph.mjs"),
  sampleFile,
]);

explorerTest(
  "a fetch shows its progress, is cancelled, fails, and is tried again",
  async (page, { t, cache }) => {
    let mood = "stall";
    const hungUp = [];
    const endpoint = await listen(t, (request, response) => {
      if (mood === "stall") hungUp.push(once(request.resume().socket, "close"));
      else if (mood === "fail") response.writeHead(403).end("Closed for the day");
      else response.writeHead(307, { Location: `http://127.0.0.1:${enginePort}/sparql` }).end();
    });
    const server = await serve("--cache", cache, "--endpoint", endpoint, "--max-rate", "1000");
    await page.goto(server + PAIR);
    await page.locator(".progress", { hasText: /Fetching.*requests/ }).waitFor();
    await press(page, "Cancel");
    await heading(page, "Cancelled");
    assert.ok((await Promise.all(hungUp)).length > 0);
    mood = "fail";
    await press(page, "Try again");
    await heading(page, "The endpoint failed");
    mood = "answer";
    await press(page, "Try again");
    await heading(page, "Albert Einstein and Marie Curie");
    await assertRoutes(page, "");
  },
);

explorerTest(
  "the recipe's page fetches the case of the day, and learns that it was won",
  async (page, { t }) => {
    const recipe = readFileSync(inTree("examples/daily.html"), "utf8");
    const site = await listen(t, (_, response) =>
      response
        .writeHead(200, { "Content-Type": "text/html" })
        .end(recipe.replace("http://127.0.0.1:8417/", server)),
    );
    const server = await serve("--sample", "--allow-origin", site);
    await page.clock.setFixedTime("2031-03-14T12:00:00Z");
    await page.goto(site);
    const plot = JSON.parse(await page.frameLocator("iframe").locator("#document").textContent());
    assert.equal(plot.seed, 20310314);
    const { x, y } = await page.locator("iframe").boundingBox();
    const mouse = { click: (across, down) => page.mouse.click(x + across, y + down) };
    const detective = new Detective(Object.assign(page.frames()[1], { mouse }), plot);
    await detective.takeCase();
    await detective.search();
    await detective.solve();
    await page.getByText("You won the case of 2031-03-14.").waitFor();
  },
  { wide: SCREENS.wide },
);
