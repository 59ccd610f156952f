/** What has to be worked out: riddles, exhibits and claims, with the player's marks on them. */

import { button, el } from "../common/dom.js";
import { icon } from "../common/icons.js";
import { counted, quoted } from "../common/words.js";
import { confirmFirst } from "./dialogs.js";
import { crossReferenced, lookUpButton } from "./lookup.js";
import { exhibit, findingsList, likeness } from "./parts.js";

/** @import { Session } from "./session.js" */

/** What a mistake would cost now, as a sentence. @param {Session} session @param {string} condition */
function penalty({ file, progress }, condition) {
  const left = progress.hoursLeft();
  if (!file.clock || left === Infinity) return "";
  if (file.clock.mistake > left) return `${condition}, your time runs out.`;
  return `${condition}, you lose ${counted(file.clock.mistake, "hour")} of the ${left} that you have.`;
}

/** A pencil mark of the player's own. @param {Session} session @param {string} key @param {string} label @param {string} symbol */
function markButton(session, key, label, symbol) {
  const pressed = () => String(session.notes.ticks.has(key));
  const toggle = () => {
    session.write((notes) => notes.toggle(key));
    mark.setAttribute("aria-pressed", pressed());
  };
  const words = { "aria-label": label, title: label, "aria-pressed": pressed() };
  const mark = button(".pencil", toggle, words, el("span", { "aria-hidden": true }, symbol));
  return mark;
}

/** A name over the learned facts to test a clue against. @param {Session} session @param {string} name @param {Fact[]} facts */
function candidate({ file }, name, facts) {
  const known = facts.map((fact) => el("small", file.predicateOf(fact)));
  const lines = known.length > 0 ? known : el("small.empty", "not known yet");
  return el("span.candidate", el("b", name), lines);
}

/** @param {Session} session @param {Riddle} riddle @param {Thing} choice */
function riddleChoice(session, riddle, choice) {
  const index = session.file.riddles.indexOf(riddle);
  const isStruck = session.progress.wrongPicks(riddle).includes(choice.id);
  const text = `${riddle.text} ${penalty(session, "If you are wrong")}`;
  const pick = () =>
    confirmFirst({ title: `Is it ${choice.mention}?`, text, action: "I am sure" }, () =>
      session.play({ do: "pick", riddle: index, choice: choice.id }),
    );
  const controls = [
    markButton(session, `riddle ${index} ${choice.id}`, `Cross off ${choice.name}`, "✗"),
    button(".pick", pick, { "aria-label": `Pick ${choice.name}` }, "Pick"),
  ];
  return el(
    isStruck ? "li.struck" : "li",
    likeness(session, choice),
    candidate(session, choice.name, session.progress.factsOf(choice.iri)),
    isStruck ? el("span.tag", "Wrong") : !session.progress.verdict && controls,
  );
}

/** A text less the riddles or evidence in it, which have cards of their own. @param {string} text @param {{ text: string }[]} clues */
export function withoutClues(text, clues) {
  return clues.reduce((rest, clue) => rest.replace(clue.text, "").trim(), text);
}

/** @param {Session} session @param {Riddle} riddle a posed one */
export function riddleCard(session, riddle) {
  const { file, progress } = session;
  const solved = progress.isSolved(riddle);
  const giver = file.giverOf(riddle);
  const source = giver.id === session.view.id ? "" : ` from ${giver.mention}`;
  const choices = file.choicesOf(riddle).map((choice) => riddleChoice(session, riddle, choice));
  const open = [
    el("ul.candidates", choices),
    progress.wrongPicks(riddle).length > 0 && el("p.reply.failed", riddle.failed),
    file.names.within(riddle.text).some((name) => file.entries.has(name)) &&
      el("small", "Choose an underlined name to see what your notebook has on it."),
  ];
  const answered = [el("p.reply", riddle.solved), findingsList(session, riddle)];
  return el(
    "div.riddle",
    { "data-riddle": file.riddles.indexOf(riddle), "data-solved": solved, tabindex: -1 },
    el("span.label", icon("concept"), solved ? "Solved" : `A riddle${source}`),
    el("p.question", crossReferenced(session, riddle.text)),
    solved ? answered : open,
  );
}

