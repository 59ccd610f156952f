/** The solution: the reasoning, how the people are really linked, and the sources. */

import { chain } from "../../common/chain.js";
import { creditLine } from "../../common/credits.js";
import { el, link, webAddress } from "../../common/dom.js";
import { fictionNotice, listSection } from "../parts.js";

/** @import { CaseFile } from "../case.js" */

const STEP_NAMES = { riddle: "Riddle", evidence: "Evidence", lie: "The lie" };

/** A source with no address, such as the sample, only borrows the IRIs of its facts. @param {CaseFile} file */
function isPublished({ plot: { credits = [] } }) {
  return credits.length === 0 || credits.some((credit) => credit.url);
}

/** @param {CaseFile} file @param {Fact} fact */
function sourced(file, { text, subject, correction }) {
  if (correction !== undefined) return [text, " ", el("small.source", "the author’s correction")];
  const host = isPublished(file) && webAddress(subject)?.hostname;
  return [text, " ", host && el("small.source", link(subject, host))];
}

/** @param {CaseFile} file @param {Route} route */
function linkedChain(file, route) {
  const unlinked = route.nodes.map((node) => ({
    ...node,
    label: node.label || file.character(node.iri).name,
    iri: "",
  }));
  return chain(isPublished(file) ? route : { ...route, nodes: unlinked });
}

/** @param {CaseFile} file */
function culpritLines(file) {
  const { culprit } = file.plot;
  if (!culprit) return [];
  const name = el("b", file.character(culprit).name);
  if (file.kind === "agent")
    return el("p.intro", "In this story, the impostor was posing as ", name, ".");
  const motive = file.motiveOf(culprit);
  return [el("p.intro", "In this story, the killer was ", name, "."), motive && el("p", motive)];
}

/** @param {CaseFile} file */
export function solution(file) {
  const { culprit, paths = [], credits = [] } = file.plot;
  const steps = file.reasoning.map((step) => {
    const clue = file.clueOf(step)?.text ?? "";
    const posed = !step.text.includes(clue) && el("p.description", clue);
    return el("li", el("span.label", STEP_NAMES[step.kind]), posed, step.text);
  });
  const chains = paths.map((route) => linkedChain(file, route));
  const facts = file.facts.map((fact) => el("li", sourced(file, fact)));
  const factsTitle = isPublished(file) ? "The real facts, and their sources" : "The facts";
  return el(
    "div.solution",
    (culprit !== undefined || steps.length > 0) &&
      el("section", el("h2", "The solution"), culpritLines(file), el("ol.ruled.steps", steps)),
    chains.length > 0 && listSection("How they are really linked", chains, "", "div.chains"),
    facts.length > 0 && listSection(factsTitle, facts, "", "ul.ruled.sources"),
    el("footer.small-print", fictionNotice(file.plot), creditLine(credits)),
  );
}
