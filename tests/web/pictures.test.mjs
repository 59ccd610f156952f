// The saved pictures of routes and networks, in headless Chromium.

import assert from "node:assert/strict";
import { NARROW } from "./browser.mjs";
import { addresses, pageTest, textOf } from "./harness.mjs";
import { pictureFaults, resize } from "./picture_checks.mjs";

const ODD_NAME = `="O'Neil" </script><!--<img src=//x.test/> &amp; @data@ Ωμέγα 中文 שלום`;
const LONG_NAME = "The Royal and Ancient Society for the Improvement of Natural Knowledge in Ulm";
const SAMPLE = ["--sample", "path", "Albert Einstein", "Margaret Thatcher", "--top", "15"];

const person = (label) => ({
  iri:
    label === ODD_NAME ? "javascript:alert(1)" : `http://example.org/${encodeURIComponent(label)}`,
  label,
  kind: "person",
});

/** A path result as the first release wrote it, with a route through each list of made-up names. */
function madeUpPaths(...routes) {
  const step = {
    predicate: "http://example.org/held",
    label: "office",
    forward: true,
    phrase: "held the office of",
  };
  const paths = routes.map((names) => ({
    score: 2,
    node_uniqueness: 0.5,
    link_uniqueness: 0.5,
    nodes: ["Ann", ...names, "Cy"].map(person),
    links: [...names, "Cy"].map(() => step),
  }));
  const counts = { max_edges: 4, path_count: paths.length, exact: true, complete: true };
  return {
    format: "cluegraph-paths",
    version: 1,
    from: person("Ann"),
    to: person("Cy"),
    ...counts,
    paths,
  };
}

const texts = (page, selector) => page.locator(selector).allTextContents();
const pick = (page, index) => page.locator(".pick").nth(index).dispatchEvent("click");

/** Runs in the page. The height from the top of some elements to the bottom of the lowest. */
function extentOf(selector) {
  const boxes = [...document.querySelectorAll(selector)].map((each) =>
    each.getBoundingClientRect(),
  );
  return [Math.min(...boxes.map(({ top }) => top)), Math.max(...boxes.map(({ bottom }) => bottom))];
}

pageTest("each route is drawn whole, in view with its reasons", SAMPLE, async ({ page, data }) => {
  const routes = [...data.closest, ...data.paths];
  assert.equal(await page.locator(".pick").count(), routes.length);
  assert.equal(await page.locator(".route").count(), routes.length);
  assert.equal(
    await page.locator(".pick[aria-pressed=true]").getAttribute("aria-label"),
    "Closest route 1",
  );
  for (const [i, { nodes, links, score, node_counts: counts }] of routes.entries()) {
    await pick(page, i);
    assert.deepEqual(
      (await texts(page, ".node.chosen")).sort(),
      nodes.map(({ label }) => label).sort(),
    );
    assert.deepEqual(
      (await texts(page, ".edge.chosen")).sort(),
      links.map(({ phrase }) => phrase).sort(),
    );
    assert.deepEqual(await pictureFaults(page), [], `route ${i}`);
    const [, bottom] = await page.evaluate(extentOf, ".detail, .graph");
    assert.ok(bottom <= page.viewportSize().height, `route ${i} ends at ${bottom}`);
    if (!score) continue;
    const parts = await texts(page, ".reasons li > :last-child");
    assert.ok(Math.abs(parts.reduce((sum, part) => sum + Number(part), 0) - score) < 0.016);
    const fewest = Math.min(...counts);
    const [stops] = await texts(page, ".reasons li");
    if (nodes.length > 2)
      assert.ok(
        stops.includes(
          `${nodes[counts.indexOf(fewest, 1)].label} lies on ${fewest} of the ${data.path_count}`,
        ),
        stops,
      );
  }
});

