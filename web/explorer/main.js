/** The explorer: shows the view that the address names, and follows the address as it changes. */

import { button, el, refill } from "../common/dom.js";
import { icon } from "../common/icons.js";
import { restoreTheme, themeButton } from "../common/theme.js";
import { amended, here, viewLink } from "./address.js";
import { answerView } from "./answers.js";
import { Job, askServer, queryString } from "./api.js";
import { correctionsView } from "./corrections.js";
import { Filters } from "./filters.js";
import { homeView } from "./home.js";
import { NameBox } from "./name_box.js";
import { NodePanel } from "./node_panel.js";
import { actions, advice, sentence, toastArea } from "./parts.js";
import { plotView } from "./plots.js";
import { QuestionBar } from "./question.js";
import { cancelledView, failureView, progressBox } from "./waiting.js";

/** @import { ServerFacts } from "./api.js" */
/** @import { View } from "./answers.js" */

/** @param {ServerFacts} server */
function topBar({ writes }) {
  return el(
    "header.top",
    viewLink(".brand", {}, icon("lens"), "cluegraph"),
    el(
      "nav",
      viewLink("", { view: "mystery" }, "Mystery"),
      viewLink("", { view: "adventure" }, "Adventure"),
      writes && viewLink("", { view: "corrections" }, "Corrections"),
    ),
    themeButton(),
  );
}

/** @param {Job} job @param {ServerFacts} server @returns {Promise<View>} */
async function viewOfAddress(job, server) {
  const view = here().get("view");
  if (view === "mystery" || view === "adventure") return plotView(job);
  if (view === "corrections") return { content: await correctionsView(server) };
  return here().has("name")
    ? answerView(job, server)
    : { content: await homeView(server, job.signal) };
}

class Explorer {
  #main = el("main");
  #filters = new Filters();
  #question = new QuestionBar(this.#filters.button);
  /** @type {View} */
  #view = { content: [] };
  /** @type {string | undefined} the part of the address that the view answers */
  #answered;
  /** @type {Job | undefined} */
  #job;

  /** @param {ServerFacts} server */
  constructor(server) {
    this.server = server;
    this.panel = new NodePanel(server);
    this.#learn(server);
    const controls = el("div.controls", this.#question.element, this.#filters.element);
    document.body.append(
      topBar(server),
      el("div.workspace", controls, this.#main),
      this.panel.element,
      toastArea,
    );
    addEventListener("popstate", () => this.follow(false));
    addEventListener("cluegraph-reload", () => this.#reload());
  }

  /** @param {ServerFacts} server */
  #learn(server) {
    Object.assign(this.server, server);
    NameBox.fetches = server.fetches;
    this.#filters.offer(server.groups);
  }

  /** Whatever first fills a cache settles its profile and its endpoint, so this asks for them too. */
  async #reload() {
    this.#main.setAttribute("aria-busy", "true");
    const server = await askServer("server").catch(() => this.server);
    if (JSON.stringify(server) !== JSON.stringify(this.server)) this.#learn(server);
    await this.follow(true);
  }

  /** @param {boolean} reload */
  async follow(reload) {
    const question = queryString(amended({ node: undefined, route: undefined }));
    const isNew = reload || question !== this.#answered;
    this.#answered = question;
    this.#filters.update();
    if (isNew) {
      if (!reload) this.#question.update();
      if (!here().has("node")) this.panel.update(false);
      if (!(await this.#load(reload))) return;
    }
    this.panel.update(isNew);
    this.#view.update?.();
  }

  /** @param {boolean} reload @returns {Promise<boolean>} false if it was cancelled */
  async #load(reload) {
    this.#job?.cancel();
    const waiting = progressBox(() => {
      job.cancel();
      this.#show({ content: cancelledView() });
    });
    const job = (this.#job = new Job((progress) => {
      waiting.show(progress);
      if (!waiting.element.isConnected)
        refill(this.#main, { "aria-busy": "false" }, waiting.element);
    }));
    job.retries = reload;
    this.#main.setAttribute("aria-busy", "true");
    const view = await viewOfAddress(job, this.server).catch(async (error) => ({
      content: job.signal.aborted || (await failureView(error)),
    }));
    if (job.signal.aborted) return false;
    const notices = [...new Set(job.notices.map(({ message }) => message))];
    this.#show({
      ...view,
      content: [notices.map((message) => el("p.caveat", sentence(message))), view.content],
    });
    if (!reload) scrollTo(0, 0);
    return true;
  }

  /** @param {View} view */
  #show(view) {
    const { activeElement } = document;
    const losesFocus = this.#main.contains(activeElement) || activeElement === document.body;
    const isFirst = !this.#main.hasChildNodes();
    this.#view = view;
    this.panel.asked = view.asked ?? [];
    document.body.dataset.view = here().has("play") ? "game" : (here().get("view") ?? "");
    refill(this.#main, { "aria-busy": "false" }, view.content);
    const heading = this.#main.querySelector("h1");
    document.title = `${heading?.textContent} · cluegraph`;
    if (losesFocus && !isFirst) heading?.focus({ preventScroll: true });
  }
}

restoreTheme();
askServer("server").then(
  (server) => new Explorer(server).follow(false),
  (error) => {
    const again = button(".action.primary", () => location.reload(), "Try again");
    document.body.append(
      el("main", advice("No answer came", el("p", sentence(error.message)), actions(again))),
    );
  },
);
