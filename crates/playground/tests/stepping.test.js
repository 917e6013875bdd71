// Stepping, and hand-outs.
import assert from "node:assert/strict";
import { join } from "node:path";
import runner from "node:test";
import { pathToFileURL } from "node:url";
import { ROOT, browserTests, link } from "./browser.js";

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

test("Back leads from the stepper to the editor, and Forward back again", async (reader) => {
  const { page } = reader;
  await reader.visit(link(TERM));
  for (let round = 0; round < 2; round++) {
    await page.click("#start-step");
    await page.click("#edit");
  }
  await reader.type("1 + 2");
  await page.click("#start-step");
  await page.click("#forward");
  await page.waitForURL(/step=1/);
  await page.goBack();
  await page.waitForSelector("#desk");
  assert.equal(await reader.program(), "1 + 2");
  await page.goForward();
  assert.equal(await reader.stepping(), 1);
  await page.goBack();
  await page.goBack();
  assert.equal(page.url(), "about:blank");
});

test("breakpoints follow their lines across Edit, and the theme outlasts a reload", async (reader) => {
  const { page } = reader;
  await reader.visit(link({ text: "let a = 1;\nlet b = a + 1;\nb", step: "0" }));
  await page.click("#source [data-line='2']");
  await page.click("#theme");
  await page.click("#edit");
  await page.keyboard.type("// first\n");
  await page.click("#start-step");
  await reader.stepping();
  assert.equal(await reader.text("#source [aria-selected=true]"), "let b = a + 1;");
  await reader.reload();
  assert.equal(await page.getAttribute("html", "data-theme"), "dark");
});

test("a notice covers nothing, and goes at the next thing done", async (reader) => {
  const { page } = reader;
  await reader.visit(link({ text: "read_line ()", step: "0" }));
  await page.waitForSelector("#notice >> text=was given none");
  const [notice, stepper] = await Promise.all(
    ["#notice", "#stepper"].map((it) => page.locator(it).boundingBox()),
  );
  assert(stepper.y + stepper.height <= notice.y + 1);
  await page.click("#edit");
  assert(await page.isHidden("#notice"));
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

test("a run is saved as a page that stands alone, and opens at its step", async (reader) => {
  await reader.visit(link({ ...TERM, step: "4" }));
  await reader.stepping();
  const saved = reader.page.waitForEvent("download");
  await reader.page.click("#save-page");
  const file = join(ROOT, "target/playground", (await saved).suggestedFilename());
  await (await saved).saveAs(file);
  await reader.page.goto(pathToFileURL(file).href);
  await reader.page.waitForSelector("#total >> text='of 9'");
  assert.equal(await reader.stepping(), 4);
});