pageTest(
  "on a phone the picker, the chosen route and its reasons fit one screen",
  SAMPLE,
  async ({ page, data }) => {
    for (const i of [0, 14, 15, data.closest.length + data.paths.length - 1]) {
      await page.locator(".route header button").nth(i).click();
      const [top, bottom] = await page.evaluate(extentOf, ".pick[aria-pressed=true], .detail");
      assert.ok(top >= 0 && bottom <= NARROW.height, `route ${i} spans ${top} to ${bottom}`);
      const shows = (chosen) => {
        const { x, y, width, height } = chosen.getBoundingClientRect();
        return chosen.contains(document.elementFromPoint(x + width / 2, y + height / 2));
      };
      assert.ok(await page.locator(".pick[aria-pressed=true]").evaluate(shows));
    }
  },
  { viewport: NARROW },
);

pageTest(
  "no label is cut at any width",
  madeUpPaths(
    ["Bo", LONG_NAME, "Ed"],
    ["Ed", "Bo"],
    ["Flo", "Wolfeschlegelsteinhausenbergerdorff"],
    [],
    ["Gus"],
  ),
  async ({ page, data }) => {
    for (const width of [320, 340, 360, 480, 640, 768, 1024]) {
      await resize(page, width, 740);
      for (const [i, { links }] of data.paths.entries()) {
        await pick(page, i);
        assert.deepEqual(await pictureFaults(page), [], `route ${i} at ${width} px`);
        assert.equal(await page.locator(".edge.chosen").count(), links.length);
      }
    }
  },
);

pageTest(
  "text stays text, and only web addresses become links",
  madeUpPaths([ODD_NAME]),
  async ({ page }) => {
    assert.deepEqual(await texts(page, ".node .name"), ["Ann", ODD_NAME, "Cy"]);
    assert.deepEqual(
      new Set(await addresses(page)),
      new Set([person("Ann").iri, person("Cy").iri]),
    );
  },
);

pageTest(
  "links run forwards though routes share nodes at different places",
  madeUpPaths(["Bo"], ["Bo", "Di"], ["Bo", "Di", "Ed"], ["Flo", "Bo", "Gus"]),
  async ({ page }) => {
    const runs = await page
      .locator(".line")
      .evaluateAll((lines) =>
        lines.map((line) => line.getPointAtLength(1e6).x - line.getPointAtLength(0).x),
      );
    assert.equal(runs.length, 10);
    assert.ok(Math.min(...runs) > 0, String(runs));
  },
);

const added = madeUpPaths(["Bo (painter)", "Bo (poet)", "Di (poet)"]);
added.paths[0].links[1] = { ...added.paths[0].links[1], correction: 1 };

pageTest(
  "an added link is marked, and namesakes keep their qualifiers",
  added,
  async ({ page }) => {
    for (const part of [".edge", ".detail .phrase"]) {
      const marked = (await texts(page, part)).map((text) => text.includes("added by you"));
      assert.deepEqual(marked, [false, true, false, false]);
    }
    assert.deepEqual(await texts(page, ".node"), ["Ann", "Bo (painter)", "Bo (poet)", "Di", "Cy"]);
  },
);

pageTest("a result with no path says so", madeUpPaths(), async ({ page }) => {
  assert.match(await textOf(page), /No path of at most 4 links/);
});

for (const names of [["Marie Curie"], ["Marie Curie", "Margaret Thatcher", "Kurt Gödel"]]) {
  pageTest(`the network of ${names}`, ["--sample", "network", ...names], async ({ page, data }) => {
    assert.equal(await page.title(), data.title);
    assert.equal(await page.locator(".sentences li li").count(), data.links.length);
    assert.deepEqual((await texts(page, ".node.chosen")).sort(), [...names].sort());
    for (const width of [1280, 320]) {
      await resize(page, width, 740);
      assert.deepEqual(await pictureFaults(page), [], `at ${width} px`);
      assert.equal(await page.locator(".name:not(.crowded-out)").count(), data.nodes.length);
      assert.equal(await page.locator(".line").count(), data.links.length);
    }
    const { iri } = data.nodes.at(-1);
    await page.locator(`.node[data-iri="${iri}"]`).press("Enter");
    const own = data.links.filter(({ from, to }) => from === iri || to === iri);
    assert.equal(await page.locator(".edge.chosen").count(), own.length);
  });
}
