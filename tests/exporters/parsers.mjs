// Reads files with another project's parser, and prints what it made of each as JSON.
// usage: node parsers.mjs tracery|csv|geojson FILE...
import { readFileSync } from "node:fs";

/** @type {Record<string, (text: string) => Promise<unknown>>} */
const parsers = {
  async tracery(text) {
    const { default: tracery } = await import("tracery-grammar");
    const symbols = JSON.parse(text);
    const grammar = tracery.createGrammar(symbols);
    const expand = ([symbol, rules]) => [symbol, rules.map((rule) => grammar.flatten(rule))];
    return Object.fromEntries(Object.entries(symbols).map(expand));
  },
  async csv(text) {
    const { parse } = await import("csv-parse/sync");
    return parse(text, { bom: true, columns: true, record_delimiter: "\r\n" });
  },
  async geojson(text) {
    const { check } = await import("@placemarkio/check-geojson");
    return check(text);
  },
};

const [format, ...files] = process.argv.slice(2);
const results = files.map((file) => parsers[format](readFileSync(file, "utf8")));
console.log(JSON.stringify(await Promise.all(results)));
