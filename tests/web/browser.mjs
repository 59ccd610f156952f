// Makes pages with the built command and opens them in headless Chromium, cut off from the network.

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const COMMAND =
  process.env.CLUEGRAPH ?? fileURLToPath(new URL("../../build/cluegraph", import.meta.url));

export const WIDE = { width: 1280, height: 800 };
export const NARROW = { width: 375, height: 740 };

export const SAMPLE_PLOTS = {
  adventure: ["--sample", "plot", "adventure", "Albert Einstein", "Marie Curie"],
  mystery: ["--sample", "plot", "mystery", "Albert Einstein"],
  agent: ["--sample", "plot", "agent", "Albert Einstein"],
};
export const SAMPLE_PATHS = ["--sample", "path", "Albert Einstein", "Marie Curie", "--top", "8"];

export function cluegraph(...words) {
  const env = { ...process.env, CLUEGRAPH_OFFLINE: "1" };
  return execFileSync(COMMAND, words, { env, stdio: "pipe", encoding: "utf8" });
}

/**
 * Finds the browser in $CHROMIUM or on the PATH, and starts it with any `more` arguments. The
 * headless shell takes half the processor time of the whole browser.
 */
export function launch(...more) {
  const places = ["chromium-headless-shell", "chromium"].flatMap((name) =>
    process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
  );
  const executablePath = process.env.CHROMIUM ?? places.find(existsSync);
  if (!executablePath) throw new Error("Install chromium, or set CHROMIUM to its path.");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic", ...more] });
}

/**
 * Opens a file in a fresh profile. No request leaves: each is listed in `requests` and gets an
 * empty answer. Console errors and warnings, and uncaught exceptions, are listed in `errors`.
 */
export async function openPage(browser, file, options = {}) {
  const context = await browser.newContext({
    viewport: WIDE,
    reducedMotion: "reduce",
    offline: true,
    ...options,
  });
  const [requests, errors] = [[], []];
  const address = pathToFileURL(file).href;
  await context.route(
    (url) => url.href !== address,
    (route) => {
      requests.push(route.request().url());
      return route.fulfill({ contentType: "text/html", body: "" });
    },
  );
  const page = await context.newPage();
  page.on(
    "console",
    (message) => ["error", "warning"].includes(message.type()) && errors.push(message.text()),
  );
  page.on("pageerror", (error) => errors.push(String(error)));
  await page.goto(address);
  const data = JSON.parse(await page.locator("#document").textContent());
  return { page, data, requests, errors };
}
