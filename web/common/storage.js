/** The browser's local storage, which a private window or a full disk may refuse. */

/** @param {string} key @returns {any} null when nothing readable is stored */
export function recall(key) {
  try {
    return JSON.parse(localStorage.getItem(`cluegraph:${key}`) ?? "null");
  } catch {
    return null;
  }
}

/** @param {string} key @param {unknown} value @returns {boolean} whether it was stored */
export function remember(key, value) {
  try {
    localStorage.setItem(`cluegraph:${key}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
