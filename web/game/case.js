/** A plot, indexed for play. Nothing here changes. */

import { localName } from "../common/words.js";
import { Names } from "./names.js";

/**
 * What using a thing, or hearing a line, gives at once. What a riddle withholds is not in `reveals`.
 * @typedef {{ reveals: string[], tells: number[], poses: Riddle[] }} Findings
 */

/**
 * A dialogue node. A person's lines form one list; the first is the greeting. `parent` is the line
 * that must be heard first.
 * @typedef {Findings & { parent: number, ask: string, line: string }} Line
 */

/** A torch lights any dark room, and a crowbar breaks any chain. */
const TOOL_LOCKS = ["dark", "chain"];

/** @param {Thing} thing @param {{ reveals?: string[], tells?: number[] }} source @param {Riddle[]} poses @returns {Findings} */
function findingsFrom({ riddles = [] }, { reveals = [], tells = [] }, poses) {
  const withheld = riddles.flatMap((riddle) => riddle.reveals);
  return { reveals: reveals.filter((id) => !withheld.includes(id)), tells: [...tells], poses };
}

/** @param {Thing} thing @returns {Dialogue} */
function stockDialogue({ reveals = [], tells = [], riddles = [] }) {
  if (reveals.length + tells.length === 0) return { line: "I am sorry. I know nothing of this." };
  const riddle = riddles.length > 0 ? 0 : undefined;
  const answer = { ask: "What can you tell me?", line: "Write this down.", reveals, tells, riddle };
  return { line: "You look like someone with questions.", choices: [answer] };
}

/** @param {Thing} thing */
function flattenDialogue(thing) {
  const { riddles = [] } = thing;
  /** @type {Line[]} */
  const lines = [];
  /** @param {Dialogue} node @param {number} parent */
  const add = (node, parent) => {
    const poses = riddles.filter((_, i) => i === node.riddle);
    const { ask = "Go on.", line, choices = [] } = node;
    const index = lines.push({ parent, ask, line, ...findingsFrom(thing, node, poses) }) - 1;
    choices.forEach((choice) => add(choice, index));
  };
  add(thing.dialogue ?? stockDialogue(thing), -1);

  // The rules promise the person's own lists, so the greeting gives what no line does.
  const own = findingsFrom(thing, thing, riddles);
  const [greeting] = lines;
  greeting.reveals.push(...own.reveals.filter((id) => !lines.some((l) => l.reveals.includes(id))));
  greeting.tells.push(...own.tells.filter((fact) => !lines.some((l) => l.tells.includes(fact))));
  greeting.poses.push(...own.poses.filter((each) => !lines.some((l) => l.poses.includes(each))));
  return lines;
}

export class CaseFile {
  /** @param {Plot} plot */
  constructor(plot) {
    this.plot = plot;
    this.kind = plot.kind;
    this.facts = plot.facts ?? [];
    this.evidence = plot.evidence ?? [];
    this.claims = plot.claims ?? [];
    this.clock = plot.clock;
    this.reasoning = plot.reasoning ?? [];
    this.riddles = plot.objects.flatMap((thing) => thing.riddles ?? []);
    this.things = new Map(plot.objects.map((thing) => [thing.id, thing]));
    const people = plot.objects.filter((thing) => thing.type === "person");
    this.dialogues = new Map(people.map((person) => [person, flattenDialogue(person)]));
    this.subject = this.character((plot.kind === "adventure" ? plot.to : plot.victim) ?? "");
    // By name, so that a suspect's place in the list says nothing.
    this.suspects = (plot.suspects ?? [])
      .map((iri) => this.character(iri))
      .sort((a, b) => a.name.localeCompare(b.name, "en"));
    /** The IRIs of people who are shown together: the suspects, and each riddle's choices. */
    this.lineUps = [this.suspects, ...this.riddles.map((riddle) => this.choicesOf(riddle))].map(
      (group) => group.flatMap(({ iri }) => iri ?? []),
    );
    this.names = new Names([
      ...[this.subject, ...this.suspects].map(({ name }) => name),
      ...plot.objects.map(({ iri, name }) => iri && name),
      ...this.facts.flatMap(({ name, value }) => [name, value]),
    ]);
    this.namesInFacts = this.facts.map(({ text }) => this.names.within(text));
    this.entries = this.#notebookEntries();
  }

