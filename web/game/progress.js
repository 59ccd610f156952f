/** The rules of play. All progress follows from the list of moves, so saving is keeping that list. */

import { quoted } from "../common/words.js";

/** @import { CaseFile, Findings } from "./case.js" */

/**
 * @typedef {{ do: "visit" | "unlock" | "question", id: string }
 *   | { do: "ask", id: string, line?: number }
 *   | { do: "pick", riddle: number, choice: string }
 *   | { do: "arrest", suspect: string, cleared: [suspect: string, evidence: number][] }
 *   | { do: "challenge", claim: number }
 *   | { do: "hint", step?: number }
 *   | { do: "reopen" | "concede" }} Move
 * @typedef {{ icon: string, text: string, found: string[], hours: number }} LogEntry
 */

/**
 * How a case ended. Only a win says anything of the accused's guilt.
 * @typedef {object} Verdict
 * @property {"won" | "wrong" | "unproven" | "late"} outcome
 * @property {string} [suspect] the accused
 * @property {string[]} [failed] the suspects whose lines of the warrant the court threw out
 * @property {Evidence} [evidence] what a wrong line cited
 * @property {Claim} [claim] the one challenged
 */

const FIRST_VISIT = { city: "Travelled to", building: "Entered", person: "Met", item: "Took" };

/** @param {Thing} thing */
export const isPlace = (thing) => thing.type === "city" || thing.type === "building";

export class Progress {
  /** @type {Move[]} */ moves = [];
  /** @type {LogEntry[]} */ log = [];
  /** @type {Set<Thing>} in the order of discovery */ known = new Set();
  /** @type {Set<Thing>} */ visited = new Set();
  /** @type {Map<Thing, Thing>} the key that opened each */ unlocked = new Map();
  /** @type {Set<Thing>} */ questioned = new Set();
  /** @type {Set<number>} */ learned = new Set();
  /** @type {Map<Thing, number[]>} the lines heard from each person */ heard = new Map();
  /** @type {Map<Riddle, string[]>} each posed riddle, with the picks made */ picks = new Map();
  /** @type {Set<Claim>} challenged, and found true */ upheld = new Set();
  /** @type {Map<number, number>} for each step of the reasoning */ hintsGiven = new Map();
  /** @type {Thing[]} the cities travelled through */ journey = [];
  /** @type {Verdict | undefined} */ verdict;
  /** @type {Set<Evidence>} */ #evidence = new Set();
  solutionOpen = false;
  /** Whether the player has played on after the time ran out. */
  overtime = false;
  hours = 0;
  hints = 0;
  /** Failed warrants and challenges. */
  mistakes = 0;

  /** @param {CaseFile} file */
  constructor(file) {
    this.file = file;
    this.#record("lens", "Took the case", { reveals: file.plot.start });
    this.journey = [...this.known].filter((thing) => thing.type === "city").slice(0, 1);
  }

  /** @param {Move} move @returns {boolean} false when it is not allowed or changes nothing */
  play(move) {
    const done = this.verdict ? this.#afterVerdict(move) : this.#apply(move);
    if (done) this.moves.push(move);
    return done;
  }

  /** Infinity when no clock is running. */
  hoursLeft() {
    const { clock } = this.file;
    return clock && !this.overtime ? clock.limit - this.hours : Infinity;
  }

  /** The hours that it takes to reach a thing from here, or its locked door. @param {Thing} thing */
  costOf(thing) {
    const { clock } = this.file;
    if (!clock || this.isAtHand(thing)) return 0;
    const city = this.file.cityOf(thing);
    const travel = city && city !== this.journey.at(-1) ? clock.travel : 0;
    return travel + (isPlace(thing) || this.obstacle(thing) ? 0 : clock.visit);
  }

  /** An item once taken, or a person once met, can be consulted from anywhere. @param {Thing} thing */
  isAtHand(thing) {
    return !isPlace(thing) && this.visited.has(thing);
  }

  /** @param {Riddle} riddle */
  isSolved(riddle) {
    return this.picks.get(riddle)?.includes(riddle.answer) ?? false;
  }

  openRiddles() {
    return [...this.picks.keys()].filter((riddle) => !this.isSolved(riddle));
  }

  /** @param {Riddle} riddle */
  wrongPicks(riddle) {
    return (this.picks.get(riddle) ?? []).filter((id) => id !== riddle.answer);
  }

  /** @param {Thing} thing */
  isLocked(thing) {
    return thing.locked_by !== undefined && !this.unlocked.has(thing);
  }

