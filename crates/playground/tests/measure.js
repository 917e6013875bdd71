// Prints the figures in docs/playground.md. Times belong here, and never in a test.
import { statSync } from "node:fs";
import { ADDRESS, FILE, Reader, launch, link } from "./browser.js";

const OPENINGS = 9;
const KEYSTROKES = 40;
const PROGRAM = Array.from(
  { length: 200 },
  (_, n) =>
    `fun f${n} (n, l) { if (n < ${n}) { len l * 2 } else { f${Math.max(0, n - 1)} (n - 1, [n] @ l) + 1 } }\n`,
).join("");

/**
 * Runs in the page. Notes when the first check is shown, and how long each takes from its key.
 * Either ends with the next frame, so that drawing is counted.
 */
function watch() {
  /** @type {number[]} */
  const times = Object.assign(window, { times: [] }).times;
  let start = 0;
  addEventListener("keydown", (event) => (start = event.timeStamp), true);
  new MutationObserver(() => {
    if (document.querySelector("#editor[aria-busy=false]"))
      requestAnimationFrame(() => setTimeout(() => times.push(performance.now() - start)));
  }).observe(document, { subtree: true, attributeFilter: ["aria-busy"] });
}

/**
 * @param {string} what
 * @param {number[]} times
 */
function report(what, times) {
  const [median, worst] = [0.5, 1].map(
    (at) => times.sort((a, b) => a - b)[Math.floor(at * (times.length - 1))],
  );
  console.log(
    `${what}: median ${median.toFixed(0)} ms, worst ${worst.toFixed(0)} ms of ${times.length}`,
  );
}

/**
 * @param {import("playwright-core").Page} page
 * @param {number} count
 */
async function noted(page, count) {
  do await page.waitForTimeout(200);
  while (Number(await page.evaluate("times.length")) < count);
}

const browser = await launch();

/** @param {string} fragment */
async function opened(fragment) {
  const { page } = new Reader(await browser.newPage({ viewport: { width: 1366, height: 768 } }));
  await page.addInitScript(watch);
  await page.goto(ADDRESS + fragment);
  await noted(page, 1);
  return page;
}

console.log(`Chromium ${browser.version()}\nsize: ${(statSync(FILE).size / 1e6).toFixed(2)} MB`);
const openings = [];
while (openings.length < OPENINGS) {
  const page = await opened("");
  openings.push(Number(await page.evaluate("times[0]")));
  await page.close();
}
report("from opening to the first program checked", openings);

const page = await opened(link({ lang: "lx", text: PROGRAM }));
for (let count = 1; count <= KEYSTROKES; count++) {
  // The first spoils the keyword that the program starts with, and the second mends it.
  await page.keyboard.press(count % 2 ? "x" : "Backspace");
  await noted(page, count + 1);
}
/** @type {number[]} */
const times = await page.evaluate("times.slice(1)");
report(
  "from a key to its error",
  times.filter((_, index) => index % 2 === 0),
);
report(
  "from a key to the new AE",
  times.filter((_, index) => index % 2 === 1),
);
await browser.close();
