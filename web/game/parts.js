/** The pieces that several screens share. */

import { button, el } from "../common/dom.js";
import { icon } from "../common/icons.js";
import { facadeArt } from "./art/facade.js";
import { itemArt } from "./art/item.js";
import { portraitArt } from "./art/portrait.js";
import { skylineArt } from "./art/skyline.js";
import { statusOf } from "./leads.js";
import { photograph } from "./online.js";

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

/** Shows the number key of a button that stands among `.choices`. */
export const keyCap = () => el("span.key", { "aria-hidden": true });

/** @param {Session} session @param {Character} person */
export function portrait(session, person) {
  const drawn = portraitArt(person.iri ?? person.name);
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
    el("span.caption", el("b", thing.name), note && el("small", note), statusTag(status)),
    keyCap(),
  );
}

/** @param {Session} session @param {Thing} thing */
export function placedRow(session, thing) {
  return thingButton(session, thing, { note: whereabouts(session, thing) });
}

/** What a line of dialogue or an item gave the player. @param {Session} session @param {Findings} findings */
export function findingsList(session, { reveals = [], tells = [] }) {
  const { file, here } = session;
  const underfoot = here ? file.trail(here) : [];
  const things = reveals
    .flatMap((id) => file.things.get(id) ?? [])
    .filter((thing) => !underfoot.includes(thing));
  const evidence = file.evidence.filter(
    ({ fact, found_in: item }) => !item && tells.includes(fact),
  );
  if (things.length + tells.length === 0) return undefined;
  return el(
    "div.findings",
    tells.map((fact) => el("p.noted", icon("work"), file.facts[fact].text)),
    evidence.map((piece) => exhibit(session, piece)),
    things.length > 0 &&
      el(
        "div.rows",
        things.map((thing) => placedRow(session, thing)),
      ),
  );
}

/** @param {Session} session @param {Evidence} evidence one that has been found */
export function exhibitName({ progress }, evidence) {
  return `Exhibit ${progress.evidenceFound().indexOf(evidence) + 1}`;
}

/** @param {Session} session @param {Evidence} evidence */
export function exhibit(session, evidence) {
  const name = el("span.label", exhibitName(session, evidence));
  return el("p.exhibit", name, evidence.text);
}

/** The learned facts about someone, in brief. @param {Session} session @param {string | undefined} iri */
export function factSheet({ file, progress }, iri) {
  const facts = progress.factsAbout(iri).map((index) => file.facts[index]);
  if (facts.length === 0) return el("p.empty", "No facts on file yet.");
  // By topic, so that two people's sheets are easy to compare.
  facts.sort((a, b) => (a.topic ?? "").localeCompare(b.topic ?? "", "en"));
  const entries = facts.map(({ topic, value, text }) =>
    el("li", topic && value ? [el("span.label", topic), value] : text),
  );
  return el("ul.fact-sheet", entries);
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
