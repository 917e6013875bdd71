// Opens target/playground.html from disk in headless Chromium, as a reader would.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
/** @import { BrowserContextOptions, Page } from "playwright-core" */

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const FILE = join(ROOT, "target/playground.html");
export const ADDRESS = pathToFileURL(FILE).href;
/** Only a hung page waits this long. */
const PATIENCE_MS = 60_000;

export function launch() {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const found = names.flatMap((name) => folders.map((it) => join(it, name))).find(existsSync);
  const executablePath = process.env.CHROMIUM ?? found;
  assert(executablePath, "these tests need chromium on PATH, or its path in CHROMIUM");
  return chromium.launch({ executablePath, args: ["--disable-quic", "--disable-gpu"] });
}

/** @param {Record<string, string>} keys */
export function link(keys) {
  const pairs = Object.entries(keys).map(([key, value]) => `${key}=${encodeURIComponent(value)}`);
  return `#${pairs.join("&")}`;
}

export class Reader {
  /** Errors of the script, breaches of the page's policy, and requests. @type {string[]} */
  noise = [];

  /** @param {Page} page */
  constructor(page) {
    this.page = page;
    page.setDefaultTimeout(PATIENCE_MS);
    page.on("pageerror", (error) => this.noise.push(String(error.stack)));
    page.on("console", (it) => it.type() === "error" && this.noise.push(it.text()));
    page.on("request", (it) => /^(file|blob|data):/.test(it.url()) || this.noise.push(it.url()));
  }

  /** Loads the page afresh, with the storage that it had. */
  async visit(fragment = "") {
    await this.page.goto("about:blank");
    await this.page.goto(ADDRESS + fragment);
    await this.checked();
  }

  checked() {
    return this.page.waitForSelector("#editor[aria-busy=false]", { state: "attached" });
  }

  /** @param {string} selector */
  async text(selector) {
    return (await this.page.locator(selector).allTextContents()).join("");
  }

  async program() {
    return (await this.page.locator(".cm-line").allTextContents()).join("\n");
  }

  /** @param {string} text is typed a key at a time, in the place of the program */
  async type(text) {
    await this.page.focus(".cm-content");
    await this.page.keyboard.press("Control+a");
    await this.page.keyboard.press("Delete");
    await this.page.keyboard.type(text);
    await this.checked();
  }

  /** Waits until the run ends or wants input, and gives its status. */
  async settled() {
    await this.page
      .locator("#status", { hasNotText: /^(running|recording|)$/ })
      .waitFor({ state: "attached" });
    return this.text("#status");
  }

  async run() {
    await this.page.keyboard.press("Control+Enter");
    return this.settled();
  }

  async stepping() {
    await this.page.waitForSelector("#stepper");
    return Number(await this.page.inputValue("#number"));
  }
}

/**
 * Gives a `test` whose body has a reader with a profile of its own. All share one browser.
 * @param {typeof import("node:test")} runner
 */
export function browserTests({ test, after }) {
  const browser = launch();
  after(async () => (await browser).close());
  /**
   * @param {string} name
   * @param {(reader: Reader) => Promise<void>} body
   * @param {BrowserContextOptions} [options]
   */
  return (name, body, options) =>
    test(name, async () => {
      const viewport = { width: 1366, height: 768 };
      const context = await (await browser).newContext({ viewport, ...options });
      try {
        const reader = new Reader(await context.newPage());
        await body(reader);
        assert.deepEqual(reader.noise, []);
      } finally {
        await context.close();
      }
    });
}
