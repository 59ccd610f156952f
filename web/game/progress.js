/** The rules of play. All progress follows from the list of moves, so saving is keeping that list. */

import { mention } from "../common/words.js";

/** @import { CaseFile } from "./case.js" */

/**
 * @typedef {{ do: "visit" | "unlock" | "question", id: string }
 *   | { do: "ask", id: string, line: number }
 *   | { do: "arrest", suspect: string, cleared: [suspect: string, evidence: number][] }
 *   | { do: "challenge", claim: number }
 *   | { do: "hint" | "reopen" | "concede" }} Move
 * @typedef {{ outcome: "won" | "wrong" | "unproven", suspect?: string }} Verdict
 * @typedef {{ icon: string, text: string, found: string[] }} LogEntry
 */

const FIRST_VISIT = { city: "Travelled to", building: "Entered", person: "Met", item: "Took" };

export class Progress {
  /** @type {Move[]} */ moves = [];
  /** @type {LogEntry[]} */ log = [];
  /** @type {Set<Thing>} in the order of discovery */ known = new Set();
  /** @type {Set<Thing>} */ visited = new Set();
  /** @type {Set<Thing>} */ unlocked = new Set();
  /** @type {Set<Thing>} */ questioned = new Set();
  /** @type {Set<number>} */ learned = new Set();
  /** @type {Map<Thing, number[]>} the lines heard from each person */ heard = new Map();
  /** @type {Thing[]} the cities travelled through */ journey = [];
  /** @type {Verdict | undefined} */ verdict;
  /** @type {Set<Evidence>} */ #evidence = new Set();
  solutionOpen = false;
  hints = 0;
  mistakes = 0;

  /** @param {CaseFile} file */
  constructor(file) {
    this.file = file;
    this.#record("lens", "Took the case", { reveals: file.plot.start });
  }

  /** @param {Move} move @returns {boolean} false when it is not allowed or changes nothing */
  play(move) {
    const done = this.verdict ? this.#afterVerdict(move) : this.#apply(move);
    if (done) this.moves.push(move);
    return done;
  }

  /** @param {Thing} thing */
  isLocked(thing) {
    return thing.locked_by !== undefined && !this.unlocked.has(thing);
  }

  /** @param {Thing} thing */
  holdsKeyTo(thing) {
    const key = this.file.keyOf(thing);
    return key !== undefined && this.visited.has(key);
  }

  /** The outermost thing on the way that is unknown or locked. @param {Thing} thing */
  obstacle(thing) {
    return this.file.trail(thing).find((step) => !this.known.has(step) || this.isLocked(step));
  }

  /** @param {Thing} thing */
  canUnlock(thing) {
    return this.known.has(thing) && this.obstacle(thing) === thing && this.holdsKeyTo(thing);
  }

  /** The lines that a person can be asked now, follow-ups first. @param {Thing} person */
  openLines(person) {
    const heard = this.heard.get(person) ?? [];
    const lines = this.file.linesOf(person);
    return [...lines.keys()]
      .filter((i) => !heard.includes(i) && heard.includes(lines[i].parent))
      .sort((a, b) => heard.indexOf(lines[b].parent) - heard.indexOf(lines[a].parent));
  }

  /** What is known to be inside a thing, or inside nothing. @param {Thing | undefined} thing */
  contents(thing) {
    return this.file.plot.objects.filter((each) => each.in === thing?.id && this.known.has(each));
  }

  /** The indexes of the learned facts about a real person. @param {string | undefined} iri */
  factsAbout(iri) {
    const { facts } = this.file;
    return [...this.learned].filter((i) => facts[i].about === iri);
  }

  /** In the order found, which unlike the plot's order says nothing of whom each clears. */
  evidenceFound() {
    return [...this.#evidence];
  }

  /** Whether the player holds a piece of evidence and knows whom it fits. @param {Evidence} evidence */
  canProve(evidence) {
    return this.#evidence.has(evidence) && this.learned.has(evidence.fact);
  }

  /** @param {Move} move */
  #apply(move) {
    if (move.do === "arrest") return this.#arrest(move.suspect, new Map(move.cleared));
    if (move.do === "challenge") return this.#challenge(this.file.claims[move.claim]);
    if (move.do === "hint") return ++this.hints > 0;
    const thing = "id" in move ? this.file.things.get(move.id) : undefined;
    if (!thing) return false;
    if (move.do === "unlock") return this.#unlock(thing);
    if (this.obstacle(thing)) return false;
    if (move.do === "ask") return this.#ask(thing, move.line);
    return move.do === "question" ? this.#question(thing) : this.#visit(thing);
  }

