// One browser for all the tests of the game. Every test also checks that its page logs no error and
// asks for nothing from the network.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { WIDE, cluegraph, launch, openPage } from "./browser.mjs";
import { Detective } from "./detective.mjs";

export const folder = mkdtempSync(join(tmpdir(), "cluegraph-test-"));
process.env.XDG_CACHE_HOME = folder;
export const browser = await launch();
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

export function fixture(name) {
  return JSON.parse(readFileSync(new URL(`../fixtures/${name}.json`, import.meta.url), "utf8"));
}

/** `source` is a command's words, or a document to export. Gives the file's path. */
export function makePage(source) {
  const [json, html] = [join(folder, "page.json"), join(folder, "page.html")];
  if (!Array.isArray(source)) writeFileSync(json, JSON.stringify(source));
  cluegraph(...(Array.isArray(source) ? source : ["export", json]), "-o", html);
  return html;
}

let shared;

/** Starting a renderer costs more than most tests do, so they take turns with one tab. */
async function openInSharedTab(file, { viewport = WIDE, colorScheme = "light" }) {
  shared ??= await openPage(browser, file);
  const { page, errors, requests } = shared;
  await page.evaluate(() => localStorage.clear());
  errors.length = requests.length = 0;
  await page.setViewportSize(viewport);
  await page.emulateMedia({ colorScheme });
  await page.goto(pathToFileURL(file).href);
  const json = await page.evaluate(() => {
    // No test looks at pixels, and a transparent page is laid out and clicked but not painted.
    document.documentElement.style.opacity = "0";
    return document.getElementById("document").textContent;
  });
  return { ...shared, data: JSON.parse(json) };
}

/** `options` are a browser context's. With `alone`, the test has a context of its own. */
export function pageTest(name, source, check, { alone = false, ...options } = {}) {
  test(name, async () => {
    const file = makePage(source);
    const visit = await (alone ? openPage(browser, file, options) : openInSharedTab(file, options));
    try {
      await check({ ...visit, detective: new Detective(visit.page, visit.data) });
      assert.deepEqual(visit.errors, []);
      assert.deepEqual(visit.requests, []);
    } finally {
      if (alone) await visit.page.context().close();
    }
  });
}

export const textOf = (page, selector = "main") => page.locator(selector).textContent();
export const addresses = (page) =>
  page.locator("a").evaluateAll((links) => links.map((a) => a.href));
export const scrollsSideways = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth > innerWidth);
