/** What the player writes down. The game keeps it, and never says whether it is right. */

/**
 * @typedef {object} SavedNotes
 * @property {string} accused
 * @property {[string, number][]} cleared
 * @property {string[]} ticks
 * @property {string} text
 */

export class Notes {
  /** @param {Partial<SavedNotes>} saved */
  constructor({ accused = "", cleared = [], ticks = [], text = "" } = {}) {
    /** The warrant as far as it is filled in: the accused, and the exhibit that clears each suspect. */
    this.accused = accused;
    this.cleared = new Map(cleared);
    /** The keys of what is crossed off or ticked off. */
    this.ticks = new Set(ticks);
    this.text = text;
  }

  /** @returns {SavedNotes} */
  toJSON() {
    const { accused, cleared, ticks, text } = this;
    return { accused, cleared: [...cleared], ticks: [...ticks], text };
  }

  /** @param {string} key */
  toggle(key) {
    if (!this.ticks.delete(key)) this.ticks.add(key);
  }

  /** An exhibit clears one suspect, so it leaves whoever had it. @param {string} iri @param {number} evidence */
  match(iri, evidence) {
    for (const [other, piece] of this.cleared) if (piece === evidence) this.cleared.delete(other);
    this.cleared.set(iri, evidence);
    if (this.accused === iri) this.accused = "";
  }

  /** @param {string} iri */
  accuse(iri) {
    this.accused = iri;
    this.cleared.delete(iri);
  }

  /** Takes back the accusation, and the lines that the court threw out. @param {string[]} failed */
  withdraw(failed) {
    this.accused = "";
    failed.forEach((iri) => this.cleared.delete(iri));
  }
}
