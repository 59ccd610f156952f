/** The first screen: what to type, and some questions that this cache can answer. */

import { el, refill } from "../common/dom.js";
import { counted, nodeLabel } from "../common/words.js";
import { viewLink } from "./address.js";
import { askServer, lookUp } from "./api.js";
import { entityRow } from "./name_box.js";
import { exactName } from "./names.js";
import { emptyCacheView } from "./waiting.js";

/** @import { Named, Query, ServerFacts } from "./api.js" */

const SUGGESTIONS = 4;
const LONG_AGO = "..1900";
/** Finding the best known people reads the whole cache. */
const MOST_TRIPLES_TO_SCAN = 10_000_000;

/** @param {string} title @param {HTMLElement[]} links */
function suggestionList(title, links) {
  return (
    links.length > 0 &&
    el(
      "section",
      el("h2", title),
      el(
        "ul.choices",
        links.map((each) => el("li", each)),
      ),
    )
  );
}

/** @param {Named[]} people */
function joinLink(people) {
  const names = people.map((person, i) => [
    i > 0 && el("i", i === people.length - 1 ? " and " : ", "),
    nodeLabel(person),
  ]);
  return viewLink(".join", { name: people.map(exactName) }, el("span", names));
}

/** @param {Query} query @param {AbortSignal} signal @returns {Promise<Named[]>} */
const bestKnown = (query, signal) =>
  lookUp("people", query, signal).then(
    ({ people }) => people,
    () => [],
  );

/** Pairs from different ages, which give the most surprising routes. @param {AbortSignal} signal */
async function pairSuggestions(signal) {
  const [people, elders] = await Promise.all([
    bestKnown({ limit: 3 * SUGGESTIONS }, signal),
    bestKnown({ limit: SUGGESTIONS, era: LONG_AGO }, signal),
  ]);
  const all = [...new Map([...elders, ...people].map((person) => [person.iri, person])).values()];
  const count = Math.min(SUGGESTIONS, Math.floor(all.length / 2));
  const pairs = all.slice(0, count).map((person, i) => [person, all[count + i]]);
  const rest = all.slice(2 * count, 2 * count + 3);
  return suggestionList("Try", [...pairs, ...(rest.length === 3 ? [rest] : [])].map(joinLink));
}

/** The long dead, where there are any: a recent death is no game. @param {string} title @param {AbortSignal} signal */
async function victimSuggestions(title, signal) {
  const query = { limit: SUGGESTIONS + 1, victims: 1 };
  const elders = await bestKnown({ ...query, era: LONG_AGO }, signal);
  const victims = elders.length > 0 ? elders : await bestKnown(query, signal);
  return suggestionList(
    title,
    victims.map((victim) =>
      viewLink("", { view: "mystery", victim: exactName(victim) }, entityRow(victim)),
    ),
  );
}

/** The page does not wait for them. @param {number} triples @param {() => Promise<unknown>[]} findLists */
function suggestionBox(triples, findLists) {
  const box = el("div.suggestions");
  if (triples > 0 && triples <= MOST_TRIPLES_TO_SCAN)
    Promise.all(findLists()).then((lists) => refill(box, lists));
  return box;
}

/** @param {AbortSignal} signal */
export async function victimBox(signal) {
  const { triples } = await askServer("stats");
  return suggestionBox(triples, () => [victimSuggestions("Or take one of these", signal)]);
}

/** @param {ServerFacts} server @param {AbortSignal} signal */
export async function homeView({ sample, fetches }, signal) {
  const { triples } = await askServer("stats");
  if (!triples && !fetches) return emptyCacheView();
  const holding = sample
    ? `This is the built-in sample: ${counted(triples, "triple")}, model-written.`
    : `The cache ${triples ? `holds ${counted(triples, "triple")}` : "is empty"}.`;
  const fetching =
    fetches &&
    " What a question lacks is fetched from the endpoint, so the first one about a person is slow.";
  return el(
    "section.home",
    el("h1", { tabindex: -1 }, "How are they connected?"),
    el(
      "p",
      "Type two names for the closest and the most unusual routes between them. One name gives a circle, and three or more give the network that joins them.",
    ),
    el("p.credits", holding, fetching),
    suggestionBox(triples, () => [
      pairSuggestions(signal),
      victimSuggestions("Or make a mystery", signal),
    ]),
  );
}
