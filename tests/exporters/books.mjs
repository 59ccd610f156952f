// Opens ink and Twee stories behind one interface.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

/**
 * @typedef {object} Page
 * @property {string} name
 * @property {string[]} lines
 * @property {string[][]} [tags] of each line, in ink
 * @property {{id: string, text: string}[]} choices
 *
 * @typedef {object} Book
 * @property {() => Page} open starts again
 * @property {() => void} stopClock gives time enough for anything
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
    const [lines, tags] = [[], []];
    while (story.canContinue) {
      lines.push(story.Continue().trim());
      tags.push(story.currentTags);
    }
    const choices = story.currentChoices.map(({ sourcePath, text }) => ({ id: sourcePath, text }));
    return { name: choices[0]?.id.split(".")[0], lines, tags, choices };
  };
  return {
    open: () => (story.ResetState(), read()),
    stopClock() {
      if (source.includes("VAR hours_left")) story.variablesState.hours_left = 1e6;
    },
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
 * @param {string} text @param {Record<string, boolean | number>} flags */
function renderPassage(text, flags) {
  const page = { lines: [], choices: [] };
  const valueOf = (name) => (assert(name in flags, name), flags[name]);
  const holds = (test) => {
    const [, negation, name, sign, number] = test.match(/^(not )?\$(\w+)(?: (==|!=|>=|<) (\d+))?$/);
    const lead = valueOf(name) - number;
    if (!sign) return valueOf(name) === !negation;
    return { "==": lead === 0, "!=": lead !== 0, ">=": lead >= 0, "<": lead < 0 }[sign];
  };
  for (const [number, line] of text.split("\n").entries()) {
    const [, tests, body = line] = line.match(/^<<if (.*?)>>(.*)<<\/if>>$/) ?? [];
    if (tests && !tests.split(" and ").every(holds)) continue;
    const [, name, from, value] =
      body.match(/^<<set \$(\w+) to (?:\$(\w+) - )?(true|false|\d+)>>$/) ?? [];
    if (name) {
      flags[name] = from ? valueOf(from) - value : JSON.parse(value);
      continue;
    }
    const shown = body.replace(/<<print \$(\w+)>>/, (_, printed) => valueOf(printed));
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
  const isTimed = source.includes("<<set $hours_left");
  assert.equal(story.storyJavaScript, isTimed ? "Config.history.maxStates = 1;" : "");
  const special = isTimed ? 3 : 2;
  assert.equal(story.passages.length, source.match(/^::/gm).length - special);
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
    stopClock: () => (flags.hours_left = 1e6),
    choose: (index) => show(page.choices[index].target),
    mark() {
      const before = [{ ...flags }, page];
      return () => ([flags, page] = before);
    },
  };
}

/** @param {"ink" | "twee"} format @param {string} file */
export function openBook(format, file) {
  return { ink: inkBook, twee: tweeBook }[format](readFileSync(file, "utf8"));
}
