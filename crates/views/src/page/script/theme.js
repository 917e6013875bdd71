// Light or dark: as the system has it, until the reader chooses the other.
import { keep, recall } from "./kept.js";

const THEME_KEY = "langx-theme";
const SYSTEM_IS_DARK = matchMedia("(prefers-color-scheme: dark)");

function systemTheme() {
  return SYSTEM_IS_DARK.matches ? "dark" : "light";
}

function showTheme() {
  document.documentElement.dataset.theme = recall(THEME_KEY) || systemTheme();
}

export function followSystemTheme() {
  SYSTEM_IS_DARK.addEventListener("change", showTheme);
  showTheme();
}

export function switchTheme() {
  const theme = document.documentElement.dataset.theme === "dark" ? "light" : "dark";
  keep(THEME_KEY, theme === systemTheme() ? "" : theme);
  showTheme();
}
