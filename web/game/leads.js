/** What is left to explore. */

/** @import { Findings } from "./case.js" */
/** @import { Progress } from "./progress.js" */

/** @typedef {"new" | "unexplored" | "unlockable" | "locked" | "unplaced" | "done"} Status */

/** @param {Progress} progress @param {Findings} findings */
function holdsNews({ file, known, learned, picks }, { reveals, tells, poses }) {
  return (
    reveals.flatMap((id) => file.things.get(id) ?? []).some((thing) => !known.has(thing)) ||
    tells.some((fact) => !learned.has(fact)) ||
    poses.some((riddle) => !picks.has(riddle))
  );
}

/** Whether a thing is still wanted for itself: evidence, a key, a statement, or the person to find. @param {Progress} progress @param {Thing} thing */
export function isPrize(progress, thing) {
  const { file, visited, questioned } = progress;
  if (!questioned.has(thing) && file.claimsOf(thing).length > 0) return true;
  const lock = file.lockOf(thing);
  const isNeededKey = lock !== undefined && !progress.keyFor(lock);
  const isWanted = isNeededKey || file.isTarget(thing) || file.evidenceIn(thing).length > 0;
  return isWanted && !visited.has(thing);
}

/** Whether using a thing, or talking on, would give anything new. @param {Progress} progress @param {Thing} thing */
export function isFruitful(progress, thing) {
  const sources = [progress.file.findingsOf(thing), ...progress.file.linesOf(thing)];
  return isPrize(progress, thing) || sources.some((findings) => holdsNews(progress, findings));
}

/** A riddle's wrong choice can be met, but the player knows by then that it leads nowhere. @param {Progress} progress @param {Thing} thing */
function isDecoy(progress, thing) {
  const isWrongChoice = progress.file.riddles.some(
    ({ choices, answer }) => thing.id !== answer && choices.includes(thing.id),
  );
  return isWrongChoice && !isFruitful(progress, thing);
}

/** @param {Progress} progress @param {Thing} thing a known one @returns {boolean} */
function isLead(progress, thing) {
  return (
    ["new", "unexplored", "unlockable"].includes(statusOf(progress, thing)) &&
    !isDecoy(progress, thing)
  );
}

/** @param {Progress} progress @param {Thing} thing a known one @returns {Status} */
export function statusOf(progress, thing) {
  const obstacle = progress.obstacle(thing);
  if (obstacle && !progress.known.has(obstacle)) return "unplaced";
  if (obstacle) return progress.canUnlock(thing) ? "unlockable" : "locked";
  if (!progress.visited.has(thing)) return "new";
  const leadInside = progress.contents(thing).some((each) => isLead(progress, each));
  return leadInside || isFruitful(progress, thing) ? "unexplored" : "done";
}

/** The things to follow up: the nearest first and, among those, the newest. @param {Progress} progress @param {Thing | undefined} here */
export function openLeads(progress, here) {
  const { file } = progress;
  const around = here ? file.trail(here) : [];
  /** @param {Thing} thing */
  const nearness = (thing) => file.trail(thing).filter((step) => around.includes(step)).length;
  return [...progress.known]
    .filter((thing) => isLead(progress, thing))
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
