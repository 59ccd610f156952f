// Locks, saving, the map, and the ways in which a hand slips.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { BARE_PLOTS, iri } from "../bare.mjs";
import { NARROW, cluegraph } from "../browser.mjs";
import { Detective } from "../detective.mjs";
import { addresses, browser, fixture, folder, pageTest, textOf } from "../harness.mjs";

const ODD_NAME = `="O'Neil" </script><!--<img src=//x.test/> -> #1 [[a]] {b} &amp; @data@ Ωμέγα 中文 שלום 🕵️`;
const RIDDLES = fixture("riddles-mystery");
const PHONE = { alone: true, viewport: NARROW, hasTouch: true, isMobile: true };

/** A copy of a document with some of its strings replaced. */
function reworded(source, changes) {
  return JSON.parse(JSON.stringify(source), (_, value) => new Map(changes).get(value) ?? value);
}

async function middleOf(locator) {
  await locator.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

async function reachTheVault(detective) {
  await detective.takeCase();
  await detective.click("main .figure", "Ann");
  await detective.click("main .ask");
  await detective.click("main .row", "Vault");
}

pageTest(
  "a lock holds until its key is taken",
  BARE_PLOTS.adventure,
  async ({ page, detective }) => {
    await reachTheVault(detective);
    assert.equal(await detective.count(".barred"), 1);
    assert.equal(await detective.count(".barred button"), 0);
    await detective.click(".margin .row", "Crowbar");
    await detective.click(".margin .row", "Vault");
    await detective.click(".barred button", "Crowbar");
    assert.match(await textOf(page, ".stage"), /Cy/);
  },
);

for (const [lock, tool, words] of [
  ["chain", "crowbar", /Use the bent crowbar/],
  ["dark", "torch", /Use the bent torch/],
  ["door", "key", /No key of yours fits. You need the red key/],
]) {
  const plot = structuredClone(BARE_PLOTS.adventure);
  Object.assign(plot.objects[3], { lock });
  Object.assign(plot.objects[4], { name: `The red ${tool}` });
  plot.objects.push(
    { id: "b3", type: "building", name: "Shed", in: "c1", lock, locked_by: "i2" },
    { id: "i2", type: "item", name: `The bent ${tool}`, in: "b1" },
  );
  plot.start.push("b3", "i2");
  pageTest(
    `one ${tool} at another's lock fits, or is told apart`,
    plot,
    async ({ page, detective }) => {
      await reachTheVault(detective);
      await detective.click(".margin .row", "The bent");
      await detective.openTab("Inventory");
      await detective.click("main .row", "Vault");
      assert.match(await textOf(page, ".barred"), words);
    },
  );
}

pageTest(
  "a reload keeps progress, the warrant and the theme, and a restart wipes the progress",
  BARE_PLOTS.mystery,
  async ({ page, detective }) => {
    const colour = () => page.evaluate(() => getComputedStyle(document.body).color);
    const light = await colour();
    await page.getByLabel("Switch between light and dark").click();
    await detective.takeCase();
    await detective.search();
    await detective.fillWarrant(iri("Bo"));
    await page.reload();
    assert.notEqual(await colour(), light);
    await detective.signWarrant();
    assert.equal(await detective.outcome(), "won");

    await page.getByLabel("Menu").click();
    await detective.click("dialog button", "Start again");
    await detective.click("dialog button", "Wipe and restart");
    await page.reload();
    assert.match(await textOf(page), /Take the case/);
  },
);

pageTest("a damaged save starts a new game", BARE_PLOTS.mystery, async ({ page, detective }) => {
  await detective.takeCase();
  await page.evaluate(() => localStorage.setItem(localStorage.key(0), '{"revision":1,"moves":7}'));
  await page.reload();
  assert.match(await textOf(page), /Take the case/);
});

pageTest(
  "a click in an older tab keeps the newer progress",
  RIDDLES,
  async ({ page, data, detective }) => {
    await detective.takeCase();
    // A tab that the browser has put to sleep hears of no change.
    await page.addInitScript(() =>
      addEventListener("storage", (event) => event.stopImmediatePropagation()),
    );
    await page.reload();
    const newer = await page.context().newPage();
    await newer.goto(page.url());
    await new Detective(newer, data).search();
    await detective.openTab("Log");
    await newer.reload();
    for (const tab of [page, newer]) assert.match(await textOf(tab), /Solved a riddle: Sven Dahl/);
  },
  { alone: true },
);

pageTest(
  "a double click neither skips an answer nor gives up the case",
  RIDDLES,
  async ({ page, data, detective }) => {
    await detective.takeCase();
    await detective.click("main .figure", "Hedda");
    await page.mouse.dblclick(...(await middleOf(page.locator(".ask").last())));
    assert.equal(await detective.count(".asked"), 1);
    await detective.openWarrant();
    await detective.accuse(data.culprit);
    await detective.click("button", "Sign the warrant");
    await page.mouse.dblclick(...(await middleOf(page.getByText("Make the arrest"))));
    // Wherever the button lies in another window, the second click of a pair must not press it.
    await page.mouse.move(...(await middleOf(page.getByText("Show the solution"))));
    await page.mouse.down({ clickCount: 2 });
    await page.mouse.up({ clickCount: 2 });
    assert.equal(await detective.count("dialog, .solution"), 0);
    await detective.click("button", "Show the solution");
    assert.equal(await detective.count("dialog"), 1);
    assert.equal(await detective.count(".solution"), 0);
  },
);

pageTest(
  "a double tap does not skip an answer",
  RIDDLES,
  async ({ page, detective }) => {
    await detective.takeCase();
    await detective.click("main .figure", "Hedda");
    const finger = await page.context().newCDPSession(page);
    // The taps carry their own times. A style puts the next question under the finger.
    const [x, y] = await middleOf(page.locator(".ask").last());
    const start = Date.now() / 1000 + 5;
    const tap = async (delay) => {
      for (const type of ["touchStart", "touchEnd"]) {
        const touch = { type, timestamp: start + delay, touchPoints: [{ x, y }] };
        await finger.send("Input.dispatchTouchEvent", touch);
      }
    };
    await tap(0);
    await page.locator(".asked").waitFor();
    await page.locator(".ask").evaluate((ask) => {
      ask.style.cssText = "position: fixed; inset: 0; z-index: 9";
      addEventListener("pointerup", () => setTimeout(() => (window.tapped = true)));
    });
    await tap(0.15);
    await page.waitForFunction(() => window.tapped);
    assert.equal(await detective.count(".asked"), 1);
    await tap(2);
    await page.locator(".asked").nth(1).waitFor();
  },
  PHONE,
);

pageTest(
  "a hint on the cover skips no scene, and Back closes the menu",
  RIDDLES,
  async ({ page, detective }) => {
    await page.keyboard.press("h");
    await detective.takeCase();
    assert.equal(await textOf(page, "main h1"), "The house");
    await page.getByLabel("Menu").click();
    await page.goBack();
    await page.locator("dialog").waitFor({ state: "detached" });
  },
);

pageTest(
  "on a phone the new facts head the journal, and a warrant cuts no word",
  RIDDLES,
  async ({ page, detective }) => {
    await detective.takeCase();
    await detective.search();
    await detective.openTab("Journal");
    assert.ok((await page.locator(".ruled .tag.new").first().boundingBox()).y < NARROW.height / 2);
    await detective.openWarrant();
    const isCut = (parts) => parts.some((part) => part.scrollWidth > part.clientWidth);
    assert.equal(await detective.count(".exhibit"), 2);
    assert.equal(await page.locator(".exhibit, .chip").evaluateAll(isCut), false);
  },
  { viewport: NARROW },
);

const spread = structuredClone(BARE_PLOTS.adventure);
for (const [name, lat, lon] of [
  ["Paris", 48.9, 2.4],
  ["Brussels", 50.8, 4.4],
  ["Amsterdam", 52.4, 4.9],
  ["Cambridge", 52.2, 0.1],
  ["Manchester", 53.5, -2.2],
  ["Copenhagen", 55.7, 12.6],
  ["London", 51.5, -0.1],
  ["Berkeley", 37.9, -122.3],
  ["Tokyo", 35.7, 139.7],
]) {
  spread.objects.push({ id: name, type: "city", name, lat, lon });
  spread.start.push(name);
}
spread.start.push("c2");

/** Runs in the page. How far each label that shows lies from its pin. */
function labelDistances() {
  const pins = [...document.querySelectorAll(".pin")].map((pin) => pin.getBoundingClientRect());
  return [...document.querySelectorAll(".city-label")].flatMap((label, i) => {
    const [box, { x, y }] = [label.getBoundingClientRect(), pins[i]];
    const gap = [
      Math.max(box.left - x, x - box.right, 0),
      Math.max(box.top - y, y - box.bottom, 0),
    ];
    return label.style.visibility === "hidden" ? [] : Math.hypot(...gap);
  });
}

pageTest(
  "on a phone the map drags up and down, keeps labels by their pins, and draws only real journeys",
  spread,
  async ({ page, detective }) => {
    await detective.takeCase();
    for (const city of ["Nowhere", "Tokyo"]) {
      await detective.openTab("Map");
      await detective.click("main .row", city);
    }
    await detective.openTab("Map");
    const pin = page.locator(".pin").first();
    const before = await pin.boundingBox();
    assert.equal(await page.locator(".thread").getAttribute("d"), "");
    const distances = await page.evaluate(labelDistances);
    assert.ok(distances.length > 3 && Math.max(...distances) < 40, String(distances));

    const chart = await page.locator(".chart").boundingBox();
    const finger = await page.context().newCDPSession(page);
    const touch = (type, down) =>
      finger.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: [{ x: 20, y: chart.y + down }],
      });
    await touch("touchStart", 20);
    for (const down of [50, 80, 110]) await touch("touchMove", down);
    await touch("touchEnd", 110);
    assert.ok((await pin.boundingBox()).y - before.y > 80);
  },
  PHONE,
);

