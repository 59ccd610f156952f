#!/usr/bin/env node
// Plays games by their own rules, with no browser: once by the hints, and once by the list of open
// leads with no wrong pick. Prints each game that is lost, and the totals.
// usage: scripts/measure/game.mjs PAGE.html...

import { followHints, followLeads, openSession } from "../../tests/web/players.mjs";

const pages = process.argv.slice(2);
if (pages.length === 0 || pages[0].startsWith("-")) {
  console.error("usage: scripts/measure/game.mjs PAGE.html...");
  process.exit(2);
}
for (const [name, follow] of Object.entries({ hints: followHints, leads: followLeads })) {
  const spare = pages.flatMap((page) => {
    const progress = follow(openSession(page));
    if (progress.verdict?.outcome === "won") return progress.hoursLeft();
    console.log(`${page}: by the ${name}, ${progress.verdict?.outcome ?? "stuck"}`);
    return [];
  });
  spare.sort((a, b) => a - b);
  console.log(
    `By the ${name}: ${spare.length} of ${pages.length} won. Hours to spare: least ${spare[0]}, ` +
      `median ${spare[spare.length >> 1]}.`,
  );
}