  /** A lost case may be reopened, but not once its solution has been read. @param {Move} move */
  #afterVerdict(move) {
    if (this.solutionOpen) return false;
    if (move.do === "concede") this.solutionOpen = true;
    else if (move.do === "reopen") {
      this.verdict = undefined;
      this.#record("lens", "Reopened the case");
    } else return false;
    return true;
  }

  /** @param {Thing} thing */
  #visit(thing) {
    const travelling = thing.type === "city" && this.journey.at(-1) !== thing;
    if (this.visited.has(thing) && !travelling) return false;
    if (travelling) this.journey.push(thing);
    this.visited.add(thing);
    const [greeting] = this.file.linesOf(thing);
    if (greeting) this.heard.set(thing, [0]);
    this.#record(thing.type, `${FIRST_VISIT[thing.type]} ${mention(thing)}`, greeting ?? thing);
    if (this.file.isTarget(thing)) this.#conclude({ outcome: "won", suspect: thing.iri });
    return true;
  }

  /** @param {Thing} person @param {number} index */
  #ask(person, index) {
    if (!this.openLines(person).includes(index)) return false;
    this.heard.get(person)?.push(index);
    const line = this.file.linesOf(person)[index];
    this.#record("person", `Asked ${mention(person)}: “${line.ask}”`, line);
    return true;
  }

  /** @param {Thing} thing */
  #unlock(thing) {
    const key = this.file.keyOf(thing);
    if (!key || !this.canUnlock(thing)) return false;
    this.unlocked.add(thing);
    this.#record("lock", `Got into ${mention(thing)} with ${mention(key)}`);
    return true;
  }

  /** @param {Thing} person */
  #question(person) {
    if (this.questioned.has(person) || this.file.claimsOf(person).length === 0) return false;
    this.questioned.add(person);
    this.#record("person", `Questioned ${person.name}`);
    return true;
  }

  /** @param {string} suspect @param {Map<string, number>} cleared */
  #arrest(suspect, cleared) {
    const { file } = this;
    if (file.kind !== "mystery") return false;
    const proven = file.suspects.every(({ iri }) => {
      const evidence = file.evidence[cleared.get(iri) ?? -1];
      return iri === suspect || (evidence?.clears === iri && this.canProve(evidence));
    });
    const outcome = suspect !== file.plot.culprit ? "wrong" : proven ? "won" : "unproven";
    this.#record("lock", `Arrested ${file.character(suspect).name}`);
    this.#conclude({ outcome, suspect });
    return true;
  }

  /** @param {Claim | undefined} claim */
  #challenge(claim) {
    const person = claim && this.file.personOf(claim.suspect);
    if (!person || !this.questioned.has(person)) return false;
    this.#record("person", `Told ${person.name}: “You are wrong!”`);
    this.#conclude({ outcome: claim.true ? "wrong" : "won", suspect: claim.suspect });
    return true;
  }

  /** @param {Verdict} verdict */
  #conclude(verdict) {
    this.verdict = verdict;
    this.solutionOpen = verdict.outcome === "won";
    if (!this.solutionOpen) this.mistakes++;
    this.#record("award", this.solutionOpen ? "Solved the case" : "Lost the case");
  }

  /** Takes in findings, and logs those that are new. @param {string} icon @param {string} text @param {Findings} findings */
  #record(icon, text, { reveals = [], tells = [] } = {}) {
    const things = reveals.flatMap((id) => this.file.things.get(id) ?? []);
    const found = [
      ...things.filter((thing) => !this.known.has(thing)).map((thing) => thing.name),
      ...tells.filter((fact) => !this.learned.has(fact)).map((fact) => this.file.facts[fact].text),
    ];
    things.forEach((thing) => this.known.add(thing));
    tells.forEach((fact) => this.learned.add(fact));
    this.log.push({ icon, text, found: [...found, ...this.#collectEvidence()] });
  }

  /** A piece lies in an item or, if the plot names none, comes with its fact. */
  #collectEvidence() {
    const { file } = this;
    const fresh = file.evidence.filter((piece) => {
      const item = file.things.get(piece.found_in ?? "");
      return (
        !this.#evidence.has(piece) && (item ? this.visited.has(item) : this.learned.has(piece.fact))
      );
    });
    fresh.forEach((piece) => this.#evidence.add(piece));
    return fresh.map((piece) => piece.text);
  }
}
