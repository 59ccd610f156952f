/** The player's own records: the journal, the inventory and the activity log. */

import { el } from "../../common/dom.js";
import { icon } from "../../common/icons.js";
import { mention } from "../../common/words.js";
import { isLead, statusOf } from "../leads.js";
import { exhibit, heading, listSection, placedRow, statusTag, thingButton } from "../parts.js";

/** @import { Session } from "../session.js" */

/** Open leads come first. @param {Session} session @param {Thing["type"][]} types */
function knownRows(session, ...types) {
  const { progress } = session;
  /** @param {Thing} thing */
  const rank = (thing) => (isLead(statusOf(progress, thing)) ? 0 : 1);
  return [...progress.known]
    .filter((thing) => types.includes(thing.type))
    .sort((a, b) => rank(a) - rank(b))
    .map((thing) => placedRow(session, thing));
}

/** @param {Session} session */
export function journalScreen(session) {
  const { file, progress, factsSeen } = session;
  const facts = [...progress.learned]
    .map((fact, i) => el("li", file.facts[fact].text, " ", i >= factsSeen && statusTag("new")))
    .reverse();
  return [
    heading("Your journal", "People, places and facts"),
    el(
      "div.spread",
      el(
        "div",
        listSection("People", knownRows(session, "person"), "You know of nobody yet."),
        listSection("Places", knownRows(session, "city", "building"), "You know of no place yet."),
        listSection("Things", knownRows(session, "item"), "You know of nothing to examine yet."),
      ),
      listSection("Facts", facts, "Talk to people and read what you find.", "ul.ruled"),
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
    const note =
      lock && (progress.unlocked.has(lock) ? `Used at ${mention(lock)}` : "Not used yet");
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
export function logScreen({ progress }) {
  const entries = progress.log.map((entry) =>
    el(
      "li",
      icon(entry.icon),
      el(
        "div",
        entry.text,
        entry.found.map((text) => el("small", text)),
      ),
    ),
  );
  return [
    heading("Activity log", "What you have done"),
    el("ol.log", { reversed: "" }, entries.reverse()),
  ];
}
