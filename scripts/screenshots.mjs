#!/usr/bin/env node
// Plays games in headless Chromium and saves a picture of every screen: wide and narrow, light and dark.
// usage: scripts/screenshots.mjs FOLDER [PAGE.html...]    the sample graph's pages by default

import { mkdirSync } from "node:fs";
import { basename, join } from "node:path";
import {
  NARROW,
  SAMPLE_PATHS,
  SAMPLE_PLOTS,
  WIDE,
  cluegraph,
  launch,
  openPage,
} from "../tests/web/browser.mjs";
import { Detective } from "../tests/web/detective.mjs";

/** What the search may come upon, and how to tell. */
const SIGHTS = {
  room: ".stage.room .figure",
  lock: ".barred",
  item: ".document",
  dialogue: ".asked ~ .findings",
  riddle: ".riddle:not([data-solved])",
  questioning: ".questioning",
};

const [folder, ...given] = process.argv.slice(2);

function samplePages() {
  return Object.entries({ ...SAMPLE_PLOTS, paths: SAMPLE_PATHS }).map(([name, words]) => {
    const file = join(folder, `${name}.html`);
    cluegraph(...words, "-o", file);
    return file;
  });
}

async function photograph(page, name) {
  for (const [size, viewport] of Object.entries({ narrow: NARROW, wide: WIDE })) {
    await page.setViewportSize(viewport);
    for (const colorScheme of ["dark", "light"]) {
      await page.emulateMedia({ colorScheme });
      await page.evaluate(() => scrollTo(0, 0));
      await page.screenshot({
        path: join(folder, `${name}-${size}-${colorScheme}.png`),
        fullPage: true,
      });
    }
  }
}

async function tourRecords(detective, shoot) {
  for (const tab of await detective.page.locator(".tabs button:not(:first-child)").all()) {
    await tab.click();
    await shoot((await tab.locator("span").first().textContent()).toLowerCase());
  }
  await detective.openTab("Map");
  await detective.click("main .row");
  await shoot("city");
}

async function tourGame(page, plot, shoot) {
  const unseen = new Map(Object.entries(SIGHTS));
  const detective = new Detective(page, plot, async () => {
    for (const [sight, selector] of unseen) {
      if ((await page.locator(selector).count()) > 0 && unseen.delete(sight)) await shoot(sight);
    }
  });
  await shoot("opening");
  await detective.takeCase();
  for (const [key, name] of [
    ["h", "hint"],
    ["?", "menu"],
  ]) {
    await page.keyboard.press(key);
    await shoot(name);
    await page.keyboard.press("Escape");
  }
  await detective.search();
  await tourRecords(detective, shoot);
  if (plot.kind === "mystery") {
    await detective.fillWarrant(plot.evidence[0].clears);
    await shoot("warrant");
    await detective.signWarrant();
    await shoot("lost");
    await detective.click("button", "Reopen the case");
  }
  await detective.solve();
  await detective.openTab("Verdict");
  await shoot("won");
}

if (!folder || folder.startsWith("-")) {
  console.error("usage: scripts/screenshots.mjs FOLDER [PAGE.html...]");
  process.exit(2);
}
mkdirSync(folder, { recursive: true });
const files = given.length > 0 ? given : samplePages();
const browser = await launch();
try {
  for (const file of files) {
    const { page, data, errors } = await openPage(browser, file);
    const name = basename(file, ".html");
    if (data.format === "cluegraph-paths") await photograph(page, name);
    else await tourGame(page, data, (screen) => photograph(page, `${name}-${screen}`));
    if (errors.length > 0) throw new Error(`${file}: ${errors.join("\n")}`);
    await page.context().close();
  }
} finally {
  await browser.close();
}
