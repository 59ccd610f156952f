/** The pieces that several screens share. */

import { button, el } from "../common/dom.js";
import { icon } from "../common/icons.js";
import { hash } from "../common/random.js";
import { counted } from "../common/words.js";
import { facadeArt } from "./art/facade.js";
import { itemArt } from "./art/item.js";
import { portraitArt } from "./art/portrait.js";
import { skylineArt } from "./art/skyline.js";
import { statusOf } from "./leads.js";
import { crossReferenced } from "./lookup.js";
import { photograph } from "./online.js";

/** @import { CaseFile } from "./case.js" */
/** @import { Session } from "./session.js" */

const STATUS_WORDS = {
  new: "New",
  unexplored: "Unexplored",
  unlockable: "Can be opened",
  locked: "Locked",
  unplaced: "Whereabouts unknown",
  done: "",
};

/** @param {keyof typeof STATUS_WORDS} status */
export function statusTag(status) {
  return status !== "done" && el(`span.tag.${status}`, STATUS_WORDS[status]);
}

/** What going to a thing would take off the clock. @param {Session} session @param {Thing} thing */
export function costTag({ progress }, thing) {
  const hours = progress.hoursLeft() === Infinity ? 0 : progress.costOf(thing);
  return hours > 0 && el("span.cost", { title: `Takes ${counted(hours, "hour")}` }, `${hours} h`);
}

/** Shows the number key of a button that stands among `.choices`. */
export const keyCap = () => el("span.key", { "aria-hidden": true });

/** @param {Session} session @param {Character} person */
export function portrait(session, person) {
  const lineUp = session.file.lineUps.find((iris) => iris.includes(person.iri ?? ""));
  const turn = lineUp && hash(lineUp.join()) + lineUp.indexOf(person.iri ?? "");
  const drawn = portraitArt(person.iri ?? person.name, turn);
  return el("span.likeness.person", drawn, session.picturesOn && photograph(person));
}

/** A portrait as a print with its caption. @param {Session} session @param {Character} person @param {unknown[]} more */
export function print(session, person, ...more) {
  return el("figure.print", portrait(session, person), el("figcaption", person.name), more);
}

/** @param {Session} session @param {Thing} thing */
export function likeness(session, thing) {
  if (thing.type === "person") return portrait(session, thing);
  const draw = {
    city: () => skylineArt(thing.name, 360),
    building: () => facadeArt(thing),
    item: () => itemArt(thing, session.file.lockOf(thing) !== undefined),
  };
  return el(`span.likeness.${thing.type}`, draw[thing.type]());
}

/** Names a thing's containers, as far as the player knows them. @param {Session} session @param {Thing} thing */
export function whereabouts({ file, progress }, thing) {
  const places = file.trail(thing).slice(0, -1).reverse();
  return places.flatMap((place) => (progress.known.has(place) ? place.name : [])).join(", ");
}

/**
 * A button that leads to a thing.
 * @param {Session} session @param {Thing} thing
 * @param {{ look?: "row" | "figure", note?: string }} [options]
 */
export function thingButton(session, thing, { look = "row", note } = {}) {
  const status = statusOf(session.progress, thing);
  return button(
    `.${look}`,
    () => session.approach(thing),
    { "data-id": thing.id, "data-status": status, disabled: status === "unplaced" },
    likeness(session, thing),
    el(
      "span.caption",
      el("b", thing.name),
      note && el("small", note),
      el("span.tags", statusTag(status), status !== "unplaced" && costTag(session, thing)),
    ),
    keyCap(),
  );
}

/** @param {Session} session @param {Thing} thing */
export function placedRow(session, thing) {
  return thingButton(session, thing, { note: whereabouts(session, thing) });
}

