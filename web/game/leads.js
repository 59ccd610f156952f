/** What is left to explore, and the hint that points at the best of it. */

import { mention } from "../common/words.js";

/** @import { Progress } from "./progress.js" */
/** @import { View } from "./session.js" */

/** @typedef {"new" | "unexplored" | "unlockable" | "locked" | "unplaced" | "done"} Status */

/** @param {Progress} progress @param {Findings} findings */
function holdsNews({ file, known, learned }, { reveals = [], tells = [] }) {
  const things = reveals.flatMap((id) => file.things.get(id) ?? []);
  return things.some((thing) => !known.has(thing)) || tells.some((fact) => !learned.has(fact));
}

/** Whether using a thing, or talking on, would bring the case forward. @param {Progress} progress @param {Thing} thing */
function isFruitful(progress, thing) {
  const { file, visited, questioned } = progress;
  const isPrize = file.lockOf(thing) || file.isTarget(thing) || file.evidenceIn(thing).length > 0;
  if (isPrize && !visited.has(thing)) return true;
  if (!questioned.has(thing) && file.claimsOf(thing).length > 0) return true;
  return [thing, ...file.linesOf(thing)].some((findings) => holdsNews(progress, findings));
}

/** @param {Status} status */
export const isLead = (status) => ["new", "unexplored", "unlockable"].includes(status);

/** @param {Progress} progress @param {Thing} thing a known one @returns {Status} */
export function statusOf(progress, thing) {
  const obstacle = progress.obstacle(thing);
  if (obstacle && !progress.known.has(obstacle)) return "unplaced";
  if (obstacle) return progress.canUnlock(thing) ? "unlockable" : "locked";
  if (!progress.visited.has(thing)) return "new";
  const leadInside = progress.contents(thing).some((each) => isLead(statusOf(progress, each)));
  return leadInside || isFruitful(progress, thing) ? "unexplored" : "done";
}

/** The things to follow up: the nearest first and, among those, the newest. @param {Progress} progress @param {Thing | undefined} here */
export function openLeads(progress, here) {
  const { file } = progress;
  const around = here ? file.trail(here) : [];
  /** @param {Thing} thing */
  const nearness = (thing) => file.trail(thing).filter((step) => around.includes(step)).length;
  return [...progress.known]
    .filter((thing) => isLead(statusOf(progress, thing)))
    .filter((thing) => !progress.visited.has(thing) || isFruitful(progress, thing))
    .reverse()
    .sort((a, b) => nearness(b) - nearness(a));
}

/** The open leads, less the places that are on the way to another. @param {Progress} progress @param {Thing | undefined} here */
export function furthestLeads(progress, here) {
  const leads = openLeads(progress, here);
  const onTheWay = new Set(leads.flatMap((lead) => progress.file.trail(lead).slice(0, -1)));
  return leads.filter((lead) => !onTheWay.has(lead));
}

/** Whether the player holds all that the accusation needs. @param {Progress} progress */
function canAccuse(progress) {
  const { file, learned, questioned } = progress;
  if (file.kind === "mystery") return file.evidence.every((piece) => progress.canProve(piece));
  const heard = [...questioned].flatMap((person) => file.claimsOf(person));
  const checked = heard.filter(({ fact }) => fact === undefined || learned.has(fact));
  return file.kind === "agent" && checked.length === file.claims.length;
}

/** @param {Progress} progress @param {Thing} thing */
function advice(progress, thing) {
  const place = progress.file.containerOf(thing);
  const where = place ? ` in ${mention(place)}` : "";
  if (progress.isLocked(thing)) return `You carry what you need to get into ${mention(thing)}.`;
  if (thing.type === "person") return `Talk to ${mention(thing)}${where}.`;
  if (thing.type === "item") return `“${thing.name}”${where} deserves a closer look.`;
  return `You have not been to ${mention(thing)}${where} yet.`;
}

const LAST_ADVICE = {
  adventure: "No lead is left. Look through your journal once more.",
  mystery: "You have the evidence. Each piece rules out one suspect: who is left?",
  agent: "You have heard them all. Compare what each suspect says with the facts on file.",
};

/**
 * The next useful step. It never depends on who the culprit is.
 * @param {Progress} progress @param {Thing | undefined} here
 * @returns {{ text: string, view: View }}
 */
export function nextHint(progress, here) {
  const leads = canAccuse(progress) ? [] : openLeads(progress, here);
  const thing =
    leads.find((lead) => progress.file.isTarget(lead)) ??
    leads.find((lead) => progress.isLocked(lead) || isFruitful(progress, lead));
  if (!thing) return { text: LAST_ADVICE[progress.file.kind], view: { screen: "suspects" } };
  return { text: advice(progress, thing), view: { screen: "thing", id: thing.id } };
}
