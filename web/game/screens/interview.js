/** Talking to someone and, in an agent case, questioning a suspect. */

import { button, el } from "../../common/dom.js";
import { confirmFirst } from "../dialogs.js";
import { photographCredit } from "../online.js";
import { factSheet, findingsList, heading, keyCap, print } from "../parts.js";

/** @import { Session } from "../session.js" */

/** @param {Session} session @param {Thing} person */
function transcript(session, person) {
  const lines = session.file.linesOf(person);
  return (session.progress.heard.get(person) ?? []).map((index) =>
    el(
      "div.exchange",
      index > 0 && el("p.asked", lines[index].ask),
      el("p.said", lines[index].line),
      findingsList(session, lines[index]),
    ),
  );
}

/** @param {Session} session @param {Thing} person */
function questions(session, person) {
  const { file, progress } = session;
  const { id } = person;
  const asks = progress
    .openLines(person)
    .map((line) =>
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
    canQuestion &&
      button(".ask.grave", question, "I must question you. Tell me about yourself.", keyCap()),
    button(".farewell", () => session.leave(), "That is all for now.", keyCap()),
  );
}

/** A suspect's claims, each open to challenge until the case ends. @param {Session} session @param {Thing} person */
export function statement(session, person) {
  const { file, progress } = session;
  /** @param {Claim} claim */
  const challenge = (claim) => {
    const text = `“${claim.text}” If this is true after all, you lose the case.`;
    confirmFirst({ title: `Accuse ${person.name}?`, text, action: "Make the arrest" }, () =>
      session.play({ do: "challenge", claim: file.claims.indexOf(claim) }),
    );
  };
  const claims = file
    .claimsOf(person)
    .map((claim) =>
      el(
        "li",
        el("q", claim.text),
        !progress.verdict && button(".challenge", () => challenge(claim), "You are wrong!"),
      ),
    );
  return el("ul.claims", claims);
}

/** @param {Session} session @param {Thing} person */
export function interview(session, person) {
  const { file, progress } = session;
  const isSuspect = file.suspects.some(({ iri }) => iri === person.iri);
  const sitter = el(
    "div.sitter",
    print(session, person, isSuspect && el("span.stamp", "Suspect")),
    el(
      "div",
      person.description && el("p.description", person.description),
      !person.iri && !person.description && el("p.credits", "An invented character."),
      session.picturesOn && photographCredit(person),
    ),
  );
  const questioning =
    progress.questioned.has(person) &&
    el(
      "div.exchange.questioning",
      el("section", el("h2", "Statement"), statement(session, person)),
      el("section", el("h2", "On file"), factSheet(session, person.iri)),
    );
  return [
    heading("You speak with", person.name),
    el(
      "div.close-up",
      sitter,
      el("div", transcript(session, person), questioning, questions(session, person)),
    ),
  ];
}