  /** A key in hand that opens a thing: its own, if the player has that. @param {Thing} thing */
  keyFor(thing) {
    const keys = [...this.visited].filter((item) => this.file.opens(item, thing));
    return keys.find((key) => key === this.file.keyOf(thing)) ?? keys.at(0);
  }

  /** The outermost thing on the way that is unknown or locked. @param {Thing} thing */
  obstacle(thing) {
    return this.file.trail(thing).find((step) => !this.known.has(step) || this.isLocked(step));
  }

  /** @param {Thing} thing */
  canUnlock(thing) {
    const reachable = this.known.has(thing) && this.obstacle(thing) === thing;
    return reachable && this.keyFor(thing) !== undefined;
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

  /** The learned facts that bear on someone, from either end. @param {Character} person */
  factsAbout({ iri, name }) {
    const named = this.factsMentioning(name);
    return [...this.learned].filter((i) => {
      const { about, subject, object } = this.file.facts[i];
      return named.includes(i) || [about, subject, object].includes(iri ?? "");
    });
  }

  /** The learned facts that describe someone. @param {string | undefined} iri */
  factsOf(iri) {
    return [...this.learned].map((i) => this.file.facts[i]).filter(({ about }) => about === iri);
  }

  /** @param {string} name */
  factsMentioning(name) {
    return [...this.learned].filter((i) => this.file.namesInFacts[i].includes(name.toLowerCase()));
  }

  /** In the order found, which unlike the plot's order says nothing of whom each clears. */
  evidenceFound() {
    return [...this.#evidence];
  }

  /** @param {Move} move */
  #apply(move) {
    if (move.do === "arrest") return this.#arrest(move.suspect, new Map(move.cleared));
    if (move.do === "challenge") return this.#challenge(this.file.claims[move.claim]);
    if (move.do === "pick") return this.#pick(this.file.riddles[move.riddle], move.choice);
    if (move.do === "hint") return this.#hint(move.step);
    const thing = "id" in move ? this.file.things.get(move.id) : undefined;
    if (!thing) return false;
    if (move.do === "unlock") return this.#unlock(thing);
    if (this.obstacle(thing)) return false;
    if (move.do === "ask")
      return move.line === undefined ? this.#askAll(thing) : this.#ask(thing, move.line);
    return move.do === "question" ? this.#question(thing) : this.#visit(thing);
  }

  /** A lost case may be reopened, but not once its solution has been read. @param {Move} move */
  #afterVerdict(move) {
    if (this.solutionOpen) return false;
    if (move.do === "concede") this.solutionOpen = true;
    else if (move.do === "reopen") this.#reopen();
    else return false;
    return true;
  }

