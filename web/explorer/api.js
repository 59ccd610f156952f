/** Asking the server. docs/serve.md describes the routes. */

/**
 * @typedef {Record<string, string | number | string[] | undefined>} Query
 * @typedef {{ level: string, message: string }} Notice
 * @typedef {{ running: boolean, stage: string, detail: string, done: number, total: number }} Progress
 * @typedef {{ year: number, month: number, day: number, correction?: number }} Day
 * @typedef {PathNode & { name: string, hint?: string, description?: string, birth?: Day, death?: Day }} Named
 * @typedef {{ sample: boolean, writes: boolean, fetches: boolean, groups: string[] }} ServerFacts
 */

export class ApiError extends Error {
  /** @param {string} code @param {string} message */
  constructor(code, message) {
    super(message);
    this.code = code;
  }
}

/** @param {Query} query */
export function queryString(query) {
  const pairs = Object.entries(query).flatMap(([name, values]) =>
    [values ?? []].flat().map((value) => [name, String(value)]),
  );
  return new URLSearchParams(pairs.filter(([, value]) => value)).toString();
}

/** Relative, so that a proxy may serve the explorer under any path. @param {string} route @param {Query} query */
export const apiAddress = (route, query) => `api/v1/${route}?${queryString(query)}`;

/** @param {string} route @param {Query} query @param {RequestInit} [options] */
export async function request(route, query, options = {}) {
  const response = await fetch(apiAddress(route, query), options).catch((cause) => {
    if (options.signal?.aborted) throw cause;
    throw new ApiError(
      "unreachable",
      "The server does not answer. Is “cluegraph serve” still running?",
    );
  });
  if (response.ok) return response;
  const { error } = await response.json().catch(() => ({}));
  throw new ApiError(
    error?.code ?? "failed",
    error?.message ?? `The server answered ${response.status}.`,
  );
}

/** From what the cache holds, at once. @param {string} route @param {Query} query @param {AbortSignal} [signal] */
export async function lookUp(route, query, signal) {
  return (await request(route, { ...query, offline: 1 }, { signal })).json();
}

/** @param {string} route */
export const askServer = async (route) => (await request(route, {})).json();

const PROGRESS_POLL = 400;

/** Requests that may be long, and so are watched and cancelled together. */
export class Job {
  #controller = new AbortController();
  #name = crypto.getRandomValues(new Uint32Array(4)).join("-");
  /** @type {Notice[]} */
  notices = [];
  signal = this.#controller.signal;
  /** Whether to ask an endpoint that has just failed, which the server would let rest. */
  retries = false;

  /** @param {(progress: Progress) => void} onProgress first called when a request has run a while */
  constructor(onProgress) {
    this.onProgress = onProgress;
  }

  /** The server stops the work when its connection closes. */
  cancel() {
    this.#controller.abort();
  }

  /** @param {string} route @param {Query} query */
  async ask(route, query) {
    let waiting = true;
    const poll = async () => {
      const progress = await request("progress", { job: this.#name }, { signal: this.signal })
        .then((response) => response.json())
        .catch(() => undefined);
      if (!waiting || !progress) return;
      this.onProgress(progress);
      timer = setTimeout(poll, PROGRESS_POLL);
    };
    let timer = setTimeout(poll, PROGRESS_POLL);
    try {
      const response = await request(
        route,
        { ...query, job: this.#name },
        { signal: this.signal, cache: this.retries ? "reload" : "default" },
      );
      this.notices.push(
        ...JSON.parse(decodeURIComponent(response.headers.get("Cluegraph-Notices") ?? "[]")),
      );
      return await response.json();
    } finally {
      waiting = false;
      clearTimeout(timer);
    }
  }
}
