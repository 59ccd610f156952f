/** Saving a document in any format. The formats, like a plot's options, come from the OpenAPI file. */

import { button, el } from "../common/dom.js";
import { askServer, request } from "./api.js";
import { actions, toast } from "./parts.js";

/**
 * @typedef {{ type: string, enum?: string[], minimum?: number, maximum?: number }} ParameterSchema
 * @typedef {{ name: string, description?: string, schema: ParameterSchema }} Parameter
 */

/** @type {Record<string, string>} */
const FORMAT_NAMES = {
  html: "Web page",
  json: "JSON",
  text: "Text",
  csv: "CSV",
  dot: "Graphviz",
  graphml: "GraphML",
  geojson: "GeoJSON",
  turtle: "Turtle",
  brief: "Author’s brief",
  twee: "Twine",
  tracery: "Tracery",
  dataagent: "DATA Agent",
  atlas: "Atlas Chronicle",
};
const BLOB_LIFE = 60_000;

/** @type {any} */
let openApi;

/** @param {string} route @returns {Promise<Parameter[]>} */
export async function parametersOf(route) {
  openApi ??= await askServer("openapi.json");
  return openApi.paths[`/api/v1/${route}`].get.parameters;
}

/** Exports the document that is on the screen, so the file holds the same. @param {object} saved @param {string} format @param {string} title */
async function download(saved, format, title) {
  try {
    const response = await request(
      "export",
      { format },
      { method: "POST", body: JSON.stringify(saved) },
    );
    const extension =
      response.headers.get("Content-Disposition")?.match(/\.(\w+)"$/)?.[1] ?? format;
    const stem =
      title
        .toLowerCase()
        .match(/[\p{L}\p{N}]+/gu)
        ?.join("-")
        .slice(0, 80) ?? "cluegraph";
    const href = URL.createObjectURL(await response.blob());
    el("a", {
      href,
      download: `${stem}${extension === "json" && format !== "json" ? `-${format}` : ""}.${extension}`,
    }).click();
    setTimeout(() => URL.revokeObjectURL(href), BLOB_LIFE);
  } catch (error) {
    toast(el("span", `It could not be saved: ${/** @type {Error} */ (error).message}`));
  }
}

/** @param {string} route that made it @param {object} saved @param {string} title */
export async function downloads(route, saved, title) {
  const formats =
    (await parametersOf(route)).find(({ name }) => name === "format")?.schema.enum ?? [];
  const buttons = formats.map((format) =>
    button(
      ".action",
      () => download(saved, format, title),
      { value: format },
      FORMAT_NAMES[format] ?? format,
    ),
  );
  return el("section.downloads", el("h2", "Download"), actions(buttons));
}
