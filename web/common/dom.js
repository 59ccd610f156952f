/** Builds elements. Strings only ever become text nodes or attribute values, never markup. */

/**
 * @param {Element} element
 * @param {unknown} part a child, a list of parts, or an object of attributes and `on…` listeners;
 *   false, null and undefined are skipped
 */
function attach(element, part) {
  if (part === false || part === null || part === undefined) return;
  if (Array.isArray(part)) part.forEach((each) => attach(element, each));
  else if (part instanceof Node) element.append(part);
  else if (typeof part !== "object") element.append(String(part));
  else {
    for (const [name, value] of Object.entries(part)) {
      if (typeof value === "function") element.addEventListener(name.slice(2), value);
      else if (value !== false && value !== undefined) element.setAttribute(name, String(value));
    }
  }
}

/**
 * @template {Element} T
 * @param {T} element @param {string[]} classes @param {unknown[]} parts
 */
function furnish(element, classes, parts) {
  if (classes.length) element.classList.add(...classes);
  attach(element, parts);
  return element;
}

/** @param {string} selector a tag and its classes, such as "p.note" @param {unknown[]} parts */
export function el(selector, ...parts) {
  const [tag, ...classes] = selector.split(".");
  return furnish(document.createElement(tag), classes, parts);
}

/** As `el`, for SVG. @param {string} selector @param {unknown[]} parts */
export function svg(selector, ...parts) {
  const [tag, ...classes] = selector.split(".");
  return furnish(document.createElementNS("http://www.w3.org/2000/svg", tag), classes, parts);
}

/** @param {string} classes such as ".primary" @param {() => void} onclick @param {unknown[]} parts */
export function button(classes, onclick, ...parts) {
  return el(`button${classes}`, { type: "button", onclick }, parts);
}

/** @param {Element} element @param {unknown[]} parts its new content */
export function refill(element, ...parts) {
  element.replaceChildren();
  attach(element, parts);
}

/** The text of a data block that the exporter put in the page. @param {string} id */
export function embedded(id) {
  return document.getElementById(id)?.textContent ?? "";
}

/** @param {string | undefined} address @returns {URL | undefined} only an http or https one */
export function webAddress(address) {
  if (!address || !/^https?:\/\//i.test(address)) return undefined;
  return URL.canParse(address) ? new URL(address) : undefined;
}

/** A link to a web address; plain text for any other. @param {string | undefined} address @param {unknown[]} parts */
export function link(address, ...parts) {
  const url = webAddress(address);
  if (!url) return el("span", parts);
  return el("a", { href: url.href, target: "_blank", rel: "noopener noreferrer" }, parts);
}