/** @param {Session} session @param {number[]} tells @param {string} spoken */
function notedFacts({ file }, tells, spoken) {
  // A speaker puts a fact in their own words, but names its value.
  const isSaid = (/** @type {Fact} */ { text, value }) =>
    spoken.toLowerCase().includes((value || text).toLowerCase());
  const unsaid = tells.flatMap((fact) => (isSaid(file.facts[fact]) ? [] : file.facts[fact].text));
  const said = tells.length - unsaid.length;
  const notes = said > 0 ? [`${counted(said, "fact")} noted.`, ...unsaid] : unsaid;
  return notes.map((text) => el("p.noted", icon("work"), text));
}

/**
 * What a line of dialogue, an item or a riddle gave the player.
 * @param {Session} session @param {{ reveals?: string[], tells?: number[] }} findings
 * @param {string} spoken the text just shown, which a note need not repeat
 */
export function findingsList(session, { reveals = [], tells = [] }, spoken = "") {
  const { file, here } = session;
  const underfoot = here ? file.trail(here) : [];
  const things = reveals.flatMap((id) => file.things.get(id) ?? []);
  // A lead's row names the places around it, so they need none of their own.
  const around = things.flatMap((thing) => file.trail(thing).slice(0, -1));
  const leads = things.filter((thing) => !underfoot.includes(thing) && !around.includes(thing));
  const evidence = file.evidence.filter(
    ({ fact, found_in: item }) => !item && tells.includes(fact),
  );
  if (leads.length + tells.length === 0) return undefined;
  return el(
    "div.findings",
    notedFacts(session, tells, spoken),
    evidence.map((piece) => exhibit(session, piece)),
    leads.length > 0 &&
      el(
        "div.rows",
        leads.map((thing) => placedRow(session, thing)),
      ),
  );
}

/** @param {Session} session @param {Evidence} evidence one that has been found */
export function exhibitName({ progress }, evidence) {
  return `Exhibit\u00a0${progress.evidenceFound().indexOf(evidence) + 1}`;
}

/** @param {Session} session @param {Evidence} evidence */
export function exhibit(session, evidence) {
  const name = el("span.label", exhibitName(session, evidence));
  return el("p.exhibit", name, crossReferenced(session, evidence.text));
}

/** What a player must know beyond the goal. @param {CaseFile} file */
export function rulesOfPlay({ clock, riddles, kind, plot: { minutes } }) {
  const hours = (/** @type {number} */ count) => counted(count, "hour");
  const slip = kind === "agent" ? "a wrong pick or challenge" : "a wrong pick";
  const rules = [
    clock &&
      el(
        "li",
        icon("clock"),
        `You have ${hours(clock.limit)}. A journey takes ${hours(clock.travel)}, each new person or item ${hours(clock.visit)}, and ${slip} ${hours(clock.mistake)}. Thinking is free.`,
      ),
    riddles.length > 0 &&
      el(
        "li",
        icon("concept"),
        "Leads are riddles, and your notebook keeps the facts that solve them.",
      ),
    minutes && el("li", icon("lens"), `About ${counted(minutes, "minute")} to play.`),
  ].filter(Boolean);
  return rules.length > 0 && el("ul.rules", rules);
}

/** @param {Plot} plot */
export const fictionNotice = ({ notice }) => el("p.notice", el("span.stamp", "Fiction"), notice);

/** @param {string} kicker @param {string} title @param {unknown[]} more */
export function heading(kicker, title, ...more) {
  return el("header.heading", el("p.label", kicker), el("h1", { tabindex: -1 }, title), more);
}

/** @param {string} title @param {unknown[]} entries @param {string} whenEmpty @param {string} [layout] */
export function listSection(title, entries, whenEmpty, layout = "div.rows") {
  const body = entries.length > 0 ? el(layout, entries) : el("p.empty", whenEmpty);
  return el("section", el("h2", title), body);
}

/** @param {Session} session */
export function picturesSwitch(session) {
  const onchange = () => session.setPictures(!session.picturesOn);
  return el(
    "label.switch",
    el("input", { type: "checkbox", checked: session.picturesOn, onchange }),
    el(
      "span",
      "Online pictures",
      el("small", "Portraits from Wikimedia Commons and street maps from OpenStreetMap."),
    ),
  );
}
