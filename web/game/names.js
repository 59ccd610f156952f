/** Finds the names of a case's people, places and things in its sentences. */

/** These scripts put no space between words, so a name may touch the next letter. */
const LETTER = "(?![\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Thai}])[\\p{L}\\p{N}]";

export class Names {
  #pattern;

  /** @param {(string | undefined)[]} names */
  constructor(names) {
    const choices = [...new Set(names.flatMap((name) => name || []))]
      .sort((a, b) => b.length - a.length)
      .map((name) => name.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&"));
    const any = choices.join("|") || "(?!)";
    this.#pattern = new RegExp(`(?<!${LETTER})(${any})(?!${LETTER})`, "iu");
  }

  /** The text in pieces, of which every second is a name. The longest name wins. @param {string} text */
  split(text) {
    return text.split(this.#pattern);
  }

  /** The names in a text, in lower case. @param {string} text */
  within(text) {
    return this.split(text).flatMap((part, i) => (i % 2 === 1 ? part.toLowerCase() : []));
  }
}
