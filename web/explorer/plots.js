/** Making a mystery or an adventure: the cast and the options, the case that came of them, and the game. */

import { el } from "../common/dom.js";
import { counted, nodeLabel } from "../common/words.js";
import { FILTER_KEYS, amended, go, here, pickFromAddress, viewLink } from "./address.js";
import { ApiError, apiAddress } from "./api.js";
import { downloads, parametersOf } from "./downloads.js";
import { victimBox } from "./home.js";
import { NameBox } from "./name_box.js";
import { exactName, labelSpan, yearText } from "./names.js";
import { actions, field, form, input, menu, sentence } from "./parts.js";

/** @import { Job, Query } from "./api.js" */
/** @import { View } from "./answers.js" */
/** @import { Parameter } from "./downloads.js" */

/**
 * @typedef {PathNode & { shares: { text: string }[] }} Candidate
 * @typedef {{ name: string, born?: number, died?: number }} CastMember
 * @typedef {{ title: string, intro: string, goal: string, notice: string, minutes?: number, cast?: CastMember[], warnings?: string[] }} MadePlot
 * @typedef {{ element: HTMLElement, read: () => Query }} Control
 */

const CANDIDATES = 12;
/** The form has its own controls for these, or none. It makes one for any other option. */
const OWN_PARAMETERS = [
  "kind",
  "victim",
  "from",
  "to",
  "with",
  "culprit",
  "format",
  "job",
  "offline",
  ...FILTER_KEYS,
];
const CASE_PARAMETERS = ["victim", "suspects", "with", "culprit", "any-era"];

/** @param {string} name such as "allow-living" */
const optionWords = (name) => name[0].toUpperCase() + name.slice(1).replaceAll("-", " ");

/** @param {Parameter} parameter @returns {Control} */
function optionControl({ name, description = "", schema }) {
  const value = here().get(name);
  if (schema.type === "boolean") {
    const box = input({ type: "checkbox", name, checked: value !== null });
    return {
      element: el("label.switch", box, el("span", el("b", optionWords(name)), `: ${description}`)),
      read: () => ({ [name]: box.checked ? 1 : undefined }),
    };
  }
  const control = schema.enum
    ? menu(
        [
          ["", "usual"],
          ...schema.enum.map((word) => /** @type {[string, string]} */ ([word, word])),
        ],
        value,
      )
    : input({
        type: schema.type === "string" ? "text" : "number",
        min: schema.minimum,
        max: schema.maximum,
        value: value ?? "",
        placeholder: "usual",
      });
  control.name = name;
  const words = name === "seed" ? "another number gives another plot" : description;
  const help = el("small", { id: `help-${name}` }, sentence(words));
  control.setAttribute("aria-describedby", help.id);
  return {
    element: el("div.option", field(optionWords(name), control), help),
    read: () => ({ [name]: control.value }),
  };
}

/** Another person has other suspects, so picking one asks again. @param {string} key @param {string} label @returns {Control} */
function personControl(key, label) {
  const picked = () =>
    key === "victim" &&
    go(amended({ victim: box.value, with: undefined, culprit: undefined, made: undefined }));
  const box = new NameBox(label, here().get(key) ?? "", picked);
  box.input.required = true;
  return {
    element: el("div.field.person", el("span.label", label), box.element),
    read: () => ({ [key]: box.value }),
  };
}

/** @returns {Control} */
function kindControl() {
  const kinds = menu(
    [
      ["mystery", "Murder: clear all but the killer"],
      ["agent", "Impostor: catch the lie"],
    ],
    here().get("kind"),
  );
  return { element: field("Kind of case", kinds), read: () => ({ kind: kinds.value }) };
}

/** @param {Candidate[]} candidates @returns {Control} */
function castControl(candidates) {
  const chosen = here().getAll("with");
  const names = [...new Set([...candidates.map(exactName), ...chosen])];
  const boxes = names.map((value) =>
    input({ type: "checkbox", value, checked: chosen.includes(value) }),
  );
  const rows = boxes.map((box, i) => {
    const ties = candidates[i]?.shares.slice(0, 2).map(({ text }) => text);
    return el(
      "label",
      box,
      el("span", el("b", labelSpan(box.value)), ties && el("small", ties.join("; "))),
    );
  });
  const people = candidates.map(
    (person) => /** @type {[string, string]} */ ([person.iri, nodeLabel(person)]),
  );
  const culprit = menu([["", "a secret"], ...people], here().get("culprit"));
  const other = new NameBox("Someone else", "");
  other.input.placeholder = "any other name";
  const element = el(
    "fieldset.cast",
    el(
      "legend",
      el("span.label", "Suspects"),
      el("small", " Tick any who must be in it; the rest are cast for you."),
    ),
    el("div", rows),
    el(
      "div.fields",
      el("div.field.person", el("span.label", "Someone else"), other.element),
      field("The culprit", culprit),
    ),
  );
  const read = () => ({
    with: [...boxes.filter((box) => box.checked).map((box) => box.value), other.value],
    culprit: culprit.value,
  });
  return { element, read };
}

