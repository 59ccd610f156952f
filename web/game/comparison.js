/** The suspects side by side: a card for each topic that the evidence turns on. */

import { el } from "../common/dom.js";

/** @import { Session } from "./session.js" */

/** @param {Fact} fact */
const topicOf = (fact) => fact.topic ?? fact.predicate;

/** @param {Session} session @param {string} topic */
function topicCard({ file, progress }, topic) {
  const rows = file.suspects.map(({ iri, name }) => {
    const facts = progress.factsOf(iri).filter((fact) => topicOf(fact) === topic);
    return { name, known: facts.map((fact) => el("p", file.predicateOf(fact))) };
  });
  if (rows.every(({ known }) => known.length === 0)) return [];
  const cells = rows.map(({ name, known }) => [
    el("dt", name),
    known.length > 0 ? el("dd", known) : el("dd.empty", "not known yet"),
  ]);
  return el("dl.index-card", cells);
}

/** It lays out what the player has learned, and marks no match. @param {Session} session */
export function comparison(session) {
  const { evidence, facts } = session.file;
  // Sorted, because the order of the evidence may be that of the suspects whom it clears.
  const topics = [...new Set(evidence.map((piece) => topicOf(facts[piece.fact])))].sort();
  const cards = topics.flatMap((topic) => topicCard(session, topic));
  return (
    cards.length > 0 &&
    el("section", el("h2", "The suspects, side by side"), el("div.comparison", cards))
  );
}
