// Light or dark: as the system has it, until the reader chooses.

/** @param {boolean} isDark */
function setTheme(isDark) {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
}

export function followSystemTheme() {
  const dark = matchMedia("(prefers-color-scheme: dark)");
  dark.addEventListener("change", () => setTheme(dark.matches));
  setTheme(dark.matches);
}

export function switchTheme() {
  setTheme(document.documentElement.dataset.theme !== "dark");
}
