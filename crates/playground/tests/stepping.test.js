// Stepping, links, frames and hand-outs.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import runner from "node:test";
import { pathToFileURL } from "node:url";
import { ADDRESS, ROOT, browserTests, link } from "./browser.js";

const test = browserTests(runner);
const TERM = { lang: "ae", text: "(λx. x + 1) 2" };

test("each machine can be stepped, the short one first", async (reader) => {
  const { page } = reader;
  await reader.visit(link(TERM));
  assert.equal(await page.inputValue("#engine"), "short");
  await page.click("#start-step");
  for (const [engine, steps, rule] of [
    ["short", 9, "2d"],
    ["landin", 21, "2d"],
    ["henderson", 10, "LDC"],
  ]) {
    await page.selectOption("#stepping-engine", String(engine));
    await page.waitForSelector(`#total >> text='of ${steps}'`);
    await page.click("#forward");
    assert.equal(await reader.text("#rule"), rule);
    await page.keyboard.press("End");
    assert.match(await reader.text("#ending.value"), /^Finished with the value 3/);
  }
  await page.keyboard.press("Escape");
  await reader.checked();
  assert.match(await reader.text("#code"), /LDF[^]*ADD[^]*STOP/);
  await page.keyboard.type("p");
  assert.equal(await reader.program(), `p${TERM.text}`);
});

test("object code is stepped with its arguments", async (reader) => {
  await reader.visit(link({ lang: "secd", text: "CAR CDR STOP", args: "(A B)", step: "end" }));
  assert.equal(await reader.stepping(), 3);
  assert.match(await reader.text("#ending.value"), /\(B\)/);
});

test("a link opens at its step, and the address follows the reader", async (reader) => {
  await reader.visit(link({ ...TERM, engine: "henderson", step: "6" }));
  assert.equal(await reader.stepping(), 6);
  await reader.page.keyboard.press("ArrowRight");
  await reader.page.waitForURL(/engine=henderson.*&step=7$/);
  await reader.page.reload();
  assert.equal(await reader.stepping(), 7);
  await reader.visit("#text=(λx.x+1)2&step=end");
  assert.equal(await reader.stepping(), 9);
});

test("a long program goes into a link compressed, and a damaged link says so", async (reader) => {
  await reader.visit(link({ lang: "lx", text: `${"print 1;\n".repeat(300)}print "é";` }));
  await reader.page.fill("#args", "a");
  await reader.page.waitForURL(/z=/);
  const { hash } = new URL(reader.page.url());
  assert(hash.length < 200);
  await reader.visit(hash);
  await reader.run();
  assert.equal(await reader.text("#console"), `${"1\n".repeat(300)}é\n`);
  await reader.visit(hash.slice(0, 30));
  assert.match(await reader.text("#notice"), /damaged/);
});

test("a link's program is only ever text", async (reader) => {
  const markup = "</script></textarea><b id=escaped>&amp;";
  const text = `print "${markup}"; error "${markup}"`;
  await reader.visit(link({ lang: "lx", text, name: markup, input: markup, engine: markup }));
  assert.equal(await reader.run(), "failed");
  assert.equal(await reader.text("#console .printed"), `${markup}\n`);
  await reader.page.click("#start-step");
  await reader.stepping();
  await reader.page.keyboard.press("End");
  assert.equal(await reader.text("#output"), `${markup}\n`);
  assert.equal(await reader.page.locator("#escaped").count(), 0);
});

test("it works in a frame, even one with no storage", async ({ page }) => {
  const host = join(ROOT, "target/playground/frames.html");
  const frame = `src="${ADDRESS}${link({ ...TERM, step: "4" })}" width="800" height="560"`;
  writeFileSync(
    host,
    `<iframe ${frame}></iframe><iframe ${frame} sandbox="allow-scripts"></iframe>`,
  );
  await page.goto(pathToFileURL(host).href);
  for (const index of [0, 1]) {
    const inside = page.locator("iframe").nth(index).contentFrame();
    await inside.locator("#forward").click();
    assert.equal(await inside.locator("#number").inputValue(), "5");
    await inside.locator("#edit").click();
    await inside.locator(".cm-content").fill("6 * 7");
    await inside.locator("#start-run").click();
    await inside.locator("#console >> text=42").waitFor();
  }
});

test("a run is saved as a page that stands alone", async (reader) => {
  await reader.visit(link({ ...TERM, step: "0" }));
  await reader.stepping();
  const saved = reader.page.waitForEvent("download");
  await reader.page.click("#save-page");
  const file = join(ROOT, "target/playground", (await saved).suggestedFilename());
  await (await saved).saveAs(file);
  await reader.page.goto(`${pathToFileURL(file)}#step=end`);
  await reader.page.waitForSelector("#ending.value");
  assert.equal(await reader.stepping(), 9);
});