const MATCH_MARKS = { open: "", crossed: "✗", matched: "✓" };
const MATCH_WORDS = { open: "undecided", crossed: "does not fit", matched: "is ruled out by it" };

/** @param {Fact} fact */
const topicOf = (fact) => fact.topic ?? fact.predicate;

/** @param {Session} session @param {number} index of the evidence @param {string} iri */
function matchOf({ notes }, index, iri) {
  if (notes.cleared.get(iri) === index) return "matched";
  return notes.ticks.has(`exhibit ${index} ${iri}`) ? "crossed" : "open";
}

/** From undecided to matched, to crossed off, and round again. @param {Session} session @param {number} index @param {string} iri */
function cycleMatch(session, index, iri) {
  session.write((notes) => {
    const match = matchOf(session, index, iri);
    if (match === "open") return notes.match(iri, index);
    if (match === "matched") notes.cleared.delete(iri);
    return notes.toggle(`exhibit ${index} ${iri}`);
  });
}

/**
 * Each exhibit with a chip for each suspect, which shows their facts on its topic. The ticks
 * are the lines of the warrant.
 * @param {Session} session @param {() => void} [onchange]
 * @returns {{ element: Element, refresh: () => void }}
 */
export function exhibitGrid(session, onchange) {
  const { file, progress } = session;
  /** @type {(() => void)[]} */
  const painters = [];
  const refresh = () => painters.forEach((paint) => paint());
  /** @param {number} index @param {Character & { iri: string }} suspect */
  const chip = (index, { iri, name }) => {
    const mark = el("i", { "aria-hidden": true });
    const cycle = () => {
      cycleMatch(session, index, iri);
      refresh();
      onchange?.();
    };
    const topic = topicOf(file.facts[file.evidence[index].fact]);
    const facts = progress.factsOf(iri).filter((fact) => topicOf(fact) === topic);
    const element = button(".chip", cycle, mark, candidate(session, name, facts));
    const words = [name, ...facts.map((fact) => file.predicateOf(fact))].join(", ");
    painters.push(() => {
      const match = matchOf(session, index, iri);
      [mark.textContent, element.dataset.match] = [MATCH_MARKS[match], match];
      element.setAttribute("aria-label", `${words}: ${MATCH_WORDS[match]}`);
    });
    return element;
  };
  const rows = progress.evidenceFound().map((piece) => {
    const chips = file.suspects.map((suspect) => chip(file.evidence.indexOf(piece), suspect));
    return el("div.matching", exhibit(session, piece), el("div.chips", chips));
  });
  refresh();
  return { element: el("div.exhibit-grid", rows), refresh };
}

/** @param {Session} session @param {Thing} person @param {Claim} claim */
function claimRow(session, person, claim) {
  const { file, progress } = session;
  const index = file.claims.indexOf(claim);
  const stake = penalty(session, "If it is true") || "If it is true, you lose the case.";
  const words = { title: `Is ${person.name} lying?`, text: `${quoted(claim.text)} ${stake}` };
  const challenge = () =>
    confirmFirst({ ...words, action: "Make the arrest" }, () =>
      session.play({ do: "challenge", claim: index }),
    );
  const controls = [
    markButton(session, `claim ${index}`, "Tick off as true", "✓"),
    button(".challenge", challenge, "You are wrong!"),
  ];
  return el(
    "li",
    { "data-claim": index },
    el("p", crossReferenced(session, quoted(claim.text))),
    progress.upheld.has(claim)
      ? el("span.tag", "It was the truth")
      : !progress.verdict && el("span.controls", controls),
  );
}

/** A suspect's claims, each open to challenge until the case ends. @param {Session} session @param {Thing} person */
export function statement(session, person) {
  const claims = session.file.claimsOf(person).map((claim) => claimRow(session, person, claim));
  return el("div.statement", el("h3", lookUpButton(session, person.name)), el("ul.claims", claims));
}
