#!/usr/bin/env node
// Makes the pictures in docs/images again, from the sample graph. Needs chromium and pngquant.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { SAMPLE_PATHS, SAMPLE_PLOTS, cluegraph, launch, openPage } from "../tests/web/browser.mjs";
import { Detective } from "../tests/web/detective.mjs";
import { serve, stopAll } from "../tests/web/server.mjs";

const folder = mkdtempSync(join(tmpdir(), "cluegraph-pictures-"));
const browser = await launch();

function visit(words, viewport) {
  const file = join(folder, "page.html");
  cluegraph(...words, "-o", file);
  return openPage(browser, file, { viewport });
}

async function save(page, name) {
  await page.mouse.move(0, 0);
  const small = execFileSync("pngquant", ["--strip", "--speed", "1", "-"], {
    input: await page.screenshot(),
  });
  writeFileSync(new URL(`../docs/images/${name}.png`, import.meta.url), small);
}

try {
  const { page, data } = await visit(SAMPLE_PLOTS.mystery, { width: 1040, height: 1180 });
  const detective = new Detective(page, data);
  const suspects = await page.locator(".motives").boundingBox();
  await page.setViewportSize({ width: 1040, height: Math.ceil(suspects.y + suspects.height) + 16 });
  await save(page, "game");
  await page.setViewportSize({ width: 1200, height: 750 });
  await detective.takeCase();
  await save(page, "game-scene");
  await detective.explore();
  await detective.openTab("Notebook");
  await page.locator(".question").first().locator(".name").last().click();
  await save(page, "game-notebook");
  await detective.search();
  await page.emulateMedia({ colorScheme: "dark" });
  await detective.openTab("Map");
  await save(page, "game-map");

  const paths = await visit(SAMPLE_PATHS.with(-1, "5"), { width: 1200, height: 800 });
  await paths.page.locator(".node").first().waitFor();
  const panel = await paths.page.locator(".panel").boundingBox();
  await paths.page.setViewportSize({ width: 1200, height: Math.ceil(panel.y + panel.height) + 24 });
  await save(paths.page, "paths");
  const explorer = await browser.newPage({ viewport: { width: 1360, height: 790 } });
  const view = "name=Albert Einstein&name=Margaret Thatcher&route=unusual-1&node=Albert Einstein";
  await explorer.goto(`${await serve("--sample")}?${view}`);
  await explorer.locator(".sources").waitFor();
  await save(explorer, "explorer");

  const trail = join(folder, "trail.json");
  cluegraph("--sample", "plot", "adventure", "Albert Einstein", "Margaret Thatcher", "-o", trail);
  const voyage = await visit(["voyage", trail], { width: 1000, height: 620 });
  await voyage.page.keyboard.press("Enter");
  for (const digit of voyage.data.solution.orders.slice(0, 16))
    await voyage.page.keyboard.press("rwedcxzaq"[digit]);
  await save(voyage.page, "voyage");
  const europe = await browser.newPage({ viewport: { width: 760, height: 830 } });
  cluegraph("freeciv", "--region", "Europe", "-o", join(folder, "europe.svg"));
  const picture = readFileSync(join(folder, "europe.svg"), "base64");
  await europe.setContent(`<img src="data:image/svg+xml;base64,${picture}" width="100%">`);
  await save(europe, "freeciv");
} finally {
  stopAll();
  await browser.close();
  rmSync(folder, { recursive: true });
}
