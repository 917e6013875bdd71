// A page that `langx step --html` wrote, open in the browser as a reader meets it.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { LANGX, browserTests } from "../browser.js";

const PROJECTOR = { width: 1280, height: 720 };

export const IDENTITY = "{λx. x}[3]";
export const TERM = "fact 3 where rec fact n = if n = 0 then 1 else n * fact (n - 1)";
export const FACTORIAL = `fun fact (n) {
  if (n == 0) { 1 }
  else { n * fact (n - 1) }
}
print (fact 3);
print "done";
`;

class Tab {
  folder = mkdtempSync(join(tmpdir(), "langx-page-"));
  address = pathToFileURL(join(this.folder, "page.html")).href;
  #visits = 0;

  constructor(reader) {
    this.reader = reader;
    this.page = reader.page;
  }

  /** Lets the browser have made this complaint. */
  forgive(pattern) {
    this.reader.noise = this.reader.noise.filter((it) => !pattern.test(it));
  }

  langx(args, input = "") {
    const ran = spawnSync(LANGX, args, { cwd: this.folder, input, encoding: "utf8" });
    assert(ran.status !== null, `cannot run ${LANGX}: cargo build makes it`);
    return ran;
  }

  /** Writes the page of the first of `files`, opens it, and gives how the command ended. */
  async open(files, { flags = [], input = "", at = "" } = {}) {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(this.folder, name)), { recursive: true });
      writeFileSync(join(this.folder, name), text);
    }
    rmSync(join(this.folder, "page.html"), { force: true });
    const ran = this.langx(["step", Object.keys(files)[0], "--html", "page.html", ...flags], input);
    assert([0, 1, 4].includes(ran.status), ran.stderr);
    await this.visit(at);
    return ran;
  }

  lx(text, options) {
    return this.open({ "main.lx": text }, options);
  }

  ae(text, options) {
    return this.open({ "main.ae": text }, options);
  }

  async visit(fragment = "") {
    // The query makes it a new document even where only the fragment differs.
    await this.page.goto(`${this.address}?${this.#visits++}${fragment}`);
    await this.started();
  }

  started() {
    return this.until("$('#number').value !== ''");
  }

  resize(width, height) {
    return this.page.setViewportSize({ width, height });
  }

  /** The value of a function or an expression in the page, where `$` and `$$` find one element and all. */
  eval(code, argument) {
    return this.page.evaluate(code, argument);
  }

  async until(condition) {
    for (let tries = 0; !(await this.eval(condition)); tries++) {
      assert(tries < 3000, `never true: ${condition}`);
      await this.page.waitForTimeout(20);
    }
  }

  texts(selector) {
    return this.eval((all) => $$(all).map((it) => it.textContent), selector);
  }

  async text(selector) {
    return (await this.texts(selector)).join("\n");
  }

  async count(selector) {
    return (await this.texts(selector)).length;
  }

  /** The items that a register lists. */
  register(name) {
    return this.texts(`[data-register=${name}] li > span`);
  }

  step() {
    return this.eval("Number($('#number').value)");
  }

  last() {
    return this.eval("Number($('#slider').max)");
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Presses `key` until the text of `selector` matches. */
  async pressUntil(key, selector, pattern) {
    while (!pattern.test(await this.text(selector))) {
      const before = await this.step();
      await this.press(key);
      assert.notEqual(await this.step(), before, `${selector} never matches ${pattern}`);
    }
  }

  /** Clicks, with no scrolling, this fraction of the way across an element. */
  async click(selector, fraction = 0.5) {
    const box = await this.eval((it) => $(it).getBoundingClientRect().toJSON(), selector);
    await this.page.mouse.click(box.x + fraction * box.width, box.y + box.height / 2);
  }
}

/** Gives a `test` whose body has a tab. It fails if the script does, or asks for anything. */
export function pageTests(runner) {
  const test = browserTests(runner);
  const inTab = (body) => async (reader) => {
    const tab = new Tab(reader);
    await tab.page.addInitScript(() => {
      window.$ = (selector) => document.querySelector(selector);
      window.$$ = (selector) => [...document.querySelectorAll(selector)];
    });
    try {
      await body(tab);
    } finally {
      rmSync(tab.folder, { recursive: true });
    }
  };
  return (name, body) => test(name, inTab(body), { viewport: PROJECTOR });
}
