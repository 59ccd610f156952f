/** Standing somewhere: in a city, in a building, before a lock, a person or an item. */

import { button, el } from "../../common/dom.js";
import { icon } from "../../common/icons.js";
import { lockArt, roomArt } from "../art/room.js";
import { skylineArt } from "../art/skyline.js";
import { streetMap } from "../online.js";
import { exhibit, findingsList, heading, likeness, thingButton, whereabouts } from "../parts.js";
import { riddleCard, withoutClues } from "../puzzles.js";
import { interview } from "./interview.js";

/** @import { Session } from "../session.js" */

const MOST_IN_A_ROW = 6;

/** What bars the way, and what it takes. @param {Session} session @param {Thing} place */
function lockWords({ file, progress }, place) {
  if (place.lock === "dark") return ["It is pitch dark inside.", "You need a light."];
  if (place.lock === "chain")
    return ["A heavy chain holds the door.", "You need something to break it."];
  const key = file.keyOf(place);
  const isDoor = (/** @type {Thing | undefined} */ other) =>
    other && (other.lock ?? "door") === "door";
  const misfit = [...progress.visited].some((item) => isDoor(file.lockOf(item)));
  const need = `You need ${key ? key.mention : "its key"}.`;
  return ["The door is locked.", misfit ? `No key of yours fits. ${need}` : need];
}

/** @param {Session} session @param {Thing} thing */
function breadcrumbs(session, thing) {
  const around = thing === session.here ? session.file.trail(thing).slice(0, -1) : [];
  const crumbs = around.map((place) => button("", () => session.approach(place), place.name));
  const map = button("", () => session.go({ screen: "map" }), "Map");
  const back = button(".back", () => session.leave(), icon("back"), "Back");
  return el("nav.crumbs", { "aria-label": "Where you are" }, back, map, crumbs);
}

/** What a place gives away about anywhere else. @param {Session} session @param {Thing} place */
function findingsBeyond(session, place) {
  const { reveals, tells, poses } = session.file.findingsOf(place);
  const beyond = reveals.filter((id) => session.file.things.get(id)?.in !== place.id);
  const riddles = poses.map((riddle) => riddleCard(session, riddle));
  return [findingsList(session, { reveals: beyond, tells }), riddles];
}

/** @param {Session} session @param {Thing} place */
function placeView(session, place) {
  const outdoors = place.type === "city";
  const figures = session.progress
    .contents(place)
    .filter((thing) => thing.type !== "item" || !session.progress.visited.has(thing))
    .map((thing) => thingButton(session, thing, { look: "figure" }));
  const nothing = outdoors ? "You know of no address here yet." : "Nothing more catches your eye.";
  return [
    heading(whereabouts(session, place) || "You arrive in", place.name),
    el(
      outdoors ? "div.stage.street" : "div.stage.room",
      { style: `--crowd: ${Math.min(figures.length, MOST_IN_A_ROW) || 1}` },
      outdoors ? skylineArt(place.name) : roomArt(place.id + place.name),
      el("div.figures.choices", figures.length > 0 ? figures : el("p.nothing", nothing)),
    ),
    place.description && el("p.description", place.description),
    findingsBeyond(session, place),
    outdoors && session.picturesOn && streetMap(place),
  ];
}

/** @param {Session} session @param {Thing} place */
function lockView(session, place) {
  const key = session.progress.keyFor(place);
  const [trouble, need] = lockWords(session, place);
  const unlock = () => session.play({ do: "unlock", id: place.id });
  const remedy =
    key && session.progress.canUnlock(place)
      ? button(
          ".primary",
          unlock,
          { "data-choice": "" },
          likeness(session, key),
          `Use ${key.mention}`,
        )
      : el("p", `${need} Look elsewhere, and come back.`);
  return [
    heading(whereabouts(session, place) || "Locked", place.name),
    el("div.barred", lockArt(place.lock), el("div", el("p.intro", trouble), remedy)),
  ];
}

/** A list gets a line for each name that starts a sentence. @param {Session} session @param {Thing} item @param {string} text */
function typeset({ file }, item, text) {
  if (item.item_type !== "list") return text;
  const parts = file.names.split(text);
  const startsEntry = (/** @type {number} */ i) => i % 2 === 1 && /(^|[.:] )$/.test(parts[i - 1]);
  return parts.map((part, i) => {
    if (!startsEntry(i) || !file.entries.has(part.toLowerCase())) return part;
    return [parts.slice(0, i).join("") !== "" && el("br"), el("b", part)];
  });
}

/** @param {Session} session @param {Thing} item */
function itemView(session, item) {
  const isKey = session.file.lockOf(item) !== undefined;
  const text = item.text || item.description || (isKey ? "This may get you in somewhere." : "");
  const findings = session.file.findingsOf(item);
  const shown = withoutClues(text, [...findings.poses, ...session.file.evidenceIn(item)]);
  const posed = [...session.progress.picks.keys()];
  const riddles = posed.filter((riddle) => session.file.bearsOn(item, riddle));
  const page = el(
    "div",
    shown !== "" &&
      el("blockquote.document", { "data-type": item.item_type }, typeset(session, item, shown)),
    session.file.evidenceIn(item).map((evidence) => exhibit(session, evidence)),
    findingsList(session, findings, text),
    riddles.map((riddle) => riddleCard(session, riddle)),
    el("p.noted", icon("bag"), "Kept in your inventory."),
  );
  return [
    heading(isKey ? "A useful find" : "You examine", item.name),
    el("div.close-up", el("div.specimen", likeness(session, item)), page),
  ];
}

/** @param {Session} session */
export function sceneScreen(session) {
  const thing = session.file.things.get(session.view.id ?? "");
  if (!thing) return [];
  const views = { city: placeView, building: placeView, person: interview, item: itemView };
  const view = session.progress.isLocked(thing) ? lockView : views[thing.type];
  return [breadcrumbs(session, thing), view(session, thing)];
}
