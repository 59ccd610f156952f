/** The notebook: all that is still to be worked out, beside the facts to do it with. */

import { button, el, refill } from "../../common/dom.js";
import { factList } from "../lookup.js";
import { heading, listSection } from "../parts.js";
import { exhibitGrid, riddleCard, statement } from "../puzzles.js";

/** @import { Session } from "../session.js" */

/** A solved riddle stays until the player has followed it up. @param {Session} session */
function riddleSection(session) {
  const { progress } = session;
  /** @param {Riddle} riddle */
  const isCurrent = (riddle) =>
    !progress.isSolved(riddle) || ![...progress.visited].some(({ id }) => id === riddle.answer);
  const cards = [...progress.picks.keys()]
    .filter(isCurrent)
    .map((each) => riddleCard(session, each));
  return cards.length > 0 && el("section", el("h2", "Riddles"), cards);
}

/** @param {Session} session */
function evidenceSection(session) {
  const { file, progress } = session;
  const found = progress.evidenceFound().length;
  const help = "Tick the suspect whom an exhibit rules out. Press again to cross a name off.";
  const warrant = button(".primary", () => session.go({ screen: "warrant" }), "Write the warrant");
  const board = [el("p.description", help), exhibitGrid(session).element];
  return listSection(
    `Evidence: ${found} of ${file.evidence.length}`,
    found > 0 ? [board, !progress.verdict && el("div.actions", warrant)] : [],
    "Each exhibit that you find will rule out one suspect.",
    "div",
  );
}

/** @param {Session} session */
function statementSection(session) {
  const statements = [...session.progress.questioned].map((person) => statement(session, person));
  return listSection("Statements", statements, "You have questioned nobody yet.", "div");
}

/** Without case or accents. @param {string} text */
const searchForm = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** A card for each person or thing, of the facts that have all the words. @param {Session} session @param {string} query */
function indexCards(session, query) {
  const { file, progress } = session;
  const words = searchForm(query).split(/\s+/);
  /** @type {Map<string, number[]>} */
  const byName = new Map();
  for (const index of progress.learned) {
    const { text, topic = "" } = file.facts[index];
    const name = file.nameIn(file.facts[index]);
    if (words.every((word) => searchForm(`${text} ${topic}`).includes(word)))
      byName.set(name, [...(byName.get(name) ?? []), index]);
  }
  if (byName.size === 0) return el("p.empty", query ? "No fact has those words." : "None yet.");
  return [...byName]
    .sort(([a], [b]) => a.localeCompare(b, "en"))
    .map(([name, facts]) =>
      el("article.index-card", el("h3", name), factList(session, facts, name)),
    );
}

/** @param {Session} session */
function factSection(session) {
  const cards = el("div.card-index", indexCards(session, ""));
  const placeholder = "Search for a name or a word";
  const search = /** @type {HTMLInputElement} */ (
    el("input.field", { type: "search", placeholder, "aria-label": "Search the facts" })
  );
  search.addEventListener("input", () => refill(cards, indexCards(session, search.value.trim())));
  return el("section", el("h2", "Facts, by name"), search, cards);
}

/** @param {Session} session */
function jottings(session) {
  const pad = /** @type {HTMLTextAreaElement} */ (
    el("textarea.field", { rows: 4, "aria-label": "Your own notes" }, session.notes.text)
  );
  pad.addEventListener("input", () => session.write((notes) => (notes.text = pad.value)));
  return el("section", el("h2", "Your own notes"), pad);
}

/** @param {Session} session */
export function notebookScreen(session) {
  const { kind } = session.file;
  return [
    heading("Your notebook", "Put the facts together"),
    riddleSection(session),
    kind === "mystery" && evidenceSection(session),
    kind === "agent" && statementSection(session),
    factSection(session),
    jottings(session),
  ];
}
