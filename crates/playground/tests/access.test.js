// The size of the file, the keyboard alone, a phone, and axe-core in light and dark.
import assert from "node:assert/strict";
import { statSync } from "node:fs";
import runner from "node:test";
import { FILE, audit, browserTests, link } from "./browser.js";

const test = browserTests(runner);
const TEXT = 'fun f (n) { if (n) { n * f (n - 1) } else { 1 } } print (f 3); // six\nerror "no"';

runner.test("the file is under 3 MB", () => assert(statSync(FILE).size < 3e6));

for (const [colorScheme, width, height] of /** @type {const} */ ([
  ["light", 1366, 768],
  ["dark", 900, 640],
  ["light", 320, 640],
])) {
  test(
    `nothing serious from axe-core, and nothing too wide: ${colorScheme}, ${width}×${height}`,
    async (reader) => {
      const { page } = reader;
      await reader.visit();
      await audit(page, "the lesson");
      await reader.follow(link({ text: "1", machine: "machine 1" }));
      await audit(page, "a machine with an error");
      await reader.follow(link({ text: TEXT }));
      await reader.run();
      await audit(page, "a run");
      for (const dialog of ["options", "files", "guide"]) {
        await page.click(`#show-${dialog}`);
        if (dialog === "guide") await page.click("#guide summary");
        await audit(page, dialog);
        await page.keyboard.press("Escape");
      }
      await reader.type("print totl");
      await audit(page, "an error");
      await reader.follow(link({ text: TEXT, step: "end" }));
      await reader.stepping();
      await audit(page, "the last step");
      for (const [view, ...keys] of [
        ["practice", "Home", "p", "1"],
        ["parsing", "p", "v", "PageDown", "PageDown"],
        ["help", "?"],
      ]) {
        for (const key of keys) await page.keyboard.press(key);
        await audit(page, view);
      }
    },
    { colorScheme, viewport: { width, height } },
  );
}

test("the keyboard alone reaches every control, and leaves the editor", async (reader) => {
  const { page } = reader;
  await reader.visit();
  const controls = page.locator("#desk :is(button, select, textarea, .cm-content):visible");
  const unseen = new Set(await controls.evaluateAll((all) => all.map((it) => it.id)));
  for (let presses = 2 * unseen.size; presses > 0; presses--) {
    await page.keyboard.press("Escape");
    await page.keyboard.press("Tab");
    unseen.delete(await page.evaluate(() => document.activeElement?.id ?? ""));
  }
  assert.deepEqual([...unseen], []);
  await page.keyboard.press("Shift+Enter");
  await reader.stepping();
  await page.keyboard.press("ArrowRight");
  assert.equal(await reader.stepping(), 1);
});
