// The game's rules against the checker's, on more cases than a browser has time for.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { SAMPLE_PLOTS, cluegraph } from "../browser.mjs";
import { fixture, folder, makePage } from "../harness.mjs";
import { followHints, followLeads, followWalkthrough, openSession } from "../players.mjs";

const fresh =
  (kind, ...options) =>
  () =>
    JSON.parse(cluegraph(...SAMPLE_PLOTS[kind], ...options, "--format", "json"));

const CASES = {
  "an easy adventure": fresh("adventure", "--difficulty", "easy", "--seed", "1"),
  "a hard mystery": fresh("mystery", "--difficulty", "hard", "--seed", "2"),
  "a hard agent case": fresh("agent", "--difficulty", "hard", "--seed", "3"),
  "a long mystery": fresh("mystery", "--length", "long"),
  "a released adventure": () => fixture("version-1-adventure"),
  "a released mystery": () => fixture("version-1-mystery"),
  "a released agent case": () => fixture("version-1-agent"),
};

for (const [name, make] of Object.entries(CASES)) {
  test(`${name} is won by the walkthrough, by the hints and by the open leads`, () => {
    const page = makePage(make());
    const report = JSON.parse(cluegraph("check", join(folder, "page.json"), "--format", "json"));
    const walked = followWalkthrough(openSession(page), report.walkthrough);
    assert.equal(walked.verdict?.outcome, "won");
    assert.equal(walked.hours, report.hours?.walkthrough ?? 0);
    for (const follow of [followHints, followLeads])
      assert.equal(follow(openSession(page)).verdict?.outcome, "won", follow.name);
  });
}
