/** Seeded choices, so that a thing is drawn the same way on every visit. */

/**
 * FNV-1a with a final mix, as an unsigned 32-bit number.
 * @param {string} text
 */
export function hash(text) {
  let state = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) state = Math.imul(state ^ text.charCodeAt(i), 0x01000193);
  state = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
  state = Math.imul(state ^ (state >>> 13), 0xc2b2ae35);
  return (state ^ (state >>> 16)) >>> 0;
}

export class Dice {
  /** @param {string} seed */
  constructor(seed) {
    this.seed = hash(seed);
    this.rolls = 0;
  }

  /** @param {number} low @param {number} high */
  between(low, high) {
    return low + (hash(`${this.rolls++}:${this.seed}`) / 2 ** 32) * (high - low);
  }

  /** @param {number} odds from 0 to 1 */
  chance(odds) {
    return this.between(0, 1) < odds;
  }

  /** @template T @param {readonly T[]} options */
  pick(options) {
    return options[Math.floor(this.between(0, options.length))];
  }
}
