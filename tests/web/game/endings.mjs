// Each kind of game to both its endings, and what the endings say.

import assert from "node:assert/strict";
import { BARE_PLOTS, iri } from "../bare.mjs";
import { NARROW, SAMPLE_PLOTS, WIDE } from "../browser.mjs";
import { addresses, fixture, pageTest, scrollsSideways, textOf } from "../harness.mjs";

async function win({ page, detective }) {
  assert.match(await textOf(page, ".notice"), /fiction/i);
  await detective.takeCase();
  await detective.search();
  await detective.solve();
  assert.equal(await detective.outcome(), "won");
}

/** Tries every wrong choice first. */
async function lose({ data, detective }) {
  await detective.takeCase();
  await detective.search(true);
  assert.ok(data.clock);
  assert.equal(await detective.outcome(), "late");
}

for (const [kind, words] of Object.entries(SAMPLE_PLOTS)) {
  for (const [size, viewport, ...options] of [
    ["wide", WIDE],
    ["narrow", NARROW, "--minutes", "8", "--difficulty", "hard"],
  ]) {
    const play = async (visit) => {
      const { page, data, detective } = visit;
      await win(visit);
      assert.equal(await scrollsSideways(page), false);
      assert.equal(await detective.count(".steps li"), data.reasoning.length);
      assert.deepEqual(await addresses(page), [], "the sample's facts have no source on the web");
      await detective.click("button", "Play again");
      await detective.click("dialog button", "Wipe and restart");
      await lose(visit);
      assert.ok((await textOf(page, ".verdict")).includes(data.ending.late));
    };
    pageTest(
      `the sample ${kind}, ${size}, is won, and lost by guessing`,
      [...words, ...options],
      play,
      {
        viewport,
      },
    );
  }

  pageTest(
    `a bare ${kind} is won, and links each fact to its source`,
    BARE_PLOTS[kind],
    async (visit) => {
      await win(visit);
      const links = visit.page.locator(".sources a");
      assert.deepEqual(
        await links.evaluateAll((all) => all.map((a) => a.href)),
        visit.data.facts.map(({ subject }) => subject),
      );
    },
    { viewport: NARROW, colorScheme: "dark" },
  );
}

pageTest("a plot saved by the first release is won", fixture("version-1-agent"), win);

pageTest(
  "a right warrant wins though no suspect was met",
  fixture("riddles-mystery"),
  async ({ data, detective }) => {
    detective.shunned = data.objects.filter(({ role }) => role === "suspect").map(({ id }) => id);
    await detective.takeCase();
    await detective.search();
    await detective.openTab("Journal");
    assert.doesNotMatch(await textOf(detective.page, ".spread > :first-child"), /Ann Berg/);
    await detective.solve();
    assert.equal(await detective.outcome(), "won");
  },
);

pageTest(
  "an empty warrant fails alike for everyone",
  BARE_PLOTS.mystery,
  async ({ page, detective }) => {
    await detective.takeCase();
    const verdicts = new Set();
    for (const name of ["Ann", "Bo", "Cy"]) {
      await detective.openWarrant();
      await detective.accuse(iri(name));
      await detective.signWarrant();
      const html = await page.locator(".verdict").evaluate((verdict) => {
        const parts = verdict.querySelectorAll(".heading, .intro, .stamp");
        return verdict.dataset.outcome + [...parts].map((part) => part.textContent);
      });
      verdicts.add(html.replaceAll(/Ann|Bo|Cy/g, "X"));
      await detective.click("button", "Reopen the case");
    }
    assert.equal(verdicts.size, 1);
  },
);

pageTest(
  "a lost warrant names the line that failed, and reopening it costs time",
  fixture("riddles-mystery"),
  async ({ page, data, detective }) => {
    await detective.takeCase();
    await detective.search();
    await detective.fillWarrant(data.suspects[0]);
    await detective.signWarrant();
    assert.equal(await detective.outcome(), "wrong");
    assert.match(await textOf(page, ".verdict"), /Exhibit\s1 does not rule out Bo Carlsen/);
    assert.equal(await detective.count(".solution"), 0);
    assert.match(await textOf(page, ".clock"), /7 h/);
    await detective.click("button", "Reopen the case");
    assert.match(await textOf(page, ".clock"), /2 h/);
    await detective.openWarrant();
    assert.doesNotMatch(await textOf(page, ".line-up"), /Accused/);
    assert.equal(await detective.count('[data-match="matched"]'), 1);
  },
);

pageTest(
  "with no clock a challenge to the truth loses, and never calls the impostor innocent",
  { ...fixture("riddles-agent"), clock: undefined },
  async ({ page, data, detective }) => {
    await detective.takeCase();
    await detective.search();
    await detective.challenge(
      data.claims.find((each) => each.true && each.suspect === data.culprit),
    );
    assert.equal(await detective.outcome(), "wrong");
    await detective.click("button", "Show the solution");
    await detective.click("dialog button", "Give up");
    assert.doesNotMatch(await textOf(page), /innocent/i);
    assert.match(await textOf(page, ".solution"), /the impostor was posing as Bo Carlsen/);
  },
);

pageTest(
  "against a clock it costs time, and a case that runs out can be finished in overtime",
  fixture("riddles-agent"),
  async ({ page, data, detective }) => {
    await detective.takeCase();
    await detective.search();
    await detective.challenge(data.claims[0]);
    assert.match(await textOf(page, '[data-claim="0"]'), /It was the truth/);
    assert.match(await textOf(page, ".clock"), /4 h/);
    await detective.challenge(data.claims[1]);
    assert.equal(await detective.outcome(), "late");
    await detective.click("button", "Play on without the clock");
    await detective.solve();
    assert.match(await textOf(page, ".share"), /after the time ran out/);
  },
);

const corrected = { ...fixture("riddles-mystery"), violent_death: true, credits: [] };
corrected.facts[0].correction = 3;
pageTest(
  "a real violent death gets no stamp, and a correction no link",
  corrected,
  async (visit) => {
    assert.equal(await visit.detective.count(".cover-body .print .stamp"), 0);
    await win(visit);
    assert.match(await textOf(visit.page, ".sources li:first-child"), /the author’s correction/);
    assert.equal(await visit.detective.count(".sources a"), corrected.facts.length - 1);
  },
);
