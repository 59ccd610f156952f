/** The first screen: what to type, and some questions that this cache can answer. */

import { el } from "../common/dom.js";
import { counted, nodeLabel } from "../common/words.js";
import { viewLink } from "./address.js";
import { askServer, lookUp } from "./api.js";
import { entityRow } from "./name_box.js";
import { exactName } from "./names.js";
import { emptyCacheView } from "./waiting.js";

/** @import { Named, ServerFacts } from "./api.js" */

const SUGGESTIONS = 4;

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

/** @param {AbortSignal} signal */
async function suggestions(signal) {
  /** @param {import("./api.js").Query} query @returns {Promise<Named[]>} */
  const find = (query) =>
    lookUp("people", query, signal).then(
      ({ people }) => people,
      () => [],
    );
  const [people, victims] = await Promise.all([
    find({ limit: 3 * SUGGESTIONS }),
    find({ limit: SUGGESTIONS, victims: 1 }),
  ]);
  const half = Math.floor(people.length / 2);
  const pairs = people
    .slice(0, Math.min(half, SUGGESTIONS))
    .map((person, i) => [person, people[people.length - 1 - i]]);
  const groups = people.length >= 2 * SUGGESTIONS ? [people.slice(half - 2, half + 1)] : [];
  return [
    suggestionList("Try", [...pairs, ...groups].map(joinLink)),
    suggestionList(
      "Or make a mystery",
      victims.map((victim) =>
        viewLink("", { view: "mystery", victim: exactName(victim) }, entityRow(victim)),
      ),
    ),
  ];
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
  // On a large cache these take a while, and the page does not wait for them.
  const tries = el("div.suggestions");
  if (triples)
    suggestions(signal).then((lists) => tries.append(...lists.filter((list) => list !== false)));
  return el(
    "section.home",
    el("h1", { tabindex: -1 }, "How are they connected?"),
    el(
      "p",
      "Type two names for the closest and the most unusual routes between them. One name gives a circle, and three or more give the network that joins them.",
    ),
    el("p.credits", holding, fetching),
    tries,
  );
}
