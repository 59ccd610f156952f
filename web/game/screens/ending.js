/** The verdict and, once the case is won or given up, the solution with its sources. */

import { chain } from "../../common/chain.js";
import { creditLine } from "../../common/credits.js";
import { button, el, link, webAddress } from "../../common/dom.js";
import { confirmRestart } from "../dialogs.js";
import { fictionNotice, heading, listSection, print } from "../parts.js";

/** @import { CaseFile } from "../case.js" */
/** @import { Progress, Verdict } from "../progress.js" */
/** @import { Session } from "../session.js" */

/** @param {Fact} fact */
function sourced({ text, subject }) {
  const host = webAddress(subject)?.hostname;
  return [text, " ", host && el("small.source", link(subject, host))];
}

/** @param {CaseFile} file */
function reasoning(file) {
  const cleared = file.evidence.map((evidence) =>
    el(
      "li",
      el("b", `${file.character(evidence.clears).name} is innocent. `),
      `${evidence.text} `,
      sourced(file.facts[evidence.fact]),
    ),
  );
  const lies = file.claims
    .filter((claim) => !claim.true)
    .flatMap((claim) => {
      const truth = file.facts[claim.fact ?? -1];
      return [
        el("li", el("b", "The lie: "), el("q", claim.text)),
        truth && el("li", el("b", "The truth: "), sourced(truth)),
      ];
    });
  return el("ul.ruled", cleared, lies);
}

/** @param {CaseFile} file */
function solution(file) {
  const { culprit, paths = [], credits = [] } = file.plot;
  const motive = culprit && file.motiveOf(culprit);
  const facts = file.facts.map((fact) => el("li", sourced(fact)));
  return el(
    "div.solution",
    culprit &&
      el(
        "section",
        el("h2", "The solution"),
        el("p.intro", "In this story, the killer was ", el("b", file.character(culprit).name), "."),
        motive && el("p", motive),
        reasoning(file),
      ),
    paths.length > 0 &&
      listSection("How they are really linked", paths.map(chain), "", "div.chains"),
    facts.length > 0 &&
      listSection("The real facts, and their sources", facts, "", "ul.ruled.sources"),
    el("footer.small-print", fictionNotice(file.plot), creditLine(credits)),
  );
}

/** @param {Progress} progress */
function scorecard({ file, journey, heard, learned, hints, mistakes }) {
  const figures = {
    Cities: new Set(journey).size,
    Interviews: heard.size,
    Facts: learned.size,
    Hints: hints,
    ...(file.kind !== "adventure" && { Mistakes: mistakes }),
  };
  const cells = Object.entries(figures).map(([name, n]) =>
    el("div", el("dt.label", name), el("dd", n)),
  );
  return el("dl.scorecard", cells);
}

/** @param {CaseFile} file @param {Verdict["outcome"]} outcome @param {string} name */
function verdictWords(file, outcome, name) {
  if (outcome === "wrong")
    return { title: `It was not ${name}`, stamp: "Innocent", text: file.plot.ending.lose };
  if (outcome === "unproven") {
    const text = `Your evidence does not clear every other suspect, so the court lets ${name} go.`;
    return { title: "The warrant does not hold", stamp: "Released", text };
  }
  return {
    title: "Case closed",
    stamp: file.kind === "adventure" ? "Found" : "Caught",
    text: file.plot.ending.win,
  };
}

/** @param {Session} session */
export function endingScreen(session) {
  const { file, progress } = session;
  if (!progress.verdict) return [];
  const { outcome, suspect = "" } = progress.verdict;
  const person = file.character(suspect);
  const { title, stamp, text } = verdictWords(file, outcome, person.name);
  const actions = progress.solutionOpen
    ? button(".plain", () => confirmRestart(session), "Play again")
    : [
        button(".primary", () => session.play({ do: "reopen" }), "Reopen the case"),
        button(".plain", () => session.play({ do: "concede" }), "Show the solution"),
      ];
  const summary = el(
    "div",
    heading(outcome === "won" ? "You win" : "You lose", title),
    el("p.intro", text),
    scorecard(progress),
    el("div.actions.choices", actions),
  );
  return [
    el(
      "div.verdict",
      { "data-outcome": outcome },
      print(session, person, el("span.stamp", stamp)),
      summary,
    ),
    progress.solutionOpen && solution(file),
  ];
}
