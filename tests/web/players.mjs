// Players that drive the game's own session with no browser, so that many cases can be played.

import { readFileSync } from "node:fs";

// The session takes this for a framed page with no storage.
Object.assign(globalThis, { window: { parent: {} }, addEventListener() {} });
const { Session } = await import("../../web/game/session.js");
const { nextHint } = await import("../../web/game/hints.js");
const { furthestLeads } = await import("../../web/game/leads.js");

const MOST_TURNS = 2000;

/** A new game of the plot in a page. Nothing warns it of the clock. */
export function openSession(page) {
  const [, json] = readFileSync(page, "utf8").match(/id="document"[^>]*>(.*?)<\/script>/s);
  const session = new Session(json);
  session.addEventListener("overdue", ({ detail: goAllTheSame }) => goAllTheSame());
  return session;
}

/** Goes to a thing, opens the lock on the way if it can, and hears all that is to be heard. */
function use(session, thing) {
  session.approach(thing);
  const { id } = session.view;
  session.play({ do: "unlock", id });
  session.approach(thing);
  session.play({ do: "ask", id: thing.id });
  session.play({ do: "question", id: thing.id });
}

function solveRiddle(session, riddle) {
  session.play({ do: "pick", riddle: session.file.riddles.indexOf(riddle), choice: riddle.answer });
}

function accuse(session) {
  const { kind, plot, evidence, claims } = session.file;
  const cleared = evidence.map(({ clears }, index) => [clears, index]);
  if (kind === "mystery") session.play({ do: "arrest", suspect: plot.culprit, cleared });
  if (kind === "agent") session.play({ do: "challenge", claim: claims.findIndex((c) => !c.true) });
}

/** Takes turns until one returns false, and then makes the right accusation. */
function playOut(session, takeTurn) {
  for (let turns = 0; !session.progress.verdict && takeTurn(); turns++)
    if (turns > MOST_TURNS) throw new Error("The player goes round in circles.");
  accuse(session);
  return session.progress;
}

/** Follows the steps of a check report's walkthrough. */
export function followWalkthrough(session, walkthrough) {
  const things = walkthrough.map(({ object }) => session.file.things.get(object));
  if (session.file.kind !== "adventure") things.pop();
  return playOut(session, () => {
    session.progress.openRiddles().forEach((riddle) => solveRiddle(session, riddle));
    if (things.length > 0) use(session, things.shift());
    return things.length > 0;
  });
}

/** Asks for a hint at every turn, and does what it says. */
export function followHints(session) {
  const { file } = session;
  return playOut(session, () => {
    const { step, view } = nextHint(session);
    const reasoning = file.reasoning[step];
    if (view.id) use(session, file.things.get(view.id));
    else if (reasoning?.kind === "riddle") solveRiddle(session, file.clueOf(reasoning));
    else return false;
    return true;
  });
}

/** Takes the first of the open leads, and answers a riddle once its facts are learned. */
export function followLeads(session) {
  return playOut(session, () => {
    const { progress, here } = session;
    const riddle = progress
      .openRiddles()
      .find(({ needs = [] }) => needs.every((fact) => progress.learned.has(fact)));
    const [lead] = furthestLeads(progress, here);
    if (riddle) solveRiddle(session, riddle);
    else if (lead) use(session, lead);
    return Boolean(riddle ?? lead);
  });
}
