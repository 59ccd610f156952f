/** Pictures from the web. Nothing here is called until the player turns online pictures on. */

import { el, link, webAddress } from "../common/dom.js";

/** The page's Content-Security-Policy allows these hosts and no others. */
const WIKIMEDIA = /^((commons|upload)\.wikimedia|en\.wikipedia)\.org$/;

/** @param {Character} subject @returns {{ src: string, page: string } | undefined} */
function wikimediaPicture({ picture }) {
  const url = webAddress(picture);
  if (!url || !WIKIMEDIA.test(url.hostname)) return undefined;
  const parts = url.pathname.split("/");
  const name = parts.at(parts.includes("thumb") ? -2 : -1);
  const local = url.hostname.startsWith("en.") || url.pathname.startsWith("/wikipedia/en/");
  const wiki = `https://${local ? "en.wikipedia.org" : "commons.wikimedia.org"}/wiki`;
  return { src: `${wiki}/Special:FilePath/${name}?width=330`, page: `${wiki}/File:${name}` };
}

/** Lies over the drawing, which shows again if the picture fails to load. @param {Character} subject */
export function photograph(subject) {
  const picture = wikimediaPicture(subject);
  if (!picture) return undefined;
  const image = el("img", { alt: "", referrerpolicy: "no-referrer", src: picture.src });
  image.addEventListener("error", () => image.remove());
  return image;
}

/** @param {Character} subject */
export function photographCredit(subject) {
  const picture = wikimediaPicture(subject);
  const source = picture && link(picture.page, "Wikimedia Commons: author and licence");
  return source && el("p.credits", `Picture of ${subject.name} from `, source);
}

/**
 * OpenStreetMap's own embedded map. Bare tiles would need a Referer, which a local file lacks.
 * @param {Thing} city
 */
export function streetMap({ name, lat, lon }) {
  if (lat === undefined || lon === undefined) return undefined;
  const area = [lon - 0.04, lat - 0.015, lon + 0.04, lat + 0.015].map((edge) => edge.toFixed(4));
  const frame = el("iframe", {
    title: `Street map of ${name}`,
    sandbox: "allow-scripts allow-same-origin allow-popups",
    src: `https://www.openstreetmap.org/export/embed.html?bbox=${area.join(",")}`,
  });
  const owners = link("https://www.openstreetmap.org/copyright", "OpenStreetMap contributors");
  return el("figure.street-map", frame, el("figcaption.credits", "Street map © ", owners));
}
