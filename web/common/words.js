/** Small pieces of English. */

/** "1 path", "1,200 paths". @param {number} count @param {string} one @param {string} [many] */
export function counted(count, one, many = `${one}s`) {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

/** The last part of an IRI, for a thing that has no label. @param {string} iri */
export function localName(iri) {
  const tail = (iri.split(/[/#]/).filter(Boolean).at(-1) ?? iri).replaceAll("_", " ");
  try {
    return decodeURIComponent(tail);
  } catch {
    return tail;
  }
}

/** "birth place" from ".../birthPlace". @param {string} predicate */
export function predicateName(predicate) {
  return localName(predicate)
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase();
}

/** @param {PathNode} node */
export const nodeLabel = (node) => node.label || localName(node.iri);

/** @param {{ predicate: string, label?: string }} step */
export const linkLabel = (step) => step.label || predicateName(step.predicate);

/** "a, b and c". @param {string[]} words */
export const listed = (words) => new Intl.ListFormat("en-GB").format(words);

/** A label for a sentence, without a qualifier such as "(physicist)". A place needs its own. @param {PathNode} node */
export function shortLabel(node) {
  if (node.short_label) return node.short_label;
  const keeps = node.kind === "place" || node.kind === "category";
  return keeps ? nodeLabel(node) : nodeLabel(node).replace(/(?<=.) \((?:[^()]* )?\p{Ll}+\)$/u, "");
}

/** In quotation marks: single ones if the text has double ones of its own. @param {string} text */
export const quoted = (text) => (text.includes("“") ? `‘${text}’` : `“${text}”`);