  /**
   * The names that can be looked up, in lower case: whoever has facts, and the values by which a
   * clue describes a person. Linking every value that recurs would point out the matches.
   */
  #notebookEntries() {
    const clues = [
      ...this.riddles.flatMap((riddle) => riddle.clues ?? []),
      ...[...this.evidence, ...this.claims].flatMap(({ clue }) => clue ?? []),
    ];
    const values = clues.flatMap(({ who }) => this.facts[who ?? -1]?.value ?? []);
    const names = [...this.facts.map((fact) => this.nameIn(fact)), ...values];
    return new Set(names.map((name) => name.toLowerCase()));
  }

  /** @param {string} iri @returns {Character & { iri: string }} */
  character(iri) {
    const { cast = [], objects, paths = [] } = this.plot;
    const described = [...cast, ...objects].find((entry) => entry.iri === iri);
    const node = paths.flatMap((path) => path.nodes).find((each) => each.iri === iri);
    return { name: node?.label || localName(iri), ...described, iri };
  }

  /** The object in the world that is this real person. @param {string} iri */
  personOf(iri) {
    return this.plot.objects.find((thing) => thing.type === "person" && thing.iri === iri);
  }

  /** @param {Thing} thing @returns {Thing[]} its containers from the outermost, then itself */
  trail(thing) {
    const trail = [thing];
    let outer = this.containerOf(thing);
    for (; outer && !trail.includes(outer); outer = this.containerOf(outer)) trail.unshift(outer);
    return trail;
  }

  /** @param {Thing} thing */
  cityOf(thing) {
    return this.trail(thing).find((step) => step.type === "city");
  }

  /** @param {Thing} thing */
  containerOf(thing) {
    return thing.in === undefined ? undefined : this.things.get(thing.in);
  }

  /** @param {Thing} thing */
  keyOf(thing) {
    return thing.locked_by === undefined ? undefined : this.things.get(thing.locked_by);
  }

  /** @param {Thing} key */
  lockOf(key) {
    return this.plot.objects.find((thing) => thing.locked_by === key.id);
  }

  /** Keys that a player cannot tell apart fit alike. @param {Thing} key @param {Thing} place */
  opens(key, place) {
    const lock = this.lockOf(key)?.lock;
    const sameTool = lock !== undefined && TOOL_LOCKS.includes(lock) && lock === place.lock;
    return sameTool || (this.lockOf(key) !== undefined && key.name === this.keyOf(place)?.name);
  }

  /** @param {Thing} thing */
  isTarget(thing) {
    return this.kind === "adventure" && thing.type === "person" && thing.iri === this.plot.to;
  }

  /** @param {Thing} thing */
  linesOf(thing) {
    return this.dialogues.get(thing) ?? [];
  }

  /** What using a thing gives before any question. @param {Thing} thing @returns {Findings} */
  findingsOf(thing) {
    return this.linesOf(thing)[0] ?? findingsFrom(thing, thing, thing.riddles ?? []);
  }

  /** @param {Riddle} riddle */
  giverOf(riddle) {
    return /** @type {Thing} */ (this.plot.objects.find((each) => each.riddles?.includes(riddle)));
  }

  /** @param {Riddle} riddle */
  choicesOf(riddle) {
    return riddle.choices.flatMap((id) => this.things.get(id) ?? []);
  }

  /** Whether a riddle belongs on a thing's screen: it poses it, or is the paper that lists its choices. @param {Thing} thing @param {Riddle} riddle */
  bearsOn(thing, riddle) {
    const told = (thing.tells ?? []).map((fact) => this.facts[fact].about);
    const listsChoices = this.choicesOf(riddle).every(({ iri = "" }) => told.includes(iri));
    return this.giverOf(riddle) === thing || (thing.type === "item" && listsChoices);
  }

  /** Whom or what a fact describes. @param {Fact} fact */
  nameIn(fact) {
    return fact.name ?? this.character(fact.about).name;
  }

  /** A fact less its subject and its full stop: "was born in Ulm". @param {Fact} fact */
  predicateOf(fact) {
    const { text, value = "" } = fact;
    const start = `${this.nameIn(fact)} `;
    if (!text.startsWith(start)) return text;
    return text.slice(start.length, text.endsWith(".") && !value.endsWith(".") ? -1 : undefined);
  }

  /** The clue that a step of the reasoning works out. @param {ReasoningStep} step @returns {Riddle | Evidence | Claim | undefined} */
  clueOf({ kind, object = "", index }) {
    if (kind === "riddle") return this.things.get(object)?.riddles?.[index];
    return kind === "evidence" ? this.evidence[index] : this.claims[index];
  }

  /** @param {Thing} thing */
  claimsOf(thing) {
    return this.claims.filter((claim) => thing.type === "person" && claim.suspect === thing.iri);
  }

  /** @param {Thing} thing */
  evidenceIn(thing) {
    return this.evidence.filter((piece) => piece.found_in === thing.id);
  }

  /** @param {string} iri */
  motiveOf(iri) {
    return this.plot.motives?.find((motive) => motive.suspect === iri)?.text;
  }
}
