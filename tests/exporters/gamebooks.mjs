// Plays ink and Twee stories as a reader would, trying every choice, and prints what it saw as JSON.
// usage: node gamebooks.mjs ink|twee FILE...
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

/**
 * @typedef {object} Page
 * @property {string} name
 * @property {string[]} lines
 * @property {{id: string, text: string}[]} choices
 *
 * @typedef {object} Book
 * @property {() => Page} open starts again
 * @property {(index: number) => Page} choose
 * @property {() => () => void} mark gives a function that returns to this point
 */

/** @param {string} source @returns {Promise<Book>} */
async function inkBook(source) {
  const { Compiler, CompilerOptions } = await import("inkjs/full");
  const refuse = (message) => assert.fail(message);
  const story = new Compiler(source, new CompilerOptions(null, [], false, refuse)).Compile();
  story.onError = refuse;
  const read = () => {
    const lines = [];
    while (story.canContinue) lines.push(story.Continue().trim());
    const choices = story.currentChoices.map(({ sourcePath, text }) => ({ id: sourcePath, text }));
    return { name: choices[0]?.id.split(".")[0], lines, choices };
  };
  return {
    open: () => (story.ResetState(), read()),
    choose: (index) => (story.ChooseChoiceIndex(index), read()),
    mark() {
      const state = story.state.ToJson();
      return () => story.state.LoadJson(state);
    },
  };
}

/** Decodes text in which SugarCube would find no markup. @param {string} text */
function plainText(text) {
  const markup = /[<>[\]{}$_*/\\`~^@#=|%&]|''|""|--|^[!:]|[?:][\w-]/;
  assert.doesNotMatch(text.replaceAll(/&#\d+;/g, "é"), markup);
  return text.replaceAll(/&#(\d+);/g, (_, code) => String.fromCodePoint(Number(code)));
}

/** Runs the part of SugarCube's syntax that the exporter writes, and refuses any other.
 * @param {string} text @param {Record<string, boolean>} flags */
function renderPassage(text, flags) {
  const page = { lines: [], choices: [] };
  const holds = (test) => {
    const [, negation, flag] = test.match(/^(not )?\$(\w+)$/);
    assert(flag in flags, flag);
    return flags[flag] === !negation;
  };
  for (const [number, line] of text.split("\n").entries()) {
    const assignment = line.match(/^<<set \$(\w+) to (true|false)>>$/);
    if (assignment) {
      flags[assignment[1]] = assignment[2] === "true";
      continue;
    }
    const [, tests, shown = line] = line.match(/^<<if (.*?)>>(.*)<<\/if>>$/) ?? [];
    if (tests && !tests.split(" and ").every(holds)) continue;
    const [, element, content] = shown.match(/^<(h2|p|div)>(.*)<\/\1>$/);
    if (element !== "div") {
      page.lines.push(plainText(content));
      continue;
    }
    const [, label, target, rest] = content.match(/^\[\[› ?([^<>[\]|]*)->(\w+)\]\] ?(.*)$/);
    page.choices.push({ id: `${number} ${target}`, target, text: label + plainText(rest) });
  }
  return page;
}

/** @param {string} source @returns {Promise<Book>} */
async function tweeBook(source) {
  const { parseTwee, compileTwine2HTML, StoryFormat } = await import("extwee");
  console.warn = (message) => assert.fail(message);
  const story = parseTwee(source);
  const format = new StoryFormat("SugarCube", "2.37.3");
  format.source = "{{STORY_NAME}} {{STORY_DATA}}";
  assert.match(compileTwine2HTML(story, format), /<tw-storydata/);
  assert.match(story.IFID, /^[\dA-F]{8}-[\dA-F]{4}-4[\dA-F]{3}-[89AB][\dA-F]{3}-[\dA-F]{12}$/);
  assert.equal(story.passages.length, source.match(/^::/gm).length - 2, "all but title and data");
  const passages = new Map(story.passages.map(({ name, text }) => [name, text]));
  for (const [, target] of source.matchAll(/->(\w+)\]\]/g)) assert(passages.has(target), target);
  let flags, page;
  const show = (name) => (page = { name, ...renderPassage(passages.get(name), flags) });
  return {
    open() {
      flags = {};
      show("StoryInit");
      return show(story.start);
    },
    choose: (index) => show(page.choices[index].target),
    mark() {
      const before = [{ ...flags }, page];
      return () => ([flags, page] = before);
    },
  };
}

/** Reads a book in rounds, until one turns up no new choice. Endings are noted and taken back. */
class Reader {
  lines = new Set();
  endings = new Set();
  /** The choices last seen on each page, and the page that each has led to. */
  pages = new Map();
  targets = new Map();

  /** @param {Book} book @param {RegExp} shunned choices never to take */
  constructor(book, shunned) {
    this.book = book;
    this.shunned = shunned;
    this.arrive(book.open());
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
  const book = await { ink: inkBook, twee: tweeBook }[format](readFileSync(file, "utf8"));
  const [whole, keyless] = [/$^/, /^Take /].map((shunned) => new Reader(book, shunned));
  results.push({
    lines: [...whole.lines],
    endings: [...whole.endings],
    keylessLines: [...keyless.lines],
  });
}
console.log(JSON.stringify(results));
