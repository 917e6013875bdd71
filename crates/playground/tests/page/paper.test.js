// Printing the page, and saving its diagram.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import runner from "node:test";
import { pathToFileURL } from "node:url";
import { framed, serve } from "../browser.js";
import { FACTORIAL, pageTests } from "./tab.js";

const test = pageTests(runner);

/** Presses the key that saves the diagram, and opens the file in the place of the page. */
async function openSavedDiagram(tab) {
  const saving = tab.page.waitForEvent("download");
  await tab.press("s");
  const name = (await saving).suggestedFilename();
  await (await saving).saveAs(join(tab.folder, name));
  await tab.page.goto(pathToFileURL(join(tab.folder, name)).href);
  assert.equal(await tab.count("parsererror"), 0, readFileSync(join(tab.folder, name), "utf8"));
  return name;
}

test("nothing is clipped in print", async (tab) => {
  const program = `${"// a line\n".repeat(300)}fun f (n) { 1 + f n } f 0`;
  await tab.lx(program, { flags: ["--max-steps", "1500"], at: "#step=end" });
  await tab.page.emulateMedia({ media: "print" });
  await tab.eval("dispatchEvent(new Event('beforeprint'))");
  assert.equal(await tab.count("#source .row"), 301);
  const depth = (await tab.register("D")).length;
  assert(depth > 100 && (await tab.text("#plot-name")).startsWith(`dump depth ${depth},`));
  const clipped = await tab.eval(() =>
    $$("main *")
      .filter((it) => getComputedStyle(it).overflow !== "visible")
      .filter((it) => it.scrollHeight > it.clientHeight + 2 || it.scrollWidth > it.clientWidth + 2)
      .map((it) => it.id),
  );
  assert.deepEqual(clipped, []);
});

test("the diagram is saved as a light picture that stands alone", async (tab) => {
  await tab.lx(FACTORIAL, { at: "#step=100" });
  await tab.press("t");
  const texts = await tab.texts("#diagram text");
  assert.equal(await openSavedDiagram(tab), "main-step-100.svg");
  assert.deepEqual(await tab.texts("text"), texts);
  assert.equal(await tab.eval("$('rect.box').getAttribute('fill')"), "rgb(255, 255, 255)");
});

test("a saved diagram keeps runs of spaces, and is XML whatever a string holds", async (tab) => {
  await tab.lx('let s = "a    b"; let t = "\\u{fffe}\\u{ffff}"; fun (x) { x }', {
    at: "#step=end",
  });
  await openSavedDiagram(tab);
  const drawn = await tab.eval(() =>
    $$("text")
      .filter((it) => it.textContent.startsWith("s = "))
      .map((it) => it.getNumberOfChars()),
  );
  assert.deepEqual(drawn, ['s = "a    b"'.length]);
});

test("in a sandboxed frame the diagram is shown to copy, and dialogs close", async (tab) => {
  await tab.lx(FACTORIAL);
  const address = await serve(readFileSync(join(tab.folder, "page.html")));
  const frame = await framed(tab.page, `${address}#step=100`);
  await frame.locator("#show-help").click();
  await frame.locator("#help >> text=Close").click();
  await frame.locator("#save-diagram").click();
  assert.match(await frame.locator("#to-copy textarea").inputValue(), /^<svg.*<\/svg>$/);
  await frame.locator("#to-copy .primary").click();
  assert.equal(await frame.locator("#to-copy p").textContent(), "Copied.");
  await frame.locator("#to-copy >> text=Close").click();
  assert.equal(await frame.locator("dialog[open]").count(), 0);
  tab.forgive(/Download is disallowed/);
});
