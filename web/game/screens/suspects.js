/** The overview of the suspects or, in an adventure, of the person to find. */

import { button, el } from "../../common/dom.js";
import { factList } from "../lookup.js";
import { costTag, exhibit, heading, listSection, print, whereabouts } from "../parts.js";

/** @import { Session } from "../session.js" */

/** @param {Session} session @param {Thing | undefined} person */
function whereToFind(session, person) {
  const { known, visited } = session.progress;
  const traced = person && session.file.trail(person).every((step) => known.has(step));
  if (!traced) return el("p.empty", "Not traced yet.");
  const verb = visited.has(person) ? "Speak again" : "Pay a visit";
  return el(
    "p",
    button(".textual", () => session.approach(person), verb),
    " ",
    el("small", whereabouts(session, person)),
    " ",
    costTag(session, person),
  );
}

/** @param {Session} session @param {Character & { iri: string }} character */
function dossier(session, character) {
  const { file, progress } = session;
  const person = file.personOf(character.iri);
  const motive = file.motiveOf(character.iri);
  const questioned = person && progress.questioned.has(person);
  return el(
    "article.dossier",
    print(session, character),
    el(
      "div",
      el("h3", character.name),
      character.description && el("p.description", character.description),
      motive && el("p", el("span.label", "Motive"), motive),
      whereToFind(session, person),
    ),
    el(
      "div",
      factList(session, progress.factsAbout(character), character.name),
      questioned &&
        button(
          ".textual",
          () => session.go({ screen: "notebook" }),
          "Test the statement in your notebook",
        ),
    ),
  );
}

/** @param {Session} session */
function evidenceBoard(session) {
  const { file, progress } = session;
  const found = progress.evidenceFound();
  const title = `Evidence: ${found.length} of ${file.evidence.length}`;
  const exhibits = found.map((evidence) => exhibit(session, evidence));
  const warrant = button(".primary", () => session.go({ screen: "warrant" }), "Write the warrant");
  return [
    listSection(
      title,
      exhibits,
      "Each piece that you find will clear one suspect.",
      "div.exhibits",
    ),
    !progress.verdict && el("div.actions", warrant),
  ];
}

/** @param {Session} session */
export function suspectsScreen(session) {
  const { file } = session;
  const goal = el("p.description", file.plot.goal);
  if (file.kind === "adventure") {
    return [
      heading("Wanted", `Where is ${file.subject.name}?`, goal),
      dossier(session, file.subject),
    ];
  }
  return [
    heading("The suspects", `Who killed ${file.subject.name}?`, goal),
    file.kind === "mystery" && evidenceBoard(session),
    el(
      "section",
      el("h2", "Dossiers"),
      file.suspects.map((suspect) => dossier(session, suspect)),
    ),
  ];
}
