// The one way to drive Chromium: it opens the playground, or a saved page, as a reader would.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import axe from "axe-core";
import { chromium } from "playwright-core";
/** @import { BrowserContextOptions, Page } from "playwright-core" */

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const FILE = join(ROOT, "target/playground.html");
export const ADDRESS = pathToFileURL(FILE).href;
export const LANGX = process.env.LANGX ?? join(ROOT, "target/debug/langx");
/** Only a hung page waits this long. */
const PATIENCE_MS = 60_000;
const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-domain-reliability",
  "--disable-sync",
  "--disable-quic",
  "--no-pings",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

export function launch() {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const found = names.flatMap((name) => folders.map((it) => join(it, name))).find(existsSync);
  const executablePath = process.env.CHROMIUM ?? found;
  assert(executablePath, "these tests need chromium on PATH, or its path in CHROMIUM");
  return chromium.launch({ executablePath, args: [...OFFLINE, "--disable-gpu"] });
}

/**
 * Serves one page from an origin of its own, on the loopback address, until the tests end.
 * @param {string | Buffer} html
 * @returns {Promise<string>} its address
 */
export async function serve(html) {
  const server = createServer((_, response) => {
    response.writeHead(200, { "content-type": "text/html; charset=utf-8", connection: "close" });
    response.end(html);
  });
  server.on("connection", (socket) => socket.unref());
  await new Promise((resolve) => server.unref().listen(0, "127.0.0.1", () => resolve(null)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return `http://127.0.0.1:${port}/`;
}

/**
 * Opens `address` in a frame of another origin, as a course's site does.
 * @param {Page} page
 * @param {string} address from `serve`
 */
export async function framed(page, address, sandbox = "allow-scripts allow-same-origin") {
  const frame = `<iframe src="${address}" sandbox="${sandbox}" width="900" height="640"></iframe>`;
  await page.goto(await serve(`<!DOCTYPE html><title>A course</title>${frame}`));
  return page.locator("iframe").contentFrame();
}

/**
 * Fails if axe-core finds anything serious, or the page is wider than its window.
 * @param {Page} page
 * @param {string} view names it in a failure
 */
export async function audit(page, view) {
  /** @type {axe.AxeResults} */
  const { violations } = await page.evaluate(
    `if (!window.axe) { ${axe.source} }; axe.run({ resultTypes: ["violations"] })`,
  );
  const grave = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  const found = grave.flatMap(({ id, nodes }) =>
    nodes.map((it) => `${view}: ${id} at ${it.target}`),
  );
  assert.deepEqual(found, []);
  assert(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), view);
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
    const isLocal = (url) => /^(file:|blob:|data:|http:\/\/127\.0\.0\.1:)/.test(url);
    page.on("request", (it) => isLocal(it.url()) || this.noise.push(it.url()));
  }

  /** Loads the page afresh, with the storage that it had. */
  async visit(fragment = "") {
    await this.page.goto("about:blank");
    await this.page.goto(ADDRESS + fragment);
    await this.checked();
  }

  /** Follows a link within the page, which is quicker. */
  async follow(fragment) {
    await this.page.evaluate((hash) => {
      document.getElementById("editor").removeAttribute("aria-busy");
      location.hash = hash;
    }, fragment);
    await this.checked();
  }

  async reload() {
    await this.page.reload();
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
    return (await this.page.locator("#editor .cm-line").allTextContents()).join("\n");
  }

  /** @param {string} text is typed a key at a time, in the place of the program */
  async type(text) {
    await this.page.focus("#editor .cm-content");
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
 * @param {Pick<typeof import("node:test"), "test" | "after">} runner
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