pageTest(
  "a plot's text stays text, and only web addresses become links",
  reworded({ ...BARE_PLOTS.mystery, title: ODD_NAME }, [
    ["Bo", ODD_NAME],
    [iri("Bo"), "javascript:alert(1)"],
    ["Ulm", ODD_NAME],
  ]),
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

test("the party's sheets cite no doctor, and split no word on a phone", async () => {
  const party = join(folder, "party");
  const plot = join(folder, "plot.json");
  writeFileSync(
    plot,
    JSON.stringify(RIDDLES).replaceAll(/ (Berg|Carlsen|Dorn)/g, " $1enschlaeger"),
  );
  cluegraph("whodunit", plot, "-o", party);
  const page = await browser.newPage({ viewport: NARROW, offline: true });
  await page.goto(pathToFileURL(join(party, "case.html")).href);
  await page.locator("#reveal").check();
  assert.doesNotMatch(await textOf(page, "body"), /doctor/);
  const split = await page.locator(".solution tbody th").evaluateAll((cells) =>
    cells.flatMap(({ firstChild: name }) => {
      const surname = new Range();
      surname.setStart(name, name.data.lastIndexOf(" ") + 1);
      surname.setEnd(name, name.length);
      return surname.getClientRects().length > 1;
    }),
  );
  assert.deepEqual(new Set(split), new Set([false]));
  await page.close();
});