/** @param {Parameter[]} parameters @param {Control[]} people */
function plotForm(parameters, people) {
  const options = parameters
    .filter(({ name }) => !OWN_PARAMETERS.includes(name))
    .map(optionControl);
  const submit = () =>
    go(amended(Object.assign({ made: 1 }, ...[...people, ...options].map(({ read }) => read()))));
  const elementsOf = (/** @type {Control[]} */ controls) => controls.map(({ element }) => element);
  return form(
    ".plot-form.panel",
    submit,
    el("div.fields", elementsOf(people)),
    el("div.options", elementsOf(options)),
    actions(el("button.action.primary", { type: "submit" }, "Make it")),
  );
}

/** @param {CastMember} member */
const castLine = ({ name, born, died }) =>
  el(
    "li",
    name,
    born && died ? el("small", ` ${yearText({ year: born })}–${yearText({ year: died })}`) : "",
  );

/** @param {MadePlot} plot */
async function plotCard(plot) {
  const another = amended({ seed: Number(here().get("seed") ?? 0) + 1 });
  return el(
    "section.plot.panel",
    el("h3", plot.title),
    el("p", plot.intro),
    el(
      "p",
      el("b", plot.goal),
      plot.minutes && ` A first play takes about ${counted(plot.minutes, "minute")}.`,
    ),
    el("ul.cast-list", { "aria-label": "The cast" }, plot.cast?.map(castLine)),
    actions(
      viewLink(".action.primary", amended({ play: 1 }), "Play it here"),
      viewLink(".action", another, "Make another"),
    ),
    await downloads("plot", plot, plot.title),
    el("p.credits", plot.notice),
  );
}

/** The same cache, options and seed give the same plot, so the frame asks for it again. @param {MadePlot} plot @param {Query} query */
function gameFrame(plot, query) {
  const src = apiAddress("plot", { ...query, format: "html", offline: 1 });
  return el(
    "section.game",
    actions(
      viewLink(".action", amended({ play: undefined }), "Back to the case"),
      el("a.action", { href: src, target: "_blank" }, "Open in a new tab"),
    ),
    el("h1.unseen", { tabindex: -1 }, plot.title),
    el("iframe", { src, title: plot.title, allow: "clipboard-write" }),
  );
}

/** What cannot be made leaves the form in place, with the reason above it. @param {unknown} error */
function plotRefusal(error) {
  if (!(error instanceof ApiError && ["no-result", "bad-input"].includes(error.code))) throw error;
  const text = error.message.replace(
    /(?:give )?--([a-z-]+)/g,
    (words, name) => `${words.startsWith("give") ? "set " : ""}“${optionWords(name)}”`,
  );
  return el("p.caveat", { role: "alert" }, sentence(text));
}

/** @param {Job} job @returns {Promise<{ people: Control[], refusal?: Element }>} */
async function caseControls(job) {
  const victim = here().get("victim");
  const people = [personControl("victim", "The victim"), kindControl()];
  if (!victim) return { people };
  const settings = pickFromAddress(await sharedWithSuspects());
  const pool = await job
    .ask("suspects", { ...settings, victim, top: CANDIDATES })
    .catch(plotRefusal);
  if (pool instanceof Element) return { people, refusal: pool };
  return { people: [...people, castControl(pool.suspects)] };
}

/** The options, such as the filters, that narrow the list of suspects as they do the cast. */
async function sharedWithSuspects() {
  const names = (await parametersOf("suspects")).map(({ name }) => name);
  return names.filter((name) => !["format", "job"].includes(name));
}

/** @param {Job} job @returns {Promise<View>} */
export async function plotView(job) {
  const isCase = here().get("view") === "mystery";
  const unwanted = isCase ? ["from", "to"] : CASE_PARAMETERS;
  const parameters = (await parametersOf("plot")).filter(({ name }) => !unwanted.includes(name));
  const kind = isCase ? (here().get("kind") ?? "mystery") : "adventure";
  const query = { ...pickFromAddress(parameters.map(({ name }) => name)), kind };
  const made = here().has("made") && (await job.ask("plot", query).catch(plotRefusal));
  const isPlot = made && !(made instanceof Element);
  if (isPlot && here().has("play")) return { content: gameFrame(made, query) };
  const { people, refusal } = isCase
    ? await caseControls(job)
    : { people: [personControl("from", "Start with"), personControl("to", "Find")] };
  const title = el("h1", { tabindex: -1 }, isCase ? "Make a mystery" : "Make an adventure");
  return {
    content: [
      el("div.heading", title),
      isPlot ? await plotCard(made) : made || refusal,
      plotForm(parameters, people),
      isCase && !here().has("victim") && (await victimBox(job.signal)),
    ],
  };
}
