/** A plot, indexed for play. Nothing here changes. */

import { localName } from "../common/words.js";

/**
 * A dialogue node. A person's lines form one list; the first is the greeting.
 * @typedef {object} Line
 * @property {number} parent the line that must be heard first
 * @property {string} ask
 * @property {string} line
 * @property {string[]} reveals
 * @property {number[]} tells
 */

/** @param {Thing} thing @returns {Dialogue} */
function stockDialogue({ reveals = [], tells = [] }) {
  if (reveals.length + tells.length === 0) return { line: "I am sorry. I know nothing of this." };
  const answer = { ask: "What can you tell me?", line: "Write this down.", reveals, tells };
  return { line: "You look like someone with questions.", choices: [answer] };
}

/** @param {Thing} thing */
function flattenDialogue(thing) {
  /** @type {Line[]} */
  const lines = [];
  /** @param {Dialogue} node @param {number} parent */
  const add = ({ ask = "Go on.", line, reveals = [], tells = [], choices = [] }, parent) => {
    const index = lines.push({ parent, ask, line, reveals: [...reveals], tells: [...tells] }) - 1;
    choices.forEach((choice) => add(choice, index));
  };
  add(thing.dialogue ?? stockDialogue(thing), -1);

  // The rules promise the person's own lists, so the greeting gives what no line does.
  const revealed = lines.flatMap((line) => line.reveals);
  const told = lines.flatMap((line) => line.tells);
  lines[0].reveals.push(...(thing.reveals ?? []).filter((id) => !revealed.includes(id)));
  lines[0].tells.push(...(thing.tells ?? []).filter((fact) => !told.includes(fact)));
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
    this.things = new Map(plot.objects.map((thing) => [thing.id, thing]));
    const people = plot.objects.filter((thing) => thing.type === "person");
    this.dialogues = new Map(people.map((person) => [person, flattenDialogue(person)]));
    this.subject = this.character((plot.kind === "adventure" ? plot.to : plot.victim) ?? "");
    // By name, so that a suspect's place in the list says nothing.
    this.suspects = (plot.suspects ?? [])
      .map((iri) => this.character(iri))
      .sort((a, b) => a.name.localeCompare(b.name, "en"));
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

  /** @param {Thing} thing */
  isTarget(thing) {
    return this.kind === "adventure" && thing.type === "person" && thing.iri === this.plot.to;
  }

  /** @param {Thing} thing */
  linesOf(thing) {
    return this.dialogues.get(thing) ?? [];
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
