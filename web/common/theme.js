/** Light and dark: the system's choice until the reader makes one. */

import { button } from "./dom.js";
import { icon } from "./icons.js";
import { recall, remember } from "./storage.js";

export function restoreTheme() {
  const theme = recall("theme");
  if (theme === "light" || theme === "dark") document.documentElement.dataset.theme = theme;
}

function toggleTheme() {
  const { dataset } = document.documentElement;
  const systemDark = matchMedia("(prefers-color-scheme: dark)").matches;
  const dark = dataset.theme ? dataset.theme === "dark" : systemDark;
  dataset.theme = dark ? "light" : "dark";
  remember("theme", dataset.theme);
}

export function themeButton() {
  const label = "Switch between light and dark";
  return button(".tool", toggleTheme, { "aria-label": label, title: label }, icon("theme"));
}