  /** It costs as much as any other mistake, so that trying warrants cannot stand in for thought. */
  #reopen() {
    const cost = this.verdict?.outcome === "late" ? 0 : (this.file.clock?.mistake ?? 0);
    this.overtime ||= cost > this.hoursLeft();
    this.hours += cost;
    this.verdict = undefined;
    this.#record("lens", "Reopened the case");
  }

  /** @param {"travel" | "visit" | "mistake"} cost @returns {boolean} false when that ends the case */
  #spend(cost) {
    this.hours += this.file.clock?.[cost] ?? 0;
    if (this.hoursLeft() < 0) this.#conclude({ outcome: "late" });
    return !this.verdict;
  }

  /** @param {Thing} thing */
  #visit(thing) {
    const travelling = thing.type === "city" && this.journey.at(-1) !== thing;
    if (this.visited.has(thing) && !travelling) return false;
    if (travelling && !this.#spend("travel")) return true;
    if (!isPlace(thing) && !this.#spend("visit")) return true;
    if (travelling) this.journey.push(thing);
    this.visited.add(thing);
    if (thing.type === "person") this.heard.set(thing, [0]);
    const verb = thing.type === "city" && !travelling ? "Arrived in" : FIRST_VISIT[thing.type];
    this.#record(thing.type, `${verb} ${thing.mention}`, this.file.findingsOf(thing));
    if (this.file.isTarget(thing)) this.#conclude({ outcome: "won", suspect: thing.iri });
    return true;
  }

  /** @param {Thing} person @param {number} index */
  #ask(person, index) {
    if (!this.openLines(person).includes(index)) return false;
    this.heard.get(person)?.push(index);
    const line = this.file.linesOf(person)[index];
    this.#record("person", `Asked ${person.mention}: ${quoted(line.ask)}`, line);
    return true;
  }

  /** Every open question, and the follow-ups. @param {Thing} person */
  #askAll(person) {
    const hasQuestions = () => this.openLines(person).length > 0;
    if (!hasQuestions()) return false;
    while (hasQuestions()) this.#ask(person, this.openLines(person)[0]);
    return true;
  }

  /** @param {Riddle | undefined} riddle @param {string} id */
  #pick(riddle, id) {
    const [picks, choice] = [riddle && this.picks.get(riddle), this.file.things.get(id)];
    if (!riddle || !picks || !choice || this.isSolved(riddle)) return false;
    if (!riddle.choices.includes(id) || picks.includes(id)) return false;
    picks.push(id);
    if (id === riddle.answer) this.#record("concept", `Solved a riddle: ${choice.name}`, riddle);
    else if (this.#spend("mistake")) this.#record("close", `Picked wrongly: ${choice.name}`);
    return true;
  }

  /** @param {number | undefined} step */
  #hint(step) {
    if (step !== undefined) this.hintsGiven.set(step, (this.hintsGiven.get(step) ?? 0) + 1);
    return ++this.hints > 0;
  }

  /** @param {Thing} thing */
  #unlock(thing) {
    const key = this.keyFor(thing);
    if (!key || !this.canUnlock(thing)) return false;
    this.unlocked.set(thing, key);
    this.#record("lock", `Got into ${thing.mention} with ${key.mention}`);
    return true;
  }

  /** @param {Thing} person */
  #question(person) {
    if (this.questioned.has(person) || this.file.claimsOf(person).length === 0) return false;
    this.questioned.add(person);
    this.#record("person", `Questioned ${person.name}`);
    return true;
  }

  /**
   * The court judges the lines alone: a blank one first, then the first that is wrong. A right line
   * holds however the player came by it.
   * @param {string} suspect @param {Map<string, number>} cleared
   */
  #arrest(suspect, cleared) {
    const { file } = this;
    if (file.kind !== "mystery") return false;
    const others = file.suspects.map(({ iri }) => iri).filter((iri) => iri !== suspect);
    /** @param {string} iri */
    const cited = (iri) => file.evidence[cleared.get(iri) ?? -1];
    const blank = others.filter((iri) => !this.#evidence.has(cited(iri)));
    const wrong = others.find((iri) => cited(iri)?.clears !== iri);
    this.#record("lock", `Arrested ${file.character(suspect).name}`);
    if (blank.length > 0) this.#conclude({ outcome: "unproven", suspect, failed: blank });
    else if (wrong === undefined) this.#conclude({ outcome: "won", suspect });
    else this.#conclude({ outcome: "wrong", suspect, failed: [wrong], evidence: cited(wrong) });
    return true;
  }

  /** Against a clock, challenging the truth costs time; with none, it loses. @param {Claim | undefined} claim */
  #challenge(claim) {
    const person = claim && this.file.personOf(claim.suspect);
    if (!person || !this.questioned.has(person) || this.upheld.has(claim)) return false;
    const told = `Told ${person.name}: “You are wrong!”`;
    if (claim.true) this.upheld.add(claim);
    if (claim.true && this.hoursLeft() < Infinity) {
      this.mistakes++;
      if (this.#spend("mistake")) this.#record("close", `${told} But it was the truth.`);
      return true;
    }
    this.#record("person", told);
    this.#conclude({ outcome: claim.true ? "wrong" : "won", suspect: claim.suspect, claim });
    return true;
  }

  /** @param {Verdict} verdict */
  #conclude(verdict) {
    this.verdict = verdict;
    this.solutionOpen = verdict.outcome === "won";
    if (verdict.outcome === "wrong" || verdict.outcome === "unproven") this.mistakes++;
    const loss = verdict.outcome === "late" ? "Ran out of time" : "Lost the case";
    this.#record("award", this.solutionOpen ? "Solved the case" : loss);
  }

  /** Takes in findings, and logs those that are new. @param {string} icon @param {string} text @param {Partial<Findings>} findings */
  #record(icon, text, { reveals = [], tells = [], poses = [] } = {}) {
    const things = reveals.flatMap((id) => this.file.things.get(id) ?? []);
    const riddles = poses.filter((riddle) => !this.picks.has(riddle));
    const found = [
      ...things.filter((thing) => !this.known.has(thing)).map((thing) => thing.name),
      ...tells.filter((fact) => !this.learned.has(fact)).map((fact) => this.file.facts[fact].text),
      ...riddles.map((riddle) => riddle.text),
    ];
    things.forEach((thing) => this.known.add(thing));
    tells.forEach((fact) => this.learned.add(fact));
    riddles.forEach((riddle) => this.picks.set(riddle, []));
    this.log.push({ icon, text, found: [...found, ...this.#collectEvidence()], hours: this.hours });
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
