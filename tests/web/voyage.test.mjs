// The sailing game in headless Chromium.

import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { NARROW } from "./browser.mjs";
import { pageTest, scrollsSideways, textOf } from "./harness.mjs";

const ISLANDS = ["voyage", "--seed", "7", "--least-distance", "5", "--greatest-distance", "16"];
const PHONE = { viewport: { ...NARROW, width: 320 } };
const ODD_TEXT = "</script><img src=//x.test/> &amp; 東京";
/** By the digits of a solution: a repair, and then the directions from north. */
const KEYS = ["r", "ArrowUp", "e", "ArrowRight", "c", "ArrowDown", "z", "ArrowLeft", "q"];

const plot = (name) => fileURLToPath(new URL(`../fixtures/${name}.json`, import.meta.url));
const dismiss = (page) => page.locator("dialog .primary").click();
const gauge = async (page, name) => Number(await textOf(page, `.gauges .${name} b`));

/** Gives orders through the helm's buttons, until a sheet opens. Resolves to the orders left. */
const steer = (page, orders) =>
  page.evaluate((left) => {
    for (; left && !document.querySelector("dialog"); left = left.slice(1))
      document.querySelector(`[data-order="${(Number(left[0]) + 8) % 9}"]`).click();
    return left;
  }, orders);

/** Taps or clicks the sea, one cell from the ship. */
async function point(page, digit, how) {
  const box = await page.locator(".sea").boundingBox();
  const angle = ((digit - 1) * Math.PI) / 4;
  const reach = Math.min(box.width, box.height) / 4;
  await how(
    box.x + box.width / 2 + reach * Math.sin(angle),
    box.y + box.height / 2 - reach * Math.cos(angle),
  );
}

/** A made-up strip of sea, with the start at the west end and cliffs to the north of it. */
const STRIP = {
  format: "cluegraph-voyage",
  version: 1,
  title: ODD_TEXT,
  size: { width: 4, height: 2 },
  start: { x: 0, y: 1 },
  end: { x: 3, y: 1 },
  parameters: { direction: true },
  rules: {
    ...{ sight: 10, crew: 2, hull: 40, water: 5, food: 9, wood: 1, repair: 20 },
    ...{ storm_damage: 6, cliff_damage: 15, thirst: 2, hunger: 1, hardship_per_sailor: 4 },
    drift: [
      [5, 0, 0],
      [3, 1, 1],
      [1, 3, 1],
      [1, 0, 4],
    ],
  },
  solution: { dice: 0 },
  cells: [
    [240000, 210000, 221000, 240000],
    [250000, 110011, 110011, 260000],
  ],
};

pageTest("the keyboard wins with the generator's orders", ISLANDS, async ({ page, data }) => {
  await page.keyboard.press("Enter");
  for (const digit of data.solution.orders) await page.keyboard.press(KEYS[digit]);
  assert.match(await textOf(page, "dialog.won"), /You have reached the lighthouse/);
});

pageTest(
  "touch wins on a phone, and a reload keeps the voyage",
  ISLANDS,
  async ({ page, data }) => {
    await dismiss(page);
    for (const [i, digit] of [...data.solution.orders].entries()) {
      if (i === 4) await page.reload();
      if (digit === "0") await page.getByLabel("Repair the hull").tap();
      else await point(page, digit, (x, y) => page.touchscreen.tap(x, y));
    }
    assert.equal(await page.locator("dialog.won").count(), 1);
    assert.equal(await scrollsSideways(page), false);
  },
  { ...PHONE, hasTouch: true, alone: true },
);

pageTest("the mouse wrecks a ship, which a repair only delays", STRIP, async ({ page }) => {
  assert.equal(await textOf(page, "dialog h1"), ODD_TEXT);
  await dismiss(page);
  const click = (digit) => point(page, digit, (x, y) => page.mouse.click(x, y));
  await click(3);
  assert.match(await textOf(page, '[data-order="0"]'), /cliff/);
  for (const digit of [1, 1]) await click(digit);
  await page.getByLabel("Repair the hull").click();
  assert.deepEqual([await gauge(page, "hull"), await gauge(page, "wood")], [30, 0]);
  for (const digit of [1, 1]) await click(digit);
  assert.match(await textOf(page, "dialog.lost"), /The ship goes down/);
  await dismiss(page);
  assert.equal(await gauge(page, "hull"), 40);
});

pageTest("a spring is used once, and the crew then dies of thirst", STRIP, async ({ page }) => {
  await dismiss(page);
  await steer(page, "331");
  assert.equal(await gauge(page, "water"), 5);
  await steer(page, "1".repeat(20));
  assert.match(await textOf(page, "dialog.lost"), /The crew is gone/);
});

pageTest(
  "an older tab follows the newer one",
  STRIP,
  async ({ page }) => {
    const other = await page.context().newPage();
    await other.goto(page.url());
    await dismiss(other);
    await steer(other, "33");
    await page.locator(".gauges .water b", { hasText: "3" }).waitFor();
    await steer(page, "3");
    assert.equal(await page.locator("dialog.won").count(), 1);
  },
  { alone: true },
);

const port = (name, x, y) => ({ name, x, y, cities: [], links: [] });
const PORTS = [port("First", 0, 1), port("Middle", 2, 0), port("Last", 3, 1)];

pageTest(
  "a lost voyage goes on from its last port",
  { ...STRIP, ports: PORTS },
  async ({ page }) => {
    for (const orders of ["32", "111"]) {
      await dismiss(page);
      await steer(page, orders);
    }
    await page.getByText("Try again from Middle").click();
    await steer(page, "33");
    assert.match(await textOf(page, "dialog.won"), /Landfall at Last/);
  },
);

pageTest(
  "each landfall gives its links, and none before",
  ["voyage", plot("version-1-adventure"), "--length", "40"],
  async ({ page, data }) => {
    assert.ok(data.ports.length > 2);
    assert.match(await textOf(page, "dialog"), /Natural Earth/);
    let orders = data.solution.orders;
    for (const { name, links } of data.ports.slice(1)) {
      for (const { text } of links) assert.ok(!(await textOf(page, "dialog")).includes(text));
      await dismiss(page);
      orders = await steer(page, orders);
      const sheet = await textOf(page, "dialog");
      for (const words of [name, ...links.map(({ text }) => text)])
        assert.ok(sheet.includes(words), words);
    }
    assert.deepEqual([orders, await page.locator("dialog.won").count()], ["", 1]);
  },
  PHONE,
);
