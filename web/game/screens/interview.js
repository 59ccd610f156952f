/** Talking to someone and, in an agent case, questioning a suspect. */

import { button, el } from "../../common/dom.js";
import { photographCredit } from "../online.js";
import { findingsList, heading, keyCap, print } from "../parts.js";
import { riddleCard, statement, withoutClues } from "../puzzles.js";

/** @import { Session } from "../session.js" */

/** @param {Session} session @param {Thing} person */
function transcript(session, person) {
  const lines = session.file.linesOf(person);
  return (session.progress.heard.get(person) ?? []).map((index) => {
    const { ask, line, poses } = lines[index];
    const said = withoutClues(line, poses);
    return el(
      "div.exchange",
      index > 0 && el("p.asked", ask),
      said !== "" && el("p.said", said),
      findingsList(session, lines[index], line),
      poses.map((riddle) => riddleCard(session, riddle)),
    );
  });
}

/** @param {Session} session @param {Thing} person */
function questions(session, person) {
  const { file, progress } = session;
  const { id } = person;
  const lines = progress.openLines(person);
  const askAll = () => session.play({ do: "ask", id });
  const asks = lines.map((line) =>
    button(
      ".ask",
      () => session.play({ do: "ask", id, line }),
      file.linesOf(person)[line].ask,
      keyCap(),
    ),
  );
  const canQuestion = file.claimsOf(person).length > 0 && !progress.questioned.has(person);
  const question = () => session.play({ do: "question", id });
  return el(
    "div.questions.choices",
    asks,
    lines.length > 1 && button(".ask-all", askAll, "Ask all of these.", keyCap()),
    canQuestion &&
      button(".ask.grave", question, "I must question you. Tell me about yourself.", keyCap()),
    button(".farewell", () => session.leave(), "That is all for now.", keyCap()),
  );
}

/** @param {Session} session @param {Thing} person */
export function interview(session, person) {
  const { file, progress } = session;
  const isSuspect = file.suspects.some(({ iri }) => iri === person.iri);
  const motive = isSuspect && file.motiveOf(person.iri ?? "");
  const sitter = el(
    "div.sitter",
    print(session, person, isSuspect && el("span.stamp", "Suspect")),
    el(
      "div",
      person.description && el("p.description", person.description),
      motive && el("p.description", el("span.label", "Motive"), " ", motive),
      person.visiting && el("p.credits", "Only visiting this city."),
      !person.iri && !person.description && el("p.credits", "An invented character."),
      session.picturesOn && photographCredit(person),
    ),
  );
  const questioning =
    progress.questioned.has(person) &&
    el("div.exchange.questioning", el("h2", "Statement"), statement(session, person));
  return [
    heading(person === session.here ? "You speak with" : "You telephone", person.name),
    el(
      "div.close-up",
      sitter,
      el("div", transcript(session, person), questioning, questions(session, person)),
    ),
  ];
}
