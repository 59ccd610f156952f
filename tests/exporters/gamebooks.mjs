// Plays ink and Twee stories as a reader would, trying every choice, and prints what it saw as JSON.
// usage: node gamebooks.mjs ink|twee FILE...
import { openBook } from "./books.mjs";

/** @import { Book, Page } from "./books.mjs" */

/** Reads a book in rounds, until one turns up no new choice. Endings are noted and taken back. */
class Reader {
  lines = new Set();
  endings = new Set();
  tags = new Map();
  /** The choices last seen on each page, and the page that each has led to. */
  pages = new Map();
  targets = new Map();

  /** @param {Book} book @param {RegExp} shunned choices never to take */
  constructor(book, shunned) {
    this.book = book;
    this.shunned = shunned;
    this.arrive(book.open());
    book.stopClock();
    for (let tried = -1; tried < this.targets.size;) {
      tried = this.targets.size;
      this.visited = new Set();
      for (let edge = this.nextEdge(); edge; edge = this.nextEdge()) this.follow(edge);
    }
  }

  /** @param {Page} page */
  arrive(page) {
    for (const line of [...page.lines, ...page.choices.map(({ text }) => text)])
      this.lines.add(line);
    page.tags?.forEach((tags, i) => this.tags.set(page.lines[i], tags));
    if (!page.choices.length) return;
    this.here = page.name;
    const edges = page.choices.map(({ id, text }, index) => ({ id: page.name + id, text, index }));
    this.pages.set(
      this.here,
      edges.filter(({ text }) => !this.shunned.test(text)),
    );
  }

  follow(edge) {
    if (this.here === "warrant") this.withdraw = this.book.mark();
    const goBack = this.targets.get(edge.id) ? null : this.book.mark();
    const page = this.book.choose(edge.index);
    this.arrive(page);
    this.targets.set(edge.id, page.choices.length ? page.name : null);
    if (page.choices.length) return;
    this.endings.add(page.lines.join("\n"));
    goBack();
  }

  /** The first choice on the way to one untried, or else to a page not visited in this round. */
  nextEdge() {
    this.visited.add(this.here);
    const firsts = new Map([[this.here, null]]);
    for (const [name, first] of firsts) {
      if (!this.visited.has(name)) return first;
      for (const edge of this.pages.get(name)) {
        if (!this.targets.has(edge.id)) return first ?? edge;
        const target = this.targets.get(edge.id);
        if (target && !firsts.has(target)) firsts.set(target, first ?? edge);
      }
    }
    if (!this.here.startsWith("clearing")) return null;
    // An accusation is final, so the reader has to take it back.
    this.withdraw();
    this.here = "warrant";
    return this.nextEdge();
  }
}

const [format, ...files] = process.argv.slice(2);
const results = [];
for (const file of files) {
  const book = await openBook(format, file);
  const [whole, keyless] = [/$^/, /^Take /].map((shunned) => new Reader(book, shunned));
  results.push({
    lines: [...whole.lines],
    tags: Object.fromEntries(whole.tags),
    endings: [...whole.endings],
    keylessLines: [...keyless.lines],
  });
}
console.log(JSON.stringify(results));
