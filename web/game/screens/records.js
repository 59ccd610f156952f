/** The player's own records: the journal, the inventory and the activity log. */

import { el } from "../../common/dom.js";
import { icon } from "../../common/icons.js";
import { statusOf } from "../leads.js";
import { factSentence } from "../lookup.js";
import { exhibit, heading, listSection, placedRow, statusTag, thingButton } from "../parts.js";

/** @import { Session } from "../session.js" */

/** A longer list of what is explored is folded away. */
const MOST_UNFOLDED = 4;
/** So many facts stay in view when few are new. */
const LATEST_FACTS = 5;

/** @param {unknown[]} entries */
function explored(entries) {
  const open = entries.length <= MOST_UNFOLDED;
  return (
    entries.length > 0 &&
    el("details", { open }, el("summary", `Explored: ${entries.length}`), el("div.rows", entries))
  );
}

/** @param {Session} session @param {string} title @param {Thing["type"][]} types */
function knownSection(session, title, ...types) {
  const { progress } = session;
  const things = [...progress.known].filter((thing) => types.includes(thing.type));
  /** @param {boolean} done */
  const rows = (done) =>
    things
      .filter((thing) => (statusOf(progress, thing) === "done") === done)
      .map((thing) => placedRow(session, thing));
  return el(
    "section",
    el("h2", title),
    things.length > 0 ? el("div.rows", rows(false)) : el("p.empty", "None yet."),
    explored(rows(true)),
  );
}

/** The newest first. @param {Session} session */
function latestFacts(session) {
  const { file, progress, factsSeen } = session;
  const facts = [...progress.learned]
    .map((fact, i) =>
      el("li", factSentence(session, file.facts[fact]), " ", i >= factsSeen && statusTag("new")),
    )
    .reverse();
  const earlier = facts.splice(Math.max(LATEST_FACTS, facts.length - factsSeen));
  return el(
    "div",
    listSection("Facts", facts, "Talk to people and read what you find.", "ul.ruled"),
    earlier.length > 0 &&
      el("details", el("summary", `Earlier: ${earlier.length}`), el("ul.ruled", earlier)),
  );
}

/** @param {Session} session */
export function journalScreen(session) {
  return [
    heading("Your journal", "Facts, people and places"),
    el(
      "div.spread",
      latestFacts(session),
      el(
        "div",
        knownSection(session, "People", "person"),
        knownSection(session, "Places", "city", "building"),
        knownSection(session, "Things", "item"),
      ),
    ),
  ];
}

/** @param {Session} session */
export function inventoryScreen(session) {
  const { file, progress } = session;
  const items = [...progress.visited].filter((thing) => thing.type === "item");
  /** @param {Thing} item */
  const card = (item) => {
    const lock = file.lockOf(item);
    const opened = [...progress.unlocked].flatMap(([place, key]) =>
      key === item ? place.mention : [],
    );
    const note = lock && (opened.length > 0 ? `Used at ${opened.join(", ")}` : "Not used yet");
    return thingButton(session, item, { look: "figure", note });
  };
  const tools = items.filter((item) => file.lockOf(item)).map(card);
  const papers = items.filter((item) => !file.lockOf(item)).map(card);
  const exhibits = progress.evidenceFound().map((evidence) => exhibit(session, evidence));
  const locks = [...progress.known].filter((thing) => progress.isLocked(thing));
  return [
    heading("Your inventory", "What you carry"),
    listSection("Keys and tools", tools, "Nothing that opens a lock.", "div.tray.choices"),
    locks.length > 0 &&
      listSection(
        "Still locked",
        locks.map((lock) => placedRow(session, lock)),
        "",
      ),
    listSection("Papers", papers, "Nothing to read.", "div.tray.choices"),
    exhibits.length > 0 && listSection("Evidence", exhibits, "", "div.exhibits"),
  ];
}

/** @param {Session} session */
export function logScreen({ file, progress }) {
  const entries = progress.log.map((entry) =>
    el(
      "li",
      icon(entry.icon),
      el(
        "div",
        entry.text,
        file.clock && el("span.label", `Hour ${entry.hours}`),
        entry.found.map((text) => el("small", text)),
      ),
    ),
  );
  return [
    heading("Activity log", "What you have done"),
    el("ol.log", { reversed: "" }, entries.reverse()),
  ];
}
