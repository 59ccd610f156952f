/** Hints: where to go while facts are lacking, and then the checker's reasoning, a step at a time. */

import { quoted } from "../common/words.js";
import { isFruitful, isPrize, openLeads } from "./leads.js";

/** @import { CaseFile } from "./case.js" */
/** @import { Progress } from "./progress.js" */
/** @import { Session, View } from "./session.js" */

/**
 * @typedef {object} Hint
 * @property {string[]} lines each gives a little more away than the one before
 * @property {View} view where to act on it
 * @property {string} [about] the clue in question
 * @property {number} [step] its place in the reasoning
 */

const LAST_ADVICE = {
  adventure: "No lead is left. Look through your journal once more.",
  mystery: "Each exhibit rules out one suspect. Who is left? Write the warrant.",
  agent: "You have heard them all. Test what each suspect says against your notebook.",
};

/** Every fact that bears on a clue, whoever is guilty. @param {CaseFile} file */
function factsInPlay({ riddles, evidence, claims }) {
  return new Set([
    ...[...riddles, ...evidence].flatMap(({ contrast = [] }) => contrast),
    ...[...riddles, ...evidence, ...claims].flatMap(({ needs = [] }) => needs),
    ...[...evidence, ...claims].flatMap(({ fact }) => fact ?? []),
  ]);
}

/**
 * Whether a thing is worth its time: it, or something that it leads to, brings the case forward.
 * @param {Progress} progress @param {Thing} thing @param {Set<number>} wanted facts
 */
function pays(progress, thing, wanted, seen = new Set([thing])) {
  const { file, known, learned, picks } = progress;
  const sources = [file.findingsOf(thing), ...file.linesOf(thing)];
  const beyond = sources
    .flatMap(({ reveals }) => reveals.flatMap((id) => file.things.get(id) ?? []))
    .filter((next) => !known.has(next) && !seen.has(next) && seen.add(next));
  return (
    isPrize(progress, thing) ||
    (thing.riddles ?? []).some((riddle) => !picks.has(riddle)) ||
    (thing.tells ?? []).some((fact) => wanted.has(fact) && !learned.has(fact)) ||
    beyond.some(/** @returns {boolean} */ (next) => pays(progress, next, wanted, seen))
  );
}

/** @param {Progress} progress @param {Thing} thing @returns {string} */
function advice(progress, thing) {
  const place = progress.file.containerOf(thing);
  const where = place ? ` in ${place.mention}` : "";
  if (progress.isLocked(thing)) return `You carry what you need to get into ${thing.mention}.`;
  if (progress.heard.has(thing)) return `You have more to ask ${thing.mention}.`;
  if (thing.type === "person") return `Talk to ${thing.mention}.`;
  if (thing.type === "item") return `${quoted(thing.name)}${where} deserves a closer look.`;
  return `You have not been to ${thing.mention}${where} yet.`;
}

/** @param {Progress} progress @param {Thing | undefined} thing @returns {Hint | undefined} */
function leadHint(progress, thing) {
  return thing && { lines: [advice(progress, thing)], view: { screen: "thing", id: thing.id } };
}

/** The clue that a step is about, if the player has it and has not worked it out. @param {Session} session @param {ReasoningStep} step */
function openClue({ file, progress, notes }, step) {
  const clue = file.clueOf(step);
  if (step.kind === "riddle") return progress.openRiddles().find((open) => open === clue);
  if (step.kind === "evidence")
    return progress
      .evidenceFound()
      .find((piece) => piece === clue && notes.cleared.get(piece.clears) !== step.index);
  // Not before everyone is heard, or the moment at which help comes would name the liar.
  const heard = [...progress.questioned].flatMap((person) => file.claimsOf(person));
  return heard.length === file.claims.length ? { text: "One of the claims is false." } : undefined;
}

/** The first step of a kind whose facts are all learned. @param {Session} session @param {ReasoningStep["kind"][]} kinds @returns {Hint | undefined} */
function reasoningHint(session, ...kinds) {
  const { file, progress } = session;
  const step = file.reasoning.find(
    (each) =>
      kinds.includes(each.kind) &&
      openClue(session, each) &&
      each.facts.every((fact) => progress.learned.has(fact)),
  );
  if (!step) return undefined;
  const [lines, about] = [[...step.hints, step.text], openClue(session, step)?.text];
  return { lines, about, step: file.reasoning.indexOf(step), view: { screen: "notebook" } };
}

/** @param {Session} session @returns {Hint} */
export function nextHint(session) {
  const { file, progress, here, view } = session;
  const wanted = factsInPlay(file);
  const leads = openLeads(progress, here);
  const paying = leads.filter((lead) => progress.isLocked(lead) || pays(progress, lead, wanted));
  const atTheDesk = ["notebook", "warrant"].includes(view.screen);
  const [riddle] = progress.openRiddles();
  return (
    leadHint(
      progress,
      leads.find((lead) => file.isTarget(lead)),
    ) ??
    reasoningHint(session, "riddle") ??
    (atTheDesk ? reasoningHint(session, "evidence") : undefined) ??
    leadHint(progress, paying.at(0)) ??
    reasoningHint(session, "evidence", "lie") ??
    leadHint(
      progress,
      leads.find((lead) => (riddle || file.kind === "adventure") && isFruitful(progress, lead)),
    ) ?? {
      lines: [LAST_ADVICE[file.kind]],
      view: { screen: file.kind === "mystery" ? "warrant" : "notebook" },
    }
  );
}
