/** What is shown in place of an answer: its progress, or why there is none and what to do next. */

import { button, el } from "../common/dom.js";
import { amended, go, here, reloadView, viewLink } from "./address.js";
import { ApiError, askServer, lookUp } from "./api.js";
import { clearFilters, filtersAreOn } from "./filters.js";
import { entityRow } from "./name_box.js";
import { exactName } from "./names.js";
import { actions, advice, sentence } from "./parts.js";

/** @import { Named, Progress } from "./api.js" */

/** The parameters of an address that hold names. */
const NAME_KEYS = ["name", "victim", "from", "to", "via", "avoid", "grow", "with", "culprit"];

/** @param {() => void} cancel */
export function progressBox(cancel) {
  const [title, detail, bar] = [el("b"), el("small"), el("progress", { "aria-label": "Progress" })];
  const element = el(
    "section.progress",
    el("div", { role: "status" }, title, bar, detail),
    button(".action", cancel, "Cancel"),
  );
  /** @param {Progress} progress */
  const show = ({ stage, detail: figures, done, total }) => {
    title.textContent = sentence(stage || "working").replace(/\.$/, "…");
    detail.textContent = figures;
    if (total) bar.setAttribute("value", String(done / total));
    else bar.removeAttribute("value");
  };
  return { element, show };
}

const retryButton = () => button(".action.primary", reloadView, "Try again");

export const cancelledView = () =>
  advice(
    "Cancelled",
    el("p", "Whatever was fetched is kept, so another try goes on from there."),
    actions(retryButton(), offlineLink()),
  );

const offlineLink = () =>
  !here().has("offline") &&
  viewLink(".action", amended({ offline: 1 }), "Answer from the cache alone");

/** @param {string} line */
const shellLine = (line) => el("pre", el("code", line));

export function emptyCacheView() {
  return advice(
    "The cache is empty",
    el(
      "p",
      "Fill it in a terminal while this page stays open, from a file of RDF or from an endpoint:",
    ),
    shellLine('cluegraph import FILE\ncluegraph prefetch "Marie Curie"'),
    el(
      "p",
      "Give them the same --cache as the server, if it has one. Or look round the built-in sample first:",
    ),
    shellLine("cluegraph serve --sample"),
    actions(button(".action.primary", reloadView, "Look again")),
  );
}

/** Offers matches for a name of the address, unless it stands for one thing. @param {string} key @param {string} typed */
async function nameChoices(key, typed) {
  if (await lookUp("show", { name: typed, limit: 1 }).then(Boolean, () => false)) return [];
  /** @type {{ results: Named[] }} */
  const { results } = await lookUp("search", { text: typed, limit: 6 }).catch(() => ({
    results: [],
  }));
  const choices = results.map((entity) => {
    const names = here()
      .getAll(key)
      .map((each) => (each === typed ? exactName(entity) : each));
    return el("li", viewLink("", amended({ [key]: names }), entityRow(entity)));
  });
  if (choices.length === 0) return [];
  return advice(`Which “${typed}” do you mean?`, el("ul.choices", choices));
}

/** A message's further lines are a list, of remedies or of names. @param {string} text */
function messageParts(text) {
  const [first, ...rest] = text.split("\n");
  const items = rest.map((line) => el("li", sentence(line.trim())));
  return [el("p", sentence(first)), items.length > 0 && el("ul.remedies", items)];
}

/** @param {ApiError} error */
async function nameTrouble(error) {
  if ((await askServer("stats")).triples === 0 && !(await askServer("server")).fetches)
    return emptyCacheView();
  const asked = NAME_KEYS.flatMap((key) =>
    here()
      .getAll(key)
      .map((typed) => nameChoices(key, typed)),
  );
  const views = (await Promise.all(asked)).flat();
  return (
    views[0] ??
    advice(
      "That name is not clear",
      messageParts(error.message),
      el("p", "Type a part of it, and pick from the list."),
    )
  );
}

/** @param {unknown} error */
export async function failureView(error) {
  if (!(error instanceof ApiError)) throw error;
  const message = messageParts(error.message);
  if (["unknown-name", "ambiguous-name"].includes(error.code))
    return nameTrouble(error).catch(() => advice("Unknown name", message));
  if (error.code === "endpoint-failed")
    return advice(
      "The endpoint failed",
      message,
      el("p", "Options such as --endpoint go to “cluegraph serve”, when you start it."),
      actions(retryButton(), offlineLink()),
    );
  if (["bad-input", "no-result"].includes(error.code)) {
    const clear = filtersAreOn() && button(".action", clearFilters, "Clear the filters");
    return advice(
      "That cannot be answered",
      message,
      actions(
        clear,
        button(".action", () => go({}), "Start again"),
      ),
    );
  }
  return advice("No answer came", message, actions(retryButton()));
}
