// Light or dark: as the system has it, until the reader chooses.
import { byId } from "./dom.js";

/** @param {boolean} isDark */
function setTheme(isDark) {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
  byId("theme").setAttribute("aria-pressed", String(isDark));
}

export function followSystemTheme() {
  const dark = matchMedia("(prefers-color-scheme: dark)");
  dark.addEventListener("change", () => setTheme(dark.matches));
  setTheme(dark.matches);
}

export function switchTheme() {
  setTheme(document.documentElement.dataset.theme !== "dark");
}
